import type { Cell } from "./table-error";

/** Turns a column's cells into numbers as they arrive, so that a large file's cells are never all held as text. */
export interface ColumnReader {
  name: string;
  add(text: string, line: number): void;
  finish(): Column;
}

export interface Column {
  /** NaN where the cell is missing or unreadable. */
  values: number[];
  /** The first such cell. */
  firstGap: Cell | undefined;
  /** Finishes the sentence "it must be …". */
  rule: string;
  warnings: string[];
}
