// The data's factor in the Jacobian of a model for the largest mean θ (Wandler 2010, appendix I): the mean, over
// ordered draws of k + 1 rows, of |D₁|·Π|Eⱼ(θ)|·Π|Dⱼ|. Dⱼ is the determinant of [1, j columns] on j + 1 rows, and
// Eⱼ, which takes its place for the tied columns after the first, has the row (1, θ, …, θ) instead of the last.
//
// The product has too long a tail for a plain mean, so tuples grow a row at a time and are resampled by each
// factor (sequential Monte Carlo). The estimate stays unbiased.
import { chooseParents, randomIndex } from "../numeric/choice";
import { addressOf, Matrix, rotatePlane } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

export class TieJacobian {
  /** The row (1, θ, …, θ) in standard scores is `centre` + t·`slope`, for a t of about unit size. */
  readonly centre: Numbers;
  readonly slope: Numbers;
  /** The log of the factor is this, plus that of `drawFactor`'s mean. */
  logScale: f64 = 0;

  private readonly width: i32;
  /** A tuple is a row: its data rotated to a triangle, then its rows' indices, then two coefficients for each Eⱼ. */
  private tuples: Matrix;
  private spare: Matrix;
  private readonly weights: Numbers;
  private readonly parents: Indices;
  private readonly extra: Numbers;
  private count: i32 = 0;
  private tied: i32 = 0;

  constructor(
    readonly scores: Matrix,
    readonly order: Indices,
    mostTuples: i32,
  ) {
    const width = scores.columns + 1;
    this.width = width;
    this.centre = allocate(width);
    this.slope = allocate(width);
    this.extra = allocate(width);
    this.tuples = new Matrix(mostTuples, width * (width + 3));
    this.spare = new Matrix(mostTuples, width * (width + 3));
    this.weights = allocate(mostTuples);
    this.parents = new StaticArray<i32>(mostTuples);
  }

  /** Where a line of a tuple starts. */
  private line(tuple: i32, line: i32): i32 {
    return tuple * this.tuples.columns + line * this.width;
  }

  private drawNewRow(tuple: i32, held: i32, random: Random): i32 {
    const values = this.tuples.values;
    const taken = this.line(tuple, this.width);
    // The indices ascend, so one pass skips them all.
    let row = randomIndex(random, this.scores.rows - held);
    let place = 0;
    for (; place < held && values[taken + place] <= row; place++) row++;
    for (let i = held; i > place; i--) values[taken + i] = values[taken + i - 1];
    values[taken + place] = row;
    return row;
  }

  /** Adds a row, and gives |Dⱼ|, which rotations leave alone. */
  private grow(tuple: i32, j: i32, random: Random): f64 {
    const values = this.tuples.values;
    const row = this.drawNewRow(tuple, j, random);
    const added = this.line(tuple, j);
    values[added] = 1;
    for (let c = 1; c < this.width; c++) values[added + c] = this.scores.get(row, this.order[c - 1]);
    let determinant: f64 = 1;
    for (let i = 0; i < j; i++) {
      const pivot = this.line(tuple, i) + i;
      const length = sqrt(values[pivot] * values[pivot] + values[added + i] * values[added + i]);
      determinant *= length;
      if (length === 0) continue;
      const cosine = values[pivot] / length;
      const sine = -values[added + i] / length;
      rotatePlane(addressOf(values, pivot), addressOf(values, added + i), cosine, sine, this.width - i);
    }
    // Tied rows leave only rounding.
    return abs(values[added + j]) < 1e-12 ? 0 : determinant * abs(values[added + j]);
  }

  /** The determinant of the first j rows and one more. The elimination never divides, so a pivot may be 0. */
  private bordered(tuple: i32, j: i32, row: Numbers): f64 {
    const values = this.tuples.values;
    const extra = this.extra;
    copyNumbers(row, extra, j + 1);
    for (let i = 0; i < j; i++) {
      const from = this.line(tuple, i);
      for (let c = i + 1; c <= j; c++) extra[c] = extra[c] * values[from + i] - extra[i] * values[from + c];
    }
    return extra[j];
  }

  /** Keeps Eⱼ's coefficients in units of their size, and gives that size. */
  private keepLine(tuple: i32, j: i32): f64 {
    const level = this.bordered(tuple, j, this.centre);
    const slope = this.bordered(tuple, j, this.slope);
    const size = sqrt(level * level + slope * slope);
    this.tuples.values[this.line(tuple, this.width + 1) + j] = level / size;
    this.tuples.values[this.line(tuple, this.width + 2) + j] = slope / size;
    return size;
  }

  /** Systematic resampling. */
  private resample(total: f64, random: Random): void {
    const source = this.tuples;
    chooseParents(random, this.weights, this.count, total, this.parents, this.count);
    for (let tuple = 0; tuple < this.count; tuple++)
      memory.copy(this.spare.row(tuple), source.row(this.parents[tuple]), usize(source.columns) << 3);
    this.tuples = this.spare;
    this.spare = source;
  }

  /** For the columns in `order`, of which the first are tied. The scale is 0 if every tuple's product is. */
  estimate(tied: i32, count: i32, random: Random): void {
    this.tied = tied;
    this.count = count;
    this.logScale = 0;
    for (let tuple = 0; tuple < count; tuple++) this.grow(tuple, 0, random);
    for (let j = 1; j < this.width; j++) {
      let total: f64 = 0;
      for (let tuple = 0; tuple < count; tuple++) {
        const size = j > 1 && j <= tied ? this.keepLine(tuple, j) : -1;
        const determinant = this.grow(tuple, j, random);
        total += this.weights[tuple] = size < 0 ? determinant : size;
      }
      this.logScale += Math.log(total / count);
      if (!(total > 0)) return;
      this.resample(total, random);
    }
  }

  /** Π|Eⱼ| of a random tuple. */
  drawFactor(t: f64, random: Random): f64 {
    const values = this.tuples.values;
    const levels = this.line(randomIndex(random, this.count), this.width + 1);
    let product: f64 = 1;
    for (let j = 2; j <= this.tied; j++) product *= abs(values[levels + j] + t * values[levels + this.width + j]);
    return product;
  }
}
