import { isOption, type Position } from "../../../engine/market/position";
import { Block } from "../../table/block";
import { headingKey } from "../../table/header";
import { scanTable } from "../../table/lines";
import type { Argument } from "../../values/cell";
import type { PriceFile } from "../prices";
import { Calendar } from "./calendar";
import { inOneCurrency, readCurrency } from "./currency";
import type { Entry } from "./entries";
import { type Field, HEADINGS } from "./headings";
import { findHeldRows } from "./held-rows";
import { readHolding } from "./holding";
import { type Instrument, instrumentReader } from "./instrument";
import { layOutPositions, noPositions } from "./layout";
import { tableNotes } from "./notes";
import { requireNothingOverlooked } from "./overlooked";
import type { PassedRow, PositionList, PositionSettings } from "./position-list";
import { type Row, unlessRefused } from "./row";
import { quantityOn } from "./size";
import { settleSpotColumn } from "./spot-column";
import { gatherUnderlyings } from "./underlyings";
import { readAsOf } from "./valuation-date";

/** The one way from a table of positions, or a broker's export, to typed positions. */
export function readPositions(name: string, argument: Argument | Block, settings: PositionSettings = {}): PositionList {
  const { prices, hedging, needsStockVols = false } = settings;
  const isHedge = hedging !== undefined;
  const layout = layOutPositions(argument instanceof Block ? argument : scanTable(name, argument), !isHedge);
  const { entries, passedOver } = findHeldRows(layout.rows, prices, !isHedge);
  const instruments = readInstruments(entries, settings);

  const asOf = readAsOf(settings.asOf) ?? hedging?.valuationDate;
  const calendar = new Calendar(name, instruments, layout.remarks, {
    asOf,
    lastPrice: prices && lastDateOf(instruments, prices),
  });
  const { valuationDate } = calendar;
  const closes = new Map<string, number | undefined>();
  const closeOf = (underlying: string): number | undefined => {
    if (!closes.has(underlying))
      closes.set(underlying, prices?.has(underlying) ? prices.lastPrice(underlying, valuationDate).price : undefined);
    return closes.get(underlying);
  };
  for (const section of layout.sections) {
    const own = instruments.filter(({ row }) => row.section === section);
    requireNothingOverlooked(section, own);
    settleSpotColumn(section, own, closeOf);
  }
  const hasListedOptions = instruments.some((each) => each.isListed && isOption(each));
  const context = { calendar, hasListedOptions, needsStockVols, isHedge, prices };
  const read = gatherUnderlyings(name, instruments, { prices, valuationDate, hedging })
    .flatMap((underlying) => readHolding(underlying, context))
    .sort((a, b) => a.row - b.row);
  if (read.length === 0) throw noPositions(name);

  const rows = new Map(entries.map(({ row }) => [row.position, row]));
  const rowOf = (position: Position): Row => rows.get(position.row) as Row;
  const { positions, currency } = inOneCurrency(read, readCurrency(settings.currency) ?? hedging?.currency, rowOf);
  const passed = [...layout.passedOver, ...passedOver, ...closedRows(entries, positions)].sort((a, b) => a.row - b.row);
  const under = <T>(heading: string, take: (row: Row, j: number) => T, none: T): T[] | undefined => {
    const key = headingKey(heading);
    if (key === "" || !layout.sections.some(({ keys }) => keys.includes(key))) return undefined;
    return positions
      .map(rowOf)
      .map((row) => (row.section.keys.includes(key) ? take(row, row.section.keys.indexOf(key)) : none));
  };
  return {
    positions,
    underlyings: [...new Set(positions.map(({ underlying }) => underlying))],
    valuationDate,
    currency,
    passedOver: passed,
    notes: [...calendar.notes, ...tableNotes(layout.sections, positions, passed)],
    headings: [
      ...new Set(layout.sections.flatMap(({ head }) => head.row(0).filter((cell) => typeof cell === "string"))),
    ],
    column: (heading) => under(heading, (row, j) => row.cell(j), null),
    numbers: (heading) => under(heading, (row, j) => row.number(j), undefined),
    fault: (position, column, message) => {
      const row = rowOf(position);
      const j = row.section.keys.indexOf(headingKey(column));
      const field = column === "underlying" && !row.has("underlying") ? "symbol" : column;
      return row.fault(field in HEADINGS ? (field as Field) : j >= 0 ? j : "label", message);
    },
  };
}

/** A row with a quantity of 0 need not be understood, nor have prices. */
function readInstruments(entries: readonly Entry[], { prices, hedging }: PositionSettings): Instrument[] {
  const read = instrumentReader(entries, hedging?.underlyings ?? [], prices);
  return entries.flatMap((entry) => {
    if (unlessRefused(() => quantityOn(entry.row, hedging !== undefined)) !== 0) return read(entry);
    const instrument = unlessRefused(() => read(entry));
    return instrument && prices?.has(instrument.underlying) !== false ? instrument : [];
  });
}

/** Other series of the file may run on for longer than the book's. */
function lastDateOf(instruments: readonly Instrument[], prices: PriceFile): number | undefined {
  const names = [...new Set(instruments.map(({ underlying }) => underlying))].filter((name) => prices.has(name));
  const dates = names.flatMap((name) => prices.lastPrice(name).serial ?? []);
  return dates.length > 0 ? dates.reduce((a, b) => Math.max(a, b)) : prices.lastDate;
}

function closedRows(entries: readonly Entry[], positions: readonly Position[]): PassedRow[] {
  const read = new Set(positions.map(({ row }) => row));
  const closed = entries.filter(({ row }) => !read.has(row.position));
  return closed.map(({ row, name }) => ({ row: row.position, label: name, reason: "a quantity of 0" }));
}
