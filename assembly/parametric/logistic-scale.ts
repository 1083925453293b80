// The fiducial law of the scale that one or two generalized logistic samples share.
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { logSum } from "../numeric/logs";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Gamma } from "../special/beta";
import { LogisticSample } from "./logistic";

export type Samples = StaticArray<LogisticSample>;

/** A log scale this far below every value's size stands for σ = 0. */
const VANISHING: f64 = 45;

/** The density of log σ, which notes each sample's `logTotal`. */
class ScaleDensity extends LogDensity {
  /** The pivot is twice a gamma variate of this shape. */
  readonly shape: f64;
  halfPivot: f64 = 0;

  constructor(
    readonly samples: Samples,
    readonly usesPivot: bool,
  ) {
    super(samples.length);
    let shape: f64 = 0;
    for (let i = 0; i < samples.length; i++) shape += samples[i].values.length - 1;
    this.shape = shape;
  }

  at(v: f64): f64 {
    const log = this.usesPivot ? this.pivotDensity(v) : this.fiducialDensity(v);
    for (let i = 0; i < this.samples.length; i++) this.notes[i] = this.samples[i].logTotal;
    return isFinite(log) ? log : -Infinity;
  }

  /** With two samples the Jacobian is the sum over triples of rows (eq. 23), for which the gamma laws are exact. */
  private fiducialDensity(v: f64): f64 {
    const first = this.samples[0];
    first.visit(v);
    if (this.samples.length === 1) return first.logLikelihood + first.logPairs + v - 2 * first.logUnit;
    const second = this.samples[1];
    second.visit(v);
    const jacobian = logSum(first.logPairs + second.logSum, second.logPairs + first.logSum);
    return first.logLikelihood + second.logLikelihood + jacobian + 2 * v - 3 * first.logUnit;
  }

  private pivotDensity(v: f64): f64 {
    let fall: f64 = 0;
    this.halfPivot = 0;
    for (let i = 0; i < this.samples.length; i++) {
      this.samples[i].visitPivot(v);
      this.halfPivot += 0.5 * this.samples[i].pivot;
      fall += this.samples[i].pivotFall;
    }
    return (this.shape - 1) * Math.log(max(this.halfPivot, 1e-300)) - this.halfPivot + Math.log(fall);
  }
}

export class LogisticScale {
  readonly grid: Grid;
  /** The probability of σ = 0. The pivot of negative values is bounded, and the rest of its law goes there. */
  readonly atom: f64;
  /** The log scale last visited, and each sample's log S there. */
  logScale: f64 = 0;
  readonly logTotals: Numbers;

  private readonly atomLogScale: f64;
  private readonly atomNotes: Numbers;

  constructor(
    readonly samples: Samples,
    usesPivot: bool,
  ) {
    const density = new ScaleDensity(samples, usesPivot);
    let start = -Infinity;
    let vanishing = Infinity;
    let isBounded = usesPivot;
    for (let i = 0; i < samples.length; i++) {
      const values = samples[i].values;
      const greatest = values[values.length - 1];
      start = max(start, samples[i].logUnit + Math.log(max(-greatest, 0.25)));
      vanishing = min(vanishing, samples[i].logUnit + Math.log(abs(greatest)) - VANISHING);
      isBounded = isBounded && greatest < 0;
    }
    this.grid = tabulateDensity(density, start, 1);
    if (isBounded) density.at(vanishing);
    this.atom = isBounded ? new Gamma(density.shape).tail(density.halfPivot, 1, true) : 0;
    this.atomLogScale = vanishing;
    this.atomNotes = density.notes;
    this.logTotals = allocate(samples.length);
  }

  private visit(logScale: f64, notes: Numbers): void {
    this.logScale = logScale;
    for (let i = 0; i < notes.length; i++) this.logTotals[i] = notes[i] - this.samples[i].shift(logScale);
  }

  followGrid(): void {
    this.visit(this.grid.point, this.grid.notes);
  }

  moveToAtom(): void {
    this.visit(this.atomLogScale, this.atomNotes);
  }

  draw(random: Random): void {
    if (this.atom > 0 && random.uniform() < this.atom) this.moveToAtom();
    else this.visit(this.grid.draw(random), this.grid.notes);
  }

  /** Draws log α for a sample, given the scale last visited. */
  drawLogShape(random: Random, sample: i32): f64 {
    return random.logGamma(this.samples[sample].values.length) - this.logTotals[sample];
  }
}

export function ownScale(values: Numbers, usesPivot: bool): LogisticScale {
  const samples: Samples = [new LogisticSample(values)];
  return new LogisticScale(samples, usesPivot);
}

export function commonScale(strength: Numbers, stress: Numbers, usesPivot: bool): LogisticScale {
  const samples: Samples = [new LogisticSample(strength), new LogisticSample(stress)];
  return new LogisticScale(samples, usesPivot);
}

export function vanishingScale(scale: LogisticScale): f64 {
  return scale.atom;
}
