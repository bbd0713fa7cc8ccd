const { asRange, call } = require("../bundle");
const { book, column, deltas, list, steps } = require("../inputs");
const { agreement, duration, fasterBy, inTurn, measure, timeWithin } = require("../measure");
const { runPeer } = require("../peers");

const valueAtRisk = ({ delta, gamma, covariance }) => call("DG_VAR", [delta], gamma, covariance, 0.99);
/** A cell's time varies twofold from book to book, so each round has several. */
const BOOKS_A_ROUND = 6;
const ROUNDS = { rounds: 9, warmUps: 15 };

const forDavies = ({ gamma, covariance }, scenarios) => [gamma.length, scenarios.length, scenarios, gamma, covariance];

/** Davies' tolerance of 1e-10 is on the probability, which leaves about 1e-8 on the VaR. */
function besideDavies({ seconds, inputs, values }, toPeer, target) {
  const cells = values.length / inputs.length;
  const ours = `${duration(seconds / cells)} a cell`;
  const peer = runPeer("davies", "var", inputs.map(toPeer), ours);
  return {
    ours,
    peer: `Davies, ${duration(peer.seconds / cells)}`,
    agreement: agreement(values, peer.values, 1e-7),
    ...fasterBy(seconds, peer.seconds, target),
  };
}

const timeBooks = (makeBook, work) =>
  measure(
    () => list(BOOKS_A_ROUND, makeBook),
    (books) => inTurn(books, work),
    ROUNDS,
  );

async function scenarios() {
  const ours = await timeBooks(
    () => ({ ...book(10), rows: list(900, () => deltas(10)) }),
    ({ rows, gamma, covariance }) => call("DG_VAR", rows, gamma, covariance, 0.99),
  );
  return besideDavies(ours, (books) => books.map((each) => forDavies(each, each.rows)), 30);
}

const AXIS = steps(30, -300, 300);
const table = ({ delta, gamma, covariance }) =>
  call("DG_GRID", [delta], gamma, covariance, 0.99, 1, column(AXIS), 2, [AXIS]);
const cellsOf = ({ delta }) => AXIS.flatMap((first) => AXIS.map((second) => [first, second, ...delta.slice(2)]));

async function grid() {
  const ours = await timeBooks(() => book(10), table);
  return besideDavies(ours, (books) => books.map((each) => forDavies(each, cellsOf(each))), 75);
}

/** Each call has a new book, so its reading and its diagonalisation count. */
async function grid100() {
  const small = await timeBooks(() => book(10), table);
  const large = await timeBooks(() => book(100), table);
  const [first] = large.inputs[0];
  const singly = await call("DG_VAR", cellsOf(first), first.gamma, first.covariance, 0.99);
  const perCell = ({ seconds }) => duration(seconds / (BOOKS_A_ROUND * singly.length));
  return {
    ours: `${perCell(large)} a cell`,
    peer: `10 factors, ${perCell(small)}`,
    agreement: agreement(large.values.slice(0, singly.length), singly.flat(), 1e-10),
    ...timeWithin(large.seconds, small.seconds, 2),
  };
}

async function newBooks() {
  const ours = await measure(
    () => list(300, () => book(10)),
    (books) => inTurn(books, valueAtRisk),
    { rounds: 20, warmUps: 60 },
  );
  return besideDavies(ours, (books) => books.map((each) => forDavies(each, [each.delta])), 4);
}

const timeLargeBook = (n, rounds) => measure(() => book(n), valueAtRisk, { rounds, warmUps: 2 });

function besideNumPy({ seconds, inputs, values }) {
  const rounds = inputs.map(({ delta, gamma, covariance }) => [delta.length, delta, gamma, covariance]);
  const peer = runPeer("python", "book", rounds, duration(seconds));
  return { numPy: peer.seconds, ours: duration(seconds), agreement: agreement(values, peer.values, 1e-10) };
}

async function book500() {
  const ours = await timeLargeBook(500, 7);
  const { numPy, ...rest } = besideNumPy(ours);
  return { ...rest, peer: `NumPy, ${duration(numPy)}`, ...timeWithin(ours.seconds, numPy, 4) };
}

async function book1000() {
  const { seconds: half } = await timeLargeBook(500, 5);
  const ours = await timeLargeBook(1000, 3);
  const { numPy, ...rest } = besideNumPy(ours);
  const peer = `500 factors, ${duration(half)} (NumPy at 1,000, ${duration(numPy)})`;
  return { ...rest, peer, ...timeWithin(ours.seconds, half, 10) };
}

/** Diagonalising is the only step of such a call that reports progress, so the calls that report any are counted. */
async function countDiagonalisations(books) {
  let count = 0;
  const results = await inTurn(books, async ({ delta, gamma, covariance }) => {
    let reported = false;
    const args = [[delta], gamma, covariance, 0.99].map(asRange);
    const result = await globalThis.Tailsheet.call("DG_VAR", args, { onProgress: () => (reported = true) });
    if (reported) count++;
    return result;
  });
  return [count, results];
}

async function sharedMarket() {
  const copy = (rows) => rows.map((row) => row.slice());
  const cellsOn = ({ gamma, covariance }) =>
    list(1000, () => ({ delta: deltas(100), gamma: copy(gamma), covariance: copy(covariance) }));
  const run = (makeBooks) => measure(makeBooks, countDiagonalisations, { rounds: 1, warmUps: 1 });
  const separate = await run(() => list(100, () => book(100)));
  if (separate.values[0] !== 100) throw new Error(`100 new markets were counted as ${separate.values[0]}.`);
  const shared = await run(() => cellsOn(book(100)));
  const [cells] = shared.inputs;
  const [count, ...values] = shared.values;
  const together = await call(
    "DG_VAR",
    cells.map((each) => each.delta),
    cells[0].gamma,
    cells[0].covariance,
    0.99,
  );
  return {
    ours: `${duration(shared.seconds / 1000)} a cell`,
    peer: `a new market each time, ${duration(separate.seconds / 100)}`,
    result: `${count} in all`,
    agreement: agreement(values, together.flat(), 1e-12),
    met: count === 1,
  };
}

module.exports = [
  { name: "scenarios", work: "`DG_VAR`, 900 scenarios of 10 factors", target: "≥ 30× faster", run: scenarios },
  { name: "grid", work: "`DG_GRID`, 30×30, 10 factors", target: "≥ 75× faster", run: grid },
  { name: "grid-100", work: "`DG_GRID`, 30×30, 100 factors", target: "≤ 2× the time", run: grid100 },
  { name: "new-book", work: "`DG_VAR`, a new book of 10 factors", target: "≥ 4× faster", run: newBooks },
  { name: "book-500", work: "`DG_VAR`, a new book of 500 factors", target: "≤ 4× the time", run: book500 },
  { name: "book-1000", work: "`DG_VAR`, a new book of 1,000 factors", target: "≤ 10× the time", run: book1000 },
  {
    name: "shared-market",
    work: "1,000 `DG_VAR` cells on one market of 100 factors",
    target: "1 diagonalisation",
    run: sharedMarket,
  },
];
