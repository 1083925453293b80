// A spreadsheet's closing rows of totals, which would otherwise pass for one more observation.
import { describe } from "../input/input-error";
import { clean, extent, type Row } from "./rows";

const SUMMARY = /^((grand |sub-?)?totals?|sum|mean|average|avg|median|sd|st\.? ?dev|summe|gesamt|totale|totaal) ?:?$/i;

function leadOf({ cells }: Row): string {
  return clean(cells.find((cell) => cell !== ""));
}

/** Holds back rows that start with a word such as Total, until a later row shows that they were data. */
export class Footer {
  readonly rows: Row[] = [];
  /** A word that starts two rows is a label, as "total" is beside "partial". */
  private readonly seen = new Set<string>();

  constructor(private readonly accept: (row: Row) => void) {}

  add(row: Row): void {
    const { rows, seen } = this;
    const lead = leadOf(row);
    if (SUMMARY.test(lead) && !seen.has(lead)) {
      seen.add(lead);
      rows.push(row);
    } else if (rows.length > 0 && extent(row.cells) === 1 && !/^[-+]?[.,]?\d/.test(lead)) {
      // A note below the totals.
      rows.push(row);
    } else {
      if (rows.length > 0) rows.splice(0).forEach(this.accept);
      this.accept(row);
    }
  }

  /** Describes the first row that is still held back. */
  describe(): string | undefined {
    const [row] = this.rows;
    return row && `line ${row.line} starts with ${describe(leadOf(row))}, so it looks like a summary of the rows above`;
  }
}
