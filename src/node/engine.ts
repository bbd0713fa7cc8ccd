import { readConfidence, readNumber } from "../cells/readers/arguments";
import { readSingleBook } from "../functions/reading/greeks-book";
import type { Argument } from "../cells/values/cell";
import { guardResult } from "../cells/results/exit-guard";
import { suggestName } from "../cells/values/names";
import { ifTaken, readMethod, readModel, readPosition } from "../cells/spec/arguments";
import { readHorizon } from "../cells/spec/horizons";
import { InputError } from "../engine/errors";
import { prepareBook } from "../engine/losses/books/delta-gamma";
import type { Distribution, Measure } from "../engine/methods/method";
import type { BookLoss, LossDistribution, ModelLoss, RiskEstimate } from "./engine-types";
import { toRange } from "./node-function";
import type { Input } from "./values";

/** Options as ranges, for the readers that check cells. A misspelt option would otherwise leave a default in force. */
function asRanges<Name extends string>(
  options: Partial<Record<NoInfer<Name>, Input>> | undefined,
  names: readonly Name[],
): Record<Name, Argument> {
  const unknown = Object.keys(options ?? {}).find((key) => !names.includes(key as Name));
  if (unknown !== undefined) throw new InputError(`There is no option "${unknown}". ${suggestName(unknown, names)}`);
  return Object.fromEntries(names.map((name) => [name, toRange(name, options?.[name])])) as Record<Name, Argument>;
}

const finite = (value: number): number => guardResult([[value]])[0][0] as number;
const readLoss = (loss: number): number => readNumber("loss", toRange("loss", loss));

function checked(distribution: Distribution, inputNotes: readonly string[]): LossDistribution {
  function estimate(measure: Measure, confidence: number): RiskEstimate {
    const { value, error, notes = [] } = distribution.measure(measure, readConfidence([[confidence]]));
    return { value: finite(value), ...(Number.isFinite(error) && { error }), notes: [...inputNotes, ...notes] };
  }
  return {
    valueAtRisk: (confidence) => estimate("var", confidence),
    expectedShortfall: (confidence) => estimate("es", confidence),
    cdf: (loss) => finite(distribution.probability(readLoss(loss), false)),
    survival: (loss) => finite(distribution.probability(readLoss(loss), true)),
    density: (loss) => finite(distribution.density(readLoss(loss))),
  };
}

export const bookLoss: BookLoss = (options) => {
  const given = asRanges(options, ["delta", "gamma", "market", "theta", "factors", "horizon", "method"]);
  const { book, notes } = readSingleBook(given.delta, given.gamma, given.market, given.theta, given.factors);
  const [horizon, method] = [readHorizon(given.horizon), readMethod(given.method)];
  const prepared = prepareBook(book);
  return checked(method.solve(prepared.loss(horizon)), [...notes, ...prepared.notes]);
};

export const modelLoss: ModelLoss = (options) => {
  const given = asRanges(options, ["model", "position", "horizon", "method"]);
  const model = readModel(given.model);
  const horizon = readHorizon(ifTaken(model, "horizon", given.horizon));
  const position = readPosition(ifTaken(model, "position", given.position));
  return checked(readMethod(given.method).solve(model.loss(horizon, position)), model.notes ?? []);
};
