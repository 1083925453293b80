// Metropolis steps for one entry of a sparse factor at a time, and jumps between patterns (Shi 2015, chapter 3).
import { randomIndex } from "../numeric/choice";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { LOG_ROOT_TWO_PI } from "../special/log-gamma";
import { SweptChain } from "./chains";
import { CovarianceDraws } from "./covariance-draws";
import { SparseFactor } from "./sparse-factor";

/** In widths of the likelihood. */
const STEP: f64 = 2.4;
/** A narrower likelihood means that the factor is all but singular. */
const LEAST_WIDTH: f64 = 1e-10;

function logNormal(x: f64, sd: f64): f64 {
  return (-0.5 * x * x) / (sd * sd) - Math.log(sd) - LOG_ROOT_TWO_PI;
}

class SparseChain extends SweptChain {
  /** The number of free entries in each draw, and then the number of draws in which each entry was free. */
  readonly tallies: Numbers;
  readonly factor: SparseFactor;
  private readonly random: Random;
  private readonly columnCounts: Indices;

  /** Without `maxPerColumn` the pattern stays as it starts. */
  constructor(
    readonly draws: CovarianceDraws,
    readonly pattern: Numbers,
    readonly maxPerColumn: i32,
  ) {
    super();
    const size = draws.sample.size;
    this.tallies = allocate(draws.draws + size * size);
    this.factor = new SparseFactor(draws.sample);
    this.random = draws.random;
    this.columnCounts = new StaticArray<i32>(size);
  }

  start(): void {
    const factor = this.factor;
    factor.entries.setIdentity();
    factor.counts.fill(0);
    this.columnCounts.fill(1);
    for (let i = 0; i < factor.size; i++)
      for (let j = 0; j < factor.size; j++) if (this.pattern[i * factor.size + j] !== 0) factor.toggle(i, j);
  }

  sweep(): void {
    const factor = this.factor;
    const size = factor.size;
    factor.refresh();
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) if (factor.isFree(i, j)) this.walk(i, j);
    for (let jump = 0; jump < 4 * (size - 1) && this.maxPerColumn > 1; jump++) {
      const row = randomIndex(this.random, size);
      this.jump(row, (row + 1 + randomIndex(this.random, size - 1)) % size);
    }
  }

  record(draw: i32): void {
    const factor = this.factor;
    this.draws.record(draw, factor.entries);
    for (let i = 0; i < factor.size; i++)
      for (let k = 0; k < factor.counts[i]; k++) {
        const at = this.draws.draws + i * factor.size + factor.columns[i * factor.size + k];
        this.tallies[draw] += 1;
        this.tallies[at] += 1;
      }
  }

  /** Steps follow the likelihood's width where they start, so nothing needs tuning. */
  private walk(row: i32, column: i32): void {
    const line = this.factor.line;
    this.factor.select(row, column);
    const out = STEP * line.width(0);
    const change = out * this.random.normal();
    this.tryChange(change, logNormal(change, STEP * line.width(change)) - logNormal(change, out));
  }

  /**
   * Frees an entry that is 0, or makes a free one 0. Either picks its entry from all those off the diagonal, so the
   * chances of the two cancel. A new value is normal about the likelihood's peak.
   */
  private jump(row: i32, column: i32): void {
    const factor = this.factor;
    const line = factor.line;
    const degrees = factor.sample.degrees;
    const isBirth = !factor.isFree(row, column);
    const fewer = factor.counts[row] - i32(!isBirth);
    if (isBirth && (this.columnCounts[column] >= this.maxPerColumn || fewer >= degrees)) return;

    let value = factor.entries.get(row, column);
    factor.select(row, column);
    line.shift(-value);
    const peak = line.best();
    const width = line.width(peak);
    line.shift(value);
    if (isBirth) value = peak + width * this.random.normal();
    // The description length of eq. 3.30 grows by this much.
    const penalty = 0.5 * Math.log(degrees * factor.size) + Math.log(f64(factor.size - fewer) / (fewer + 1));
    const forBirth = -penalty - logNormal(value - peak, width);

    factor.toggle(row, column);
    if (isBirth ? this.tryChange(value, forBirth) : this.tryChange(-value, -forBirth))
      this.columnCounts[column] += isBirth ? 1 : -1;
    else factor.toggle(row, column);
  }

  private tryChange(change: f64, logOdds: f64): bool {
    const line = this.factor.line;
    if (!(line.width(change) > LEAST_WIDTH)) return false;
    const t = line.multiplier(change);
    if (!(logOdds + line.gain(change) + this.factor.tryChange(t) > -this.random.exponential())) return false;
    this.factor.accept(change, t);
    return true;
  }
}

/** The first row whose free columns are those of dependent variables, or −1. No chain can start with one. */
export function singularRow(draws: CovarianceDraws, pattern: Numbers): i32 {
  const chain = new SparseChain(draws, pattern, 0);
  chain.start();
  return chain.factor.singularRow();
}

/** Returns the chain's tallies. The pattern is fixed if `maxPerColumn` is 0. */
export function sampleSparseFactor(
  draws: CovarianceDraws,
  pattern: Numbers,
  maxPerColumn: i32,
  chains: i32,
  burnIn: i32,
  thinning: i32,
  onProgress: i32,
): Numbers {
  const chain = new SparseChain(draws, pattern, maxPerColumn);
  chain.run(draws.draws, chains, burnIn, onProgress, thinning);
  return chain.tallies;
}
