// A posterior's draws, kept as far as a grid of times needs them: θ, and the number of lifetimes past each time.

import { ChainSchedule } from "../numeric/chain-schedule";
import { Mixing } from "../numeric/mixing";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { FailureTime } from "./failure-time";
import { snapTimes } from "./inspections";
import { MomentColumn, momentColumn } from "./moments";
import { Posterior } from "./posterior";

/** The chains take the streams from 0 up. */
export const CURVE_STREAM = -1;
const FAILURE_STREAM = -2;

export class PosteriorCurve {
  readonly moments: MomentColumn;
  readonly rates: Numbers;
  /** The draws of the time by which each share has failed. */
  readonly failureTimes: Numbers;
  /** For each time: how many draws in a row are worth one, and the effective size and R-hat of S(t). */
  readonly delays: Numbers;
  readonly effectiveSizes: Numbers;
  readonly rHats: Numbers;
  /** The variance of α/total at each time, which is the part of S(t)'s that is simulated. */
  readonly simulatedVariances: Numbers;

  private counts: Indices | null = null;

  /** `chains` is 0 for independent draws, which are made only if something needs them. */
  constructor(
    readonly posterior: Posterior,
    readonly times: Numbers,
    readonly shares: Numbers,
    readonly draws: i32,
    readonly chains: i32,
    readonly burnIn: i32,
    readonly seed: f64,
    readonly onProgress: i32,
  ) {
    this.moments = momentColumn(times.length);
    this.rates = allocate(draws);
    this.failureTimes = allocate(shares.length * draws);
    this.delays = allocate(times.length).fill(1);
    this.effectiveSizes = allocate(times.length).fill(draws);
    this.rHats = allocate(times.length).fill(1);
    this.simulatedVariances = allocate(times.length);
    if (chains > 0 || shares.length > 0) this.sample();
    posterior.finishMoments(times, this.moments);
    if (chains > 0) this.measureMixing();
  }

  /** Draw j of time i is at i·draws + j. */
  countsAbove(): Indices {
    if (!this.counts) this.sample();
    return changetype<Indices>(this.counts);
  }

  private sample(): void {
    const posterior = this.posterior;
    const times = this.times;
    const draws = this.draws;
    const counts = new StaticArray<i32>(times.length * draws);
    const above = new StaticArray<i32>(times.length);
    const failures = new StaticArray<FailureTime>(this.shares.length);
    for (let k = 0; k < failures.length; k++) failures[k] = new FailureTime(posterior, this.shares[k]);
    const failureRandom = new Random(this.seed, FAILURE_STREAM);
    const schedule = new ChainSchedule(draws, max(this.chains, 1), this.burnIn, this.onProgress);

    while (schedule.nextChain()) {
      const random = new Random(this.seed, schedule.chain);
      posterior.start(random);
      while (schedule.nextSweep()) {
        posterior.step(random);
        const draw = schedule.draw;
        if (draw < 0) continue;
        for (let i = 0, cluster = 0, left = posterior.subjects; i < times.length; i++) {
          while (cluster < posterior.clusters && posterior.values[cluster] <= times[i])
            left -= posterior.sizes[cluster++];
          counts[i * draws + draw] = above[i] = left;
        }
        this.rates[draw] = posterior.rate;
        posterior.tally(times, above, this.moments, 1 / f64(draw + 1));
        // One deviate serves every share, so that each draw's times are in order.
        const deviate = failures.length > 0 ? failureRandom.normal() : 0;
        for (let k = 0; k < failures.length; k++) this.failureTimes[k * draws + draw] = failures[k].draw(deviate);
      }
    }
    this.counts = counts;
  }

  /** Given α the beta is not simulated, so it adds to the variance within a chain and nothing to the error. */
  private measureMixing(): void {
    const draws = this.draws;
    const counts = this.countsAbove();
    const mixing = new Mixing(this.chains, draws);
    const series = allocate(draws);
    for (let i = 0; i < this.times.length; i++) {
      const variance = this.moments[i].second;
      if (!(variance > 1e-30)) continue;
      let squares: f64 = 0;
      for (let draw = 0; draw < draws; draw++) {
        const alpha =
          counts[i * draws + draw] + this.posterior.prior.mass * Math.exp(-this.rates[draw] * this.times[i]);
        series[draw] = (alpha / this.posterior.total() - this.moments[i].mean) / sqrt(variance);
        squares += series[draw] * series[draw];
      }
      mixing.measure(series);
      const simulated = min(squares / draws, 1);
      this.simulatedVariances[i] = simulated * variance;
      this.delays[i] = draws / mixing.effectiveSize;
      this.effectiveSizes[i] = min(mixing.effectiveSize / simulated, draws);
      this.rHats[i] = 1 / sqrt(max(1 - simulated * (1 - 1 / (mixing.rHat * mixing.rHat)), 1e-12));
    }
  }

  /** The Monte Carlo error of mean + z·sd, as if α were normal. It is 0 where the moments come from quadrature. */
  momentError(row: i32, z: f64): f64 {
    const simulated = this.simulatedVariances[row];
    if (simulated === 0) return 0;
    return sqrt(
      (simulated * this.delays[row] * (1 + (0.5 * z * z * simulated) / this.moments[row].second)) / this.draws,
    );
  }
}

export function posteriorCurve(
  posterior: Posterior,
  times: Numbers,
  shares: Numbers,
  draws: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  onProgress: i32,
): PosteriorCurve {
  const snapped = snapTimes(times, posterior.dataTimes);
  return new PosteriorCurve(posterior, snapped, shares, draws, chains, burnIn, seed, onProgress);
}

/** The columns: the mean, the standard deviation, the effective size and R-hat. */
export function posteriorColumns(curve: PosteriorCurve): Numbers {
  const rows = curve.times.length;
  const columns = allocate(4 * rows);
  for (let row = 0; row < rows; row++) {
    columns[row] = min(max(curve.moments[row].mean, 0), 1);
    columns[rows + row] = sqrt(max(curve.moments[row].second, 0));
    columns[2 * rows + row] = curve.effectiveSizes[row];
    columns[3 * rows + row] = curve.rHats[row];
  }
  return columns;
}

export function failureTimes(curve: PosteriorCurve): Numbers {
  return curve.failureTimes;
}
