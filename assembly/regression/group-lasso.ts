// Paths of the group lasso, ½‖r‖² + λ·Σ‖bⱼ‖ with orthonormal blocks, whose active sets are the candidate models
// (Gao, Lai, Lee and Li 2019, section 3.3). A bootstrap resample is a weight on each row.
import { randomIndex } from "../numeric/choice";
import { Cholesky } from "../numeric/cholesky";
import { Progress } from "../numeric/host";
import { addressOf, clear, dot, Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { MAX_SPLINES, ROW_SIZE, Spline, Splines } from "./spline";

const SHRINKAGE: f64 = 0.95;
/** The path ends at a ten-thousandth of its first λ. */
const MAX_STEPS = 180;
/** A path only proposes candidates, which are then refitted exactly, so a step may stop here unsettled. */
const MAX_SWEEPS = 200;
/** A step has settled when a sweep moves no block by more than this share of λ. */
const TOLERANCE: f64 = 1e-4;
/** Keeps a block whole when a resample misses all the rows of one of its splines. */
const RIDGE: f64 = 1e-9;

class Block {
  /** Of the centred splines' weighted products: B·L⁻ᵀ is orthonormal. */
  readonly cholesky: Cholesky;
  readonly means: Numbers;
  /** In the orthonormal basis. */
  readonly coefficients: Numbers;
  isActive: bool = false;
  /** The length of its score when last seen, less the distance that the residual had then travelled. */
  scoreOffset: f64 = 0;

  constructor(readonly spline: Spline) {
    this.cholesky = new Cholesky(spline.size);
    this.means = allocate(spline.size + ROW_SIZE);
    this.coefficients = allocate(spline.size);
  }
}

class Path {
  readonly weights: Numbers;
  private readonly blocks: StaticArray<Block>;
  /** Each times its row's weight. They sum to 0, so a score needs no centring. */
  private readonly residuals: Numbers;
  private readonly before: Numbers;
  /** An orthonormal block's score changes by no more than the residual does, so most blocks need no look. */
  private travelled: f64 = 0;
  private readonly score: Numbers = allocate(MAX_SPLINES);
  private readonly products: Matrix = new Matrix(MAX_SPLINES, MAX_SPLINES);

  constructor(
    splines: Splines,
    readonly response: Numbers,
  ) {
    const blocks = new StaticArray<Block>(splines.length);
    for (let j = 0; j < splines.length; j++) blocks[j] = new Block(splines[j]);
    this.blocks = blocks;
    this.weights = allocate(response.length);
    this.residuals = allocate(response.length);
    this.before = allocate(response.length);
  }

  /** Adds each new active set to the list, as its size and members, until one is too large. */
  trace(maxTerms: i32, maxCoefficients: i32, found: Array<f64>): void {
    let penalty = this.restart();
    for (let step = 0; step < MAX_STEPS && penalty > 0; step++) {
      penalty *= SHRINKAGE;
      this.solve(penalty);
      let terms = 0;
      let coefficients = 0;
      for (let j = 0; j < this.blocks.length; j++) {
        terms += i32(this.blocks[j].isActive);
        if (this.blocks[j].isActive) coefficients += this.blocks[j].spline.size;
      }
      if (terms > maxTerms || coefficients > maxCoefficients) return;
      found.push(terms);
      for (let j = 0; j < this.blocks.length; j++) if (this.blocks[j].isActive) found.push(j);
      if (terms === this.blocks.length) return;
    }
  }

  /** Empties the model, and returns the least λ that keeps it so. */
  private restart(): f64 {
    const rows = this.response.length;
    const mean = dot(addressOf(this.weights), addressOf(this.response), rows) / rows;
    for (let i = 0; i < rows; i++) this.residuals[i] = this.weights[i] * (this.response[i] - mean);
    this.travelled = 0;
    let greatest: f64 = 0;
    for (let j = 0; j < this.blocks.length; j++) {
      const block = this.blocks[j];
      this.orthonormalise(block);
      block.coefficients.fill(0);
      block.isActive = false;
      block.scoreOffset = this.measure(block);
      greatest = max(greatest, block.scoreOffset);
    }
    return greatest;
  }

  private orthonormalise(block: Block): void {
    const rows = f64(this.response.length);
    const size = block.spline.size;
    const products = this.products;
    block.spline.cross(block.spline, this.weights, products);
    // The splines sum to 1, so each row of products sums to its spline's total.
    for (let a = 1; a <= size; a++) {
      let total: f64 = 0;
      for (let b = 0; b <= size; b++) total += products.get(a, b);
      block.means[a] = total / rows;
    }
    for (let a = 1; a <= size; a++)
      for (let b = 1; b <= a; b++)
        products.set(
          a - 1,
          b - 1,
          products.get(a, b) - rows * (block.means[a] * block.means[b] - RIDGE * f64(a === b)),
        );
    block.cholesky.factorSkipping(products, 0);
  }

  /** Leaves Qᵀr + b in `score`, from element 1 on, and returns its length. */
  private measure(block: Block): f64 {
    const score = this.score;
    const size = block.spline.size;
    block.spline.project(this.residuals, score);
    block.cholesky.solveLower(score, 1);
    for (let k = 0; k < size; k++) score[k + 1] += block.coefficients[k];
    return sqrt(dot(addressOf(score, 1), addressOf(score, 1), size));
  }

  /** The block's best value given the others, from the score just measured. Returns how far it moved. */
  private update(block: Block, length: f64, penalty: f64): f64 {
    const change = this.score;
    const size = block.spline.size;
    block.isActive = length > penalty;
    block.scoreOffset = Infinity;
    const share = block.isActive ? 1 - penalty / length : 0;
    for (let k = 0; k < size; k++) {
      const value = share * change[k + 1];
      change[k + 1] = value - block.coefficients[k];
      block.coefficients[k] = value;
    }
    const moved = sqrt(dot(addressOf(change, 1), addressOf(change, 1), size));
    block.cholesky.solveUpper(change, 1);
    const mean = dot(addressOf(change, 1), addressOf(block.means, 1), size);
    change[0] = 0;
    for (let k = 0; k <= size; k++) change[k] -= mean;
    block.spline.subtract(change, this.weights, this.residuals);
    return moved;
  }

  /** Settles the active blocks, and repeats while any other wants in. */
  private solve(penalty: f64): void {
    const blocks = this.blocks;
    copyNumbers(this.residuals, this.before);
    for (let sweeps = 0, hasGrown = true; hasGrown && sweeps < MAX_SWEEPS; ) {
      for (let moved = Infinity; moved > TOLERANCE * penalty && sweeps < MAX_SWEEPS; sweeps++) {
        moved = 0;
        for (let j = 0; j < blocks.length; j++)
          if (blocks[j].isActive) moved = max(moved, this.update(blocks[j], this.measure(blocks[j]), penalty));
      }
      this.noteTravel();
      hasGrown = false;
      for (let j = 0; j < blocks.length; j++) {
        if (blocks[j].isActive || blocks[j].scoreOffset + this.travelled <= penalty) continue;
        const length = this.measure(blocks[j]);
        blocks[j].scoreOffset = length - this.travelled;
        if (length <= penalty) continue;
        this.update(blocks[j], length, penalty);
        this.noteTravel();
        hasGrown = true;
      }
    }
  }

  private noteTravel(): void {
    let squares: f64 = 0;
    for (let i = 0; i < this.before.length; i++) {
      const change = this.residuals[i] - this.before[i];
      squares += (change * change) / max(this.weights[i], 1);
      this.before[i] = this.residuals[i];
    }
    this.travelled += sqrt(squares);
  }
}

/** The active sets along the path of the data and of each resample, each as its size and members. They repeat. */
export function searchModels(
  splines: Splines,
  response: Numbers,
  maxTerms: i32,
  maxCoefficients: i32,
  bootstraps: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const rows = response.length;
  const random = new Random(seed);
  const progress = new Progress(onProgress, bootstraps + 1);
  const path = new Path(splines, response);
  const found: f64[] = [];
  path.weights.fill(1);
  for (let resample = 0; resample <= bootstraps; resample++) {
    progress.reach(resample);
    path.trace(maxTerms, maxCoefficients, found);
    clear(addressOf(path.weights), rows);
    for (let i = 0; i < rows; i++) {
      const row = randomIndex(random, rows);
      path.weights[row] += 1;
    }
  }
  return StaticArray.fromArray(found);
}
