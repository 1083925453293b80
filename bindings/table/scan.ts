// One pass over the rows, which feeds each column's reader and finds the rows that are complete.
import { describe } from "../input/input-error";
import { MAX_ROWS } from "../input/limits";
import type { Column, ColumnReader } from "./column";
import { isMissing } from "./missing";
import { clean, eachRow, extent, type Row } from "./rows";
import { findColumn, type Table } from "./table";
import { place, TableError } from "./table-error";

export interface Scan {
  /** One for each reader. */
  columns: number[][];
  /** The indices of the rows that have every value. */
  complete: number[];
  dropped: number;
  warnings: string[];
}

/** A row with too many cells has had one split, which moves the rest into the wrong columns. */
function requireFit({ columns, headerLine, delimiter }: Table, { cells, line }: Row, usualWidth: number): void {
  const width = columns.length;
  if (cells.length <= width || (cells.length === usualWidth && extent(cells) <= width)) return;
  throw new TableError(
    `line ${line} has ${cells.length} cells, but the header on line ${headerLine} has ${width}; ` +
      `a cell that holds ${describe(delimiter)} must be in double quotes`,
  );
}

/** Gives any warning about the rows' shape. */
function feed(table: Table, readers: ColumnReader[]): string[] {
  const indices = readers.map(({ name }) => findColumn(table, name));
  const repeated = readers.find((_, i) => indices.indexOf(indices[i]) < i);
  if (repeated) throw new TableError(`column ${describe(repeated.name)} is chosen twice`);
  const named = extent(table.columns);
  const warnings: string[] = [];
  let rows = 0;
  let usualWidth = 0;
  eachRow(table.text, table.delimiter, (row) => {
    const { cells, line } = row;
    if (row.hasBadQuotes) throw new TableError(`line ${line} has a double quote that is not closed at its cell's end`);
    if (line <= table.headerLine) return true;
    if (++rows > MAX_ROWS) throw new TableError(`the file has over ${MAX_ROWS} rows`);
    usualWidth ||= cells.length;
    requireFit(table, row, usualWidth);
    if (cells.length < named && warnings.length === 0)
      warnings.push(`Line ${line} is the first with fewer cells than the header. Its last cells were taken as empty.`);
    for (let i = 0; i < readers.length; i++) readers[i].add(clean(cells[indices[i]]), line);
    return true;
  });
  if (rows === 0) throw new TableError(`there are no rows below the header on line ${table.headerLine}`);
  return warnings;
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

export function scan(table: Table, readers: ColumnReader[], dropMissing: boolean): Scan {
  const shapeWarnings = feed(table, readers);
  const finished = readers.map((reader) => reader.finish());
  const gap = firstGapOf(finished, readers);
  if (gap && !dropMissing) throw new TableError(gap, "dropMissing");

  const columns = finished.map(({ values }) => values);
  const rows = columns[0].length;
  const complete: number[] = [];
  for (let row = 0; row < rows; row++) if (!columns.some((values) => Number.isNaN(values[row]))) complete.push(row);
  if (complete.length === 0) throw new TableError(`every row has a missing or unreadable cell: ${gap}`);

  const dropped = rows - complete.length;
  const warnings = [...table.warnings, ...shapeWarnings, ...finished.flatMap((column) => column.warnings)];
  if (gap) warnings.push(`Dropped ${dropped} of ${rows} rows for a missing or unreadable cell. The first: ${gap}.`);
  return { columns, complete, dropped, warnings };
}
