import { InputError } from "../../../engine/errors";
import type { OptionBook } from "../../../engine/market/options/option-book";
import { type Shock, uniformShock } from "../../../engine/market/options/stress";
import { indices } from "../../table/block";
import { headingKey } from "../../table/header";
import { scanTable } from "../../table/lines";
import { layOutRecords } from "../../table/records";
import { DATE, NUMBER } from "../../table/scan";
import type { Table } from "../../table/table";
import { type Argument, ErrorCell, mayBeBlank, showCell } from "../../values/cell";
import { isGap } from "../../values/gaps";
import { suggestFactor } from "../../values/names";
import { replayReader } from "./replayed-dates";
import type { Scenario } from "./standard";

const HEADINGS = {
  name: ["scenario", "scenarios", "name", "scenarioname", "label", "event"],
  from: ["from", "start", "fromdate", "startdate"],
  to: ["to", "end", "todate", "enddate"],
  spot: ["spot", "spots", "spotmove", "spotshock", "spotchange", "price", "prices"],
  vol: ["vol", "vols", "volmove", "volshock", "volchange", "volatility", "iv"],
};
/** A larger move, unless it is typed with a % sign, is probably in percent or in points. */
const LARGEST = { relative: 3, added: 1.5 };

type Role = keyof typeof HEADINGS;

/** What a column headed by one factor sets, in place of `spot` or `vol`. */
interface Target {
  readonly heading: string;
  readonly kind: keyof typeof LARGEST;
  apply(shock: Shock, move: number): void;
}

interface Columns {
  readonly roles: Partial<Record<Role, number>>;
  readonly targets: readonly (Target & { readonly column: number })[];
}

/**
 * A row a scenario, of moves or of dates to replay. `otherNames` may head columns too, and move nothing: one table of
 * scenarios can serve many books.
 */
export function readStressScenarios(argument: Argument, book: OptionBook, otherNames: readonly string[]): Scenario[] {
  const cells = scanTable("scenarios", argument);
  const targets = new Map(targetsOf(book).map((target) => [headingKey(target.heading), target]));
  const isHeading = (key: string): boolean => roleOf(key) !== undefined || targets.has(key);
  const tables = [2, 1].map((fewest) => layOutRecords(cells, { isHeading, fewest })).find(({ length }) => length > 0);
  const scenarios = (tables ?? []).flatMap((table) => readRows(table, findColumns(table, targets, otherNames), book));
  if (scenarios.length > 0) return scenarios;
  throw new InputError("scenarios needs a header and a row a scenario: a name, then from and to, or spot and vol.");
}

function roleOf(key: string): Role | undefined {
  return (Object.keys(HEADINGS) as Role[]).find((role) => HEADINGS[role].includes(key));
}

/** Each underlying, its vols, and each currency quoted either way round. */
function targetsOf({ holdings, factors }: OptionBook): Target[] {
  const relative = (heading: string, factor: number, returnOf = (move: number): number => move): Target => ({
    heading,
    kind: "relative",
    apply: ({ returns }, move) => void (returns[factor] = returnOf(move)),
  });
  return holdings.flatMap(({ name, factor, currencyFactor }) => {
    const vol: Target = {
      heading: `${name} vol`,
      kind: "added",
      apply: ({ volShifts }, move) => void (volShifts[factor] = move),
    };
    if (currencyFactor === undefined) return [vol, relative(name, factor)];
    const pair = factors[currencyFactor];
    const inverse = relative(pair.slice(3) + pair.slice(0, 3), currencyFactor, (move) => -move / (1 + move));
    return [vol, relative(pair, currencyFactor), inverse, relative(name, factor)];
  });
}

