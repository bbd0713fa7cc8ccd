import type { Cell } from "../values/cell";

const LONGEST_HEADING = 200;

/** What identifies a heading: its letters and digits, without accents or a unit in brackets. */
export function headingKey(cell: Cell): string {
  if (typeof cell !== "string") return "";
  const text = cell.slice(0, LONGEST_HEADING).normalize("NFKD").toLowerCase().replaceAll("ł", "l");
  return text.replace(/\([^)]*\)|\[[^\]]*\]|\bin ?%/g, "").replace(/[^\p{L}\p{N}]/gu, "");
}
