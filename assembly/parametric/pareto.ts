// The generalized Pareto tail over a known threshold. Given τ, σ is S/(τG) with G ~ Gamma(n), and γ is S/G.
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { GridMixture } from "../numeric/grid-mixture";
import { Progress } from "../numeric/host";
import { logSum } from "../numeric/logs";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { sort } from "../numeric/sort";
import { Gamma } from "../special/beta";
import { Distribution } from "../special/distribution";
import { Excesses, logStretch, quantileExcess } from "./excesses";

/** Excesses this close to the largest are tied with it. */
const TIE: f64 = 1e-9;
/** A density this far below its peak has ended. */
const NEGLIGIBLE_FALL: f64 = 25;

/** The density of v, which notes log(S/v). */
class RatioDensity extends LogDensity {
  /** The density is cut off below this. */
  floor: f64 = -Infinity;

  constructor(readonly excesses: Excesses) {
    super(1);
  }

  at(v: f64): f64 {
    if (v < this.floor) return -Infinity;
    const excesses = this.excesses;
    excesses.visit(v);
    this.notes[0] = excesses.logSlope;
    const log = excesses.logFactor - excesses.count * (excesses.logSlope - logStretch(v));
    return isFinite(log) ? log : -Infinity;
  }

  /**
   * With m ties at the largest value the density has no integral: it rises again without bound where
   * S < −nm/(m − 1). It is cut off there. False if it is not negligible by then.
   */
  cutOffTies(ties: f64): bool {
    const excesses = this.excesses;
    const valley = (-excesses.count * ties) / (ties - 1);
    let v: f64 = 0;
    let greatest = -Infinity;
    for (let step = 0; step < 400; step++) {
      v -= 0.1 * (1 - v);
      const log = this.at(v);
      greatest = max(greatest, log);
      if (log < greatest - 2 * NEGLIGIBLE_FALL || v * Math.exp(excesses.logSlope) < valley) break;
    }
    const end = this.at(v);
    this.floor = v;
    this.locate(0, 0.1);
    return end < this.height - NEGLIGIBLE_FALL;
  }
}

export class ParetoFit {
  constructor(
    readonly grid: Grid,
    readonly count: f64,
    readonly unit: f64,
  ) {}

  /** S and log(σG), at the grid's present point. */
  sum(): f64 {
    return this.grid.point * Math.exp(this.grid.notes[0]);
  }

  logScaledSum(): f64 {
    return this.grid.notes[0] - logStretch(this.grid.point) + Math.log(this.unit);
  }
}

/** Null if ties at the largest excess leave no distribution. */
export function fitPareto(values: Numbers): ParetoFit | null {
  sort(values);
  const count = values.length;
  const unit = values[count - 1];
  let ties = 0;
  for (let i = 0; i < count; i++) {
    values[i] = values[i] > unit * (1 - TIE) ? 1 : values[i] / unit;
    ties += i32(values[i] === 1);
  }
  const excesses = new Excesses(values, allocate(count), count);
  excesses.weighPairs();
  const density = new RatioDensity(excesses);
  if (ties > 1 && !density.cutOffTies(ties)) return null;
  return new ParetoFit(tabulateDensity(density, 0, ties > 1 ? 0.1 : 1), count, unit);
}

abstract class ParetoLaw extends GridMixture {
  protected readonly gamma: Gamma;

  constructor(
    link: Link,
    readonly fit: ParetoFit,
  ) {
    super(link, fit.grid);
    this.gamma = new Gamma(fit.count);
  }

  protected typicalGamma(z: f64): f64 {
    return this.fit.count * Math.exp(z / sqrt(this.fit.count));
  }
}

class ParetoShape extends ParetoLaw {
  evaluateGiven(x: f64, _y: f64): void {
    const sum = this.fit.sum();
    this.follow(this.gamma, sum * x > 0 ? sum / x : Infinity, sum < 0);
  }

  typicalGiven(z: f64): f64 {
    return this.fit.sum() / this.typicalGamma(z);
  }
}

class ParetoScale extends ParetoLaw {
  evaluateGiven(x: f64, _y: f64): void {
    this.follow(this.gamma, Math.exp(this.fit.logScaledSum() - Math.log(x)), false);
  }

  typicalGiven(z: f64): f64 {
    return this.fit.logScaledSum() - Math.log(this.typicalGamma(z));
  }
}

/** The excess passes t where G = Sℓ/log(1 + τt). */
class ParetoExcess extends ParetoLaw {
  constructor(
    fit: ParetoFit,
    readonly depth: f64,
  ) {
    super(Link.Log, fit);
  }

  evaluateGiven(x: f64, _y: f64): void {
    const v = this.grid.point === 0 ? 1e-30 : this.grid.point;
    const t = x / this.fit.unit;
    const log = v > 30 ? logSum(0, v + Math.log(x) - Math.log(this.fit.unit)) : Math.log1p(max(Math.expm1(v) * t, -1));
    this.follow(this.gamma, abs((v * Math.exp(this.grid.notes[0]) * this.depth) / log), false);
  }

  typicalGiven(z: f64): f64 {
    const gamma = this.typicalGamma(z);
    const logScale = this.fit.logScaledSum() - Math.log(gamma);
    return Math.log(quantileExcess(this.fit.sum() / gamma, logScale, this.depth));
  }
}

export function paretoShape(fit: ParetoFit): Distribution {
  return new ParetoShape(Link.Identity, fit);
}

export function paretoScale(fit: ParetoFit): Distribution {
  return new ParetoScale(Link.Log, fit);
}

/** The quantile less the threshold. `rarity` is the share of values over the threshold, divided by 1 − p. */
export function paretoExcess(fit: ParetoFit, rarity: f64): Distribution {
  return new ParetoExcess(fit, Math.log(rarity));
}

/** Independent draws of the shape, the scale, and each quantile. */
export function paretoDraws(
  fit: ParetoFit,
  threshold: f64,
  rarities: Numbers,
  draws: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const columns = allocate((2 + rarities.length) * draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    fit.grid.draw(random);
    const gamma = random.gamma(fit.count);
    const logScale = fit.logScaledSum() - Math.log(gamma);
    columns[i] = fit.sum() / gamma;
    columns[draws + i] = Math.exp(logScale);
    for (let k = 0; k < rarities.length; k++)
      columns[(2 + k) * draws + i] = threshold + quantileExcess(columns[i], logScale, Math.log(rarities[k]));
  }
  return columns;
}
