// The generalized Rayleigh law F(x) = (1 − e⁻ᶻ)^β with z = (λx)² (Zhu, Tian and Tian 2023, eqs. 14-22).
// Given λ, β is G/T with G ~ Gamma(n) and T = −Σ log(1 − e⁻ᶻ), so only λ needs a grid.
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { logComplement } from "../numeric/logs";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";

/** Past this z, −log(1 − e⁻ᶻ) is e⁻ᶻ; and below e to minus this, 1 − e⁻ᶻ is z. */
export const FAR: f64 = 37;

/** log(−log(1 − e⁻ᶻ)), from log z. The function is its own inverse. */
export function logDepth(logZ: f64): f64 {
  const z = Math.exp(logZ);
  return z > FAR ? -z : Math.log(logZ < -FAR ? -logZ : -logComplement(-z));
}

/** The density of log(λ·unit), which notes log T. It may be multiplied by λ or by 1/T, to give their means. */
class RateDensity extends LogDensity {
  readonly unit: f64;
  ratePower: f64 = 0;
  shapePower: f64 = 0;
  /** In units of the largest value, ascending. */
  private readonly logSquares: Numbers;
  /** Element k is the sum of the values before k, times the sum of the rest. */
  private readonly pairWeights: Numbers;

  constructor(values: Numbers) {
    super(1);
    sort(values);
    const count = values.length;
    const unit = values[count - 1];
    this.unit = unit;
    this.logSquares = allocate(count);
    this.pairWeights = allocate(count);
    let before: f64 = 0;
    let rest: f64 = 0;
    for (let k = count - 1; k >= 0; k--) this.pairWeights[k] = rest += values[k] / unit;
    for (let k = 0; k < count; k++) {
      this.logSquares[k] = 2 * Math.log(values[k] / unit);
      this.pairWeights[k] *= before;
      before += values[k] / unit;
    }
  }

  at(v: f64): f64 {
    const count = this.logSquares.length;
    const least = Math.exp(2 * v + this.logSquares[0]);
    // T is summed in units of e to minus this, since it can underflow.
    const shift = least > FAR ? least : 0;
    let excess: f64 = 0;
    let total: f64 = 0;
    let jacobian: f64 = 0;
    let last: f64 = 0;
    // The lower tail reaches so far that v would swamp the data, so what cancels there is left out of each term.
    const isFaint = 2 * v < -FAR;
    let powers: f64 = 0;
    for (let k = 0; k < count; k++) {
      const logZ = 2 * v + this.logSquares[k];
      const z = Math.exp(logZ);
      const depth = z > FAR ? Math.exp(shift - z) : logZ < -FAR ? -logZ : -logComplement(-z);
      // The slope rises with x, so the Jacobian's sum over pairs is one over neighbours.
      const slope = z > FAR ? -1 / z : isFaint ? this.logSquares[k] : logZ < -FAR ? logZ : (-depth * Math.expm1(z)) / z;
      jacobian += this.pairWeights[k] * (slope - last);
      last = slope;
      excess += z - shift;
      total += depth;
      powers += z > FAR ? logZ : logZ + depth;
    }
    const logTotal = Math.log(total) - shift;
    this.notes[0] = logTotal;
    const tilt = this.ratePower * v - this.shapePower * logTotal;
    const log = powers - count * Math.log(total) - excess + Math.log(jacobian) + tilt;
    return isFinite(log) ? log : -Infinity;
  }

  /** Whether the density falls quicker than 1/T rises. */
  hasMeanShape(): bool {
    let excess: f64 = 0;
    for (let k = 1; k < this.logSquares.length; k++) excess += Math.expm1(this.logSquares[k] - this.logSquares[0]);
    return excess > 1 + 1e-6;
  }
}

export class RayleighFit {
  constructor(
    readonly density: RateDensity,
    readonly grid: Grid,
    readonly count: f64,
  ) {}

  /** log z for a time, at the grid's present point. */
  logZ(time: f64): f64 {
    return 2 * (this.grid.point + Math.log(time / this.density.unit));
  }

  logMean(ratePower: f64, shapePower: f64): f64 {
    this.density.ratePower = ratePower;
    this.density.shapePower = shapePower;
    return tabulateDensity(this.density, this.grid.nodes[this.grid.nodes.length >> 1], 1).logTotal - this.grid.logTotal;
  }
}

export function fitRayleigh(values: Numbers): RayleighFit {
  const density = new RateDensity(values);
  return new RayleighFit(density, tabulateDensity(density, 0, 1), values.length);
}

/** The fiducial means of the shape and the rate. That of the shape is infinite for a small, tight sample. */
export function rayleighMeans(fit: RayleighFit): Numbers {
  const shape = fit.density.hasMeanShape() ? fit.count * Math.exp(fit.logMean(0, 1)) : Infinity;
  return [shape, Math.exp(fit.logMean(1, 0)) / fit.density.unit];
}
