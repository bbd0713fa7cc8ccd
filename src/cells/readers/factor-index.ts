import { InputError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { showCount } from "../values/cell";
import { factorKey } from "../values/factor-key";

/** Numbers factors in the order in which they first appear, and keeps that first spelling. */
export class FactorIndex {
  readonly names: string[] = [];
  private readonly places = new Map<string, number>();

  constructor(private readonly argumentName: string) {}

  find(name: string): number | undefined {
    return this.places.get(factorKey(name));
  }

  add(name: string): number {
    const known = this.find(name);
    if (known !== undefined) return known;
    if (this.names.length === LIMITS.factors) {
      throw new InputError(
        `${this.argumentName} has too many factors; the limit is ${showCount(LIMITS.factors)}. Leave out or merge some.`,
      );
    }
    this.places.set(factorKey(name), this.names.length);
    return this.names.push(name) - 1;
  }
}
