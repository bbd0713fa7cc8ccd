import { FAT_TAILS, HEDGE, WRITTEN_OPTIONS } from "./books";
import type { Example } from "./example";
import { BACKTEST, PRACTICE } from "./histories";
import { CHI_SQUARE, JUMP_MODEL } from "./models";
import { SAMPLE_BOOK } from "./sample-book";

export const EXAMPLES: readonly Example[] = [
  SAMPLE_BOOK,
  WRITTEN_OPTIONS,
  FAT_TAILS,
  HEDGE,
  JUMP_MODEL,
  BACKTEST,
  CHI_SQUARE,
  PRACTICE,
];
