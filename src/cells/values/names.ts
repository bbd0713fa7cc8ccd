import { distance } from "fastest-levenshtein";
import { showCell } from "./cell";

const LONGEST_COMPARED = 100;
const MOST_LISTED = 30;

/** What identifies a factor's name: case and surplus spaces do not count. */
export function nameKey(name: string): string {
  return (/^[!-~]*$/.test(name) ? name : name.normalize("NFKC").replace(/\s+/g, " ").trim()).toLowerCase();
}

/** Whether text is the name of a factor, as far as another argument tells. */
export type NameTest = (name: string) => boolean;

export function nameTest(names: readonly string[]): NameTest {
  const keys = new Set(names.map(nameKey));
  return (name) => keys.has(nameKey(name));
}

/** What identifies one of our own words, or a column header: case, spaces, `-` and `_` do not count. */
export function wordKey(word: string): string {
  return word.toLowerCase().replace(/[\s_\-‐‑–−]/g, "");
}

/** The candidate that needs the fewest edits. */
function nearestName(name: string, candidates: readonly string[]): string | undefined {
  const key = wordKey(name).slice(0, LONGEST_COMPARED);
  const letters = [...key].sort().join("");
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const other = wordKey(candidate).slice(0, LONGEST_COMPARED);
    // Swapped letters cost two edits, yet are the likeliest slip.
    const edits = [...other].sort().join("") === letters ? 0 : distance(key, other);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}

function listChoices(candidates: readonly string[]): string {
  return candidates.length <= MOST_LISTED ? `Choose from: ${candidates.join(", ")}.` : "";
}

/** The sentences that follow an unknown word of ours: the nearest match and the valid ones. */
export function suggestName(name: string, candidates: readonly string[]): string {
  const nearest = nearestName(name, candidates);
  if (nearest === undefined) return "There are none to choose from.";
  return `Did you mean ${showCell(nearest)}? ${listChoices(candidates)}`.trim();
}

/** As `suggestName` for the user's own names, where the nearest is offered only if it is near. */
export function suggestFactor(name: string, candidates: readonly string[]): string {
  const [key, nearest] = [name, nearestName(name, candidates) ?? ""].map((each) =>
    wordKey(each).slice(0, LONGEST_COMPARED),
  );
  const isNear = 2 * distance(key, nearest) <= Math.max(key.length, nearest.length);
  if (isNear || key.startsWith(nearest) || nearest.startsWith(key)) return suggestName(name, candidates);
  return listChoices(candidates) || `It has ${candidates.length} others, from ${showCell(candidates[0])} on.`;
}
