// Numbers as any country writes them. A column has one decimal mark, which is never guessed.
import { describe } from "../input/input-error";
import { isWithin, type Range } from "../input/values";
import type { Column, ColumnReader } from "./column";
import { type Cell, place, TableError } from "./table-error";

export type DecimalMark = "point" | "comma";

function grammar(decimal: string, thousands: string): RegExp {
  const grouped = `[1-9]\\d{0,2}([${thousands} '’])\\d{3}(?:\\1\\d{3})*(?:[${decimal}]\\d*)?`;
  const plain = `(?:\\d+(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[-+]?\\d+)?`;
  return new RegExp(`^[-+−]?(?:${plain}|${grouped})$`, "i");
}

const GRAMMARS = { point: grammar(".", ","), comma: grammar(",", ".") };
const THOUSANDS = { point: /[, '’]/g, comma: /[. '’]/g };

/** NaN if the text is not a number with that decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (!GRAMMARS[mark].test(text)) return Number.NaN;
  const plain = Number(text);
  if (mark === "point" && !Number.isNaN(plain)) return plain;
  return Number(text.replace(THOUSANDS[mark], "").replace(",", ".").replace("−", "-"));
}

const MARKS: DecimalMark[] = ["point", "comma"];
const SIGNS = { point: ".", comma: "," };
const OTHER = { point: "comma", comma: "point" } as const;

/** Cells such as 1.234, which are a thousand times larger if their one mark separates thousands. */
interface Doubtful {
  first: Cell;
  rows: number[];
}

export class NumberReader implements ColumnReader {
  private readonly values: number[] = [];
  private firstGap: Cell | undefined;
  /** The first cell that can be read with one decimal mark alone. */
  private witness: (Cell & { mark: DecimalMark }) | undefined;
  private showsThousands = false;
  private readonly doubtful: Partial<Record<DecimalMark, Doubtful>> = {};

  /** `usual` is the mark to take where the column gives no evidence and the file's format has a custom. */
  constructor(
    readonly name: string,
    private readonly range: Range,
    private readonly given: DecimalMark | undefined,
    private readonly usual: DecimalMark | undefined,
  ) {}

  add(text: string, line: number): void {
    const value = this.read(text, line);
    if (Number.isNaN(value)) this.firstGap ??= { text, line };
    else if (!isWithin(value, this.range))
      throw new TableError(`${place(line, this.name)} is ${describe(text)}; it must be ${this.range.text}`);
    this.values.push(value);
  }

  finish(): Column {
    for (const mark of MARKS) this.settle(mark);
    return { values: this.values, firstGap: this.firstGap, rule: "a number", warnings: [] };
  }

  private read(text: string, line: number): number {
    const byPoint = parseNumber(text, "point");
    if (!text.includes(".") && !text.includes(",")) return byPoint;
    const byComma = parseNumber(text, "comma");
    if (Number.isNaN(byPoint) && Number.isNaN(byComma)) return Number.NaN;
    if (Number.isNaN(byPoint) || Number.isNaN(byComma)) {
      this.observe(Number.isNaN(byComma) ? "point" : "comma", text, line);
      return Number.isNaN(byComma) ? byPoint : byComma;
    }
    const mark = this.given ?? (text.includes(".") ? "point" : "comma");
    if (!this.given) {
      this.doubtful[mark] ??= { first: { text, line }, rows: [] };
      this.doubtful[mark].rows.push(this.values.length);
    }
    return mark === "point" ? byPoint : byComma;
  }

  private observe(mark: DecimalMark, text: string, line: number): void {
    this.witness ??= { mark, text, line };
    this.showsThousands ||= text.includes(SIGNS[OTHER[mark]]);
    const { given, witness } = this;
    if (mark === (given ?? witness.mark)) return;
    const conflict = given
      ? `the decimal mark was given as a ${given}`
      : `line ${witness.line} has ${describe(witness.text)}; a column must keep to one decimal mark`;
    throw new TableError(`${place(line, this.name)} is ${describe(text)}, but ${conflict}`);
  }

  /** Beside 2,5 the cell 1.234 may still be a slip, so only a cell such as 1.234,5 shows that it is a thousand. */
  private settle(mark: DecimalMark): void {
    const doubtful = this.doubtful[mark];
    if (!doubtful || mark === (this.witness?.mark ?? this.usual)) return;
    const { values } = this;
    const { first, rows } = doubtful;
    const thousandfold = (row: number): number => Math.round(values[row] * 1000);
    if (!this.showsThousands)
      throw new TableError(
        `${place(first.line, this.name)} is ${describe(first.text)}, ` +
          `which could be ${values[rows[0]]} or ${thousandfold(rows[0])}`,
        "decimal",
      );
    for (const row of rows) values[row] = thousandfold(row);
  }
}