/** An unknown column of numbers is refused, since a misspelt underlying would otherwise not move as it was meant to. */
function findColumns(
  { head, body }: Table,
  known: ReadonlyMap<string, Target>,
  otherNames: readonly string[],
): Columns {
  const roles: Columns["roles"] = {};
  const targets: Columns["targets"][number][] = [];
  const others = new Set(otherNames.flatMap((name) => [name, `${name} vol`]).map(headingKey));
  const sideways = body.transposed();
  for (const column of indices(0, body.columns)) {
    const heading = head.at(0, column);
    const key = headingKey(String(heading));
    const target = known.get(key);
    // SPOT is a ticker too, and is told from spot by its case.
    const role = target?.heading === heading ? undefined : roleOf(key);
    if (role ? roles[role] !== undefined : target && targets.some((each) => each.heading === target.heading)) {
      throw head.fault(0, column, `a second column is for ${role ?? target?.heading}. Rename or remove one.`);
    }
    if (role) roles[role] = column;
    else if (target) targets.push({ ...target, column });
    else if (column === 0 && !others.has(key) && !head.row(0).some((cell) => roleOf(headingKey(cell)) === "name"))
      roles.name = 0;
    else if (sideways.has(column, NUMBER | DATE) && !others.has(key)) {
      const choices = ["from", "to", "spot", "vol", ...[...known.values()].map((each) => each.heading)];
      const cause = `${showCell(heading)} is neither from, to, spot or vol, nor an underlying of the book`;
      throw head.fault(0, column, `${cause}. Rename it or leave it out. ${suggestFactor(String(heading), choices)}`);
    }
  }
  if ((roles.from === undefined) !== (roles.to === undefined)) {
    throw head.fault(0, roles.from ?? roles.to!, "a replay needs both of the columns from and to. Add the other.");
  }
  if (targets.length > 0 || [roles.from, roles.spot, roles.vol].some((column) => column !== undefined))
    return { roles, targets };
  throw head.fault(0, 0, "no column moves this book. Add from and to, or spot, vol or one of its underlyings.");
}

function readRows(table: Table, { roles, targets }: Columns, book: OptionBook): Scenario[] {
  const { body } = table;
  const replayOf = roles.from === undefined ? undefined : replayReader(body, roles.from, roles.to!, book.market);
  // Desktop Excel passes a blank as 0, so a 0 overrides nothing unless true blanks show that it was typed.
  const hasBlanks = indices(0, body.rows).some((i) => targets.some(({ column }) => body.at(i, column) === null));
  const isGiven = (i: number, j: number): boolean => {
    const cell = body.at(i, j);
    return cell instanceof ErrorCell || (cell === 0 ? hasBlanks : !isGap(cell));
  };
  const moveIn = (i: number, j: number | undefined, kind: Target["kind"]): number =>
    j !== undefined && isGiven(i, j) ? readMove(table, i, j, kind) : 0;

  return indices(0, body.rows).map((i) => {
    const spot = moveIn(i, roles.spot, "relative");
    const shock = uniformShock(book, spot, moveIn(i, roles.vol, "added"));
    const replayed = replayOf?.(i);
    if (replayed && spot !== 0) {
      throw body.fault(
        i,
        roles.spot!,
        "the dates of this row move the spots already. Give it dates or a spot, not both.",
      );
    }
    if (replayed) shock.returns.set(replayed);
    for (const { column, kind, apply } of targets)
      if (isGiven(i, column)) apply(shock, readMove(table, i, column, kind));
    const name = roles.name === undefined ? null : body.at(i, roles.name);
    return { ...shock, name: mayBeBlank(name) ? `Scenario ${i + 1}` : String(name) };
  });
}

function readMove({ head, body }: Table, i: number, j: number, kind: Target["kind"]): number {
  const hasSign = String(body.at(i, j)).includes("%");
  const isInPercent = !hasSign && /%|\b(percent|points|pts)\b/i.test(String(head.at(0, j)));
  const move = body.number(i, j) / (isInPercent ? 100 : 1);
  if (kind === "relative" && move < -1) {
    throw body.fault(i, j, `${move} would take a price below 0. For a fall of 20%, enter -0.2.`);
  }
  if (hasSign || isInPercent || Math.abs(move) < LARGEST[kind]) return move;
  const unit = kind === "relative" ? "percent" : "points";
  throw body.fault(
    i,
    j,
    `${move} looks like ${unit}. Enter ${move / 100}; or, if it is meant, the text ${100 * move}%.`,
  );
}
