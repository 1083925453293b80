import { refuse } from "./input-error";
import { MAX_CELLS } from "./limits";
import { isArrayLike, isWithin, type Range, REAL, readArray, requireSameLength } from "./values";

/** An array of rows. */
export type Rows = ArrayLike<ArrayLike<number>>;

/** A checked copy, row after row. */
export interface Matrix {
  rows: number;
  columns: number;
  values: Float64Array;
}

export interface MatrixRules {
  range?: Range;
  minRows?: number;
  maxRows?: number;
  minColumns?: number;
  maxColumns?: number;
  /** Whether null stands for a missing cell, which is then held as NaN. */
  allowsNull?: boolean;
}

/** A plain array of numbers is taken as one column. */
export function readMatrix(value: unknown, name: string, rules: MatrixRules = {}): Matrix {
  const { range = REAL, minColumns = 1 } = rules;
  if (!isArrayLike(value)) refuse(name, value, "an array of rows");
  const array = readArray(value, name, rules.minRows, rules.maxRows);
  const rows = array.length;
  const isColumn = typeof array[0] === "number" && minColumns <= 1;
  const columns = isColumn || rows === 0 ? 1 : readArray(array[0], `${name}[0]`, minColumns, rules.maxColumns).length;
  if (rows * columns > MAX_CELLS) refuse(`the size of ${name}`, rows * columns, `at most ${MAX_CELLS} cells`);

  const values = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    const row = isColumn ? [array[i]] : array[i];
    if (!isArrayLike(row)) refuse(`${name}[${i}]`, row, "an array of numbers");
    if (row.length !== columns) requireSameLength(`${name}[${i}]`, row.length, `${name}[0]`, columns);
    for (let j = 0; j < columns; j++) {
      const cell = row[j];
      if (isWithin(cell, range)) values[i * columns + j] = cell + 0;
      else if (cell === null && rules.allowsNull) values[i * columns + j] = Number.NaN;
      else refuse(`${name}[${i}]${isColumn ? "" : `[${j}]`}`, cell, range.text + (rules.allowsNull ? ", or null" : ""));
    }
  }
  return { rows, columns, values };
}
