// Products of columns. A matrix of `columns` has a row for each predictor.
import { Cholesky } from "../numeric/cholesky";
import { addressOf, Matrix } from "../numeric/matrix";
import { Numbers } from "../numeric/scratch";
import { weightedDot } from "./products";

/** The lower triangle of XᵀWX. */
export function fillWeightedGram(columns: Matrix, weights: Numbers, gram: Matrix): void {
  for (let j = 0; j < columns.rows; j++)
    for (let k = 0; k <= j; k++)
      gram.set(j, k, weightedDot(columns.row(j), columns.row(k), addressOf(weights), columns.columns));
}

/** The first column that depends on those before it, or −1. `factor` is left holding their Gram matrix. */
export function firstDependent(columns: Matrix, factor: Cholesky = new Cholesky(columns.rows)): i32 {
  factor.factor(new Matrix(columns.rows, columns.rows).setRowProducts(columns, columns), 1e-9);
  return factor.failedRow;
}
