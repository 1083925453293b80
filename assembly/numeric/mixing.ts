// How well chains have mixed, from the two halves of each (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021).
import { addressOf, dot } from "./matrix";
import { allocate, Numbers } from "./scratch";

/** Longer halves are averaged in blocks, which keeps the variance of their mean and bounds the work. */
const MAX_BLOCKS = 512;

/** Chains lie one after another, and share the draws as evenly as they can. */
export function chainStart(chain: i32, chains: i32, draws: i32): i32 {
  return i32((i64(chain) * draws) / chains);
}

/** For series of at least four draws a chain. */
export class Mixing {
  /** Of the series last measured. A constant one has as many effective draws as draws, and an R-hat of 1. */
  effectiveSize: f64 = 0;
  rHat: f64 = 1;

  private readonly halves: i32;
  private readonly blockSize: i32;
  private readonly blockCount: i32;
  /** Each half's block means, less their own mean. */
  private readonly blocks: Numbers;

  constructor(
    readonly chains: i32,
    readonly draws: i32,
  ) {
    const length = draws / chains / 2;
    const blockSize = (length + MAX_BLOCKS - 1) / MAX_BLOCKS;
    this.halves = 2 * chains;
    this.blockSize = blockSize;
    this.blockCount = length / blockSize;
    this.blocks = allocate(2 * chains * (length / blockSize));
  }

  /** The series should be of order 1, as ranks and indicators are. */
  measure(series: Numbers): void {
    const count = this.blockCount;
    const length = f64(count * this.blockSize);
    let within: f64 = 0;
    let meanSum: f64 = 0;
    let meanSquares: f64 = 0;
    for (let half = 0; half < this.halves; half++) {
      const start = chainStart(half, this.halves, this.draws);
      const mean = this.gather(series, start, half * count);
      within += dot(addressOf(series, start), addressOf(series, start), i32(length)) / length - mean * mean;
      meanSum += mean;
      meanSquares += mean * mean;
    }
    within = max(within / this.halves, 0);
    const between = max(meanSquares - (meanSum * meanSum) / this.halves, 0) / (this.halves - 1);
    const variance = within + between;
    this.effectiveSize = this.draws;
    this.rHat = 1;
    if (variance < 1e-12) return;
    this.rHat = sqrt(variance / max((within * length) / (length - 1), 1e-12));

    // Geyer's (1992) initial monotone sequence, over pairs of lags.
    let sum = -(this.covariance(0) + between);
    for (let lag = 0, last = Infinity; lag + 1 < count; lag += 2) {
      last = min(this.covariance(lag) + this.covariance(lag + 1) + 2 * between, last);
      if (last <= 0) break;
      sum += 2 * last;
    }
    if (sum > 0) this.effectiveSize = min((variance * this.halves * count) / sum, this.draws);
  }

  /** Fills one half's blocks, and returns its mean. */
  private gather(series: Numbers, start: i32, first: i32): f64 {
    let mean: f64 = 0;
    for (let block = 0, at = start; block < this.blockCount; block++) {
      let sum: f64 = 0;
      for (let i = 0; i < this.blockSize; i++) sum += series[at++];
      mean += this.blocks[first + block] = sum / this.blockSize;
    }
    mean /= this.blockCount;
    for (let block = 0; block < this.blockCount; block++) this.blocks[first + block] -= mean;
    return mean;
  }

  private covariance(lag: i32): f64 {
    const count = this.blockCount;
    let sum: f64 = 0;
    for (let half = 0; half < this.halves; half++)
      sum += dot(addressOf(this.blocks, half * count), addressOf(this.blocks, half * count + lag), count - lag);
    return sum / (this.halves * count);
  }
}
