import { InputError } from "../../../engine/errors";
import { showCell } from "../../values/cell";
import { factorKey } from "../../values/factor-key";
import { nameKey, suggestFactor } from "../../values/names";
import type { Series } from "./series";

/** What vendors add to a ticker, as in `AAPL US Equity`, `aapl.us`, `EURUSD=X` and `AAPL price`. */
const SUFFIX = /(( [a-z]{2})? (equity|index|curncy|comdty)|\.us|=x|[ ._](price|last))$/;

function lettersOf(name: string): string {
  return nameKey(name).replace(/[^\p{L}\p{N}]/gu, "");
}

function stemOf(name: string): string {
  return lettersOf(nameKey(name).replace(SUFFIX, ""));
}

/** Looks series up by name: as spelt, or else without punctuation, or with a vendor's suffix on one side only. */
export class SeriesIndex {
  private readonly byKey = new Map<string, Series[]>();

  constructor(
    private readonly argumentName: string,
    private readonly series: readonly Series[],
  ) {
    for (const each of series.filter(({ name }) => name)) {
      const name = each.name!;
      for (const key of [`=${factorKey(name)}`, `~${lettersOf(name)}`, `^${stemOf(name)}`]) {
        this.byKey.set(key, [...(this.byKey.get(key) ?? []), each]);
      }
    }
  }

  /** Those that fit the name best. */
  private candidates(name: string): Series[] {
    const keys = [`=${factorKey(name)}`, `~${lettersOf(name)}`, `^${lettersOf(name)}`, `~${stemOf(name)}`];
    return keys.map((key) => this.byKey.get(key)).find(Boolean) ?? [];
  }

  has(name: string): boolean {
    return this.candidates(name).length > 0;
  }

  /** The series of this name. If the name is the only one asked for, a lone series without a name will do. */
  find(name: string, isOnlyName: boolean): Series {
    const [found, second] = this.candidates(name);
    if (second) {
      const cause = `${showCell(second.name!)} heads two columns`;
      const rivals = `${showCell(name)} could be ${showCell(found.name!)} or ${showCell(second.name!)}`;
      const isRepeat = factorKey(found.name!) === factorKey(second.name!);
      throw second.fault(`${isRepeat ? cause : rivals}. Give each series its own name.`);
    }
    if (found) return found;
    const [first] = this.series;
    if (isOnlyName && this.series.length === 1 && first.isAnonymous) return first;
    const names = this.series.flatMap((each) => each.name ?? []);
    const cure = first.isAnonymous
      ? "Head each column of prices with the name of its underlying."
      : `Add its prices, or make the names agree. ${suggestFactor(name, names)}`;
    throw new InputError(`${this.argumentName} has no prices for ${showCell(name)}. ${cure}`);
  }

  /** Every series. If any has a name, each needs one of its own. */
  all(): readonly Series[] {
    if (!this.series.some(({ name }) => name)) return this.series;
    return this.series.map((each) => {
      if (each.name) return this.find(each.name, false);
      throw each.fault("this column has no name. Name it, or leave it out of the range.");
    });
  }
}
