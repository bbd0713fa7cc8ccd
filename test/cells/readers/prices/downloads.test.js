import fc from "fast-check";
import { holdsPrices, openPrices } from "../../../../src/cells/readers/prices";
import { call, rowsOf } from "../../../support/call";

const MONDAY = 45299;
const days = Array.from({ length: 40 }, (_, t) => t);
const serial = (t) => MONDAY + t + 2 * Math.floor(t / 5);
const iso = (day) => new Date((day - 25569) * 86_400_000).toISOString().slice(0, 10);
const acme = (t) => Number((100 + 2 * Math.sin(t * t)).toFixed(2));
const bolt = (t) => Number((5100 + 60 * Math.cos(t * t)).toFixed(2));
const volume = (t) => 100_000 + ((t * t * 7919) % 900_001);
const table = (header, row, kept = days) => [...header, ...kept.map(row)];
const returnsOn = (kept, series = [acme, bolt]) =>
  kept.slice(1).map((t, k) => series.map((price) => expect.closeTo(price(t) / price(kept[k]) - 1, 14)));

function returns(...args) {
  const [[, ...names], ...rows] = call("MKT_RETURNS", ...args);
  return { names, numbers: rows.map((row) => row.slice(1)) };
}

describe.each([0, null, ""])("with blanks as %p", (_) => {
  const pairs = (t) => [serial(t), acme(t), _, serial(t), bolt(t)];
  const FIELDS = ["Date", "PX_LAST", _, "Date", "PX_LAST"];

  test.each(
    Object.entries({
      "tickers over the dates": table([["ACME", _, "BOLT", _]], (t) => [serial(t), acme(t), serial(t), bolt(t)]),
      "tickers over the dates, and fields": table([["ACME", _, _, "BOLT", _], FIELDS], pairs),
      "tickers over the fields": table([[_, "ACME", _, _, "BOLT"], FIELDS], pairs),
      "tickers beside the fields": table([["ACME", "Close", _, "BOLT", "Close"]], pairs),
      "a preamble for each series": table(
        [
          ["Security", "ACME", _, "Security", "BOLT"],
          ["Start Date", MONDAY, _, "Start Date", MONDAY],
          ["Period", "D", _, "Period", "D"],
          [_, _, _, _, _],
          FIELDS,
        ],
        pairs,
      ),
      "several fields for each": table(
        [
          ["ACME", _, _, "BOLT", _, _],
          ["Date", "PX_VOLUME", "PX_LAST", "Date", "PX_VOLUME", "PX_LAST"],
        ],
        (t) => [iso(serial(t)), volume(t), acme(t), iso(serial(t)), volume(t), bolt(t)],
      ),
      "three lines of header": table(
        [
          [_, "ACME", "BOLT"],
          [_, "Last Price", "Last Price"],
          ["Dates", "PX_LAST", "PX_LAST"],
        ],
        (t) => [serial(t), acme(t), bolt(t)],
      ),
      "dates to the right of each": table([["ACME", "Date", "BOLT", "Date"]], (t) => [
        acme(t),
        serial(t),
        bolt(39 - t),
        serial(39 - t),
      ]),
      "closes at different hours": table([["Date", "ACME", "Date", "BOLT"]], (t) => [
        serial(t) + 0.67,
        acme(t),
        serial(t) + 0.73,
        bolt(t),
      ]),
      "names under the prices": [...table([], (t) => [serial(t), acme(t), bolt(t)]), [_, "ACME", "BOLT"]],
      "a long list under other headings": [
        ["Datum", "Wertpapier", "Schlusskurs"],
        ...days.flatMap((t) => [
          [serial(t), "ACME", acme(t)],
          [serial(t), "BOLT", bolt(t)],
        ]),
      ],
    }),
  )("a download with %s keeps each name with its prices", (__, prices) => {
    expect(returns(prices)).toEqual({ names: ["ACME", "BOLT"], numbers: returnsOn(days) });
  });

  test("series with their own holidays and lengths are joined on the dates that they share", () => {
    const [first, second] = [days.filter((t) => t !== 7), days.filter((t) => t > 2 && t !== 20)];
    const row = (t, k) => [
      serial(t),
      acme(t),
      _,
      ...(k < second.length ? [serial(second[k]), bolt(second[k])] : [_, _]),
    ];
    const prices = table([["ACME", _, _, "BOLT", _], FIELDS], row, first);
    expect(returns(prices).numbers).toEqual(returnsOn(second.filter((t) => t !== 7)));
    expect(openPrices("prices", prices).read().notes.join(" ")).toMatch(/BOLT starts late.* 2 periods in which/);
  });

  test("a lone ticker over its dates names the series, and a title does not", () => {
    const under = (top) =>
      table(
        [
          [top, _],
          ["Date", "PX_LAST"],
        ],
        (t) => [serial(t), acme(t)],
      );
    expect(returns(under("ACME US Equity")).names).toEqual(["ACME US Equity"]);
    expect(returns(under("Our prices")).names).toEqual(["PX_LAST"]);
  });
});

