import { call, value } from "../../../support/call";

test("a named line of gammas that padding has made square is refused, not read as a triangle", () => {
  const gamma = [
    [-6, "Oil", 0],
    [2, "Gold", 0],
  ];
  expect(() =>
    call(
      "DG_VAR",
      [
        ["Gold", 5],
        ["Oil", 3],
      ],
      gamma,
      [
        [1, 0],
        [0, 1],
      ],
      0.99,
    ),
  ).toThrow(/gamma is ambiguous/);
});

test.each(["7203", 7203])("a lone factor named %p is no delta, where the market has that name", (name) => {
  const market = [
    ["", "Oil", name],
    ["Oil", 4, 1],
    [name, 1, 9],
  ];
  const gamma = [
    ["", name],
    [name, -2],
  ];
  expect(call("DG_VAR", [[name, 50]], gamma, market, 0.99)).toEqual([[value("DG_VAR", 50, -2, 9, 0.99)]]);
  expect(call("DG_VAR", [[name, 50]], 0, market, 0.99)).toEqual([[value("DG_VAR", 50, 0, 9, 0.99)]]);
});
