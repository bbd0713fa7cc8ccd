import { choicesFor } from "../../../src/taskpane/inputs/choices";
import { FIELDS } from "../../../src/taskpane/inputs/fields";
import { changed, compute, FUNCTIONS } from "../../../src/taskpane/inputs/problem";
import { literal } from "../../../src/workbook/formula-text";
import { fatHistory } from "../../support/histories";
import { memoryWorkbook, solve, work } from "../memory-workbook";

const listed = (kind) => FIELDS[kind].filter(({ name }) => name === "method" || name === "factors");

test("every method and law has a purpose and a plain name", () => {
  for (const { name, registry } of Object.keys(FIELDS).flatMap(listed)) {
    const groups = choicesFor(name, registry);
    expect(groups.filter(({ label }) => label === "")).toEqual([]);
    expect(groups.flatMap(({ choices }) => choices)).toHaveLength(registry.length);
  }
});

test.each([
  ["=DG_VAR({3,4}, {-1,2}, {1,0;0,1}, 0.99)", 4],
  ['=MODEL_VAR("gbm(sigma=0.2)", 0.99)', 1],
  ...Object.entries({ "t(5)": 2, filtered: 13, parzen: 12 }).map(([law, count]) => [
    `=DG_VAR({300,400}, {-900,2000}, A1:B200, 0.99, 1, 0, , ${literal(law)})`,
    count,
  ]),
])("what is set aside for %s, with its reason, is indeed refused", async (formula, count) => {
  const workbook = memoryWorkbook();
  await workbook.put("A1", fatHistory(200, 2, 3));
  const { problem } = await solve(formula, { workbook });
  const aside = listed(problem.kind).flatMap(({ name, registry }) =>
    choicesFor(name, registry, problem)
      .filter(({ applies, label }) => !applies && /needs/.test(label))
      .flatMap(({ choices }) => choices.map((choice) => ({ [name]: choice.name }))),
  );
  expect(aside).toHaveLength(count);
  for (const changes of aside)
    await expect(compute(work, FUNCTIONS[problem.kind].var, changed(problem, changes))).rejects.toThrow();
});
