import { parseArea } from "../../src/workbook/address";

/**
 * A small Excel that keeps the rules of the JavaScript API's proxies: calls and assignments only queue until `sync`,
 * a property can be read only after `load` and `sync`, a null object fails if it is used, and a member that the model
 * lacks is an error. The model's behaviour follows the comments in Microsoft's types.
 */
export function fakeExcel(sheetNames = ["Sheet1"]) {
  const state = { sheets: [], names: {}, tables: {}, settings: {}, handlers: [], largestRequest: 0, selected: ["A1"] };
  Object.assign(state, { calculationState: "Done", calculationMode: "Automatic", decimalSeparator: "." });
  Object.assign(state, { openFiles: 0, slices: [[]] });
  const find = (name) => state.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  const orThrow = (found) => found ?? fail("ItemNotFound");
  const event = (name) => ({ add: (handler) => void state.handlers.push({ name, handler }) });
  const namesOf = (names) => ({
    getItemOrNullObject: (name) => names[name] ?? null,
    get items() {
      return Object.keys(names).map((name) => ({ name }));
    },
    add: (name, range) => (names[name] ? fail("ItemAlreadyExists") : (names[name] = definedName("=", range))),
  });
  const selectedCells = (read) => (state.isChartSelected ? fail("InvalidSelection") : read());

  /** In a workbook with a chart, the calculation state can stay Pending for good. */
  function addChart(sheet, type) {
    state.calculationState = "Pending";
    return sheet.chartList[sheet.chartList.push(chart(type)) - 1];
  }

  function addSheet(name) {
    if (find(name) || name.length > 31 || /[\\/?*[\]:]/.test(name)) fail("InvalidArgument");
    const sheet = { name, cells: new Map(), formats: new Map(), spills: [], localNames: {}, chartList: [] };
    Object.assign(sheet, {
      at: (address) => range(sheet, parseArea(address, name)),
      names: namesOf(sheet.localNames),
      charts: { add: (type) => addChart(sheet, type) },
      visibility: "Visible",
      activate: () => void (state.active = sheet),
      getRange: () => sheet.at("A:XFD"),
      getRangeByIndexes: (row, column, rows, columns) => range(sheet, { row, column, rows, columns }),
      getUsedRangeOrNullObject() {
        const places = [...sheet.cells.keys()].map((key) => key.split(",").map(Number));
        if (places.length === 0) return null;
        const [row, column] = [0, 1].map((axis) => Math.min(...places.map((place) => place[axis])));
        const [bottom, right] = [0, 1].map((axis) => Math.max(...places.map((place) => place[axis])));
        return range(sheet, { row, column, rows: bottom - row + 1, columns: right - column + 1 });
      },
    });
    state.sheets.push(sheet);
    return sheet;
  }

  function range(sheet, { row, column, rows, columns }) {
    const each = (visit) => {
      state.largestRequest = Math.max(state.largestRequest, rows * columns);
      const line = (r) => Array.from({ length: columns }, (_, c) => visit(`${row + r},${column + c}`, r, c));
      return Array.from({ length: rows }, (_, r) => line(r));
    };
    const read = (property) =>
      each((key) => ({ value: "", type: "Empty", input: "", ...sheet.cells.get(key) })[property]);
    const key = [row, column, rows, columns].join();
    if (!sheet.formats.has(key)) {
      const font = { bold: false, italic: false, size: 11, color: "" };
      sheet.formats.set(key, {
        font,
        fill: { color: "" },
        horizontalAlignment: "General",
        wrapText: false,
        columnWidth: 48,
      });
    }
    const spills = () => sheet.spills.map((address) => parseArea(address, sheet.name));
    const covers = (s) => row >= s.row && row < s.row + s.rows && column >= s.column && column < s.column + s.columns;
    return {
      ...{ worksheet: sheet, rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns },
      format: sheet.formats.get(key),
      get values() {
        return read("value");
      },
      get valueTypes() {
        return read("type");
      },
      get formulas() {
        return read("input");
      },
      set formulas(inputs) {
        if (sheet.isProtected) fail("AccessDenied");
        if (inputs.length !== rows || inputs.some((line) => line.length !== columns)) fail("InvalidArgument");
        each((place, r, c) => {
          if (inputs[r][c] === "") sheet.cells.delete(place);
          else if (inputs[r][c] !== null) sheet.cells.set(place, typed(inputs[r][c]));
        });
      },
      set numberFormat(code) {
        sheet.formats.get(key).numberFormat = code;
      },
      clear: () => void each((place) => sheet.cells.delete(place)),
      select: () => void (state.lastSelected = { sheet: sheet.name, row, column, rows, columns }),
      getSpillParentOrNullObject: () =>
        spills()
          .filter(covers)
          .map((s) => range(sheet, { ...s, rows: 1, columns: 1 }))[0] ?? null,
      getSpillingToRangeOrNullObject: () =>
        spills()
          .filter((s) => s.row === row && s.column === column)
          .map((s) => range(sheet, s))[0] ?? null,
      getSpecialCellsOrNullObject() {
        if (sheet.isProtected) fail("AccessDenied");
        const items = [...sheet.cells]
          .filter(([, { type }]) => type === "Error")
          .map(([place]) => place.split(",").map(Number))
          .map(([row, column]) => range(sheet, { row, column, rows: 1, columns: 1 }));
        return items.length > 0 ? { areas: { items } } : null;
      },
    };
  }

  sheetNames.forEach(addSheet);
  state.active = state.sheets[0];
  const worksheets = {
    items: state.sheets,
    add: addSheet,
    getItem: (name) => orThrow(find(name)),
    getItemOrNullObject: (name) => find(name) ?? null,
    getActiveWorksheet: () => state.active,
    ...Object.fromEntries(
      ["onSelectionChanged", "onActivated", "onChanged", "onCalculated", "onAdded", "onDeleted"].map((name) => [
        name,
        event(name),
      ]),
    ),
  };
  const workbook = {
    worksheets,
    names: namesOf(state.names),
    tables: namesOf(state.tables),
    settings: {
      getItemOrNullObject: (key) => state.settings[key] ?? null,
      add: (key, value) => (state.settings[key] = { value }),
    },
    getActiveCell: () => selectedCells(() => state.active.at(state.activeCell ?? "A1")),
    getSelectedRanges: () => selectedCells(() => ({ areas: { items: state.selected.map(state.active.at) } })),
  };

  const Excel = {
    async run(_options, batch) {
      const context = requestContext({ workbook, application: state });
      const result = await batch(context);
      await context.sync();
      return result;
    },
    createWorkbook: async (base64) => void (state.created = Buffer.from(base64, "base64")),
  };
  const Office = {
    context: { document: { getFileAsync: (_type, _options, done) => handOverFile(state, done) } },
    FileType: { Compressed: "compressed" },
    AsyncResultStatus: { Succeeded: "succeeded" },
  };
  return { Excel, Office, state, sheet: find };
}

