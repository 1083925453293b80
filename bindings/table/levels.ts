import { describe } from "../input/input-error";
import type { Column, ColumnReader } from "./column";
import { isMissing } from "./missing";
import { type Cell, TableError } from "./table-error";

/** Reads a column of a few distinct values. Each cell becomes its index in `levels`. */
export class LevelReader implements ColumnReader {
  /** Each value where it first appears. */
  readonly levels: Cell[] = [];
  private readonly codes = new Map<string, number>();
  private readonly values: number[] = [];
  private firstGap: Cell | undefined;

  constructor(
    readonly name: string,
    private readonly role: "group" | "status",
    private readonly most: number,
  ) {}

  add(text: string, line: number): void {
    this.values.push(this.codes.get(text) ?? this.admit({ text, line }));
  }

  finish(): Column {
    return { values: this.values, firstGap: this.firstGap, rule: `a ${this.role}`, warnings: [] };
  }

  private admit(cell: Cell): number {
    const code = isMissing(cell.text) ? Number.NaN : this.levels.push(cell) - 1;
    if (Number.isNaN(code)) this.firstGap ??= cell;
    if (this.levels.length > this.most)
      throw new TableError(
        `column ${describe(this.name)} has over ${this.most} different values, too many for a ${this.role}`,
      );
    this.codes.set(cell.text, code);
    return code;
  }
}
