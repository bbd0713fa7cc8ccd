import type { SpecEntry } from "../../spec";
import type { Method } from "../method";

export const BASELINE_METHODS: readonly SpecEntry<Method>[] = [];
