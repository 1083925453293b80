import { refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { isArrayLike } from "../input/values";

/** Rows of true or 1 where an entry is free, and false or 0 where it is fixed at 0. */
export type Pattern = ArrayLike<ArrayLike<boolean | number>>;

/** As zeros and ones. `each` says what a row stands for. */
export function readPattern(value: unknown, rows: number, each: string, [least, most]: [number, number]): Matrix {
  if (!isArrayLike(value)) refuse("pattern", value, "an array of rows");
  if (value.length !== rows) refuse("pattern.length", value.length, `${rows}, a row for each ${each}`);
  const values: number[] = [];
  let columns = 0;
  for (let i = 0; i < rows; i++) {
    const row = value[i];
    if (!isArrayLike(row)) refuse(`pattern[${i}]`, row, "an array of true and false");
    if (i === 0) columns = Math.min(Math.max(row.length, least), most);
    if (row.length !== columns)
      refuse(`pattern[${i}].length`, row.length, i === 0 && least < most ? `from ${least} to ${most}` : `${columns}`);
    for (let j = 0; j < columns; j++) {
      const cell = row[j];
      const isFree = cell === true || cell === 1;
      if (!isFree && cell !== false && cell !== 0) refuse(`pattern[${i}][${j}]`, cell, "0, 1, true or false");
      values.push(Number(isFree));
    }
  }
  return { rows, columns, values: Float64Array.from(values) };
}
