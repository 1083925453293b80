// Simultaneous bands and tests of whole curves, from the largest distance to the median (Cui and Hannig 2019, §2.3).
import { DrawnSide } from "../meld/draws";
import { allocate, Numbers } from "../numeric/scratch";
import { OrderStatistics } from "../numeric/selection";
import { allocatePairs, copyNumbers, expPair, loadPair, storePair } from "../numeric/vector";
import { LogLinearChain } from "./log-linear";

function survivalPair(hazards: Numbers, index: i32): v128 {
  return inline.always(expPair(f64x2.neg(loadPair(hazards, index))));
}

/** The draws of a curve, or of its difference from a baseline curve, seen one time after another. */
export class Band {
  readonly medians: Numbers;
  /** Each draw's largest distance from the median so far. */
  private readonly distances: Numbers;
  private readonly draws: i32;

  /** A distance counts upwards, downwards or both, as the weights `up` and `down` are 1 or 0. */
  constructor(
    curve: LogLinearChain,
    baseline: LogLinearChain | null,
    times: Numbers,
    readonly up: f64,
    readonly down: f64,
    rawDraws: Numbers | null,
  ) {
    const draws = curve.draws;
    this.draws = draws;
    this.medians = allocate(times.length);
    this.distances = allocatePairs(draws);
    const values = allocatePairs(draws);
    const order = new OrderStatistics(draws);
    for (let row = 0; row < times.length; row++) {
      const hazards = curve.hazardsAt(times[row]);
      for (let i = 0; i < draws; i += 2) storePair(values, i, inline.always(survivalPair(hazards, i)));
      if (baseline) {
        const others = baseline.hazardsAt(times[row]);
        for (let i = 0; i < draws; i += 2)
          storePair(values, i, f64x2.sub(loadPair(values, i), inline.always(survivalPair(others, i))));
      }
      this.medians[row] = order.load(values).median();
      this.widen(values, this.medians[row]);
      if (rawDraws) copyNumbers(values, rawDraws, draws, row * draws);
    }
  }

  private widen(values: Numbers, median: f64): void {
    const distances = this.distances;
    const centre = f64x2.splat(median);
    const up = f64x2.splat(this.up);
    const down = f64x2.splat(-this.down);
    for (let i = 0, end = distances.length; i < end; i += 2) {
      const gap = f64x2.sub(loadPair(values, i), centre);
      storePair(distances, i, f64x2.pmax(loadPair(distances, i), f64x2.pmax(f64x2.mul(gap, up), f64x2.mul(gap, down))));
    }
  }

  /** The half-width and its Monte Carlo error, then the statistic and p-value if there is a null curve. */
  summary(error: f64, nullCurve: Numbers | null): Numbers {
    let statistic: f64 = 0;
    for (let row = 0; nullCurve && row < nullCurve.length; row++) {
      const gap = this.medians[row] - nullCurve[row];
      statistic = max(statistic, max(gap * this.up, -gap * this.down));
    }
    const side = new DrawnSide(this.distances, this.draws, true);
    return [side.limit(error), side.monteCarloError(error, this.draws), statistic, side.pValue(statistic)];
  }
}

export function drawBand(
  curve: LogLinearChain,
  baseline: LogLinearChain | null,
  times: Numbers,
  hasLower: bool,
  hasUpper: bool,
  rawDraws: Numbers | null,
): Band {
  return new Band(curve, baseline, times, f64(hasLower), f64(hasUpper), rawDraws);
}

export function bandMedians(band: Band): Numbers {
  return band.medians;
}

export function bandSummary(band: Band, error: f64, nullCurve: Numbers | null): Numbers {
  return band.summary(error, nullCurve);
}
