/** Losses whose VaR and ES are known by routes that share nothing with the transform methods. */
export const CASES = {
  "a binomial": { args: ["binomial(n=5, p=0.1)", 0.99, null, null], VAR: 2.0, ES: 2.903 },
  "GBM with interest": {
    args: ["gbm(mu=0.08, sigma=0.2)", 0.99, 0.5, "price(value=100, rate=0.03)"],
    VAR: 27.355014865435,
    ES: 30.758063279756,
  },
  "Merton with crashes": {
    args: [
      "merton(mu=0, sigma=0.25, lambda=1, jump_mean=-0.2, jump_sd=0.3)",
      0.99,
      0.08333333333333333,
      "price(value=100, rate=0)",
    ],
    VAR: 43.583222913381,
    ES: 51.749052454903,
  },
  "Variance Gamma with a spike": {
    args: ["vg(mu=0, sigma=0.3, nu=0.5, theta=0)", 0.99, 0.08333333333333333, "price(value=100, rate=0)"],
    VAR: 25.045176796041,
    ES: 33.04453097776,
  },
  "two regimes": {
    args: [
      "regimes(generator=[[-4, 4], [1, -1]], start=1, mu=[0, -0.1], sigma=[0.1, 0.3], lambda=[0, 0], jump_mean=[0, 0], jump_sd=[0, 0])",
      0.99,
      0.08333333333333333,
      "price(value=100, rate=0)",
    ],
    VAR: 12.080480857045,
    ES: 14.846452532755,
  },
  "Heston over 15 years": {
    args: [
      "heston(mu=0.05, v0=0.0175, kappa=1.5768, theta=0.0398, sigma=0.5751, rho=-0.5711)",
      0.975,
      15,
      "price(value=100, rate=0.02)",
    ],
    VAR: 113.30388211872,
    ES: 121.56776225736,
  },
  "a long-gamma book": {
    args: [
      "delta-gamma(delta=[0.3181652811549226], gamma=[[0.048878855637438504]], theta=-24.434874285750467, covariance=[[900.0]])",
      0.99,
      0.0027397260273972603,
      null,
    ],
    VAR: 0.90307267750439,
    ES: 0.96460524789974,
  },
  "a short-gamma book": {
    args: [
      "delta-gamma(delta=[-0.3181652811549226], gamma=[[-0.048878855637438504]], theta=24.434874285750467, covariance=[[900.0]])",
      0.99,
      0.0273972602739726,
      null,
    ],
    VAR: 6.2672875209048,
    ES: 7.8803017440905,
  },
  "a book at a discrete horizon": {
    args: [
      "delta-gamma(delta=[-0.3181652811549226], gamma=[[-0.048878855637438504]], theta=24.434874285750467, covariance=[[900.0]])",
      0.99,
      "discrete(times=[0.0273972602739726, 0.0821917808219178], probabilities=[0.5, 0.5])",
      null,
    ],
    VAR: 11.361041245471,
    ES: 15.469612854089,
  },
  "a long-gamma book on t factors": {
    args: [
      "delta-gamma(delta=[0.3181652811549226], gamma=[[0.048878855637438504]], theta=-24.434874285750467, covariance=[[900.0]], df=3)",
      0.99,
      0.0027397260273972603,
      null,
    ],
    VAR: 0.94409784518228,
    ES: 1.0318695170562,
  },
  "a short-gamma book on t factors": {
    args: [
      "delta-gamma(delta=[-0.3181652811549226], gamma=[[-0.048878855637438504]], theta=24.434874285750467, covariance=[[900.0]], df=5)",
      0.99,
      0.0027397260273972603,
      null,
    ],
    VAR: 1.6455998436619,
    ES: 2.4443469199001,
  },
  "t factors at an exponential horizon": {
    args: [
      "delta-gamma(delta=[0.3181652811549226], gamma=[[0.048878855637438504]], theta=-24.434874285750467, covariance=[[900.0]], df=7)",
      0.99,
      "exponential(rate=10)",
      null,
    ],
    VAR: 9.634244689917,
    ES: 11.9148929249,
  },
  "GBM at an exponential horizon": {
    args: ["gbm(mu=0.1, sigma=0.5)", 0.99, "exponential(rate=10)", "log(value=-1)"],
    VAR: 0.4312717884255,
    ES: 0.54183217479456,
  },
  "a short Merton position at a shifted exponential horizon": {
    args: [
      "merton(mu=0.02350188905237456, sigma=0.5, lambda=0.6, jump_mean=0.1, jump_sd=0.2)",
      0.975,
      "pareto(shape=0, scale=0.1, location=0.1)",
      "price(value=-100, rate=0)",
    ],
    VAR: 60.450341373109,
    ES: 85.579498121725,
  },
  "Kou at an inverse-gamma horizon": {
    args: [
      "kou(mu=-0.3928571428571428, sigma=0.5, lambda=0.6, p_up=0.5, eta_up=1.5, eta_down=1.8)",
      0.975,
      "inverse-gamma(shape=6, scale=0.5)",
      "log(value=-1)",
    ],
    VAR: 0.32531251939472,
    ES: 0.80538130731322,
  },
  "Kou over five days": {
    args: [
      "kou(mu=-0.3928571428571428, sigma=0.5, lambda=0.6, p_up=0.5, eta_up=1.5, eta_down=1.8)",
      0.975,
      0.0136986301369863,
      "price(value=100, rate=0)",
    ],
    VAR: 11.761442688224,
    ES: 17.592465765251,
  },
  Merton: {
    args: [
      "merton(mu=0, sigma=0.25, lambda=1, jump_mean=-0.01, jump_sd=0.1)",
      0.99,
      0.08333333333333333,
      "price(value=100, rate=0)",
    ],
    VAR: 17.487638722454,
    ES: 20.912337242774,
  },
  "a short Kou position with no ES": {
    args: [
      "kou(mu=-0.3928571428571428, sigma=0.5, lambda=0.6, p_up=0.5, eta_up=1.5, eta_down=1.8)",
      0.975,
      "inverse-gamma(shape=6, scale=0.5)",
      "price(value=-100, rate=0)",
    ],
    VAR: 38.446324999555,
  },
};
