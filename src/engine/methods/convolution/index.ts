import type { SpecEntry } from "../../spec";
import type { Method } from "../method";

export const FITTED_METHODS: readonly SpecEntry<Method>[] = [];
