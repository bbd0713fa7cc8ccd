import released from "../fixtures/stored-by-1.0.0.json";

const KEY = "@tailsheet/preferences";
const DEFAULTS = { view: "risk", followSelection: true, logScale: false, overlaid: ["auto", "cos", "delta-normal"] };

let stored, loadPreferences, savePreferences;

function useStorage(getStorage) {
  Object.defineProperty(globalThis, "localStorage", { configurable: true, get: getStorage });
}

beforeAll(async () => {
  globalThis.window = globalThis;
  ({ loadPreferences, savePreferences } = await import("../../../src/taskpane/inputs/preferences"));
});

beforeEach(() => {
  stored = new Map();
  useStorage(() => ({ getItem: (key) => stored.get(key) ?? null, setItem: (key, text) => stored.set(key, text) }));
});

test("preferences come back as they were saved", () => {
  const preferences = { view: "share", followSelection: false, logScale: true, overlaid: ["haar"] };
  savePreferences(preferences);
  expect(loadPreferences()).toEqual(preferences);
});

test.each(released.preferences)("what 1.0.0 stored opens whole: %s", (text) => {
  stored.set(KEY, text);
  expect({ version: 1, ...loadPreferences() }).toEqual(JSON.parse(text));
});

test.each([
  "",
  "null",
  "7",
  '"text"',
  "[1]",
  "{oops",
  '{"view":"share"}',
  '{"version":1,"view":"gone","logScale":"yes","overlaid":{}}',
])("the damaged data %j give the defaults", (text) => {
  stored.set(KEY, text);
  expect(loadPreferences()).toEqual(DEFAULTS);
});

test("a later release's preferences are neither read nor overwritten", () => {
  const later = '{"version":2,"view":"share"}';
  stored.set(KEY, later);
  savePreferences(loadPreferences());
  expect([loadPreferences(), stored.get(KEY)]).toEqual([DEFAULTS, later]);
});

test("storage that is forbidden is done without", () => {
  useStorage(() => {
    throw new Error("Access is denied.");
  });
  savePreferences({ ...DEFAULTS, view: "share" });
  expect(loadPreferences()).toEqual(DEFAULTS);
});
