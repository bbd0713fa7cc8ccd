import { specEntry } from "../../spec";
import { jumpDiffusion, NO_JUMPS } from "../prices/levy";
import { MU, priceModel, SIGMA } from "../prices/price-model";

export const GBM = specEntry({
  name: "gbm",
  aliases: ["black-scholes", "lognormal"],
  help: "Geometric Brownian motion: X = (mu − sigma²/2)t + sigma·W.",
  parameters: [MU, SIGMA],
  create: ({ mu, sigma }: Record<"mu" | "sigma", number>) => priceModel("gbm", jumpDiffusion(mu, sigma, NO_JUMPS)),
});
