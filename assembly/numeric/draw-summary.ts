// Intervals from draws, whether independent, weighted or from chains.
import { normalQuantile } from "../special/normal";
import { chainStart, Mixing } from "./mixing";
import { ascendingOrder, countUpTo, Indices } from "./order";
import { allocate, Numbers } from "./scratch";
import { OrderStatistics, tailRank } from "./selection";
import { copyNumbers } from "./vector";

/** The median, the limits, their larger Monte Carlo error, the effective sample size and R-hat. */
export const SUMMARY_SIZE = 6;

abstract class Summariser {
  readonly values: Numbers;
  effectiveSize: f64 = 0;
  rHat: f64 = 1;

  constructor(readonly draws: i32) {
    this.values = allocate(draws);
  }

  /** Called when `values` holds a new quantity. */
  abstract prepare(): void;
  abstract median(): f64;
  /** The value with this share beyond it. */
  abstract limit(share: f64, isUpper: bool): f64;
  /** The standard error of the share beyond a limit. */
  abstract shareError(share: f64, limit: f64, isUpper: bool): f64;

  /** How far the limit moves for one standard error of its share. */
  private limitError(share: f64, limit: f64, isUpper: bool): f64 {
    const least = 1 / f64(this.draws + 1);
    const shift = this.shareError(share, limit, isUpper);
    const outer = this.limit(max(share - shift, least), isUpper);
    const inner = this.limit(min(share + shift, 1), isUpper);
    return outer === inner ? 0 : 0.5 * abs(inner - outer);
  }

  /** Too few draws leave a limit open. */
  summarise(columns: Numbers, below: f64, above: f64): Numbers {
    const count = columns.length / this.draws;
    const summaries = allocate(count * SUMMARY_SIZE);
    for (let column = 0; column < count; column++) {
      for (let i = 0; i < this.draws; i++) {
        this.values[i] = columns[column * this.draws + i];
        if (isNaN(this.values[i])) throw new Error("the sampler");
      }
      this.prepare();
      const at = column * SUMMARY_SIZE;
      summaries[at] = this.median();
      for (let side = 0; side < 2; side++) {
        const share = side === 0 ? below : above;
        const isOpen = tailRank(share, this.draws) === 0;
        const limit = isOpen ? copysign(Infinity, side - 0.5) : this.limit(share, side === 1);
        summaries[at + 1 + side] = limit;
        if (!isOpen) summaries[at + 3] = max(summaries[at + 3], this.limitError(share, limit, side === 1));
      }
      summaries[at + 4] = this.effectiveSize;
      summaries[at + 5] = this.rHat;
    }
    return summaries;
  }
}

class Independent extends Summariser {
  private readonly order: OrderStatistics;

  constructor(draws: i32) {
    super(draws);
    this.order = new OrderStatistics(draws);
  }

  prepare(): void {
    this.order.load(this.values);
    this.effectiveSize = this.draws;
  }

  median(): f64 {
    return this.order.median();
  }

  limit(share: f64, isUpper: bool): f64 {
    const rank = tailRank(share, this.draws);
    return this.order.at(isUpper ? this.draws + 1 - rank : rank);
  }

  shareError(share: f64, _limit: f64, _isUpper: bool): f64 {
    return sqrt((share * (1 - share)) / this.draws);
  }
}

/** Draws that are put in order, and whose places are kept. */
abstract class Ordered extends Summariser {
  protected readonly order: Indices;
  protected readonly ascending: Numbers;
  private readonly spare: Indices;

  constructor(draws: i32) {
    super(draws);
    this.order = new StaticArray<i32>(draws);
    this.ascending = allocate(draws);
    this.spare = new StaticArray<i32>(draws);
  }

  protected sort(): void {
    ascendingOrder(this.values, this.draws, this.order, this.spare);
    for (let i = 0; i < this.draws; i++) this.ascending[i] = this.values[this.order[i]];
  }

  median(): f64 {
    const lower = this.limit(0.5, false);
    const upper = this.limit(0.5, true);
    return isFinite(upper - lower) ? 0.5 * (lower + upper) : lower;
  }

  /** Whether a draw lies beyond a limit. */
  protected isBeyond(index: i32, limit: f64, isUpper: bool): f64 {
    return f64(isUpper ? this.values[index] >= limit : this.values[index] <= limit);
  }
}

/** The effective size is the least of those of the ranks and of the tails, and R-hat that of the ranks. */
class Chained extends Ordered {
  private readonly mixing: Mixing;
  private readonly scores: Numbers;
  private readonly series: Numbers;

  constructor(draws: i32, chains: i32) {
    super(draws);
    const scores = allocate(draws);
    for (let i = 0; i < draws; i++) scores[i] = normalQuantile((i + 0.625) / (draws + 0.25));
    this.scores = scores;
    this.mixing = new Mixing(chains, draws);
    this.series = allocate(draws);
  }

