import { inner } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, dot, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { LowRank } from "./low-rank";

const MAX_ITERATIONS = 200;

/**
 * The Newton step that debiases A and B together (Du 2024, section 3.5), by conjugate gradients. The directions
 * (A·M, −B·Mᵀ) leave the product as it is, and are projected out in place of a truncated inverse.
 */
export class LowRankStep {
  private readonly residuals: Numbers;
  /** The factors of each line's block of the Hessian, which precondition it. */
  private readonly blocks: StaticArray<Cholesky>;
  /** Its values are the diagonal of AᵀA = BᵀB, once they are balanced. */
  private readonly eigen: SymmetricEigen;
  private readonly square: Matrix;
  private readonly spare: Matrix;
  private readonly step: Numbers;
  private readonly remainder: Numbers;
  private readonly direction: Numbers;
  private readonly image: Numbers;

  constructor(readonly fit: LowRank) {
    const size = fit.factors.values.length;
    const blocks = new StaticArray<Cholesky>(fit.cells.lines);
    for (let line = 0; line < blocks.length; line++) blocks[line] = new Cholesky(fit.rank);
    this.residuals = allocate(fit.cells.count);
    this.blocks = blocks;
    this.eigen = new SymmetricEigen(fit.rank);
    this.square = new Matrix(fit.rank, fit.rank);
    this.spare = new Matrix(fit.rank, fit.rank);
    this.step = allocate(size);
    this.remainder = allocate(size);
    this.direction = allocate(size);
    this.image = allocate(size);
  }

  /** Returns the sum of squares after the step, which is infinite if the penalty has left a lower rank. */
  take(values: Numbers, tolerance: f64): f64 {
    const fit = this.fit;
    if (!this.balance()) return Infinity;
    fit.fillResiduals(values, this.residuals);
    for (let line = 0; line < this.blocks.length; line++) {
      fit.gather(line, this.residuals, 0);
      this.blocks[line].factorSkipping(fit.gram, 1e-12 * this.eigen.values[fit.rank - 1]);
      copyNumbers(fit.scores, this.remainder, fit.rank, line * fit.rank);
    }
    this.solve(tolerance);
    addScaled(fit.factors.row(0), addressOf(this.step), 1, this.step.length);
    return inner(fit.fillResiduals(values, this.residuals), this.residuals);
  }

  /** Makes AᵀA = BᵀB diagonal and keeps the product. The penalty tends there too, but slowly. */
  balance(): bool {
    const fit = this.fit;
    const rank = fit.rank;
    const rows = fit.cells.rows;
    const lower = fit.cholesky;
    if (!lower.factor(this.gramOf(0, rows))) return false;
    for (let line = 0; line < rows; line++) lower.solveLower(fit.factors.values, line * rank);
    for (let line = rows; line < fit.cells.lines; line++)
      for (let r = 0; r < rank; r++) {
        let sum: f64 = 0;
        for (let s = r; s < rank; s++) sum += fit.factors.get(line, s) * lower.lower.get(s, r);
        fit.factors.set(line, r, sum);
      }
    // A is now orthonormal, so BᵀB has the squares of the singular values.
    const values = this.eigen.factor(this.gramOf(rows, fit.cells.lines)).values;
    if (!(values[rank - 1] > 1e-15 * values[0])) return false;
    for (let r = 0; r < rank; r++) values[r] = sqrt(values[r]);
    for (let line = 0; line < fit.cells.lines; line++) {
      this.eigen.vectors.apply(fit.factors.row(line), this.spare.row(0));
      for (let r = 0; r < rank; r++)
        fit.factors.set(line, r, this.spare.values[r] * (line < rows ? sqrt(values[r]) : 1 / sqrt(values[r])));
    }
    return true;
  }

  private gramOf(from: i32, to: i32): Matrix {
    const factors = this.fit.factors;
    this.square.values.fill(0);
    for (let line = from; line < to; line++)
      for (let r = 0; r < factors.columns; r++)
        addScaled(this.square.row(r), factors.row(line), factors.get(line, r), r + 1);
    return this.square;
  }

  /** Ends early where the Hessian curves downwards, with the step so far. */
  private solve(tolerance: f64): void {
    const size = this.step.length;
    this.step.fill(0);
    this.direction.fill(0);
    for (let iteration = 0, first: f64 = 0, last = Infinity; iteration < MAX_ITERATIONS; iteration++) {
      this.project(this.remainder);
      copyNumbers(this.remainder, this.image);
      for (let line = 0; line < this.blocks.length; line++) this.blocks[line].solve(this.image, line * this.fit.rank);
      this.project(this.image);
      const left = inner(this.remainder, this.image);
      if (iteration === 0) first = left;
      if (!(left > tolerance * tolerance * first)) return;
      for (let i = 0; i < size; i++) this.direction[i] = this.image[i] + (left / last) * this.direction[i];
      last = left;
      this.multiply(this.direction, this.image);
      const curvature = inner(this.direction, this.image);
      if (!(curvature > 0)) return;
      addScaled(addressOf(this.step), addressOf(this.direction), left / curvature, size);
      addScaled(addressOf(this.remainder), addressOf(this.image), -left / curvature, size);
    }
  }

  /** By the Hessian of half the sum of squares, whose block for a cell is b·aᵀ − residual·I. */
  private multiply(vector: Numbers, target: Numbers): void {
    const cells = this.fit.cells;
    const factors = this.fit.factors.values;
    const rank = this.fit.rank;
    target.fill(0);
    for (let line = 0; line < cells.rows; line++)
      for (let slot = cells.starts[line], own = line * rank; slot < cells.starts[line + 1]; slot++) {
        const other = cells.across[slot] * rank;
        const residual = this.residuals[cells.cell[slot]];
        let change: f64 = 0;
        for (let r = 0; r < rank; r++)
          change += vector[own + r] * factors[other + r] + factors[own + r] * vector[other + r];
        for (let r = 0; r < rank; r++) {
          target[own + r] += change * factors[other + r] - residual * vector[other + r];
          target[other + r] += change * factors[own + r] - residual * vector[own + r];
        }
      }
  }

  /** Takes away the nearest (A·M, −B·Mᵀ), for which M = (Aᵀ·dA − dBᵀ·B)/(dᵣ + dₛ). */
  private project(vector: Numbers): void {
    const factors = this.fit.factors;
    const rank = factors.columns;
    const rows = this.fit.cells.rows;
    const mixing = this.square;
    mixing.values.fill(0);
    for (let line = 0; line < factors.rows; line++)
      for (let r = 0; r < rank; r++)
        if (line < rows) addScaled(mixing.row(r), addressOf(vector, line * rank), factors.get(line, r), rank);
        else addScaled(mixing.row(r), factors.row(line), -vector[line * rank + r], rank);
    for (let r = 0; r < rank; r++)
      for (let s = 0; s < rank; s++) mixing.set(r, s, mixing.get(r, s) / (this.eigen.values[r] + this.eigen.values[s]));
    for (let line = 0; line < factors.rows; line++)
      for (let r = 0; r < rank; r++)
        if (line < rows) addScaled(addressOf(vector, line * rank), mixing.row(r), -factors.get(line, r), rank);
        else vector[line * rank + r] += dot(mixing.row(r), factors.row(line), rank);
  }
}
