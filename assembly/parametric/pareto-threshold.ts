// The generalized Pareto tail over an unknown threshold, which is one of the values (Wandler 2010, eq. 2.8).
// Each threshold gets a grid over τ, whose integral is its weight.
import { WeightedChoice } from "../numeric/choice";
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { Progress } from "../numeric/host";
import { countUpTo } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Excesses, logStretch, quantileExcess } from "./excesses";
import { TailScale } from "./tail-scale";

const FIRST_TRIALS = 12;
const MAX_TRIALS = 600;
/** Thresholds are skipped only in runs that hold under this share, times √(4F(1 − F)) at a share F of the way up. */
const RUN_SHARE: f64 = 0.015;
/** A run that holds more than this must also have ends of like weight. */
const NEGLIGIBLE_SHARE: f64 = 1e-5;

/** The density of v at one threshold, with σ integrated out. It notes log(S/v). */
class ThresholdDensity extends LogDensity {
  logBody: f64 = 0;

  constructor(
    readonly excesses: Excesses,
    readonly scale: TailScale,
  ) {
    super(1);
  }

  at(v: f64): f64 {
    const excesses = this.excesses;
    excesses.visit(v);
    this.notes[0] = excesses.logSlope;
    if (!isFinite(excesses.logFactor + excesses.logSlope)) return -Infinity;
    return excesses.logFactor + this.scale.prepare(this.logBody, excesses.logSlope - logStretch(v), v).logIntegral();
  }
}

class Threshold {
  /** How many values it stands for, times its weight against the heaviest. */
  mass: f64 = 0;

  constructor(
    readonly index: i32,
    readonly count: f64,
    readonly logBody: f64,
    readonly logUnit: f64,
    readonly grid: Grid,
    readonly logWeight: f64,
  ) {}
}

export class ThresholdScan {
  /** Ascending. */
  readonly thresholds: Threshold[] = [];
  readonly density: ThresholdDensity;

  constructor(readonly values: Numbers) {
    const size = values.length;
    this.density = new ThresholdDensity(new Excesses(allocate(size), allocate(size), 0), new TailScale(size));
  }

  /** Tabulates the threshold at a value, and puts it in its place. */
  add(index: i32, place: i32): void {
    const values = this.values;
    const size = values.length;
    const density = this.density;
    const excesses = density.excesses;
    const first = countUpTo(values, values[index]);
    const unit = values[size - 1] - values[index];
    const count = f64(size - first);
    excesses.count = size - first;
    for (let i = first; i < size; i++) excesses.values[i - first] = (values[i] - values[index]) / unit;
    excesses.weighTriples();
    const logUnit = Math.log(unit);
    density.logBody = Math.log(values[index] - values[0]) - logUnit;
    const grid = tabulateDensity(density, 0, 1);
    // The density of (τ, log σ) is a length to the power 3 − N, and dτ is one to the power −1.
    const logWeight = grid.logTotal + (2 - size) * logUnit - Math.log(count * (count - 1) * (count - 2));

    const thresholds = this.thresholds;
    const threshold = new Threshold(index, count, density.logBody, logUnit, grid, logWeight);
    thresholds.push(threshold);
    for (let i = thresholds.length - 1; i > place; i--) thresholds[i] = thresholds[i - 1];
    thresholds[place] = threshold;
  }

  /** Shares out the skipped values by the trapezoid rule, and gives the place that most needs a threshold, or 0. */
  weigh(): i32 {
    const thresholds = this.thresholds;
    const last = thresholds.length - 1;
    let greatest = -Infinity;
    for (let i = 0; i <= last; i++) greatest = max(greatest, thresholds[i].logWeight);
    let total: f64 = 0;
    for (let i = 0; i <= last; i++) {
      const span =
        thresholds[min(i + 1, last)].index - thresholds[max(i - 1, 0)].index + i32(i === 0) + i32(i === last);
      total += thresholds[i].mass = 0.5 * span * Math.exp(thresholds[i].logWeight - greatest);
    }
    let place = 0;
    let most: f64 = 0;
    let below: f64 = 0;
    for (let i = 1; i <= last; i++) {
      const left = thresholds[i - 1];
      const right = thresholds[i];
      const run = right.index - left.index;
      const share = (run * Math.exp(max(left.logWeight, right.logWeight) - greatest)) / total;
      below += left.mass / total;
      const isHeavy = share > RUN_SHARE * sqrt(max(4 * below * (1 - below), 0.01));
      const isSteep = share > NEGLIGIBLE_SHARE && abs(left.logWeight - right.logWeight) > 0.5;
      if (run === 1 || share <= most || !(isHeavy || isSteep)) continue;
      most = share;
      place = i;
    }
    return place;
  }
}

/** The values ascend, and the thresholds are those from `first` to `last`. */
export function scanThresholds(values: Numbers, first: i32, last: i32, onProgress: i32): ThresholdScan {
  const scan = new ThresholdScan(values);
  const thresholds = scan.thresholds;
  const progress = new Progress(onProgress, 200);
  // The count of excesses falls in even steps of its square root, since the weights change quickest where it is small.
  const most = sqrt(f64(values.length - first));
  const step = (most - sqrt(f64(values.length - last))) / FIRST_TRIALS;
  for (let trial = 0; trial <= FIRST_TRIALS; trial++) {
    const index = values.length - i32(Math.round((most - trial * step) * (most - trial * step)));
    if (trial === 0 || index > thresholds[thresholds.length - 1].index) scan.add(index, thresholds.length);
  }
  for (let place = scan.weigh(); place > 0; place = scan.weigh()) {
    if (thresholds.length === MAX_TRIALS) throw new Error("the search for the threshold");
    progress.reach(thresholds.length);
    scan.add((thresholds[place - 1].index + thresholds[place].index) >> 1, place);
  }
  return scan;
}

/** The probability that the threshold lies at or above the p-quantile. */
export function thresholdsAbove(scan: ThresholdScan, p: f64): f64 {
  let total: f64 = 0;
  let above: f64 = 0;
  for (let i = 0; i < scan.thresholds.length; i++) {
    const threshold = scan.thresholds[i];
    total += threshold.mass;
    if (threshold.count <= (1 - p) * scan.values.length) above += threshold.mass;
  }
  return above / total;
}

/** Independent draws of the shape, the scale, the threshold, and each quantile. */
export function thresholdDraws(scan: ThresholdScan, shares: Numbers, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const masses = allocate(scan.thresholds.length);
  for (let i = 0; i < masses.length; i++) masses[i] = scan.thresholds[i].mass;
  const choice = new WeightedChoice(masses);
  const columns = allocate((3 + shares.length) * draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    const threshold = scan.thresholds[choice.draw(random)];
    const v = threshold.grid.draw(random);
    const stretch = logStretch(v);
    const u = scan.density.scale.prepare(threshold.logBody, threshold.grid.notes[0] - stretch, v).draw(random);
    const value = scan.values[threshold.index];
    columns[i] = v * Math.exp(u + stretch);
    columns[draws + i] = Math.exp(u + threshold.logUnit);
    columns[2 * draws + i] = value;
    for (let k = 0; k < shares.length; k++) {
      const depth = Math.log(threshold.count / (scan.values.length * (1 - shares[k])));
      columns[(3 + k) * draws + i] = value + quantileExcess(columns[i], u + threshold.logUnit, depth);
    }
  }
  return columns;
}
