// Probabilities over all the partitions of up to 12 groups. A block is a set of groups, held as a mask of bits.
import { allocate, Numbers } from "../numeric/scratch";

/** A partition's log weight is a sum over its blocks, and a function of three other such sums. */
export abstract class Partitions {
  /** By block. */
  readonly logWeights: Numbers;
  readonly squares: Numbers;
  readonly distances: Numbers;
  readonly pairs: Numbers;

  /** The likeliest partitions, descending. Hexadecimal digit g of a code is the block of group g. */
  leaderCodes: Numbers = allocate(0);
  leaderWeights: Numbers = allocate(0);
  /** The probability of each block. */
  readonly blocks: Numbers;

  /** A block's 1 in each of its groups' digits. */
  private readonly digits: Numbers;
  private isRanking: bool = true;

  constructor(readonly groupCount: i32) {
    const count = 1 << groupCount;
    const digits = allocate(count);
    for (let block = 1; block < count; block++) digits[block] = 16 * digits[block >> 1] + (block & 1);
    this.digits = digits;
    this.logWeights = allocate(count);
    this.squares = allocate(count);
    this.distances = allocate(count);
    this.pairs = allocate(count);
    this.blocks = allocate(count);
  }

  abstract logJointWeight(blockCount: i32, squares: f64, distances: f64, pairs: f64): f64;

  /** One pass finds the leaders, and a second adds up the weights in units of the greatest. */
  enumerate(leaders: i32): Partitions {
    const all = (1 << this.groupCount) - 1;
    const weights = allocate(leaders);
    this.leaderCodes = allocate(leaders);
    this.leaderWeights = weights;
    for (let i = 0; i < leaders; i++) weights[i] = -Infinity;
    this.extend(all, 0, 0, 0, 0, 0, 0);
    this.isRanking = false;
    const total = this.extend(all, 0, 0, 0, 0, 0, 0);
    if (!(total >= 1)) throw new Error("the sum over groupings");
    for (let i = leaders - 1; i >= 0; i--) weights[i] = Math.exp(weights[i] - weights[0]) / total;
    for (let block = 1; block <= all; block++) this.blocks[block] /= total;
    return this;
  }

  private rank(code: f64, log: f64): void {
    const weights = this.leaderWeights;
    let place = weights.length - 1;
    if (!(log > weights[place])) return;
    for (; place > 0 && log > weights[place - 1]; place--) {
      weights[place] = weights[place - 1];
      this.leaderCodes[place] = this.leaderCodes[place - 1];
    }
    weights[place] = log;
    this.leaderCodes[place] = code;
  }

  /** The weight of all the ways to share out the rest. The next block holds the first of them. */
  private extend(rest: i32, count: i32, code: f64, log: f64, squares: f64, distances: f64, pairs: f64): f64 {
    if (rest === 0) {
      const whole = log + this.logJointWeight(count, squares, distances, pairs);
      if (!this.isRanking) return Math.exp(whole - this.leaderWeights[0]);
      this.rank(code, whole);
      return 0;
    }
    const first = rest & -rest;
    const others = rest ^ first;
    let total: f64 = 0;
    for (
      let companions = others, left = 1 << popcnt(others);
      left > 0;
      left--, companions = (companions - 1) & others
    ) {
      const block = first | companions;
      const weight = this.extend(
        rest ^ block,
        count + 1,
        code + count * this.digits[block],
        log + this.logWeights[block],
        squares + this.squares[block],
        distances + this.distances[block],
        pairs + this.pairs[block],
      );
      this.blocks[block] += weight;
      total += weight;
    }
    return total;
  }
}

export function leadingCodes(partitions: Partitions): Numbers {
  return partitions.leaderCodes;
}

export function leadingProbabilities(partitions: Partitions): Numbers {
  return partitions.leaderWeights;
}

/** The probability that the groups in a mask all share a block. */
export function probabilityTogether(partitions: Partitions, mask: i32): f64 {
  let sum: f64 = 0;
  for (let block = mask; block < partitions.blocks.length; block = (block + 1) | mask) sum += partitions.blocks[block];
  return popcnt(mask) === 1 ? 1 : min(sum, 1);
}
