// A factor A of Σ = A·Aᵀ, some of whose entries are 0, and its fiducial density (Shi, Hannig, Lai and Lee 2017,
// eq. 3.13). With G = A⁻¹·S·A⁻ᵀ that is the likelihood times, for each row, √det of G on the row's free columns.
import { Cholesky } from "../numeric/cholesky";
import { Inverse } from "../numeric/inverse";
import { addressOf, addScaled, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { Sample } from "./sample";

/** The likelihood along one entry (i, j), which three numbers describe. Below, c is column i of A⁻¹. */
export class EntryLine {
  /** c[j], (G·c)[j] and G[j][j]·|c|². */
  private b: f64 = 0;
  private g: f64 = 0;
  private h: f64 = 0;

  constructor(readonly count: f64) {}

  set(b: f64, g: f64, h: f64): void {
    this.b = b;
    this.g = g;
    this.h = h;
  }

  /** A change in the entry takes t·c times row j from A⁻¹ (Sherman and Morrison 1950). */
  multiplier(change: f64): f64 {
    return change / (1 + change * this.b);
  }

  gain(change: f64): f64 {
    const t = this.multiplier(change);
    return this.count * (t * this.g - 0.5 * t * t * this.h - Math.log(abs(1 + change * this.b)));
  }

  /** The likelihood's standard deviation, by Fisher's information after a change. */
  width(change: f64): f64 {
    const u = 1 / (1 + change * this.b);
    return 1 / (abs(u) * sqrt(this.count * (this.h * u * u + this.b * this.b)));
  }

  /** The change that maximises the likelihood: the root of a quadratic in t. */
  best(): f64 {
    const b = this.b;
    const gap = this.h - this.g * b;
    const t = (2 * (this.g - b)) / (this.h + this.g * b + sqrt(gap * gap + 4 * this.h * b * b));
    return t / (1 - t * b);
  }

  /** The same line, seen from its point after a change. */
  shift(change: f64): void {
    const u = 1 / (1 + change * this.b);
    this.set(u * this.b, u * u * (this.g - change * u * this.h), u * u * u * u * this.h);
  }
}

export class SparseFactor {
  readonly size: i32;
  readonly entries: Matrix;
  /** Row i lists its `counts[i]` free columns. */
  readonly columns: Indices;
  readonly counts: Indices;
  readonly line: EntryLine;

  private readonly inverse: Inverse;
  private readonly whitened: Matrix;
  private readonly product: Matrix;
  /** Each row's share of the log Jacobian, now and after the change last tried. */
  private readonly logJacobians: Numbers;
  private readonly triedJacobians: Numbers;
  /** The entry in hand, c, and the v for which a change makes G − c·vᵀ − v·cᵀ. */
  private row: i32 = 0;
  private column: i32 = 0;
  private readonly c: Numbers;
  private readonly v: Numbers;
  private readonly minors: Matrix[] = [];
  private readonly roots: Cholesky[] = [];

  constructor(readonly sample: Sample) {
    const size = sample.size;
    this.size = size;
    this.entries = new Matrix(size, size);
    this.columns = new StaticArray<i32>(size * size);
    this.counts = new StaticArray<i32>(size);
    this.line = new EntryLine(sample.degrees);
    this.inverse = new Inverse(size);
    this.whitened = new Matrix(size, size);
    this.product = new Matrix(size, size);
    this.logJacobians = allocate(size);
    this.triedJacobians = allocate(size);
    this.c = allocate(size);
    this.v = allocate(size);
    for (let order = 0, storage = allocate(size * size); order <= size; order++) {
      this.minors.push(new Matrix(order, order, this.product.values));
      this.roots.push(new Cholesky(order, storage));
    }
  }

  isFree(row: i32, column: i32): bool {
    return this.placeOf(row, column) < this.counts[row];
  }

  /** Frees an entry that is 0, or fixes a free one. */
  toggle(row: i32, column: i32): void {
    const first = row * this.size;
    const place = this.placeOf(row, column);
    const count = this.counts[row];
    this.columns[first + place] = place < count ? this.columns[first + count - 1] : column;
    this.counts[row] = place < count ? count - 1 : count + 1;
  }

  /** Works out afresh all that the changes keep up to date, so that their rounding does not grow. */
  refresh(): void {
    if (!this.inverse.invert(this.entries)) throw new Error("the sampler of the factor");
    const inverse = this.inverse.matrix;
    this.whitened.setRowProducts(this.product.setProduct(inverse, this.sample.correlation), inverse);
    this.c.fill(0);
    this.v.fill(0);
    for (let i = 0; i < this.size; i++) this.logJacobians[i] = this.logJacobianOf(i);
  }

  singularRow(): i32 {
    this.refresh();
    return this.logJacobians.indexOf(-Infinity);
  }

  /** Takes an entry in hand, and sets `line`. */
  select(row: i32, column: i32): void {
    const c = this.c;
    this.row = row;
    this.column = column;
    for (let k = 0; k < this.size; k++) c[k] = this.inverse.matrix.get(k, row);
    const g = dot(this.whitened.row(column), addressOf(c), this.size);
    this.line.set(c[column], g, this.whitened.get(column, column) * dot(addressOf(c), addressOf(c), this.size));
  }

  /** The gain in the log Jacobian from a change with this multiplier, and from any toggle in the entry's row. */
  tryChange(t: f64): f64 {
    const column = this.column;
    const square = this.whitened.get(column, column);
    for (let k = 0; k < this.size; k++) this.v[k] = t * (this.whitened.get(column, k) - 0.5 * t * square * this.c[k]);
    let gain: f64 = 0;
    for (let i = 0; i < this.size; i++) {
      let isTouched = i === this.row;
      for (let k = 0; k < this.counts[i] && !isTouched; k++) isTouched = this.c[this.columns[i * this.size + k]] !== 0;
      this.triedJacobians[i] = isTouched ? this.logJacobianOf(i) : this.logJacobians[i];
      gain += this.triedJacobians[i] - this.logJacobians[i];
    }
    return gain;
  }

  /** Makes the change last tried. */
  accept(change: f64, t: f64): void {
    const size = this.size;
    const inverse = this.inverse.matrix;
    const c = this.c;
    this.entries.set(this.row, this.column, this.entries.get(this.row, this.column) + change);
    for (let k = 0; k < size; k++) {
      if (c[k] === 0) continue;
      if (k !== this.column) addScaled(inverse.row(k), inverse.row(this.column), -t * c[k], size);
      addScaled(this.whitened.row(k), addressOf(this.v), -c[k], size);
      for (let l = 0; l < size; l++) this.whitened.set(l, k, this.whitened.get(l, k) - c[k] * this.v[l]);
    }
    addScaled(inverse.row(this.column), inverse.row(this.column), -t * c[this.column], size);
    copyNumbers(this.triedJacobians, this.logJacobians);
  }

  private placeOf(row: i32, column: i32): i32 {
    let place = 0;
    while (place < this.counts[row] && this.columns[row * this.size + place] !== column) place++;
    return place;
  }

  private logJacobianOf(row: i32): f64 {
    const count = this.counts[row];
    const minor = this.minors[count];
    const root = this.roots[count];
    const c = this.c;
    const v = this.v;
    for (let j = 0; j < count; j++)
      for (let k = 0, first = this.columns[row * this.size + j]; k <= j; k++) {
        const second = this.columns[row * this.size + k];
        minor.set(j, k, this.whitened.get(first, second) - c[first] * v[second] - v[first] * c[second]);
      }
    if (!root.factor(minor)) return -Infinity;
    let product: f64 = 1;
    for (let j = 0; j < count; j++) product *= root.lower.get(j, j);
    return Math.log(product);
  }
}
