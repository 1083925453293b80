// A chain on partitions: a Gibbs step for each variable, and the splits and merges of Dahl (2003).
import { shuffle } from "../numeric/choice";
import { softplus } from "../numeric/logs";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { SweptChain } from "./chains";
import { Clique, CliqueScore, emptyCliques } from "./clique";
import { CovarianceDraws } from "./covariance-draws";
import { BlockSampler, Partitions } from "./partitions";

const SPLITS_AND_MERGES = 4;
const FNV_PRIME: u64 = 0x100000001b3;

class CliqueChain extends SweptChain {
  readonly partitions: Partitions;
  /** A hash of each drawn partition. */
  readonly keys: Numbers;

  private readonly random: Random;
  private readonly blocks: BlockSampler;
  /** One slot for each variable. Those not in use are empty. */
  private readonly cliques: Clique[];
  private used: i32 = 0;
  private readonly slots: Indices;
  private readonly order: Indices;
  /** The two parts and the whole of a split or a merge. */
  private readonly trials: Clique[];

  constructor(
    draws: CovarianceDraws,
    readonly scores: CliqueScore,
  ) {
    super();
    const size = draws.sample.size;
    this.partitions = new Partitions(size, draws.draws);
    this.keys = allocate(draws.draws);
    this.random = draws.random;
    this.blocks = new BlockSampler(draws, scores);
    this.cliques = emptyCliques(scores, size);
    this.slots = new StaticArray<i32>(size);
    this.order = new StaticArray<i32>(size);
    this.trials = emptyCliques(scores, 3);
  }

  /** From singletons, which the first sweeps join in an order of this chain's own. */
  start(): void {
    this.used = 0;
    for (let j = 0; j < this.slots.length; j++) {
      this.cliques[j].size = 0;
      this.put(j, j);
    }
  }

  sweep(): void {
    const size = this.slots.length;
    this.shuffleOrder();
    for (let i = 0; i < size; i++) this.reassign(this.order[i]);
    for (let i = 0; i < SPLITS_AND_MERGES && size > 1; i++) this.splitOrMerge();
  }

  record(draw: i32): void {
    const size = this.slots.length;
    const labelOfSlot = this.order.fill(-1);
    let hash: u64 = 1;
    for (let j = 0, labels = 0; j < size; j++) {
      const slot = this.slots[j];
      if (labelOfSlot[slot] < 0) labelOfSlot[slot] = labels++;
      this.partitions.labels[draw * size + j] = u8(labelOfSlot[slot]);
      hash = rotl<u64>((hash ^ labelOfSlot[slot]) * FNV_PRIME, 29);
    }
    this.keys[draw] = f64((hash * FNV_PRIME) & ((u64(1) << 53) - 1));
    this.partitions.probabilities[draw] = 1 / f64(this.partitions.count);
    this.blocks.record(draw, this.partitions, draw);
  }

  private shuffleOrder(): void {
    for (let j = 0; j < this.order.length; j++) this.order[j] = j;
    shuffle(this.random, this.order);
  }

  private put(variable: i32, slot: i32): void {
    this.used += i32(this.cliques[slot].size === 0);
    this.cliques[slot].add(variable);
    this.slots[variable] = slot;
  }

  private emptySlot(): i32 {
    let slot = 0;
    while (this.cliques[slot].size > 0) slot++;
    return slot;
  }

  /** The greatest of log weights with Gumbel noise is a draw in proportion to the weights. */
  private reassign(variable: i32): void {
    const own = this.cliques[this.slots[variable]];
    own.remove(variable);
    this.used -= i32(own.size === 0);
    const empty = this.emptySlot();
    let best = empty;
    let greatest = -Infinity;
    for (let slot = 0; slot < this.slots.length; slot++) {
      if (this.cliques[slot].size === 0 && slot !== empty) continue;
      const gain = this.cliques[slot].gain(variable) + this.scores.ofCount(this.used + i32(slot === empty));
      const weight = gain - Math.log(this.random.exponential());
      if (!(weight > greatest)) continue;
      greatest = weight;
      best = slot;
    }
    this.put(variable, best);
  }

  /** Two random variables seed two parts, which the other members of their cliques join one by one. */
  private splitOrMerge(): void {
    this.shuffleOrder();
    const first = this.slots[this.order[0]];
    const second = this.slots[this.order[1]];
    const isSplit = first === second;
    const trials = this.trials;
    const whole = trials[2];
    for (let i = 0; i < 3; i++) trials[i].size = 0;
    let logProposal: f64 = 0;
    for (let i = 0; i < this.order.length; i++) {
      const variable = this.order[i];
      if (this.slots[variable] !== first && this.slots[variable] !== second) continue;
      if (whole.gain(variable) === -Infinity) return;
      whole.add(variable);
      let part = i;
      if (i > 1) {
        const logOdds = trials[1].gain(variable) - trials[0].gain(variable);
        part = i32(isSplit ? this.random.exponential() > softplus(-logOdds) : this.slots[variable] === second);
        logProposal -= softplus(part === 1 ? -logOdds : logOdds);
      }
      trials[part].add(variable);
    }
    const apart = this.used + i32(isSplit);
    const counts = this.scores.ofCount(apart) - this.scores.ofCount(apart - 1);
    const forSplit = trials[0].score() + trials[1].score() - whole.score() + counts - logProposal;
    if (!((isSplit ? forSplit : -forSplit) > -this.random.exponential())) return;

    this.cliques[first].size = this.cliques[second].size = 0;
    this.used -= isSplit ? 1 : 2;
    this.adopt(isSplit ? trials[0] : whole);
    if (isSplit) this.adopt(trials[1]);
  }

  private adopt(clique: Clique): void {
    const slot = this.emptySlot();
    for (let j = 0; j < clique.size; j++) this.put(clique.members[j], slot);
  }
}

export function sampleCliques(
  draws: CovarianceDraws,
  isRevised: bool,
  chains: i32,
  burnIn: i32,
  onProgress: i32,
): Partitions {
  const chain = new CliqueChain(draws, new CliqueScore(draws.sample, isRevised));
  chain.run(draws.draws, chains, burnIn, onProgress);
  chain.partitions.mergeRepeats(chain.keys);
  return chain.partitions;
}
