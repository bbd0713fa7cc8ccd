/** Sizes beyond which a call is refused before anything is allocated. */
export const LIMITS = {
  factors: 1_000,
  cellsIn: 2_000_000,
  cellsOut: 100_000,
  paths: 10_000_000,
  specLength: 32_767,
  specDepth: 2,
} as const;
