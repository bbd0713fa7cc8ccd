import { DEFAULT_WORDING, TYPED_INPUTS, WORDING } from "../../../src/taskpane/inputs/settings";
import { loadSetting, saveSetting } from "../../../src/workbook/settings";
import { expectClose } from "../../support/call";
import released from "../fixtures/stored-by-1.0.0.json";
import { memoryWorkbook, solveInputs } from "../memory-workbook";

function holding(key, text) {
  const settings = new Map([[key, text]]);
  return { setting: async (name) => settings.get(name), saveSetting: async (name, to) => settings.set(name, to) };
}

test.each(released.inputs)("$what, as 1.0.0 stored it, opens whole and gives the same figures", async (sample) => {
  const stored = holding("tailsheet.inputs", sample.stored);
  const inputs = await loadSetting(stored, TYPED_INPUTS);
  const { correlation, ...others } = JSON.parse(sample.stored).value.values;
  expect(inputs.values).toMatchObject({ ...others, ...(correlation && { market: correlation }) });

  const workbook = memoryWorkbook();
  for (const [address, rows] of Object.entries(released.cells)) await workbook.put(address, rows);
  const { report } = await solveInputs(inputs, workbook);
  for (const measure of ["var", "es"]) expectClose(report[measure], sample[measure], 1e-7);

  await saveSetting(stored, TYPED_INPUTS, inputs);
  expect(await loadSetting(stored, TYPED_INPUTS)).toEqual(inputs);
});

test("the wording that 1.0.0 stored opens whole", async () => {
  const wording = await loadSetting(holding("tailsheet.wording", released.wording), WORDING);
  expect(wording).toEqual({ ...DEFAULT_WORDING, unit: "EUR", period: "day", title: "Desk 7: weekly risk" });
});
