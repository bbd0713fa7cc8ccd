import { type Block, indices } from "./block";
import { mayBeBlank, showCell } from "../values/cell";
import { nameKey } from "../values/names";
import { filledRows, isEmptyRow, lengthOf } from "./padding";

/** Whether text is the name of a factor, as far as another argument tells. */
export type NameTest = (name: string) => boolean;

const TOTAL = /^((grand|sub|net|portfolio|book)[ -]?)?(totals?|sum|net)( delta| gamma)?:?$/;

/** Numbers, and the labels beside and above them. Each list of labels is a block of one column. */
export class Labelled {
  private names?: string[];

  constructor(
    readonly body: Block,
    readonly rowLabels?: Block,
    readonly columnLabels?: Block,
  ) {}

  get rowNames(): string[] | undefined {
    return (this.names ??= this.rowLabels?.column(0).map((cell) => (mayBeBlank(cell) ? "" : String(cell))));
  }

  get columnNames(): string[] | undefined {
    return this.transposed().rowNames;
  }

  select(rows?: readonly number[], columns?: readonly number[]): Labelled {
    return new Labelled(
      this.body.select(rows, columns),
      this.rowLabels?.select(rows),
      this.columnLabels?.select(columns),
    );
  }

  transposed(): Labelled {
    return new Labelled(this.body.transposed(), this.columnLabels, this.rowLabels);
  }

  /** The table with the first row of its body as the header. */
  withFirstRowAsHeader(): Labelled {
    const { body, rowLabels } = this.select(indices(1, this.body.rows));
    return new Labelled(body, rowLabels, this.body.select([0]).transposed());
  }

  /** The table without the rows and columns that, where there are labels, have neither a label nor a number. */
  withoutGaps(): Labelled {
    const used = ({ body, rowLabels }: Labelled): number[] | undefined =>
      rowLabels && indices(0, body.rows).filter((i) => !isEmptyRow(rowLabels, i) || !isEmptyRow(body, i));
    return this.select(used(this), used(this.transposed()));
  }

  /**
   * The table without a title or a footnote, which looks like a name with zeros, and without a last row of totals.
   * At least `least` rows stay, as does any row with a factor's name.
   */
  withoutCaptions(isName: NameTest | undefined, least: number): Labelled {
    const names = this.rowNames;
    if (!names) return this;
    const isCaption = (i: number): boolean => isEmptyRow(this.body, i) && !isName?.(names[i]);
    let [start, end] = [0, names.length];
    while (end - start > least && isCaption(start)) start++;
    while (end - start > least && isCaption(end - 1)) end--;
    if (end - start > 1 && TOTAL.test(nameKey(names[end - 1])) && !isName?.(names[end - 1])) end--;
    return this.select(indices(start, end));
  }

  /** A table that holds one number for each factor, turned so that it runs down, without padding beside its names. */
  asColumn(isName: NameTest | undefined): Labelled {
    for (const table of [this, this.transposed()]) {
      const { body, rowNames = [] } = table;
      const columns = filledRows(body.transposed());
      const namesFactors =
        rowNames.length > 1 && (lengthOf(filledRows(body)) > 1 || rowNames.some((name) => isName?.(name)));
      if (namesFactors && lengthOf(columns) === 1) return table.select(undefined, [columns.start]);
    }
    return this.body.columns === 1 && (this.body.rows > 1 || this.rowLabels) ? this : this.transposed();
  }

  /** The row labels as factor names: each row must have one of its own. */
  factorNames(): string[] | undefined {
    const { rowLabels, rowNames } = this;
    if (!rowLabels || !rowNames) return undefined;
    const seen = new Set<string>();
    rowNames.forEach((name, i) => {
      if (name === "" || rowLabels.kind(i, 0) === "error") {
        const found =
          name === "" ? "there are numbers without a name" : `${showCell(rowLabels.at(i, 0))} is not a name`;
        throw rowLabels.fault(i, 0, `${found}. Name every factor, or leave the cells out of the range.`);
      }
      if (seen.has(nameKey(name))) {
        throw rowLabels.fault(i, 0, `${showCell(name)} appears twice. Give each factor once, under its own name.`);
      }
      seen.add(nameKey(name));
    });
    return rowNames;
  }

  /** For a message about sizes: the label that the user may have meant for a number. */
  loneLabel(): string {
    const labels = [this.rowLabels, this.columnLabels].find((each) => each?.rows === 1);
    return labels ? ` beside the label ${showCell(labels.at(0, 0))}` : "";
  }
}