/** A defined name: its formula as the desktop spells it, in the user's locale, and the range or value that it gives. */
export function definedName(formula, meaning) {
  const isArray = Array.isArray(meaning);
  const types = { number: "Double", string: meaning === "#VALUE!" ? "Error" : "String", object: "Range" };
  const type = isArray ? "Array" : types[typeof meaning];
  return {
    formula,
    type,
    value: typeof meaning === "object" ? formula : meaning,
    arrayValues: isArray ? { values: meaning, types: meaning.map((row) => row.map((cell) => typed(cell).type)) } : null,
    getRangeOrNullObject: () => (type === "Range" ? meaning : null),
  };
}

/** Office holds at most two files for an add-in. A slice that is `null` is lost. */
function handOverFile(state, done) {
  const answer = (to, value, message) =>
    setTimeout(() => to(value ? { status: "succeeded", value } : { status: "failed", error: { message } }));
  if (state.openFiles === 2) return answer(done, null, "Too many files are open");
  state.openFiles++;
  const { slices } = state;
  answer(done, {
    size: slices.flat().length,
    sliceCount: slices.length,
    getSliceAsync: (index, to) => answer(to, slices[index] && { data: slices[index] }, "Lost"),
    closeAsync: (to) => answer(to, state.openFiles--),
  });
}

