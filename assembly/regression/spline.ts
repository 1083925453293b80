// One predictor's B-splines. A row has at most four that are not 0, so it is stored as their first index and values.
import { addressOf, clear, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { linePair, sumOfLanes } from "../numeric/vector";

export const ROW_SIZE = 4;
/** The most splines of a predictor, with room for a whole row after the last. */
export const MAX_SPLINES = 64;

/** Four sums for each first index. Unlike sums for each spline they never overlap, which stalls the processor. */
const SPAN_SUMS = memory.data(8 * ROW_SIZE * MAX_SPLINES, 16);

/** R's type 7, of the first `count` ascending values. */
function quantile(ascending: Numbers, count: i32, p: f64): f64 {
  const index = i32(p * (count - 1));
  return ascending[index] + (p * (count - 1) - index) * (ascending[index + 1] - ascending[index]);
}

/** The least value, the quantiles between, and the greatest; or fewer, where those are not all different. */
function breakpoints(ascending: Numbers, count: i32, interior: i32): Numbers {
  const breaks = allocate(interior + 2);
  const greatest = ascending[count - 1];
  let found = 1;
  breaks[0] = ascending[0];
  for (let k = 1; k <= interior; k++) {
    breaks[found] = quantile(ascending, count, f64(k) / (interior + 1));
    found += i32(breaks[found] > breaks[found - 1] && breaks[found] < greatest);
  }
  breaks[found] = greatest;
  return breaks.slice<Numbers>(0, found + 1);
}

/** Moves the distinct values to the front, and counts them. */
function keepDistinct(ascending: Numbers): i32 {
  let count = 1;
  for (let i = 1; i < ascending.length; i++) if (ascending[i] > ascending[count - 1]) ascending[count++] = ascending[i];
  return count;
}

export class Spline {
  readonly degree: i32;
  readonly breaks: Numbers;
  /** Spline 0 is left out of every fit, since the intercept stands for it. This many remain, numbered from 1. */
  readonly size: i32;
  readonly firsts: StaticArray<u8>;
  readonly values: Numbers;
  /** Of each spline over the sample. */
  readonly means: Numbers;

  /** The column must vary. With few distinct values it gets fewer knots and a lower degree. `spare` is as long as it. */
  constructor(x: Matrix, column: i32, degree: i32, interior: i32, spare: Numbers) {
    for (let i = 0; i < x.rows; i++) spare[i] = x.get(i, column);
    sort(spare);
    let breaks = breakpoints(spare, x.rows, interior);
    const distinct = keepDistinct(spare);
    const ownDegree = min(degree, distinct - 1);
    const most = min(interior, distinct - 1 - ownDegree);
    if (most < interior || breaks.length < interior + 2) breaks = breakpoints(spare, distinct, most);
    const size = breaks.length - 2 + ownDegree;
    this.degree = ownDegree;
    this.breaks = breaks;
    this.size = size;
    this.firsts = new StaticArray<u8>(x.rows);
    this.values = allocate(ROW_SIZE * x.rows);
    this.means = allocate(size + ROW_SIZE);

    for (let i = 0; i < x.rows; i++) this.firsts[i] = u8(this.evaluate(x.get(i, column), this.values, ROW_SIZE * i));
    this.project(spare.fill(1 / f64(x.rows)), this.means);
  }

  /** By the recurrence of de Boor (1972), with x held within the sample's range. Returns the first index. */
  evaluate(x: f64, target: Numbers, at: i32): i32 {
    const breaks = this.breaks;
    const last = breaks.length - 1;
    const point = min(max(x, breaks[0]), breaks[last]);
    let span = 0;
    for (let k = 1; k < last; k++) span += i32(breaks[k] <= point);
    target[at] = 1;
    for (let degree = 1; degree <= this.degree; degree++) {
      let carried: f64 = 0;
      for (let k = 0; k < degree; k++) {
        const left = breaks[max(span + k + 1 - degree, 0)];
        const rising = target[at + k] * ((point - left) / (breaks[min(span + k + 1, last)] - left));
        target[at + k] += carried - rising;
        carried = rising;
      }
      target[at + degree] = carried;
    }
    return span;
  }

  /** sums = Bᵀ·vector, with spline 0 first. */
  project(vector: Numbers, sums: Numbers): void {
    const firsts = this.firsts;
    const spans = this.breaks.length - 1;
    clear(SPAN_SUMS, ROW_SIZE * spans);
    for (let i = 0, end = firsts.length, row = addressOf(this.values); i < end; i++, row += 32) {
      const target = SPAN_SUMS + (usize(firsts[i]) << 5);
      const factor = v128.load64_splat(addressOf(vector, i));
      v128.store(target, linePair(v128.load(target), factor, v128.load(row)));
      v128.store(target, linePair(v128.load(target, 16), factor, v128.load(row, 16)), 16);
    }
    clear(addressOf(sums), this.size + ROW_SIZE);
    for (let k = 0; k < ROW_SIZE * spans; k++) sums[(k >> 2) + (k & 3)] += load<f64>(SPAN_SUMS + (usize(k) << 3));
  }

  /** target −= weights·(B·coefficients), row by row, with spline 0's coefficient first. */
  subtract(coefficients: Numbers, weights: Numbers, target: Numbers): void {
    const firsts = this.firsts;
    for (let i = 0, end = firsts.length, row = addressOf(this.values); i < end; i++, row += 32) {
      const source = addressOf(coefficients, firsts[i]);
      const pair = linePair(f64x2.mul(v128.load(row), v128.load(source)), v128.load(row, 16), v128.load(source, 16));
      target[i] -= weights[i] * sumOfLanes(pair);
    }
  }

  /** products = Bᵀ·diag(weights)·B′, in a matrix with MAX_SPLINES columns. */
  cross(other: Spline, weights: Numbers, products: Matrix): void {
    for (let k = 0; k < this.size + ROW_SIZE; k++) clear(products.row(k), other.size + ROW_SIZE);
    for (let i = 0, end = weights.length; i < end; i++) {
      if (weights[i] === 0) continue;
      const weight = f64x2.splat(weights[i]);
      const source = addressOf(other.values, ROW_SIZE * i);
      const early = f64x2.mul(weight, v128.load(source));
      const late = f64x2.mul(weight, v128.load(source, 16));
      for (let k = 0, target = products.row(this.firsts[i], other.firsts[i]); k < ROW_SIZE; k++) {
        const factor = v128.load64_splat(addressOf(this.values, ROW_SIZE * i + k));
        v128.store(target, linePair(v128.load(target), factor, early));
        v128.store(target, linePair(v128.load(target, 16), factor, late), 16);
        target += 8 * MAX_SPLINES;
      }
    }
  }
}

export type Splines = StaticArray<Spline>;

export function makeSplines(values: Numbers, rows: i32, degree: i32, interior: i32): Splines {
  const x = new Matrix(rows, values.length / rows, values);
  const spare = allocate(rows);
  const splines = new StaticArray<Spline>(x.columns);
  for (let j = 0; j < x.columns; j++) splines[j] = new Spline(x, j, degree, interior, spare);
  return splines;
}

export function splineSizes(splines: Splines): Numbers {
  const sizes = allocate(splines.length);
  for (let j = 0; j < splines.length; j++) sizes[j] = splines[j].size;
  return sizes;
}
