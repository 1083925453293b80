// The cells of a matrix that were seen, and the part of it that they can determine.
import { InputError } from "../input/input-error";
import { type Range, REAL, readFields, readNumbers, requireSameLength } from "../input/values";
import { requireKnownFields } from "../models/user-functions";
import { Graph } from "./graph";
import { MIN_ROWS } from "./options";

/** Rows and columns are counted from 0. */
export interface CellPlaces {
  row: ArrayLike<number>;
  column: ArrayLike<number>;
}

export interface Cells extends CellPlaces {
  value: ArrayLike<number>;
}

export interface Places {
  row: Float64Array;
  column: Float64Array;
}

export interface SeenCells extends Places {
  value: Float64Array;
}

/** The cells that are fitted, renumbered, and each original row's and column's new number. */
export interface Core extends SeenCells {
  rows: Map<number, number>;
  columns: Map<number, number>;
}

export const MAX_CELLS = 1_000_000;
const INDEX: Range = { min: 0, max: 99_999, whole: true, text: "a whole number from 0 to 99999" };

function placesOf(fields: Record<string, unknown>, prefix: string, least: number): Places {
  const [row, column] = ["row", "column"].map((key) => readNumbers(fields[key], prefix + key, INDEX, least, MAX_CELLS));
  requireSameLength(`${prefix}column`, column.length, `${prefix}row`, row.length);
  return { row, column };
}

export function readCells(cells: unknown): SeenCells {
  const fields = readFields(cells, "cells", "{ row, column, value }");
  requireKnownFields(fields, "cells", ["row", "column", "value"]);
  const places = placesOf(fields, "", MIN_ROWS);
  const value = readNumbers(fields.value, "value", REAL, 0, MAX_CELLS);
  requireSameLength("value", value.length, "row", places.row.length);
  return { ...places, value };
}

export function placesOption(value: unknown, name: string): Places | undefined {
  return value === undefined ? undefined : placesOf(readFields(value, name, "{ row, column }"), `${name}.`, 0);
}

function extent(places: Float64Array): number {
  return 1 + places.reduce((most, place) => Math.max(most, place), 0);
}

/** Row after row. */
export function everyPlace({ row, column }: Places): Places {
  const [rows, columns] = [extent(row), extent(column)];
  if (rows * columns > MAX_CELLS)
    throw new InputError(`the matrix is ${rows} by ${columns}; past ${MAX_CELLS} cells, name those you want in at`);
  const all = { length: rows * columns };
  return {
    row: Float64Array.from(all, (_, k) => Math.floor(k / columns)),
    column: Float64Array.from(all, (_, k) => k % columns),
  };
}

function renumber(places: number[]): [Float64Array, Map<number, number>] {
  const numbers = new Map([...new Set(places)].sort((a, b) => a - b).map((place, i) => [place, i]));
  return [Float64Array.from(places, (place) => numbers.get(place) as number), numbers];
}

/** Leaves out each row or column that crosses fewer others than the rank, until there is none. */
export function coreOf({ row, column, value }: SeenCells, rank: number): Core {
  const rows = extent(row);
  const crossings = Array.from({ length: rows + extent(column) }, () => new Set<number>());
  for (let k = 0; k < row.length; k++) {
    crossings[row[k]].add(rows + column[k]);
    crossings[rows + column[k]].add(row[k]);
  }
  const thin = new Set(crossings.flatMap((others, line) => (others.size < rank ? [line] : [])));
  for (const line of thin)
    for (const other of crossings[line])
      if (crossings[other].delete(line) && crossings[other].size < rank) thin.add(other);

  const kept = Array.from(row.keys()).filter((k) => !thin.has(row[k]) && !thin.has(rows + column[k]));
  const [ownRow, rowNumbers] = renumber(kept.map((k) => row[k]));
  const [ownColumn, columnNumbers] = renumber(kept.map((k) => column[k]));
  const values = Float64Array.from(kept, (k) => value[k]);
  return { row: ownRow, column: ownColumn, value: values, rows: rowNumbers, columns: columnNumbers };
}

/** The greatest rank, up to `most`, that has fewer free values than there are cells. */
export function affordableRank({ row, rows, columns }: Core, most: number): number {
  let rank = row.length < MIN_ROWS ? 0 : Math.min(most, rows.size, columns.size);
  while (rank > 0 && rank * (rows.size + columns.size - rank) >= row.length) rank--;
  return rank;
}

export function requireConnected({ row, column, rows, columns }: Core): void {
  const graph = new Graph(rows.size + columns.size);
  for (let k = 0; k < row.length; k++) graph.add(row[k], rows.size + column[k]);
  const apart = graph.firstDisconnected();
  if (apart < 0) return;
  const originals = [...rows.keys()];
  throw new InputError(
    `the cells are disconnected: no chain of shared columns joins row ${originals[0]} to row ${originals[apart]}`,
  );
}
