// Every partition of a few variables, with its probability.
import { normaliseLogWeights, WeightedChoice } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Clique, CliqueScore } from "./clique";
import { CovarianceDraws } from "./covariance-draws";
import { BlockSampler, Partitions } from "./partitions";

const BELL_NUMBERS: StaticArray<i32> = [1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975];

class Enumeration {
  readonly partitions: Partitions;
  private found: i32 = 0;
  /** By the bits of a block's members. */
  private readonly blockScores: Numbers;
  private readonly blocks: Indices;
  private readonly labels: Indices;

  constructor(readonly scores: CliqueScore) {
    const size = scores.sample.size;
    this.partitions = new Partitions(size, BELL_NUMBERS[size]);
    this.blockScores = allocate(1 << size).fill(-Infinity);
    this.blocks = new StaticArray<i32>(size);
    this.labels = new StaticArray<i32>(size);
  }

  /** Scores every block that extends this one by later variables. */
  scoreBlocks(clique: Clique, bits: i32, from: i32): void {
    this.blockScores[bits] = clique.score();
    for (let j = from; j < this.labels.length; j++) {
      if (clique.gain(j) === -Infinity) continue;
      clique.add(j);
      this.scoreBlocks(clique, bits | (1 << j), j + 1);
      clique.size--;
    }
  }

  /** Puts a variable in each block so far and in a new one, and goes on to the next. */
  place(variable: i32, blockCount: i32): void {
    if (variable === this.labels.length) this.keep(blockCount);
    else
      for (let block = 0; block <= blockCount; block++) {
        this.labels[variable] = block;
        this.blocks[block] ^= 1 << variable;
        this.place(variable + 1, max(blockCount, block + 1));
        this.blocks[block] ^= 1 << variable;
      }
  }

  private keep(blockCount: i32): void {
    const size = this.labels.length;
    let score = this.scores.ofCount(blockCount);
    for (let block = 0; block < blockCount; block++) score += this.blockScores[this.blocks[block]];
    for (let j = 0; j < size; j++) this.partitions.labels[this.found * size + j] = u8(this.labels[j]);
    this.partitions.probabilities[this.found] = score;
    this.found++;
  }
}

/** The draws are independent. */
export function enumerateCliques(draws: CovarianceDraws, isRevised: bool, onProgress: i32): Partitions {
  const scores = new CliqueScore(draws.sample, isRevised);
  const enumeration = new Enumeration(scores);
  enumeration.scoreBlocks(new Clique(scores), 0, 0);
  enumeration.place(0, 0);
  const partitions = enumeration.partitions;
  const choice = new WeightedChoice(normaliseLogWeights(partitions.probabilities));
  const blocks = new BlockSampler(draws, scores);
  const progress = new Progress(onProgress, draws.draws);
  for (let i = 0; i < draws.draws; i++) {
    progress.reach(i);
    blocks.record(i, partitions, choice.draw(draws.random));
  }
  return partitions;
}
