// The fiducial law of the partition, enumerated or sampled, and the draws of a covariance that go with it.

import { clear, Matrix } from "../numeric/matrix";
import { ascendingOrder } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Clique, CliqueScore } from "./clique";
import { CovarianceDraws } from "./covariance-draws";
import { drawInverseWishart } from "./wishart";

/** Each partition gives every variable a label. Labels count from 0, in the order in which they first appear. */
export class Partitions {
  readonly labels: StaticArray<u8>;
  readonly probabilities: Numbers;

  constructor(
    readonly size: i32,
    readonly count: i32,
  ) {
    this.labels = new StaticArray<u8>(size * count);
    this.probabilities = allocate(count);
  }

  label(partition: i32, variable: i32): i32 {
    return this.labels[partition * this.size + variable];
  }

  /** Gives the first of equal partitions the probability of them all. Unequal ones have unequal keys. */
  mergeRepeats(keys: Numbers): void {
    const order = ascendingOrder(keys);
    for (let i = this.count - 1; i > 0; i--) {
      if (keys[order[i]] !== keys[order[i - 1]]) continue;
      this.probabilities[order[i - 1]] += this.probabilities[order[i]];
      this.probabilities[order[i]] = 0;
    }
  }
}

/** Draws each block of a partition from its inverse Wishart law. */
export class BlockSampler {
  private readonly clique: Clique;
  private readonly transposed: Matrix;
  private readonly factor: Matrix;

  constructor(
    readonly draws: CovarianceDraws,
    scores: CliqueScore,
  ) {
    const size = draws.sample.size;
    this.clique = new Clique(scores);
    this.transposed = new Matrix(size, size);
    this.factor = new Matrix(size, size);
  }

  record(draw: i32, partitions: Partitions, partition: i32): void {
    const size = partitions.size;
    const clique = this.clique;
    clear(this.factor.row(0), size * size);
    for (let label = 0, placed = 0; placed < size; label++, placed += clique.size) {
      clique.size = 0;
      for (let j = 0; j < size; j++) if (partitions.label(partition, j) === label) clique.add(j);
      for (let j = 0; j < clique.size; j++)
        for (let k = 0; k < clique.size; k++) this.transposed.set(k, j, k <= j ? clique.lower.get(j, k) : 0);
      drawInverseWishart(this.draws.random, this.transposed, clique.size, this.draws.sample.degrees);
      for (let j = 0; j < clique.size; j++)
        for (let k = 0; k < clique.size; k++)
          this.factor.set(clique.members[j], clique.members[k], this.transposed.get(k, j));
    }
    this.draws.record(draw, this.factor);
  }
}

/** For each pair of variables, the probability that they share a clique. */
export function coMembership(partitions: Partitions): Numbers {
  const size = partitions.size;
  const shares = new Matrix(size, size).setIdentity();
  for (let i = 0; i < partitions.count; i++)
    for (let j = 0; j < size && partitions.probabilities[i] > 0; j++)
      for (let k = 0; k < j; k++)
        if (partitions.label(i, j) === partitions.label(i, k))
          shares.set(j, k, min(shares.get(j, k) + partitions.probabilities[i], 1));
  return shares.mirrorLower().values;
}

/** From the most probable down, a row for each: its probability, which is 0 if there are no more, and its labels. */
export function likeliestPartitions(partitions: Partitions, count: i32): Numbers {
  const order = ascendingOrder(partitions.probabilities);
  const rows = new Matrix(count, partitions.size + 1);
  for (let rank = 0; rank < min(count, partitions.count); rank++) {
    const partition = order[partitions.count - 1 - rank];
    rows.set(rank, 0, min(partitions.probabilities[partition], 1));
    for (let j = 0; j < partitions.size; j++) rows.set(rank, j + 1, partitions.label(partition, j));
  }
  return rows.values;
}
