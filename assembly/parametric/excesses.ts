// Excesses y over a threshold, under the generalized Pareto law with shape γ and scale σ (Wandler 2010, chapter 2).
// The likelihood and the Jacobian need the data only through τ = γ/σ. In units of the largest excess τ > −1, and
// the grid's variable is v = log(1 + τ).

import { sumOf } from "../numeric/arrays";
import { bend, logComplement } from "../numeric/logs";
import { Numbers } from "../numeric/scratch";

/** log(τ/v) */
export function logStretch(v: f64): f64 {
  return v === 0 ? 0 : max(v, 0) + logComplement(-abs(v)) - Math.log(abs(v));
}

/**
 * H = (1 + τy)·log(1 + τy) is convex, so the Jacobian's determinants share a sign, and their sum Q is
 * a dot product of H with weights. Adding a multiple of y to H leaves it unchanged.
 */
export class Excesses {
  /** At the point last visited: log(S/v), which varies slowly, where S = Σ log(1 + τy). */
  logSlope: f64 = 0;
  /** The log of e⁻ˢ·Q/τ²·dτ/dv. */
  logFactor: f64 = 0;

  /** The first `count` values ascend to 1. */
  constructor(
    readonly values: Numbers,
    readonly weights: Numbers,
    public count: i32,
  ) {}

  visit(point: f64): void {
    // S/v is 0/0 at 0.
    const v = abs(point) < 1e-30 ? 1e-30 : point;
    if (v > 1) this.visitHeavy(v);
    else this.visitLight(v);
  }

  private visitLight(v: f64): void {
    const values = this.values;
    const weights = this.weights;
    const tau = Math.expm1(v);
    const end = Math.exp(v);
    let sum: f64 = 0;
    let jacobian: f64 = 0;
    for (let i = 0; i < this.count; i++) {
      const y = values[i];
      const log = y === 1 ? v : tau * y < -0.5 ? Math.log(1 - y + y * end) : Math.log1p(tau * y);
      sum += log;
      jacobian += weights[i] * y * y * bend(tau * y, log);
    }
    this.logSlope = Math.log(sum / v);
    this.logFactor = v - sum + Math.log(jacobian);
  }

  /** 1 + τy is held in units of eᵛ, which may overflow. */
  private visitHeavy(v: f64): void {
    const values = this.values;
    const weights = this.weights;
    const shrink = Math.exp(-v);
    let sum: f64 = 0;
    let jacobian: f64 = 0;
    for (let i = 0; i < this.count; i++) {
      const y = values[i];
      const scaled = y * (1 - shrink);
      const t = scaled / shrink;
      const log = t < 1 ? Math.log1p(t) : v + Math.log(scaled + shrink);
      sum += log;
      jacobian += weights[i] * (t < 1 ? scaled * t * bend(t, log) : (scaled + shrink) * log - scaled);
    }
    this.logSlope = Math.log(sum / v);
    this.logFactor = Math.log(jacobian) - sum - 2 * Math.log1p(-shrink);
  }

  /** Weighs pairs, for a known threshold (eq. 2.4). */
  weighPairs(): void {
    const values = this.values;
    let rest = sumOf(values, this.count);
    for (let i = 0, before: f64 = 0; i < this.count; before += values[i++]) {
      rest -= values[i];
      this.weights[i] = before - rest;
    }
  }

  /** Weighs triples, for an unknown one (eq. 2.8). A value counts for the triples that it ends, and against the rest. */
  weighTriples(): void {
    const values = this.values;
    const last = this.count - 1;
    // Going up, then down: the sums of the distances from a value to those passed, and among those.
    for (let pass = 0; pass < 2; pass++) {
      let reach: f64 = 0;
      let among: f64 = 0;
      for (let passed = 0; passed <= last; passed++) {
        const i = pass === 0 ? passed : last - passed;
        if (passed > 0) reach += passed * abs(values[i] - values[pass === 0 ? i - 1 : i + 1]);
        this.weights[i] = (pass === 0 ? 0 : this.weights[i]) + among - (last - passed) * reach;
        among += reach;
      }
    }
  }
}

/** How far a quantile lies above the threshold: expm1(γℓ)/τ, where ℓ = log(ζ/(1 − p)). */
export function quantileExcess(shape: f64, logScale: f64, depth: f64): f64 {
  const power = shape * depth;
  return depth * Math.exp(logScale + logStretch(power));
}