/** What Excel makes of an entry, as if it were typed. No formula is evaluated. */
function typed(input) {
  if (typeof input !== "string") return { input, value: input, type: typeof input === "number" ? "Double" : "Boolean" };
  if (input.startsWith("'")) return { input: input.slice(1), value: input.slice(1), type: "String" };
  if (/^[=+\-@]/.test(input)) return { input, value: input === '=""' ? "" : "result", type: "String" };
  if (input.startsWith("#")) return { input, value: input, type: "Error" };
  return Number.isNaN(Number(input)) ? { input, value: input, type: "String" } : typed(Number(input));
}

function chart(type) {
  const items = [];
  const add = (name) => {
    const series = {
      name,
      chartType: type,
      markerStyle: "None",
      markerSize: 5,
      delete: () => void items.splice(items.indexOf(series), 1),
    };
    Object.assign(series, {
      setXAxisValues: (x) => void (series.x = x.values),
      setValues: (y) => void (series.y = y.values),
    });
    return items[items.push(series) - 1];
  };
  add("guessed");
  const titled = () => ({ title: { text: "" } });
  const axis = () => ({
    ...titled(),
    numberFormat: "General",
    tickLabelPosition: "NextToAxis",
    minimum: "",
    maximum: "",
  });
  const axes = { categoryAxis: axis(), valueAxis: axis() };
  return {
    type,
    ...titled(),
    width: 360,
    height: 216,
    axes,
    legend: { visible: true },
    series: { items, add },
    setPosition: () => {},
  };
}

function fail(code) {
  throw new Error(code);
}

const SCALARS =
  /^(name|value|values|valueTypes|formulas?|(row|column)(Index|Count)|show\w+|calculation\w+|items|isNullObject|types?|visibility|columnWidth|decimalSeparator)$/;

function requestContext(roots) {
  const queue = [];
  const models = new WeakMap();
  const member = (model, key) => (model === null ? fail("NullObject") : key in model ? model : fail(`No ${key}`));

  function proxyOf(modelOf) {
    const [loaded, children] = [new Map(), new Map()];
    const childOf = (key) =>
      children.get(key) ??
      children
        .set(
          key,
          proxyOf(() => member(modelOf(), key)[key]),
        )
        .get(key);
    const fill = (paths) => {
      const model = modelOf();
      loaded.set("isNullObject", model === null);
      for (const [key, ...rest] of model ? paths.map((path) => path.split("/")) : []) {
        if (key === "items") {
          if (!loaded.has(key))
            loaded.set(
              key,
              model.items.map((item) => proxyOf(() => item)),
            );
          for (const item of loaded.get(key)) models.get(item).fill([rest.join("/")]);
        } else if (rest.length > 0) models.get(childOf(key)).fill([rest.join("/")]);
        else loaded.set(key, member(model, key)[key]);
      }
    };
    const proxy = new Proxy(() => {}, {
      get(_, key) {
        if (key === "then") return undefined;
        if (key === "load") return (paths) => (queue.push(() => fill([paths].flat())), proxy);
        if (SCALARS.test(key)) return loaded.has(key) ? loaded.get(key) : fail(`PropertyNotLoaded: ${key}`);
        return childOf(key);
      },
      set: (_, key, value) => Boolean(queue.push(() => (member(modelOf(), key)[key] = value))),
      apply(_, __, args) {
        let result;
        const returned = proxyOf(() => result);
        queue.push(() => {
          result = modelOf()(...args.map((argument) => models.get(argument)?.modelOf() ?? argument));
          models.get(returned).fill([]);
        });
        return returned;
      },
    });
    models.set(proxy, { fill, modelOf });
    return proxy;
  }

  const sync = async () => queue.splice(0).forEach((step) => step());
  return { workbook: proxyOf(() => roots.workbook), application: proxyOf(() => roots.application), sync };
}
