// The long sweep. BOOKS and MODELS set the numbers of cases for auto, NAMED that for the other methods, and FIRST the
// first seed.
import { randomBook, randomModel } from "./cases";
import { judge } from "./judge";
import { exactFigures, FIGURES, judgeMethod } from "./judge-method";

const VERDICTS = ["holds", "accurate", "refused", "unchecked", "wrong"];
const first = Number(process.env.FIRST ?? 1);
const counts = new Map();

function record(title, seed, example, verdict, detail) {
  const row = counts.get(title) ?? VERDICTS.map(() => 0);
  row[VERDICTS.indexOf(verdict)]++;
  counts.set(title, row);
  if (verdict !== "holds")
    console.log(verdict, seed, title, JSON.stringify(example.args.slice(-4)).slice(-400), detail);
  if (verdict === "wrong") process.exitCode = 1;
}

for (const [draw, total] of [
  [randomBook, process.env.BOOKS ?? 100_000],
  [randomModel, process.env.MODELS ?? 5_000],
]) {
  for (let seed = first; seed < first + Number(total); seed++) {
    const example = draw(seed);
    const { verdict, detail } = judge(example);
    record(example.kind, seed, example, verdict, detail);
  }
}

// Books and models alternate, and the methods take turns. Their number is odd, so each meets both.
const methods = Object.keys(FIGURES);
for (let seed = first; seed < first + Number(process.env.NAMED ?? 390); seed++) {
  const [example, method] = [(seed % 2 ? randomBook : randomModel)(seed), methods[seed % methods.length]];
  const exact = exactFigures(example);
  for (const { verdict, ...detail } of exact ? judgeMethod(example, exact, method) : []) {
    record(`\`${method}\``, seed, example, verdict, JSON.stringify(detail));
  }
}

console.log(`| Cases | ${VERDICTS.join(" | ")} |`);
for (const [title, row] of [...counts].sort()) console.log(`| ${title} | ${row.join(" | ")} |`);
