// The long sweep. BOOKS and MODELS set the numbers of cases, and FIRST the first seed.
import { randomBook, randomModel } from "./cases";
import { judge } from "./judge";

const VERDICTS = ["holds", "accurate", "refused", "unchecked", "wrong"];
const first = Number(process.env.FIRST ?? 1);
const counts = new Map();

for (const [draw, total] of [
  [randomBook, process.env.BOOKS ?? 100_000],
  [randomModel, process.env.MODELS ?? 5_000],
]) {
  for (let seed = first; seed < first + Number(total); seed++) {
    const example = draw(seed);
    const { verdict, detail } = judge(example);
    const row = counts.get(example.kind) ?? VERDICTS.map(() => 0);
    row[VERDICTS.indexOf(verdict)]++;
    counts.set(example.kind, row);
    if (verdict !== "holds")
      console.log(verdict, seed, example.kind, JSON.stringify(example.args.slice(-4)).slice(-400), detail);
    if (verdict === "wrong") process.exitCode = 1;
  }
}
console.log(`| Cases | ${VERDICTS.join(" | ")} |`);
for (const [kind, row] of [...counts].sort()) console.log(`| ${kind} | ${row.join(" | ")} |`);
