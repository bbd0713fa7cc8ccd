import { add, affine, log1p, modulus, multiply } from "../../math/complex";
import { specEntry } from "../../spec";
import { type Jumps, levyProcess, NO_JUMPS } from "../prices/levy";
import { MU, priceModel, SIGMA } from "../prices/price-model";
import { netOf, type PriceProcess } from "../prices/price-process";

/**
 * theta·G + sigma·W(G) is a difference of two gamma processes, whose scales `up` and `down` factor the transform:
 * 1 − theta·nu·s − sigma²·nu·s²/2 = (1 − up·s)(1 + down·s). Their two logarithms have cuts on the real axis only.
 */
function gammaJumps(sigma: number, nu: number, theta: number): Jumps {
  const product = (sigma * sigma * nu) / 2;
  const larger = Math.abs(theta * nu) / 2 + Math.sqrt((theta * nu) ** 2 / 4 + product);
  const [up, down] = theta >= 0 ? [larger, product / larger] : [product / larger, larger];
  const cumulant = (order: number): number => (up ** order + (-down) ** order) / nu;
  return {
    exponent(s) {
      // Near zero the two logarithms would cancel, and the unfactored form is safe.
      if (modulus(s) * larger < 0.25) return affine(log1p(multiply(s, affine(s, -product, -theta * nu))), -1 / nu);
      return affine(add(log1p(affine(s, -up)), log1p(affine(s, down))), -1 / nu);
    },
    strip: { low: -1 / down, high: 1 / up },
    cumulants: [theta, cumulant(2), 2 * cumulant(3), 6 * cumulant(4)],
    support: { low: down > 0 ? -Infinity : 0, high: up > 0 ? Infinity : 0 },
    areRare: false,
    draw(time, random) {
      const clock = nu * random.gamma(time / nu);
      return theta * clock + sigma * Math.sqrt(clock) * random.normal();
    },
  };
}

function varianceGamma({ mu, sigma, nu, theta }: Record<"mu" | "sigma" | "nu" | "theta", number>): PriceProcess {
  if (nu === 0 || (sigma === 0 && theta === 0)) return levyProcess(netOf(mu, theta), sigma, NO_JUMPS);
  return levyProcess(mu, 0, gammaJumps(sigma, nu, theta));
}

export const VARIANCE_GAMMA = specEntry({
  name: "vg",
  aliases: ["variance-gamma"],
  help: "Variance Gamma: X = mu·t + theta·G + sigma·W(G), on a gamma clock G with mean t and variance nu·t.",
  parameters: [
    MU,
    SIGMA,
    {
      name: "nu",
      kind: "number",
      required: true,
      min: 0,
      example: "0.1",
      help: "The clock's variance per unit of time.",
    },
    {
      name: "theta",
      kind: "number",
      required: true,
      example: "-0.1",
      help: "The drift on the gamma clock, which sets the skew.",
    },
  ],
  create: (values: Parameters<typeof varianceGamma>[0]) => priceModel("vg", varianceGamma(values)),
});
