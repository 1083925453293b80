import { Cholesky } from "../numeric/cholesky";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { MAX_SPLINES, Spline } from "./spline";

/** A spline depends on those before it once it has less than this left of its sum of squares, which is about n/h. */
const LEAST_PIVOT: f64 = 1e-11;

/** Least squares of a centred response on the centred splines of some predictors. It holds one model at a time. */
export class SplineFit {
  readonly terms: Array<Spline> = [] as Spline[];
  /** The number of splines, how many of them are independent, and the residual sum of squares. */
  size: i32 = 0;
  rank: i32 = 0;
  squares: f64 = 0;
  /** The linear function last measured: its estimate, and its variance in units of σ². */
  centre: f64 = 0;
  leverage: f64 = 0;

  private cholesky: Cholesky = new Cholesky(0);
  private readonly gram: Matrix;
  private readonly storage: Numbers;
  private readonly coefficients: Numbers;
  private readonly row: Numbers;
  private readonly residuals: Numbers;
  private readonly ones: Numbers;
  private readonly block: Numbers = allocate(MAX_SPLINES);
  private readonly products: Matrix = new Matrix(MAX_SPLINES, MAX_SPLINES);

  constructor(
    readonly response: Numbers,
    maxSize: i32,
  ) {
    this.gram = new Matrix(maxSize, maxSize);
    this.storage = allocate(maxSize * maxSize);
    this.coefficients = allocate(maxSize);
    this.row = allocate(maxSize);
    this.residuals = allocate(response.length);
    this.ones = allocate(response.length).fill(1);
  }

  /** Fits the terms in hand. */
  fit(): void {
    const rows = this.response.length;
    const block = this.block;
    this.size = 0;
    for (let t = 0; t < this.terms.length; t++) {
      const spline = this.terms[t];
      for (let other = 0, at = 0; other <= t; at += this.terms[other].size, other++)
        this.addProducts(spline, this.size, this.terms[other], at);
      spline.project(this.response, block);
      for (let k = 0; k < spline.size; k++) this.coefficients[this.size + k] = block[k + 1];
      this.size += spline.size;
    }
    this.cholesky = new Cholesky(this.size, this.storage);
    this.rank = this.cholesky.factorSkipping(this.gram, LEAST_PIVOT * rows);
    this.cholesky.solve(this.coefficients);

    // The residuals are formed, since the difference of two sums of squares would lose a close fit to rounding.
    copyNumbers(this.response, this.residuals);
    for (let t = 0, at = 0; t < this.terms.length; at += this.terms[t].size, t++) {
      const spline = this.terms[t];
      const mean = dot(addressOf(this.coefficients, at), addressOf(spline.means, 1), spline.size);
      block[0] = -mean;
      for (let k = 0; k < spline.size; k++) block[k + 1] = this.coefficients[at + k] - mean;
      spline.subtract(block, this.ones, this.residuals);
    }
    this.squares = dot(addressOf(this.residuals), addressOf(this.residuals), rows);
  }

  private addProducts(first: Spline, row: i32, second: Spline, column: i32): void {
    const rows = f64(this.response.length);
    first.cross(second, this.ones, this.products);
    for (let a = 1; a <= first.size; a++)
      for (let b = 1; b <= second.size; b++)
        this.gram.set(row + a - 1, column + b - 1, this.products.get(a, b) - rows * first.means[a] * second.means[b]);
  }

  /** Adds a term's function, at this value of its predictor, to the sum that is next measured. */
  include(term: i32, x: f64): void {
    const spline = this.terms[term];
    let at = 0;
    for (let t = 0; t < term; t++) at += this.terms[t].size;
    const first = spline.evaluate(x, this.block, 0);
    for (let k = 1; k <= spline.size; k++) {
      const isInRow = k >= first && k <= first + spline.degree;
      this.row[at + k - 1] = (isInRow ? this.block[k - first] : 0) - spline.means[k];
    }
  }

  measure(): void {
    const row = addressOf(this.row);
    this.centre = dot(row, addressOf(this.coefficients), this.size);
    this.cholesky.solveLower(this.row);
    this.leverage = dot(row, row, this.size);
    this.row.fill(0, 0, this.size);
  }
}
