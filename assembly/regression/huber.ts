// Huber regression, which finds the rows that may be mismatched. Only its residuals are needed.

import { medianOf } from "../numeric/arrays";
import { addressOf, addScaled, clear, Matrix } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** Makes the median absolute deviation of normal errors their standard deviation. */
const MAD_FACTOR: f64 = 1.4826;
const EFFICIENT_THRESHOLD: f64 = 1.345;
/** A fit only proposes candidates, whose probabilities are then exact, so it may stop here unsettled. */
const MAX_PASSES = 500;
/** A fit has settled when a pass moves no residual by more than this share of the threshold. */
const TOLERANCE: f64 = 1e-6;

export class HuberFit {
  /** Orthonormal rows that span the design's columns. */
  readonly basis: Matrix;
  readonly residuals: Numbers;
  /** The residuals' median and scaled median absolute deviation, after a fit. */
  median: f64 = 0;
  deviation: f64 = 0;
  private readonly step: Numbers;
  private readonly velocity: Numbers;
  private readonly coordinates: Numbers;

  constructor(qr: PivotedQr, response: Numbers) {
    const basis = new Matrix(qr.columns, qr.rows);
    for (let j = 0; j < qr.columns; j++) {
      basis.set(j, j, 1);
      qr.apply(basis.values, j * qr.rows);
    }
    const residuals = allocate(qr.rows);
    copyNumbers(response, residuals);
    qr.applyTransposed(residuals);
    clear(addressOf(residuals), qr.columns);
    qr.apply(residuals);
    this.basis = basis;
    this.residuals = residuals;
    this.step = allocate(qr.rows);
    this.velocity = allocate(qr.rows);
    this.coordinates = allocate(qr.columns);
  }

  /** With the usual threshold, and a scale that is estimated afresh at each pass. */
  fitWithScale(): void {
    this.measure();
    for (let pass = 0, isSettled = false; pass < MAX_PASSES && !isSettled; pass++) {
      isSettled = this.descend(EFFICIENT_THRESHOLD * this.deviation);
      this.measure();
    }
  }

  /** From the fit before, with momentum that is dropped whenever it leads uphill (O'Donoghue and Candès 2015). */
  fit(threshold: f64): void {
    const velocity = this.velocity;
    const count = velocity.length;
    clear(addressOf(velocity), count);
    for (let pass = 0, run = 0; !this.descend(threshold) && pass < MAX_PASSES; pass++, run++) {
      let agreement: f64 = 0;
      for (let i = 0; i < count; i++) {
        velocity[i] += this.step[i];
        agreement += velocity[i] * this.step[i];
      }
      if (agreement < 0) run = 0;
      const momentum = f64(run) / (run + 3);
      for (let i = 0; i < count; i++) {
        velocity[i] *= momentum;
        this.residuals[i] -= velocity[i];
      }
    }
    this.measure();
  }

  /** Regresses the clipped residuals on the design, and takes off the fit. True if that was negligible. */
  private descend(threshold: f64): bool {
    const step = this.step;
    for (let i = 0; i < step.length; i++) step[i] = min(max(this.residuals[i], -threshold), threshold);
    this.basis.apply(addressOf(step), addressOf(this.coordinates));
    this.basis.applyTransposed(addressOf(this.coordinates), addressOf(step));
    addScaled(addressOf(this.residuals), addressOf(step), -1, step.length);
    for (let i = 0; i < step.length; i++) if (abs(step[i]) > TOLERANCE * threshold) return false;
    return true;
  }

  private measure(): void {
    const spare = this.step;
    copyNumbers(this.residuals, spare);
    this.median = medianOf(spare);
    for (let i = 0; i < spare.length; i++) spare[i] = abs(spare[i] - this.median);
    this.deviation = MAD_FACTOR * medianOf(spare);
  }
}
