// One seeded stream serves a whole run, so a run can be repeated and yet no input comes twice.
let state = 20040101;

function uniform() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const steps = (count, low, high) => list(count, (i) => low + ((high - low) * i) / (count - 1));
const column = (values) => values.map((value) => [value]);

function symmetric(n, entry) {
  const rows = list(n, () => list(n, () => 0.5));
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) rows[i][j] = rows[j][i] = entry(i, j);
  return rows;
}

const deltas = (n) => list(n, () => 100 * normal());

/** A dense gamma of both signs, on factors that share three drivers and each move a little on their own. */
function book(n) {
  const loadings = list(n, () => list(3, normal));
  const vols = list(n, () => 0.5 + uniform());
  const shared = (i, j) => loadings[i].reduce((sum, loading, k) => sum + loading * loadings[j][k], 0) / 3;
  return {
    delta: deltas(n),
    gamma: symmetric(n, () => (60 * normal()) / Math.sqrt(n)),
    covariance: symmetric(n, (i, j) => vols[i] * vols[j] * (shared(i, j) + (i === j ? 1 : 0))),
  };
}

/** Daily changes of two related factors, with fat tails. */
function history(days) {
  return list(days, () => {
    const [common, own, volatility] = [normal(), normal(), Math.exp(0.4 * normal())];
    return [volatility * common, volatility * (0.6 * common + 0.8 * own)];
  });
}

/** Daily returns of about 2% on stocks that share a market, with a volatility that clusters. */
function stockReturns(factors, days) {
  let level = 0;
  return list(days, () => {
    level = 0.97 * level + 0.09 * normal();
    const market = normal();
    return list(factors, () => 0.017 * Math.exp(level + 0.2 * normal()) * (0.6 * market + 0.8 * normal()));
  });
}

module.exports = { book, column, deltas, history, list, steps, stockReturns, uniform };