  prepare(): void {
    this.sort();
    for (let first = 0, end = 1; first < this.draws; first = end++) {
      while (end < this.draws && this.ascending[end] === this.ascending[first]) end++;
      for (let i = first; i < end; i++) this.series[this.order[i]] = this.scores[(first + end) >> 1];
    }
    this.mixing.measure(this.series);
    this.effectiveSize = this.mixing.effectiveSize;
    this.rHat = this.mixing.rHat;
  }

  limit(share: f64, isUpper: bool): f64 {
    const rank = tailRank(share, this.draws);
    return this.ascending[isUpper ? this.draws - rank : rank - 1];
  }

  shareError(share: f64, limit: f64, isUpper: bool): f64 {
    for (let i = 0; i < this.draws; i++) this.series[i] = this.isBeyond(i, limit, isUpper);
    this.mixing.measure(this.series);
    this.effectiveSize = min(this.effectiveSize, this.mixing.effectiveSize);
    return sqrt((share * (1 - share)) / this.mixing.effectiveSize);
  }
}

/** Independent draws with importance weights. The effective size is Kish's. */
class Weighted extends Ordered {
  private readonly weights: Numbers;
  private readonly cumulative: Numbers;

  constructor(weights: Numbers) {
    super(weights.length);
    const shares = allocate(weights.length);
    this.weights = shares;
    this.cumulative = allocate(weights.length);
    copyNumbers(weights, shares);
    let total: f64 = 0;
    for (let i = 0; i < shares.length; i++) total += shares[i];
    if (!(total > 0 && total < Infinity)) throw new Error("the importance sampler");
    let squares: f64 = 0;
    for (let i = 0; i < shares.length; i++) {
      shares[i] /= total;
      squares += shares[i] * shares[i];
    }
    this.effectiveSize = 1 / squares;
  }

  prepare(): void {
    this.sort();
    let total: f64 = 0;
    for (let i = 0; i < this.draws; i++) this.cumulative[i] = total += this.weights[this.order[i]];
  }

  limit(share: f64, isUpper: bool): f64 {
    const last = this.draws - 1;
    const bound = min(isUpper ? 1 - share : share, 1 - 1e-12) * this.cumulative[last];
    return this.ascending[countUpTo(this.cumulative, bound, last)];
  }

  shareError(share: f64, limit: f64, isUpper: bool): f64 {
    let variance: f64 = 0;
    for (let i = 0; i < this.draws; i++) {
      const term = this.weights[i] * (this.isBeyond(i, limit, isUpper) - share);
      if (this.values[i] !== limit) variance += term * term;
    }
    return sqrt(variance);
  }
}

/** Draws that depend on each other in any way within a batch, such as particles, but not across batches. */
class Batched extends Ordered {
  constructor(
    draws: i32,
    private readonly batches: i32,
  ) {
    super(draws);
  }

  prepare(): void {
    this.sort();
    this.effectiveSize = this.draws;
  }

  limit(share: f64, isUpper: bool): f64 {
    const rank = tailRank(share, this.draws);
    return this.ascending[isUpper ? this.draws - rank : rank - 1];
  }

  /** From the spread of the batches' own shares, but never less than that of independent draws. */
  shareError(share: f64, limit: f64, isUpper: bool): f64 {
    const batches = this.batches;
    let total: f64 = 0;
    let squares: f64 = 0;
    for (let batch = 0; batch < batches; batch++) {
      const from = chainStart(batch, batches, this.draws);
      const to = chainStart(batch + 1, batches, this.draws);
      let beyond: f64 = 0;
      for (let i = from; i < to; i++) beyond += this.isBeyond(i, limit, isUpper);
      beyond /= to - from;
      total += beyond;
      squares += beyond * beyond;
    }
    const variance = (squares - (total * total) / batches) / (batches * (batches - 1));
    // An atom at the limit adds to the share.
    const reached = max(total / batches, share);
    if (variance > 0) this.effectiveSize = min(this.effectiveSize, (reached * (1 - reached)) / variance);
    return sqrt(max(variance, (share * (1 - share)) / this.draws));
  }
}

/** Each quantity's draws lie together. `chains` is 0 for independent draws. */
export function summariseDraws(columns: Numbers, draws: i32, chains: i32, below: f64, above: f64): Numbers {
  if (chains === 0) return new Independent(draws).summarise(columns, below, above);
  return new Chained(draws, chains).summarise(columns, below, above);
}

export function summariseBatchedDraws(columns: Numbers, draws: i32, batches: i32, below: f64, above: f64): Numbers {
  return new Batched(draws, batches).summarise(columns, below, above);
}

export function summariseWeightedDraws(columns: Numbers, weights: Numbers, below: f64, above: f64): Numbers {
  return new Weighted(weights).summarise(columns, below, above);
}
