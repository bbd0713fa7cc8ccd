import type { SpecEntry } from "../../spec";
import type { Method } from "../method";

export const TRANSFORM_METHODS: readonly SpecEntry<Method>[] = [];
