import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { fillWeightedGram, firstDependent } from "./gram";
import { addProducts } from "./products";

/** An eigenvalue below this share of the largest is taken as 0. */
const ZERO = 1e-11;

/** The index, from the largest down, of the last eigenvalue before the largest drop in d₁/dₖ. */
function cutOf(values: Numbers, positive: i32): i32 {
  let cut = positive;
  let greatest = 1e-8;
  for (let k = positive - 1; k > 0; k--) {
    const drop = values[positive - 1] / values[k] - values[positive - 1] / values[k - 1];
    if (drop > greatest) cut = k;
    greatest = max(greatest, drop);
  }
  return cut;
}

/**
 * Minimises ‖y − Xβ − α‖² + λ·αᵀLα, and debiases it (Du 2024, section 3.6). Everything is held in the eigenvectors of
 * the Laplacian L, where the penalty is diagonal and a fit takes one pass through X.
 */
export class Cohesion {
  readonly coefficients: Numbers;
  readonly effects: Numbers;
  readonly residuals: Numbers;
  private readonly eigen: SymmetricEigen;
  private readonly columns: Matrix;
  /** The share of each coordinate of y − Xβ that the penalty keeps out of α: λd/(1 + λd). */
  private readonly weights: Numbers;
  private readonly square: Matrix;
  private readonly penalised: Cholesky;
  private readonly plain: Cholesky;
  /** From this coordinate on, α is not shrunk. */
  private cut: i32 = 0;
  private positive: i32 = 0;

  /** `columns` has a row for each predictor. */
  constructor(laplacian: Matrix, columns: Matrix) {
    const eigen = new SymmetricEigen(laplacian.rows).factor(laplacian);
    this.coefficients = allocate(columns.rows);
    this.effects = allocate(eigen.size);
    this.residuals = allocate(eigen.size);
    this.eigen = eigen;
    this.columns = new Matrix(columns.rows, eigen.size).setRowProducts(columns, eigen.vectors);
    this.weights = allocate(eigen.size);
    this.square = new Matrix(columns.rows, columns.rows);
    this.penalised = new Cholesky(columns.rows);
    this.plain = new Cholesky(columns.rows);
    while (this.positive < eigen.size && eigen.values[this.positive] > ZERO * eigen.values[0]) this.positive++;
    this.cut = cutOf(eigen.values, this.positive);
    this.plain.factorSkipping(this.square.setRowProducts(this.columns, this.columns), 1e-9 * eigen.size);
  }

  /** The first column that the other columns and the unshrunk effects account for, or −1. */
  firstConfounded(): i32 {
    const shrunk = new Matrix(this.columns.rows, this.cut);
    for (let j = 0; j < shrunk.rows; j++) for (let k = 0; k < this.cut; k++) shrunk.set(j, k, this.columns.get(j, k));
    const factor = new Cholesky(shrunk.rows);
    const dependent = firstDependent(shrunk, factor);
    for (let j = 0; j < (dependent < 0 ? shrunk.rows : dependent); j++) if (factor.lower.get(j, j) < 1e-4) return j;
    return dependent;
  }

  degrees(): i32 {
    return this.cut - this.columns.rows;
  }

  setPenalty(penalty: f64): void {
    for (let k = 0; k < this.positive; k++) this.weights[k] = 1 / (1 + 1 / (penalty * this.eigen.values[k]));
    fillWeightedGram(this.columns, this.weights, this.square);
    this.penalised.factorSkipping(this.square, 1e-10 * this.weights[0]);
  }

  rotate(values: Numbers): Numbers {
    const rotated = allocate(values.length);
    this.eigen.vectors.apply(addressOf(values), addressOf(rotated));
    return rotated;
  }

  effectsByNode(): Numbers {
    const effects = allocate(this.effects.length);
    this.eigen.vectors.applyTransposed(addressOf(this.effects), addressOf(effects));
    return effects;
  }

  /** For a rotated response. */
  fit(y: Numbers): void {
    const residuals = this.residuals.fill(0);
    addProducts(addressOf(residuals), addressOf(y), addressOf(this.weights), 1, y.length);
    this.regress(this.penalised);
    this.columns.applyTransposed(addressOf(this.coefficients), addressOf(residuals));
    for (let k = 0; k < y.length; k++) {
      this.effects[k] = (y[k] - residuals[k]) * (k < this.cut ? 1 - this.weights[k] : 1);
      residuals[k] = y[k] - this.effects[k];
    }
    this.regress(this.plain);
    for (let j = 0; j < this.columns.rows; j++)
      addScaled(addressOf(residuals), this.columns.row(j), -this.coefficients[j], y.length);
  }

  private regress(factor: Cholesky): void {
    this.columns.apply(addressOf(this.residuals), addressOf(this.coefficients));
    factor.solve(this.coefficients);
  }
}
