// Turnbull's (1976) estimate of S(t), and the limits at which the likelihood ratio test just rejects.
import { Progress } from "../numeric/host";
import { logistic } from "../numeric/logs";
import { countUpTo } from "../numeric/order";
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { normalQuantile } from "../special/normal";
import { Cells, NO_CUT, Observations } from "./cells";
import { Inspections, snapTimes } from "./inspections";
import { MaximumLikelihood } from "./maximum-likelihood";

/** For each subject. The bound is of first order, so the likelihood itself is good to about its square. */
const ESTIMATE_TOLERANCE: f64 = 1e-10;
const PROFILE_TOLERANCE: f64 = 1e-6;
/** A limit beyond these log odds is 0 or 1. */
const MAX_LOG_ODDS: f64 = 34;

export class Turnbull {
  readonly cells: Cells;
  readonly fit: MaximumLikelihood;
  readonly subjects: f64;

  constructor(readonly data: Inspections) {
    const cells = new Cells(new Observations(data)).arrange(NO_CUT);
    const fit = new MaximumLikelihood(cells);
    fit.constrain(0, 1);
    fit.maximise(max(ESTIMATE_TOLERANCE, 1e-14 * cells.count) * data.left.length);
    this.cells = cells;
    this.fit = fit;
    this.subjects = data.left.length;
  }

  edgeAt(time: f64): i32 {
    const index = countUpTo(this.data.times, time) - 1;
    return 3 * index + (this.data.times[index] === time ? 1 : 2);
  }

  /** The number of cells before a time. The data cannot place mass within a cell, so there it is spread evenly. */
  placeOf(time: f64): f64 {
    const cells = this.cells;
    const edge = this.edgeAt(time);
    const cell = cells.before[edge];
    if (cell === cells.count || cells.opening[cell] >= edge) return cell;
    const start = this.data.timeAt(cells.opening[cell] / 3);
    return cell + (time - start) / (this.data.timeAt(cells.closing[cell] / 3) - start);
  }

  survivalAt(time: f64): f64 {
    const levels = this.fit.levels;
    const place = this.placeOf(time);
    const cell = i32(place);
    return min(max(1 - levels[cell] - (place - cell) * (levels[cell + 1] - levels[cell]), 0), 1);
  }
}

/** The signed root of the deviance, less its target, against the log odds of S(t). */
class Profile extends Increasing {
  private target: f64 = 0;
  private readonly fit: MaximumLikelihood;

  constructor(readonly turnbull: Turnbull) {
    super();
    this.fit = new MaximumLikelihood(new Cells(turnbull.cells.observations));
  }

  cutAt(edge: i32): void {
    this.fit.cells.arrange(edge);
  }

  at(logOdds: f64): f64 {
    const fit = this.fit;
    const surviving = logistic(logOdds);
    const failed = logistic(-logOdds);
    fit.constrain(failed, surviving);
    fit.maximise(PROFILE_TOLERANCE * this.turnbull.subjects);
    const weights = fit.cells.observations.weights;
    let deviance: f64 = 0;
    for (let i = 0; i < fit.chances.length; i++)
      deviance += 2 * weights[i] * Math.log(this.turnbull.fit.chances[i] / fit.chances[i]);
    const root = sqrt(max(deviance, 0));
    this.slope = (abs(fit.slope) * failed * surviving) / root;
    return copysign(root, this.target) - this.target;
  }

  /** The S(t) at which the signed root is z. It is 0 throughout a cell that holds the cut, so the search starts at its end. */
  limit(z: f64): f64 {
    const best = this.turnbull;
    const cells = this.fit.cells;
    const edge = cells.closing[cells.cut - 1];
    const before = best.cells.before[edge];
    const isSplit = before < best.cells.count && best.cells.opening[before] < edge;
    const nearest = 1 - best.fit.levels[before + i32(isSplit && z < 0)];
    const inner = min(max(Math.log(max(nearest, 0) / max(1 - nearest, 0)), -MAX_LOG_ODDS), MAX_LOG_ODDS);
    const outer = copysign(MAX_LOG_ODDS, z);
    if (z === 0) return min(max(nearest, 0), 1);
    if (inner === outer) return f64(z > 0);

    this.target = z;
    if (this.mayBeEmpty(z > 0)) {
      this.restart();
      if (this.at(outer) * z <= 0) return f64(z > 0);
    }
    this.restart();
    // The first guess is the score limit of a proportion.
    const room = (z * z) / best.subjects;
    const guess =
      (nearest + 0.5 * room + copysign(sqrt(room * (abs(nearest * (1 - nearest)) + 0.25 * room)), z)) / (1 + room);
    const scale = 1 / sqrt(best.subjects * guess * (1 - guess) + 1);
    const logOdds = findRoot(this, Math.log(guess / (1 - guess)), scale, min(inner, outer), max(inner, outer));
    return logistic(logOdds);
  }

  /** Whether every observation reaches past the cut, so that the early side, or the late one, can do without mass. */
  private mayBeEmpty(isEarly: bool): bool {
    const cells = this.fit.cells;
    for (let i = 0; i < cells.first.length; i++)
      if (isEarly ? cells.end[i] <= cells.cut : cells.first[i] >= cells.cut) return false;
    return true;
  }

  private restart(): void {
    const best = this.turnbull;
    const cells = this.fit.cells;
    this.fit.levels[0] = 0;
    for (let j = 0; j < cells.count; j++) this.fit.levels[j + 1] = best.fit.levels[best.cells.before[cells.closing[j]]];
  }
}

export function fitTurnbull(data: Inspections): Turnbull {
  return new Turnbull(data);
}

/** The number of distinct observations, which sets the cost of a limit. */
export function distinctObservations(turnbull: Turnbull): i32 {
  return turnbull.cells.observations.count;
}

/** The columns: the estimate and the two limits. */
export function likelihoodRatioColumns(
  turnbull: Turnbull,
  at: Numbers,
  below: f64,
  above: f64,
  onProgress: i32,
): Numbers {
  const times = snapTimes(at, turnbull.data.times);
  const rows = times.length;
  const columns = allocate(3 * rows);
  const profile = new Profile(turnbull);
  const progress = new Progress(onProgress, rows);
  for (let row = 0; row < rows; row++) {
    const isCertain = times[row] === 0 && !turnbull.cells.observations.opens[0];
    profile.cutAt(turnbull.edgeAt(times[row]));
    const lower = below === 0 ? 0 : isCertain ? 1 : profile.limit(normalQuantile(below));
    const upper = above === 0 || isCertain ? 1 : profile.limit(-normalQuantile(above));
    columns[row] = turnbull.survivalAt(times[row]);
    columns[rows + row] = min(lower, upper);
    columns[2 * rows + row] = upper;
    progress.reach(row);
  }
  return columns;
}