test.each([
  "Data Otwarcie Najwyższy Najniższy Zamknięcie Wolumen",
  "Datum Eröffnung Hoch Tief Schlusskurs Volumen",
  "Date Ouverture Haut Bas Clôture Volume",
  "Fecha Apertura Máximo Mínimo Cierre Volumen",
  "<DATE> <OPEN> <HIGH> <LOW> <CLOSE> <VOL>",
  "日付 始値 高値 安値 終値 出来高",
  "Date Open High Low Close Deals",
])("of a quote headed %s, the close is the price", (header) => {
  const quote = table([header.split(" ")], (t) => [
    serial(t),
    acme(t - 1),
    acme(t) + 3,
    acme(t) - 3,
    acme(t),
    volume(t),
  ]);
  expect(returns(quote).numbers).toEqual(returnsOn(days, [acme]));
});

test("beside a quote, a column that moves as another price is a series, and its average is not", () => {
  const header = ["Date", "Close", "Volume", "Typical", "Benchmark"];
  const prices = table([header], (t) => [serial(t), acme(t), volume(t), acme(t) + 0.1, bolt(t)]);
  expect(returns(prices)).toEqual({ names: ["Close", "Benchmark"], numbers: returnsOn(days) });
  expect(openPrices("prices", prices).read().notes.join()).toMatch(/"Volume" \(column 3.*"Typical" \(column 4/);
});

test("a peer at about the same price as a quote is a series too", () => {
  const peer = (t) => Number((acme(t) * (0.98 + t / 1000 + 0.004 * Math.sin(t))).toFixed(2));
  const prices = table([["Date", "Close", "Volume", "Peer"]], (t) => [serial(t), acme(t), volume(t), peer(t)]);
  expect(returns(prices).names).toEqual(["Close", "Peer"]);
});

test.each([
  ["Ticker", [6411, 8127]],
  ["PERMNO", [10107, 14593]],
  ["Papier", [555750, 723610]],
])("a long list's ids under %s may be numbers", (heading, ids) => {
  const rows = [acme, bolt].flatMap((price, k) => days.map((t) => [ids[k], serial(t), price(t), volume(t + k)]));
  expect(returns([[heading, "date", "Close", "Volume"], ...rows])).toEqual({
    names: ids.map(String),
    numbers: returnsOn(days),
  });
});

describe("names", () => {
  const header = ["Date", "Dead", "BOLT.B", "Late", "Broken", "Broken", "ACME US Equity"];
  const rates = table([header], (t) => [serial(t), "N/A", bolt(t), t < 30 ? "N/A" : 2.5, "#REF!", -1, acme(t)]);

  test.each([
    [[["acme", "BOLT-B"]]],
    [[["Ticker"], ["acme"], ["BOLT-B"], ["acme"]]],
    [
      [
        ["acme", 5],
        ["BOLT-B", 0],
      ],
    ],
  ])("%j picks series in its own order and spelling, whatever the other columns hold", (names) => {
    expect(returns(rates, null, names)).toEqual({ names: ["acme", "BOLT-B"], numbers: returnsOn(days) });
  });

  test("a name that is missing, that two columns have, or of another listing, is refused", () => {
    expect(() => returns(rates, null, "Latte")).toThrow(/no prices for "Latte".*Did you mean "Late"/);
    expect(() => returns(rates, null, "Broken")).toThrow(/heads two columns/);
    expect(() => returns(rates, null, "ACME LN Equity")).toThrow(/no prices for/);
  });
});

test("a file gives the close as traded, up to a day, and says when it has only an adjusted one", () => {
  const header = ["Date", "ACME.Close", "ACME.Adjusted", "BOLT.Adjusted"];
  const file = openPrices(
    "market",
    table([header], (t) => [serial(t) + 0.7, acme(t), acme(t) / 2, bolt(t)]),
  );
  expect(file.lastDate).toBe(serial(39));
  expect(file.lastPrice("ACME", serial(30))).toMatchObject({ price: acme(30), isAdjusted: false });
  expect(file.lastPrice("BOLT")).toMatchObject({ price: bolt(39), isAdjusted: true });
  expect(file.read({ names: ["ACME"], until: serial(30) }).prices.values.at(-1)).toBe(acme(30) / 2);
});

test.each([
  ["pence among pounds", 100, /row 12, column 2: "ACME" jumps from .*100 times/],
  ["pounds among pence", 0.01, /row 12, column 2: "ACME" jumps/],
])("%s are refused, but not as levels, nor in a series that is not read", (_, scale, message) => {
  const prices = table([["Date", "ACME", "BOLT"]], (t) => [serial(t), acme(t) * (t === 10 ? scale : 1), bolt(t)]);
  expect(() => returns(prices)).toThrow(message);
  expect(returns(prices, "change").numbers).toHaveLength(39);
  expect(returns(prices, null, "BOLT").numbers).toEqual(returnsOn(days, [bolt]));
});

test.each(["simple", "change"])("a code for a missing value is refused under %s", (kind) => {
  const prices = table([["Date", "ACME"]], (t) => [serial(t), t === 5 ? -999 : acme(t)]);
  expect(() => returns(prices, kind)).toThrow(/row 7, column 2: -999 looks like a code/);
});

test("files under one another must have their columns in one order", () => {
  const first = table([["Date", "ACME", "BOLT"]], (t) => [serial(t), acme(t), acme(t + 1)], days.slice(0, 20));
  const second = table([["Date", "BOLT", "ACME"]], (t) => [serial(t), acme(t + 1), acme(t)], days.slice(20));
  expect(() => returns([...first, ...second])).toThrow(/row 22, column 2: "BOLT" heads another column/);
});

describe("the periods in a year", () => {
  const firstOf = (months) => new Date(Date.UTC(2015, months, 1)).toISOString().slice(0, 10);
  const sigma = (dateOf, ...rest) =>
    rowsOf(
      call(
        "MODEL_FIT",
        table([["Date", "ACME"]], (t) => [dateOf(t), acme(t)]),
        "gbm",
        ...rest,
      ),
    ).sigma[0];
  const logs = days.slice(1).map((t) => Math.log(acme(t) / acme(t - 1)));
  const mean = logs.reduce((a, b) => a + b) / logs.length;
  const variance = logs.reduce((sum, x) => sum + (x - mean) ** 2, 0) / logs.length;

  test.each([
    ["days", 252, serial],
    ["weeks", 52, (t) => MONDAY + 7 * t],
    ["months", 12, firstOf],
    ["months whose day could be the month", 12, (t) => `${(t % 12) + 1}/1/${2015 + Math.floor(t / 12)}`],
    ["months such as 201501", 12, (t) => Number(firstOf(t).slice(0, 7).replace("-", ""))],
    ["quarters", 4, (t) => firstOf(3 * t)],
    ["years", 1, (t) => 1980 + t],
    ["weeks in Unix time", 52, (t) => 1_704_067_200 + t * 604_800],
  ])("%s are %i to a year", (_, perYear, dateOf) => {
    expect(sigma(dateOf)).toBeCloseTo(Math.sqrt(variance * perYear), 12);
  });

  test("hours need the number to be given", () => {
    const hourly = (t) => MONDAY + t / 24;
    expect(() => sigma(hourly)).toThrow(/periods_per_year is missing/);
    expect(sigma(hourly, 2000)).toBeCloseTo(Math.sqrt(variance * 2000), 12);
  });
});

test("prices are told from a correlation", () => {
  const correlations = [
    null,
    [[0.3]],
    [
      [1, 0.5],
      [0.5, 1],
    ],
    [
      ["", "A", "B"],
      ["A", 100, 0],
      ["B", 50, 100],
    ],
  ];
  const prices = [
    table([], (t) => [acme(t)]),
    table([], (t) => [`${iso(serial(t))},${acme(t)}`]),
    [
      ["Date", "A"],
      [MONDAY, 0.5],
      [MONDAY + 1, 0.6],
    ],
  ];
  expect([...correlations, ...prices].map(holdsPrices)).toEqual([false, false, false, false, true, true, true]);
});

test("the order of columns and rows, titles, totals, padding and separators never change a number", () => {
  const columns = { Date: (t) => iso(serial(t)), ACME: acme, BOLT: bolt, Volume: volume, Currency: () => "USD" };
  const dress = fc.record({
    order: fc.shuffledSubarray(Object.keys(columns), { minLength: 5 }),
    newestFirst: fc.boolean(),
    above: fc.subarray([["Closing prices"], ["As of", "2024-03-01"], []]),
    below: fc.subarray(["total", [], ["Source: the exchange"]]),
    margins: fc.tuple(fc.nat(2), fc.nat(2)),
    blank: fc.constantFrom(0, null, ""),
    separator: fc.constantFrom(null, null, ",", ";", "\t", "|"),
  });
  const property = fc.property(dress, ({ order, newestFirst, above, below, margins, blank, separator }) => {
    const rows = (newestFirst ? days.toReversed() : days).map((t) => order.map((key) => columns[key](t)));
    const total = order.map((key) => ({ Date: "Average", ACME: 100.1, BOLT: 5100.2 })[key] ?? blank);
    const all = [...above, order, ...rows, ...below.map((row) => (row === "total" ? total : row))];
    const text = (cell) =>
      typeof cell === "number" && separator === ";" ? String(cell).replace(".", ",") : cell || "";
    const range = all.map((row) =>
      separator
        ? [row.map(text).join(separator) || blank]
        : Array.from({ length: 5 + margins[0] + margins[1] }, (_, j) => row[j - margins[0]] ?? blank),
    );
    expect(returns(range, null, [["ACME", "BOLT"]]).numbers).toEqual(returnsOn(days));
  });
  fc.assert(property, { seed: 10, numRuns: 400 });
});
