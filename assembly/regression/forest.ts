// A fiducial ensemble of honest trees (Wu, Hannig and Lee 2019, algorithm 1). No tree is stored: each has a random
// stream of its own, and the few that are drawn are grown again.

import { medianOf } from "../numeric/arrays";
import { normaliseLogWeights, shuffle, WeightedChoice } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { Matrix } from "../numeric/matrix";
import { ascendingOrder, Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { logGamma } from "../special/log-gamma";
import { FitMixture } from "./fit-mixture";
import { LEAF, Tree } from "./tree";

export class Forest {
  readonly tree: Tree;
  /** For the tree in hand: a quarter of the rows that grew it, then a quarter that only weigh it, then the rest. */
  readonly rows: Indices;
  readonly leaves: Indices;
  /** Of the responses in each node. */
  readonly counts: Numbers;
  readonly means: Numbers;
  readonly leafCounts: Numbers;
  readonly squares: Numbers;
  readonly probabilities: Numbers;

  constructor(
    readonly x: Matrix,
    readonly response: Numbers,
    trees: i32,
    minLeaf: i32,
    readonly seed: f64,
  ) {
    const size = x.rows >> 2;
    this.tree = new Tree(x, response, size, minLeaf);
    this.rows = new StaticArray<i32>(x.rows);
    this.leaves = new StaticArray<i32>(x.rows);
    this.counts = allocate(2 * size);
    this.means = allocate(2 * size);
    this.leafCounts = allocate(trees);
    this.squares = allocate(trees);
    this.probabilities = allocate(trees);
  }

  /** Grows a tree, and finds the leaves of the first `placed` rows. */
  grow(index: i32, placed: i32): void {
    const random = new Random(this.seed, index + 1);
    for (let i = 0; i < this.rows.length; i++) this.rows[i] = i;
    shuffle(random, this.rows, 0, 2 * this.tree.size);
    this.tree.grow(this.rows, random);
    for (let i = 0; i < placed; i++) this.leaves[this.rows[i]] = this.tree.leafOf(this.x, this.rows[i]);
  }

  /** Each node's count and mean among these rows. An empty node takes those of its nearest ancestor that is not. */
  average(from: i32, to: i32): void {
    const tree = this.tree;
    const counts = this.counts.fill(0, 0, tree.nodeCount);
    const means = this.means.fill(0, 0, tree.nodeCount);
    for (let i = from; i < to; i++) {
      const leaf = this.leaves[this.rows[i]];
      counts[leaf] += 1;
      means[leaf] += this.response[this.rows[i]];
    }
    for (let node = tree.nodeCount - 1; node >= 0; node--) {
      if (tree.features[node] === LEAF) continue;
      counts[node] = counts[tree.lefts[node]] + counts[tree.lefts[node] + 1];
      means[node] = means[tree.lefts[node]] + means[tree.lefts[node] + 1];
    }
    means[0] /= counts[0];
    for (let node = 0; node < tree.nodeCount; node++) {
      if (tree.features[node] === LEAF) continue;
      for (let child = tree.lefts[node], last = child + 1; child <= last; child++) {
        means[child] = counts[child] > 0 ? means[child] / counts[child] : means[node];
        if (counts[child] === 0) counts[child] = counts[node];
      }
    }
  }

  degrees(index: i32): f64 {
    return 2 * this.tree.size - this.leafCounts[index];
  }

  sigma(index: i32): f64 {
    return sqrt(this.squares[index] / this.degrees(index));
  }
}

/** Grows every tree on a quarter of the rows, and measures it on those and another quarter. */
export function growForest(
  values: Numbers,
  response: Numbers,
  trees: i32,
  minLeaf: i32,
  seed: f64,
  onProgress: i32,
): Forest {
  const x = new Matrix(response.length, values.length / response.length, values);
  const forest = new Forest(x, response, trees, minLeaf, seed);
  const half = 2 * forest.tree.size;
  const progress = new Progress(onProgress, trees);
  for (let index = 0; index < trees; index++) {
    progress.reach(index);
    forest.grow(index, half);
    forest.average(0, half);
    let squares: f64 = 0;
    for (let i = 0; i < half; i++) {
      const residual = response[forest.rows[i]] - forest.means[forest.leaves[forest.rows[i]]];
      squares += residual * residual;
    }
    forest.leafCounts[index] = forest.tree.leafCount();
    forest.squares[index] = squares;
  }
  return forest;
}

export function treeLeaves(forest: Forest): Numbers {
  return forest.leafCounts;
}

export function treeSquares(forest: Forest): Numbers {
  return forest.squares;
}

/** Equations 6 and 7. Free of units, the response is first divided by the trees' median estimate of σ. */
export function weighTrees(forest: Forest, isUnitFree: bool): Numbers {
  const weights = forest.probabilities;
  for (let k = 0; k < weights.length; k++) weights[k] = forest.sigma(k);
  const unit = isUnitFree ? medianOf(weights) : 1;
  for (let k = 0; k < weights.length; k++) {
    const half = 0.5 * forest.degrees(k);
    const logEvidence = logGamma(half - 0.5) - (half - 1) * Math.log(forest.squares[k] / unit / unit);
    weights[k] = logEvidence - half * Math.log(Math.PI) - 0.5 * forest.leafCounts[k] * Math.log(2 * forest.tree.size);
  }
  return normaliseLogWeights(weights);
}

export function forestMixture(forest: Forest, below: f64, above: f64): FitMixture {
  const mixture = new FitMixture(below, above);
  for (let k = 0; k < forest.squares.length; k++)
    mixture.add(k, forest.probabilities[k], forest.sigma(k), forest.degrees(k));
  return mixture;
}

/** The draws of the mean at each new row, then those of a new response at each, then those of σ. */
export function forestDraws(forest: Forest, rows: Numbers, offset: f64, draws: i32, onProgress: i32): Numbers {
  const at = new Matrix(rows.length / forest.x.columns, forest.x.columns, rows);
  const tree = forest.tree;
  const random = new Random(forest.seed);
  const choice = new WeightedChoice(forest.probabilities);
  const picks = allocate(draws);
  for (let draw = 0; draw < draws; draw++) picks[draw] = choice.draw(random);
  const order = ascendingOrder(picks);

  const progress = new Progress(onProgress, draws);
  const drawn = new Matrix(2 * at.rows + 1, draws);
  const leaves = new StaticArray<i32>(at.rows);
  for (let turn = 0, index = -1; turn < draws; turn++) {
    progress.reach(turn);
    const draw = order[turn];
    if (index !== i32(picks[draw])) {
      index = i32(picks[draw]);
      forest.grow(index, forest.x.rows);
      for (let i = 0; i < at.rows; i++) leaves[i] = tree.leafOf(at, i);
    }
    const half = 0.5 * forest.degrees(index);
    const sigma = forest.sigma(index) * sqrt(half / random.gamma(half));
    shuffle(random, forest.rows, tree.size, 2 * tree.size);
    forest.average(tree.size, 2 * tree.size);
    for (let node = 0; node < tree.nodeCount; node++)
      if (tree.features[node] === LEAF) forest.means[node] += (sigma * random.normal()) / sqrt(forest.counts[node]);
    for (let i = 0; i < at.rows; i++) {
      drawn.set(i, draw, offset + forest.means[leaves[i]]);
      drawn.set(at.rows + i, draw, drawn.get(i, draw) + sigma * random.normal());
    }
    drawn.set(2 * at.rows, draw, sigma);
  }
  return drawn.values;
}

/** The mean of each of the first `count` quantities' draws. */
export function drawMeans(drawn: Numbers, draws: i32, count: i32): Numbers {
  const means = allocate(count);
  for (let i = 0; i < count; i++) for (let draw = 0; draw < draws; draw++) means[i] += drawn[i * draws + draw] / draws;
  return means;
}
