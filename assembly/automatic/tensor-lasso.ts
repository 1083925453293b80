import { inner, largest } from "../numeric/arrays";
import { addressOf, addScaled, clear, Matrix, rescale } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { combineRows } from "./design";
import { Lasso } from "./lasso";
import { weightedDot } from "./products";
import { Factors, Shape } from "./tensor-factors";

const MAX_ROUNDS = 200;
const TOLERANCE = 1e-4;
const SWEEPS_A_MODE = 4;
const POWER_STEPS = 8;

/** Minimises ½·Σ wᵢ(yᵢ − ⟨Xᵢ, B⟩)² + λ·(the sizes of B's factors), by a lasso for each mode in turn. */
export class TensorLasso {
  /** 0 or 1 for each row. Null for all 1. */
  weights: Numbers | null = null;
  readonly residuals: Numbers;
  /** A number for each cell. */
  readonly array: Numbers;
  private readonly lasso: Lasso;
  private readonly saved: Factors;
  private readonly fitted: Numbers;
  private readonly image: Numbers;

  /** `x` has a row for each cell. */
  constructor(
    readonly x: Matrix,
    readonly shape: Shape,
    rank: i32,
  ) {
    const lasso = new Lasso(new Matrix(rank * shape.side, x.columns), 0);
    this.residuals = lasso.residuals;
    this.array = allocate(shape.cells);
    this.lasso = lasso;
    this.saved = new Factors(shape, rank);
    this.fitted = allocate(x.columns);
    this.image = allocate(shape.side);
  }

  /** The residuals of every row, whatever its weight. Leaves B in `array`. */
  fillResiduals(factors: Factors, y: Numbers): Numbers {
    combineRows(this.x, factors.fillCells(this.array), this.residuals);
    for (let i = 0; i < y.length; i++) this.residuals[i] = y[i] - this.residuals[i];
    return this.residuals;
  }

  /** From the factors as they are. Returns the objective. */
  solve(factors: Factors, y: Numbers, penalty: f64): f64 {
    const weights = this.weights;
    this.fillResiduals(factors, y);
    if (weights) for (let i = 0; i < y.length; i++) this.residuals[i] *= weights[i];
    let objective = Infinity;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      for (let mode = 0; mode < this.shape.modes; mode++) this.solveMode(factors, mode, penalty);
      const last = objective;
      objective = 0.5 * inner(this.residuals, this.residuals) + penalty * factors.size();
      if (last - objective <= TOLERANCE * objective) break;
    }
    return objective;
  }

  /** A component of zeros is a local minimum, so new ones are tried for as long as they lower the objective. */
  solveAndGrow(factors: Factors, y: Numbers, penalty: f64): void {
    let objective = this.solve(factors, y, penalty);
    for (let tries = 0; tries < factors.vectors.rows && factors.live < factors.vectors.rows; tries++) {
      this.saved.copy(factors);
      const next = this.sow(factors) ? this.solve(factors, y, penalty) : Infinity;
      if (!(next < (1 - 10 * TOLERANCE) * objective)) {
        factors.copy(this.saved);
        return;
      }
      objective = next;
    }
  }

  private solveMode(factors: Factors, mode: i32, penalty: f64): void {
    const lasso = this.lasso;
    const start = this.shape.starts[mode];
    const length = this.shape.starts[mode + 1] - start;
    const rows = this.x.columns;
    lasso.size = factors.live * length;
    clear(lasso.columns.row(0), lasso.size * rows);
    for (let cell = 0; cell < this.shape.cells; cell++)
      for (let r = 0, column = this.shape.place(cell, mode) - start; r < factors.live; r++, column += length) {
        const factor = factors.product(r, cell, mode);
        if (factor !== 0) addScaled(lasso.columns.row(column), this.x.row(cell), factor, rows);
      }
    for (let j = 0; j < lasso.size; j++) lasso.coefficients[j] = factors.vectors.get(j / length, start + (j % length));
    lasso.reweigh(this.weights);
    lasso.solve(penalty, 0.01 * penalty, SWEEPS_A_MODE);
    for (let j = 0; j < lasso.size; j++) factors.vectors.set(j / length, start + (j % length), lasso.coefficients[j]);
    factors.balance();
  }

  /** Adds a sparse leading component of Σ residualᵢ·Xᵢ, at its least-squares size. False if there is none. */
  private sow(factors: Factors): bool {
    const shape = this.shape;
    const scores = this.array;
    const r = factors.live++;
    this.x.apply(addressOf(this.residuals), addressOf(scores));
    let top = 0;
    for (let cell = 1; cell < shape.cells; cell++) if (abs(scores[cell]) > abs(scores[top])) top = cell;
    clear(factors.vectors.row(r), shape.side);
    for (let mode = 0; mode < shape.modes; mode++) factors.vectors.set(r, shape.place(top, mode), 1);
    for (let step = 0; step < POWER_STEPS * shape.modes; step++) {
      const mode = step % shape.modes;
      const image = this.image.fill(0);
      for (let cell = 0; cell < shape.cells; cell++) {
        const place = shape.place(cell, mode);
        image[place] += scores[cell] * factors.product(r, cell, mode);
      }
      const most = largest(image);
      if (!(most > 0)) return false;
      for (let place = shape.starts[mode]; place < shape.starts[mode + 1]; place++)
        factors.vectors.set(r, place, copysign(max(abs(image[place]) / most - 0.3, 0), image[place]));
    }

    for (let cell = 0; cell < shape.cells; cell++) scores[cell] = factors.product(r, cell);
    combineRows(this.x, scores, this.fitted);
    const fitted = addressOf(this.fitted);
    const weights = this.weights;
    const squares = weights
      ? weightedDot(fitted, fitted, addressOf(weights), weights.length)
      : inner(this.fitted, this.fitted);
    if (!(squares > 0)) return false;
    rescale(factors.vectors.row(r), inner(this.fitted, this.residuals) / squares, shape.starts[1]);
    factors.balance();
    return true;
  }
}
