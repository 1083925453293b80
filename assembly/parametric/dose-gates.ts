// Logistic dose response (E 2009, section 3.4). Of a dose's n ordered uniforms, the s-th and the next bound its
// probability of response. On the logit scale they are a gate, and some line must pass through every dose's gate.
import { logComplement, softplus } from "../numeric/logs";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Hull } from "./dose-hull";

/** The logit of the greatest of so many uniforms below a bound, given as a logit. */
function greatestBelow(bound: f64, count: f64, random: Random): f64 {
  if (count === 0) return -Infinity;
  const log = -softplus(-bound) - random.exponential() / count;
  return log - logComplement(log);
}

/** The log density of that logit, without the bound. */
function logEndDensity(end: f64, count: f64): f64 {
  return count === 0 ? 0 : -count * softplus(-end) - softplus(end);
}

function endInformation(end: f64, count: f64): f64 {
  return count === 0 ? 0 : (count + 1) * Math.exp(-softplus(end) - softplus(-end));
}

export class Gates {
  /** The chosen line: its slope, and its height at one dose. */
  slope: f64 = 0;
  height: f64 = 0;
  pivot: f64 = 0;

  private readonly lows: Numbers;
  private readonly highs: Numbers;
  private readonly lowHull: Hull;
  private readonly highHull: Hull;
  /** The shifts' scales, and the dose about which a tilt is independent of a lift. */
  private lift: f64 = 1;
  private tilt: f64 = 1;
  private middle: f64 = 0.5;

  /** The doses ascend from 0 to 1. */
  constructor(
    readonly doses: Numbers,
    readonly events: Numbers,
    readonly others: Numbers,
    readonly random: Random,
  ) {
    this.lows = allocate(doses.length);
    this.highs = allocate(doses.length);
    this.lowHull = new Hull(doses, 1);
    this.highHull = new Hull(doses, -1);
  }

  /** Starts about a random flat line. */
  start(): void {
    const level = this.random.normal();
    for (let i = 0; i < this.doses.length; i++) {
      this.lows[i] = greatestBelow(level, this.events[i], this.random);
      this.highs[i] = -greatestBelow(-level, this.others[i], this.random);
    }
  }

  /** The height at dose i of the line through the low end of gate j and the high end of gate l. */
  private crossing(j: i32, l: i32, i: i32): f64 {
    const doses = this.doses;
    return this.lows[j] + ((this.highs[l] - this.lows[j]) * (doses[i] - doses[j])) / (doses[l] - doses[j]);
  }

  /** Draws each end of one gate given all else. It must meet the heights that lines through the other gates reach. */
  redraw(i: i32): void {
    const lows = this.lows;
    const highs = this.highs;
    const below = this.lowHull.wrap(lows, i);
    const above = this.highHull.wrap(highs, i);
    let least = below.heightAt(lows, i);
    let most = above.heightAt(highs, i);
    // A line through a low end and a high end bounds the heights beyond them both, from the side of the nearer.
    for (let a = 0; a < below.count; a++)
      for (let b = 0; b < above.count; b++) {
        const j = below.corners[a];
        const l = above.corners[b];
        if ((j - i) * (l - j) > 0) least = max(least, this.crossing(j, l, i));
        else if ((l - i) * (j - l) > 0) most = min(most, this.crossing(j, l, i));
      }
    lows[i] = greatestBelow(min(highs[i], most), this.events[i], this.random);
    highs[i] = -greatestBelow(-max(lows[i], least), this.others[i], this.random);
  }

  /** Scales the shifts by the information at the present gates. */
  tune(): void {
    let total: f64 = 0;
    let middle: f64 = 0;
    let squares: f64 = 0;
    for (let i = 0; i < this.doses.length; i++) {
      const weight = endInformation(this.lows[i], this.events[i]) + endInformation(this.highs[i], this.others[i]);
      if (weight === 0) continue;
      const gap = this.doses[i] - middle;
      middle += (gap * weight) / (total + weight);
      squares += (gap * gap * weight * total) / (total + weight);
      total += weight;
    }
    this.middle = middle;
    this.lift = 1.7 / sqrt(total + 0.1);
    this.tilt = 1.7 / sqrt(squares + 1e-20);
  }

  private logDensity(lift: f64, tilt: f64): f64 {
    let log: f64 = 0;
    for (let i = 0; i < this.doses.length; i++) {
      const move = lift + tilt * (this.doses[i] - this.middle);
      log += logEndDensity(this.lows[i] + move, this.events[i]) + logEndDensity(-this.highs[i] - move, this.others[i]);
    }
    return log;
  }

  /**
   * Metropolis steps that add one line to all the gates, so that they stay passable. Redrawing moves a gate by
   * about 1/n, and alone would take n sweeps to cross the distribution. Jumps of all lengths bring a large assay in
   * from its start.
   */
  shift(steps: i32, isStarting: bool): void {
    const random = this.random;
    let lift: f64 = 0;
    let tilt: f64 = 0;
    let log = this.logDensity(0, 0);
    for (let step = 0; step < steps; step++) {
      const stretch = isStarting ? Math.exp(random.uniform() * Math.log1p(3 / this.lift)) : 1;
      const nextLift = lift + stretch * this.lift * random.normal();
      const nextTilt = tilt + stretch * this.tilt * random.normal();
      const nextLog = this.logDensity(nextLift, nextTilt);
      if (!(random.exponential() > log - nextLog)) continue;
      lift = nextLift;
      tilt = nextTilt;
      log = nextLog;
    }
    for (let i = 0; i < this.doses.length; i++) {
      this.lows[i] += lift + tilt * (this.doses[i] - this.middle);
      this.highs[i] += lift + tilt * (this.doses[i] - this.middle);
    }
  }

  /** Picks a finite vertex of the polygon of lines. Each is the steepest or flattest line through two gates' ends. */
  chooseVertex(): void {
    const doses = this.doses;
    let found = 0;
    for (let end = 0; end < 2 * doses.length; end++) {
      const i = end >> 1;
      const height = end & 1 ? this.highs[i] : this.lows[i];
      if (!isFinite(height)) continue;
      let flattest = -Infinity;
      let steepest = Infinity;
      for (let j = 0; j < doses.length && flattest <= steepest; j++) {
        if (j === i) continue;
        flattest = max(flattest, ((j > i ? this.lows[j] : this.highs[j]) - height) / (doses[j] - doses[i]));
        steepest = min(steepest, ((j > i ? this.highs[j] : this.lows[j]) - height) / (doses[j] - doses[i]));
      }
      for (let side = 0; side < 2 && flattest <= steepest; side++) {
        const slope = side === 0 ? flattest : steepest;
        if (!isFinite(slope) || this.random.uniform() * ++found > 1) continue;
        this.slope = slope;
        this.height = height;
        this.pivot = doses[i];
      }
    }
  }
}
