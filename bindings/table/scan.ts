// One pass over the rows, which feeds each column's reader and finds the rows that are complete.
import { describe } from "../input/input-error";
import { MAX_ROWS } from "../input/limits";
import type { Column, ColumnReader } from "./column";
import { Footer } from "./footer";
import { isMissing } from "./missing";
import { clean, eachRow, extent, type Row } from "./rows";
import { findColumn, type Table } from "./table";
import { place, TableError } from "./table-error";

export interface ScanOptions {
  /** Drops the rows that have a missing or unreadable cell, and closing totals, which are otherwise an error. */
  dropMissing?: boolean;
  /** Called now and then with the fraction of a large file that has been read. */
  onProgress?: (fraction: number) => void;
}

export interface Scan {
  /** One for each reader. */
  columns: number[][];
  /** The indices of the rows that have every value. */
  complete: number[];
  dropped: number;
  warnings: string[];
}

const ROWS_PER_REPORT = 10_000;

/** A row with too many cells has had one split, which moves the rest into the wrong columns. */
function requireFit({ columns, headerLine, delimiter }: Table, { cells, line }: Row, usualWidth: number): void {
  const width = columns.length;
  if (cells.length <= width || (cells.length === usualWidth && extent(cells) <= width)) return;
  throw new TableError(
    `line ${line} has ${cells.length} cells, but the header on line ${headerLine} has ${width}; ` +
      `a cell that holds ${describe(delimiter)} must be in double quotes`,
  );
}

/** Gives any warning about the rows' shape, and the closing rows that were not fed. */
function feed(
  table: Table,
  readers: ColumnReader[],
  { onProgress }: ScanOptions,
): { warnings: string[]; footer: Footer } {
  const indices = readers.map(({ name }) => findColumn(table, name));
  const repeated = readers.find((_, i) => indices.indexOf(indices[i]) < i);
  if (repeated) throw new TableError(`column ${describe(repeated.name)} is chosen twice`);
  const named = extent(table.columns);
  const warnings: string[] = [];
  let rows = 0;
  let usualWidth = 0;
  const footer = new Footer((row) => {
    const { cells, line } = row;
    usualWidth ||= cells.length;
    requireFit(table, row, usualWidth);
    if (cells.length < named && warnings.length === 0)
      warnings.push(`Line ${line} is the first with fewer cells than the header. Its last cells were taken as empty.`);
    for (let i = 0; i < readers.length; i++) readers[i].add(clean(cells[indices[i]]), line);
  });
  eachRow(table.text, table.delimiter, (row) => {
    const { line } = row;
    if (row.hasBadQuotes) throw new TableError(`line ${line} has a double quote that is not closed at its cell's end`);
    if (line <= table.headerLine) return true;
    if (++rows > MAX_ROWS) throw new TableError(`the file has over ${MAX_ROWS} rows`);
    if (rows % ROWS_PER_REPORT === 0) onProgress?.(row.end / table.text.length);
    footer.add(row);
    return true;
  });
  if (rows === 0) throw new TableError(`there are no rows below the header on line ${table.headerLine}`);
  return { warnings, footer };
}

/** Describes the file's first cell that is missing or unreadable. */
function firstGapOf(columns: Column[], readers: ColumnReader[]): string | undefined {
  const [gap] = columns
    .flatMap(({ firstGap, rule }, i) => (firstGap ? [{ ...firstGap, rule, name: readers[i].name }] : []))
    .sort((one, two) => one.line - two.line);
  if (!gap) return undefined;
  const { text, line, rule, name } = gap;
  if (text === "") return `${place(line, name)} is empty`;
  return `${place(line, name)} is ${describe(text)}${isMissing(text) ? ", a missing value" : `; it must be ${rule}`}`;
}

export function scan(table: Table, readers: ColumnReader[], options: ScanOptions): Scan {
  const { warnings: shapeWarnings, footer } = feed(table, readers, options);
  const finished = readers.map((reader) => reader.finish());
  const gap = firstGapOf(finished, readers) ?? footer.describe();
  if (gap && !options.dropMissing) throw new TableError(gap, "dropMissing");

  const columns = finished.map(({ values }) => values);
  const rows = columns[0].length;
  const complete: number[] = [];
  for (let row = 0; row < rows; row++) if (!columns.some((values) => Number.isNaN(values[row]))) complete.push(row);
  if (complete.length === 0) throw new TableError(`every row has a missing or unreadable cell: ${gap}`);

  const total = rows + footer.rows.length;
  const dropped = total - complete.length;
  const warnings = [...table.warnings, ...shapeWarnings, ...finished.flatMap((column) => column.warnings)];
  if (gap) warnings.push(`Dropped ${dropped} of ${total} rows for a missing or unreadable cell. The first: ${gap}.`);
  return { columns, complete, dropped, warnings };
}
