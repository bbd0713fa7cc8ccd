import fs from "node:fs";
import path from "node:path";
import { rowsOf } from "../support/call";
import { evaluateFormula } from "../support/formula";
import { exampleHistory, firstColumns } from "../support/histories";

const lines = fs.readFileSync(path.join(__dirname, "../../docs/fat-tails.md"), "utf8").split("\n");
const history = exampleHistory();
const RANGES = { "A1:B1000": firstColumns(history, 2), "A1:C1000": firstColumns(history, 3), "A1:D1000": history };

const formulas = (name) => lines.filter((line) => line.startsWith(`=${name}(`));

/** The figures on the last row of a table that has this label. */
function printed(label) {
  const cells = lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return cells.findLast(([first]) => first === label).slice(1);
}

describe("the VaR surfaces of Albanese, Jackson and Wiberg", () => {
  const surfaceOf = (law) => evaluateFormula(formulas("DG_GRID")[0].replace("normal", law), RANGES);

  test.each(["normal", "asymmetric-t", "parzen"])("under %s are a bowl, with the printed figures", (law) => {
    const surface = surfaceOf(law);
    expect(surface.map((row, i) => row[i].toFixed(3))).toEqual(printed(`\`${law}\``));
    expect(Math.min(...surface.flat())).toBe(surface[1][1]);
  });

  test.each(["asymmetric-t", "parzen"])("under %s lie above the normal one, most of all at the centre", (law) => {
    const normal = surfaceOf("normal").flat();
    const ratios = surfaceOf(law)
      .flat()
      .map((value, k) => value / normal[k]);
    expect(Math.min(...ratios)).toBeGreaterThan(1.05);
    expect(Math.max(...ratios)).toBe(ratios[4]);
  });
});

describe("their hedge with an index and a call on it", () => {
  function hedge(formula, label) {
    const both = rowsOf(evaluateFormula(formula, RANGES));
    const alone = rowsOf(evaluateFormula(formula.replace(/;"Call"[^}]*/, ""), RANGES));
    const figures = [both.Before[0], alone.After[0], both.After[0]];
    expect(figures.map((figure) => figure.toFixed(2))).toEqual(printed(label));
    return { gain: 1 - both.After[0] / alone.After[0], calls: both.Call[0] };
  }

  test("gains nothing from the call while volatility is constant", () => {
    expect(hedge(formulas("DG_HEDGE")[0], "Constant").gain).toBeLessThan(0.01);
  });

  test("has a clear minimum once volatility is a factor", () => {
    const { gain, calls } = hedge(formulas("DG_HEDGE")[1], "A factor");
    expect(gain).toBeGreaterThan(0.25);
    expect(calls).toBeCloseTo(0.17, 1);
  });
});
