// At one σ, the sum over all trees of wavelet coefficients of (q√(2π)σ)ᵐ·exp(−S/2σ²), where a tree has m nodes and S is
// the sum of squares outside it. It factorises, so one pass from the leaves up gives it.
import { logSum } from "../numeric/logs";
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { LOG_ROOT_TWO_PI } from "../special/log-gamma";

/** As a function, it is how far the mean size of a tree is under the cap when each node pays a toll. */
export class TreeSums extends Increasing {
  /** Over each node and all below it. */
  readonly squares: Numbers;
  readonly magnitudes: Numbers;
  /** After a pass: each node's chance given its parent, and the mean size of a tree. */
  readonly chances: Numbers;
  meanSize: f64 = 0;
  logSigma: f64 = 0;
  private readonly logTotals: Numbers;
  private readonly sizes: Numbers;

  constructor(
    coefficients: Numbers,
    readonly penalty: f64,
    readonly cap: i32,
  ) {
    super();
    const count = coefficients.length;
    const squares = allocate(count);
    const magnitudes = allocate(count);
    for (let k = count - 1; k > 1; k--) {
      squares[k] += coefficients[k] * coefficients[k];
      magnitudes[k] += abs(coefficients[k]);
      squares[k >> 1] += squares[k];
      magnitudes[k >> 1] += magnitudes[k];
    }
    this.squares = squares;
    this.magnitudes = magnitudes;
    this.chances = allocate(count);
    this.logTotals = allocate(count);
    this.sizes = allocate(count);
    this.mayKink = true;
  }

  /** The log of the sum, in which a tree has the further factor exp(toll·(cap − m)). Nodes 0 and 1 are left out. */
  pass(toll: f64): f64 {
    const count = this.chances.length;
    const totals = this.logTotals;
    const sizes = this.sizes;
    const logCost = Math.log(this.penalty) + LOG_ROOT_TWO_PI + this.logSigma - toll;
    const inverse = Math.exp(-this.logSigma);
    for (let k = count - 1; k >= 2; k--) {
      const hasChildren = 2 * k < count;
      const included = logCost + (hasChildren ? totals[2 * k] + totals[2 * k + 1] : 0);
      totals[k] = logSum(included, -0.5 * this.squares[k] * inverse * inverse);
      this.chances[k] = Math.exp(included - totals[k]);
      sizes[k] = this.chances[k] * (1 + (hasChildren ? sizes[2 * k] + sizes[2 * k + 1] : 0));
    }
    this.meanSize = 2 + sizes[2] + sizes[3];
    return totals[2] + totals[3] + toll * (this.cap - 2);
  }

  at(toll: f64): f64 {
    this.pass(toll);
    const room = this.cap - this.meanSize;
    return abs(room) < 0.25 ? 0 : room / sqrt(f64(this.cap));
  }

  /** Any toll bounds the sum over the trees within the cap. This one does so most closely. */
  bestToll(): f64 {
    return this.at(0) >= 0 ? 0 : findRoot(this, 1, 1, 0, Infinity);
  }
}
