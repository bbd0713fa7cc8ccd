import { add, affine, type Complex, divide } from "../../math/complex";
import { specEntry } from "../../spec";
import { jumpDiffusion, type Jumps, NO_JUMPS } from "../prices/levy";
import { LAMBDA, MU, priceModel, SIGMA } from "../prices/price-model";

/** Colldeforns-Papiol and Ortiz-Gracia (91) to (93), with the signs and factorials that their density implies. */
function doubleExponentialJumps(lambda: number, pUp: number, etaUp: number, etaDown: number): Jumps {
  if (lambda === 0) return NO_JUMPS;
  const [up, down] = [lambda * pUp, lambda * (1 - pUp)];
  const cumulant = (order: number): number => up / etaUp ** order + down / (-etaDown) ** order;
  const oneSide = (s: Complex, rate: number, pole: number): Complex =>
    rate === 0 ? { re: 0, im: 0 } : affine(divide(s, affine(s, -1, pole)), rate);
  return {
    exponent: (s) => add(oneSide(s, up, etaUp), oneSide(s, down, -etaDown)),
    strip: { low: down > 0 ? -etaDown : -Infinity, high: up > 0 ? etaUp : Infinity },
    cumulants: [cumulant(1), 2 * cumulant(2), 6 * cumulant(3), 24 * cumulant(4)],
    support: { low: down > 0 ? -Infinity : 0, high: up > 0 ? Infinity : 0 },
    areRare: true,
    draw(time, random) {
      const total = (count: number): number => (count === 0 ? 0 : random.gamma(count));
      return total(random.poisson(up * time)) / etaUp - total(random.poisson(down * time)) / etaDown;
    },
  };
}

export const KOU = specEntry({
  name: "kou",
  help: "Kou's jump-diffusion: gbm plus double-exponential jumps. The drift is not compensated.",
  parameters: [
    MU,
    SIGMA,
    LAMBDA,
    {
      name: "p_up",
      kind: "number",
      required: true,
      min: 0,
      max: 1,
      example: "0.4",
      help: "The probability that a jump is upward.",
    },
    { name: "eta_up", kind: "number", required: true, above: 0, example: "20", help: "One over the mean upward jump." },
    {
      name: "eta_down",
      kind: "number",
      required: true,
      above: 0,
      example: "10",
      help: "One over the mean downward jump.",
    },
  ],
  create: (p: Record<"mu" | "sigma" | "lambda" | "p_up" | "eta_up" | "eta_down", number>) =>
    priceModel("kou", jumpDiffusion(p.mu, p.sigma, doubleExponentialJumps(p.lambda, p.p_up, p.eta_up, p.eta_down))),
});
