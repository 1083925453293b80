import { addressOf, addScaled, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { addProducts, weightedDot } from "./products";

/**
 * Minimises ½·Σ wᵢ(yᵢ − xᵢᵀβ)² + λ·Σ|βⱼ| by coordinate descent over an active set (Friedman, Hastie and Tibshirani
 * 2010), from the coefficients and residuals that it holds. The first `lead` coefficients have no penalty.
 */
export class Lasso {
  readonly coefficients: Numbers;
  /** wᵢ(yᵢ − xᵢᵀβ), which the caller sets and every step keeps up. */
  readonly residuals: Numbers;
  /** How many of the columns are in use. */
  size: i32;
  private weights: Numbers | null = null;
  /** Σ wᵢxᵢⱼ², or 0 until it is needed. */
  private readonly curvatures: Numbers;
  private readonly active: Indices;

  /** `columns` has a row for each predictor. */
  constructor(
    readonly columns: Matrix,
    readonly lead: i32,
  ) {
    this.coefficients = allocate(columns.rows);
    this.residuals = allocate(columns.columns);
    this.size = columns.rows;
    this.curvatures = allocate(columns.rows);
    this.active = new StaticArray<i32>(columns.rows);
  }

  /** Call whenever the weights or the columns have changed. Null weights are all 1. */
  reweigh(weights: Numbers | null): void {
    this.weights = weights;
    this.curvatures.fill(0);
  }

  support(): i32 {
    let count = 0;
    for (let j = 0; j < this.size; j++) count += i32(j < this.lead || this.coefficients[j] !== 0);
    return count;
  }

  /** True once a sweep of every column moves no score by more than the tolerance. */
  solve(penalty: f64, tolerance: f64, maxSweeps: i32): bool {
    for (let sweeps = 0; sweeps < maxSweeps; ) {
      let change: f64 = 0;
      let count = 0;
      for (let j = 0; j < this.size; j++) {
        change = max(change, this.update(j, penalty));
        if (this.coefficients[j] !== 0) this.active[count++] = j;
      }
      if (change <= tolerance) return true;
      while (++sweeps < maxSweeps && change > tolerance) {
        change = 0;
        for (let k = 0; k < count; k++) change = max(change, this.update(this.active[k], penalty));
      }
    }
    return false;
  }

  /** Returns how far the column's score moved. */
  private update(j: i32, penalty: f64): f64 {
    const column = this.columns.row(j);
    const rows = this.columns.columns;
    const residuals = addressOf(this.residuals);
    const threshold = j < this.lead ? 0 : penalty;
    const score = dot(column, residuals, rows);
    const old = this.coefficients[j];
    if (old === 0 && abs(score) <= threshold) return 0;

    const weights = this.weights;
    if (this.curvatures[j] === 0)
      this.curvatures[j] = weights ? weightedDot(column, column, addressOf(weights), rows) : dot(column, column, rows);
    const curvature = this.curvatures[j];
    const pull = score + curvature * old;
    const next = abs(pull) > threshold && curvature > 0 ? (pull - copysign(threshold, pull)) / curvature : 0;
    this.coefficients[j] = next;
    if (weights) addProducts(residuals, column, addressOf(weights), old - next, rows);
    else addScaled(residuals, column, old - next, rows);
    return abs(old - next) * curvature;
  }
}
