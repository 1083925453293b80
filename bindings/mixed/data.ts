// What the two models' data share.
import { describe, InputError } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { readFields, requireSameLength } from "../input/values";

/** A misspelt optional field would otherwise be ignored, and change the model. */
export function readKnownFields(value: unknown, name: string, known: string[]): Record<string, unknown> {
  const shape = `{ ${known.join(", ")} }`;
  const fields = readFields(value, name, shape);
  const stray = Object.keys(fields).find((key) => !known.includes(key) && fields[key] !== undefined);
  if (stray !== undefined) throw new InputError(`${describe(stray)} is not a field of ${name}, which is ${shape}`);
  return fields;
}

/** Has no columns if x is not given. */
export function readCovariates(x: unknown, rows: number, maxColumns: number): Matrix {
  if (x === undefined) return { rows, columns: 0, values: new Float64Array(0) };
  const matrix = readMatrix(x, "x", { minColumns: 0, maxColumns });
  requireSameLength("x", matrix.rows, "y", rows);
  return matrix;
}
