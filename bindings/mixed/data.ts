// What the two models' data share.

import { type Matrix, readMatrix } from "../input/matrix";
import { readFields, requireSameLength } from "../input/values";
import { requireKnownFields } from "../models/user-functions";

/** A misspelt optional field would otherwise be ignored, and change the model. */
export function readKnownFields(value: unknown, name: string, known: string[]): Record<string, unknown> {
  const fields = readFields(value, name, `{ ${known.join(", ")} }`);
  requireKnownFields(fields, name, known);
  return fields;
}

/** Has no columns if x is not given. */
export function readCovariates(x: unknown, rows: number, maxColumns: number): Matrix {
  if (x === undefined) return { rows, columns: 0, values: new Float64Array(0) };
  const matrix = readMatrix(x, "x", { minColumns: 0, maxColumns });
  requireSameLength("x", matrix.rows, "y", rows);
  return matrix;
}
