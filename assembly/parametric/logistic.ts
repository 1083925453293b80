// One sample of the generalized logistic law F(x) = (1 + e⁻ᶻ)^−α with z = x/σ (Li, Yan, Qiao, Cai and Said 2023).
// Given σ, α is G/S with G ~ Gamma(n) and S = Σ Z, where Z = log(1 + e⁻ᶻ). So only log σ needs a grid.
import { softplus } from "../numeric/logs";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";

/** Past this z, Z is e⁻ᶻ. */
const FAR: f64 = 37;

export class LogisticSample {
  /** The log of the range, which is the unit of `values`. */
  readonly logUnit: f64;
  /** With no positive value, h and d log Z tend to −z and −1 as σ falls, and only their excess over that counts. */
  readonly isNegative: bool;

  /** At the scale last visited: log S + `shift`, which varies slowly. */
  logTotal: f64 = 0;
  /** Set by `visit`: the likelihood without α, Σ h, and Σ |xᵢhⱼ − xⱼhᵢ| over pairs, where h = (1 + eᶻ)Z. */
  logLikelihood: f64 = 0;
  logSum: f64 = 0;
  logPairs: f64 = 0;
  /** Set by `visitPivot`: T, which is χ² on 2n − 2 degrees of freedom, and −dT/d log σ. */
  pivot: f64 = 0;
  pivotFall: f64 = 0;

  /** x/h rises with x, so the sum over pairs is a dot product with these. */
  private readonly pairWeights: Numbers;
  private readonly least: f64;

  /** Of the value last passed to `measure`: Z·e^shift, h, and h + z if `isNegative` or else h. */
  private depth: f64 = 0;
  private h: f64 = 0;
  private excess: f64 = 0;

  constructor(readonly values: Numbers) {
    sort(values);
    const count = values.length;
    const unit = values[count - 1] - values[0];
    const weights = allocate(count);
    let rest: f64 = 0;
    for (let i = 0; i < count; i++) rest += values[i] /= unit;
    for (let i = 0, before: f64 = 0; i < count; before += values[i++]) {
      rest -= values[i];
      weights[i] = rest - before;
    }
    this.logUnit = Math.log(unit);
    this.isNegative = values[count - 1] <= 0;
    this.pairWeights = weights;
    this.least = max(values[0], 0);
  }

  /** S is summed in units of e to minus this, since it can underflow. */
  shift(logScale: f64): f64 {
    return this.least === 0 ? 0 : this.least * Math.exp(this.logUnit - logScale);
  }

  private measure(value: f64, rate: f64): void {
    const z = value * rate;
    const odds = Math.exp(-abs(z));
    const log = Math.log1p(odds);
    if (z <= 0) {
      this.depth = log - z;
      this.h = (1 + odds) * (log - z);
      this.excess = this.isNegative ? (1 + odds) * log - z * odds : this.h;
      return;
    }
    const ratio = z > FAR ? 1 : log / odds;
    this.depth = ratio * (this.least === 0 ? odds : Math.exp((this.least - value) * rate));
    this.excess = this.h = (1 + odds) * ratio;
  }

  visit(logScale: f64): void {
    const values = this.values;
    const rate = Math.exp(this.logUnit - logScale);
    let total: f64 = 0;
    let sum: f64 = 0;
    let pairs: f64 = 0;
    let fall: f64 = 0;
    for (let i = 0; i < values.length; i++) {
      this.measure(values[i], rate);
      total += this.depth;
      sum += this.h;
      pairs += this.pairWeights[i] * this.excess;
      fall += softplus(values[i] * rate) - this.least * rate;
    }
    this.logTotal = Math.log(total);
    this.logLikelihood = -values.length * (logScale - this.logUnit + this.logTotal) - fall;
    this.logSum = Math.log(sum);
    this.logPairs = Math.log(pairs) + this.logUnit;
  }

  /** T = 2 Σ log(Sₙ/Sᵢ), where Sᵢ is the total time on test at the i-th least Z. Sums are in units of that Z. */
  visitPivot(logScale: f64): void {
    const values = this.values;
    const rate = Math.exp(this.logUnit - logScale);
    let total: f64 = 0;
    let growthTotal: f64 = 0;
    let logs: f64 = 0;
    let slopes: f64 = 0;
    let slope: f64 = 0;
    let lastLog = -Infinity;
    for (let i = values.length - 1; i >= 0; i--) {
      const z = values[i] * rate;
      this.measure(values[i], rate);
      const log = z > FAR ? (this.least - values[i]) * rate : Math.log(this.depth);
      const growth = (this.isNegative ? this.excess : z) / this.h;
      const ratio = Math.exp(lastLog - log);
      lastLog = log;
      total = 1 + ratio * total;
      growthTotal = growth + ratio * growthTotal;
      this.logTotal = log + Math.log(total + i);
      slope = (growthTotal + i * growth) / (total + i);
      logs += this.logTotal;
      slopes += slope;
    }
    this.pivot = max(2 * (values.length * this.logTotal - logs), 0);
    this.pivotFall = 2 * (slopes - values.length * slope);
  }
}
