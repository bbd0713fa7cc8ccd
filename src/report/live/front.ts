import type { LiveModel } from "../../engine/analysis/live-model";
import { cellArea } from "../../workbook/address";
import type { Area, Block, Chart, Entry, Styling } from "../../workbook/workbook";
import type { Computed } from "../addition";
import { numberFormatFor, withUnit } from "../format";
import { template, type Part, type Parts } from "./workings";

const ROWS = { status: 2, header: 3, var: 4, es: 5, confidence: 6, horizon: 7, theta: 8, notes: 10, factors: 15 };
const [TODAY, LIVE, CHANGE] = [1, 2, 1];

/** The sheet that a reader sees: the inputs, and the results beside today's. */
export class Front {
  /** What the workings read: `input.confidence`, `input.horizon`, `input.theta`, and `input.delta.0` and so on. */
  readonly inputs = new Map<string, Part>();
  private readonly factorRows: Entry[][];

  constructor(
    readonly sheet: string,
    private readonly model: LiveModel,
  ) {
    const { confidence, horizon, risk, names, deltas, locked } = model;
    this.inputs.set("input.confidence", this.cell(ROWS.confidence, LIVE, confidence));
    this.inputs.set("input.horizon", this.cell(ROWS.horizon, LIVE, horizon));
    if (risk.kind === "directions") this.inputs.set("input.theta", this.cell(ROWS.theta, LIVE, risk.theta));
    const free = template('IFERROR(today+change,"not a number")', sheet);
    const fixed = template('IFERROR(IF(change=0,today,"cannot change"),"not a number")', sheet);
    this.factorRows = names.map((name, i) => {
      const row = ROWS.factors + 1 + i;
      const parts = { change: this.cell(row, CHANGE, 0), today: this.cell(row, 2, deltas[i]) };
      const total = (locked.includes(i) ? fixed : free)((part) => parts[part as keyof typeof parts]);
      this.inputs.set(`input.delta.${i}`, this.cell(row, 3, total.value));
      return [name, 0, deltas[i], total];
    });
  }

  get names(): Record<string, Area> {
    const live = (row: number): Area => this.cell(row, LIVE, 0).area;
    return {
      Live_VaR: live(ROWS.var),
      Live_ES: live(ROWS.es),
      Live_Confidence: live(ROWS.confidence),
      Live_Horizon: live(ROWS.horizon),
      ...(this.inputs.has("input.theta") && { Live_Theta: live(ROWS.theta) }),
      Live_Change: { ...this.cell(ROWS.factors + 1, CHANGE, 0).area, rows: this.factorRows.length },
    };
  }

  chart(size: number): Chart {
    const { sheet, model } = this;
    return {
      kind: "bar",
      title: "Risk today, and with your changes",
      xTitle: "",
      yTitle: withUnit("Loss", model.currency),
      yFormat: numberFormatFor(size),
      data: { sheet, row: ROWS.header, column: 0, rows: 3, columns: 3 },
      corner: { sheet, row: ROWS.header, column: 5 },
    };
  }

  /** `workings` has `shown.var` and `shown.es`, and `status` if there is one to show. */
  block(today: { var: number; es: number }, workings: Parts, hasStatus: boolean): Block {
    const { model, sheet, factorRows } = this;
    const { confidence, horizon, risk, isCash, period, currency } = model;
    const from = (name: string): Computed => template(name, sheet)(workings);
    const cells: Entry[][] = Array.from({ length: ROWS.factors }, () => []);
    cells[0] = ["Live Value-at-Risk"];
    cells[1] = ["Change any blue cell. These are plain formulas, so Goal Seek and Data Tables work on them."];
    if (hasStatus) cells[ROWS.status] = [from("status")];
    cells[ROWS.header] = [withUnit("Loss", currency), "Today", "Live"];
    cells[ROWS.var] = ["Value-at-Risk", today.var, from("shown.var")];
    cells[ROWS.es] = ["Expected Shortfall", today.es, from("shown.es")];
    cells[ROWS.confidence] = ["Confidence", confidence, confidence];
    cells[ROWS.horizon] = [
      withUnit("Horizon", `${period === "day" ? "trading day" : period || "period"}s`),
      horizon,
      horizon,
    ];
    if (risk.kind === "directions") cells[ROWS.theta] = [`Theta, a ${period || "period"}`, risk.theta, risk.theta];
    const notes = notesOn(model);
    notes.forEach((note, line) => (cells[ROWS.notes + line] = [note]));
    cells.push(
      isCash
        ? ["Underlying", "Cash to put in", "Exposure today", "New exposure"]
        : ["Factor", "Add to delta", "Delta today", "New delta"],
      ...factorRows,
    );

    const largest = Math.max(...model.deltas.slice(0, factorRows.length).map(Math.abs));
    const amount = numberFormatFor(today.es);
    const factors = { row: ROWS.factors + 1, rows: factorRows.length };
    const styles: Styling[] = [
      { row: 0, column: 0, role: "title" },
      { row: 1, column: 0, role: "note" },
      ...(hasStatus ? [{ row: ROWS.status, column: 0, columns: 5, role: "result" } as const] : []),
      { row: ROWS.header, column: 0, role: "heading" },
      { row: ROWS.header, column: TODAY, columns: 2, role: "heading", align: "right" },
      { row: ROWS.var, column: TODAY, rows: 2, numberFormat: amount },
      { row: ROWS.var, column: LIVE, rows: 2, role: "result", numberFormat: amount },
      { row: ROWS.confidence, column: TODAY, columns: 2, numberFormat: "0.00%" },
      { row: ROWS.confidence, column: LIVE, rows: model.horizons.low === model.horizons.high ? 1 : 3, role: "input" },
      { row: ROWS.theta, column: TODAY, columns: 2, numberFormat: amount },
      { row: ROWS.notes, column: 0, rows: notes.length, role: "note" },
      { row: ROWS.factors, column: 0, role: "heading" },
      { row: ROWS.factors, column: CHANGE, columns: 3, role: "heading", align: "right" },
      { ...factors, column: CHANGE, columns: 3, numberFormat: numberFormatFor(largest) },
      { ...factors, column: CHANGE, role: "input" },
    ];
    return { cells, styles, columnWidths: [26, 16, 16, 16, 8] };
  }

  private cell(row: number, column: number, value: number | string): Part {
    return { area: cellArea({ sheet: this.sheet, row, column }), value };
  }
}

function notesOn({ risk, isCash, locked, horizons }: LiveModel): string[] {
  const factors =
    risk.kind === "directions" &&
    (risk.df ? `Student t (${Number(risk.df.toPrecision(4))} degrees of freedom)` : "normal");
  const model =
    risk.kind === "directions"
      ? `Delta-gamma, with ${factors} moves.`
      : `${risk.rule === "filtered" ? "Filtered historical" : "Historical"} simulation, on ${risk.rest.length} scenarios.`;
  return [
    `${model} A loss is positive.`,
    `${isCash ? "The options" : "Gamma"}${horizons.low === horizons.high ? ", the horizon" : ""} and the market stay as they were when this sheet was made.`,
    isCash ? "Cash put in buys the underlying's shares. A negative amount sells them." : "",
    locked.length > 0 ? "Under this law, shares in another currency cannot change." : "",
  ].filter(Boolean);
}
