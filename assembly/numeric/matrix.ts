// Dense matrices, stored by rows. The inner loops take addresses, so they serve a row, an array or part of either.
import { allocate, Numbers } from "./scratch";
import { linePair, sumOfLanes } from "./vector";

export function addressOf(values: Numbers, index: i32 = 0): usize {
  return changetype<usize>(values) + (usize(index) << 3);
}

export function dot(first: usize, second: usize, count: i32): f64 {
  const size = usize(count) << 3;
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 32 <= size; at += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(first + at), v128.load(second + at)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(first + at, 16), v128.load(second + at, 16)));
  }
  const pair = f64x2.add(even, odd);
  let sum = sumOfLanes(pair);
  for (; at < size; at += 8) sum += load<f64>(first + at) * load<f64>(second + at);
  return sum;
}

/** target += factor·source */
export function addScaled(target: usize, source: usize, factor: f64, count: i32): void {
  const size = usize(count) << 3;
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 32 <= size; at += 32) {
    v128.store(target + at, linePair(v128.load(target + at), factors, v128.load(source + at)));
    v128.store(target + at, linePair(v128.load(target + at, 16), factors, v128.load(source + at, 16)), 16);
  }
  for (; at < size; at += 8) store<f64>(target + at, load<f64>(target + at) + factor * load<f64>(source + at));
}

export function rescale(target: usize, factor: f64, count: i32): void {
  for (let at = target, end = target + (usize(count) << 3); at < end; at += 8) store<f64>(at, factor * load<f64>(at));
}

export function clear(target: usize, count: i32): void {
  memory.fill(target, 0, usize(count) << 3);
}

/** (first, second) becomes (c·first − s·second, s·first + c·second). */
export function rotatePlane(first: usize, second: usize, cosine: f64, sine: f64, count: i32): void {
  const size = usize(count) << 3;
  const c = f64x2.splat(cosine);
  const s = f64x2.splat(sine);
  let at: usize = 0;
  for (; at + 16 <= size; at += 16) {
    const x = v128.load(first + at);
    const y = v128.load(second + at);
    v128.store(first + at, f64x2.sub(f64x2.mul(c, x), f64x2.mul(s, y)));
    v128.store(second + at, f64x2.add(f64x2.mul(s, x), f64x2.mul(c, y)));
  }
  if (at === size) return;
  const x = load<f64>(first + at);
  const y = load<f64>(second + at);
  store<f64>(first + at, cosine * x - sine * y);
  store<f64>(second + at, sine * x + cosine * y);
}

/** A product is written into a matrix that the caller made, so that a chain can reuse it. It is never a factor. */
export class Matrix {
  constructor(
    readonly rows: i32,
    readonly columns: i32,
    readonly values: Numbers = allocate(rows * columns),
  ) {}

  get(row: i32, column: i32): f64 {
    return this.values[row * this.columns + column];
  }

  set(row: i32, column: i32, value: f64): void {
    this.values[row * this.columns + column] = value;
  }

  /** The address of a row, from one of its columns on. */
  row(row: i32, column: i32 = 0): usize {
    return addressOf(this.values, row * this.columns + column);
  }

  swapRows(first: i32, second: i32): void {
    for (let j = 0; j < this.columns; j++) {
      const value = this.get(first, j);
      this.set(first, j, this.get(second, j));
      this.set(second, j, value);
    }
  }

  setIdentity(): Matrix {
    clear(this.row(0), this.rows * this.columns);
    for (let i = 0; i < min(this.rows, this.columns); i++) this.set(i, i, 1);
    return this;
  }

  setTranspose(source: Matrix): Matrix {
    for (let i = 0; i < source.rows; i++) for (let j = 0; j < source.columns; j++) this.set(j, i, source.get(i, j));
    return this;
  }

  /** left·right */
  setProduct(left: Matrix, right: Matrix): Matrix {
    for (let i = 0; i < this.rows; i++) right.applyTransposed(left.row(i), this.row(i));
    return this;
  }

  /** left·rightᵀ, the quickest product. */
  setRowProducts(left: Matrix, right: Matrix): Matrix {
    for (let i = 0; i < this.rows; i++) {
      const count = left === right ? i + 1 : this.columns;
      for (let j = 0; j < count; j++) this.set(i, j, dot(left.row(i), right.row(j), left.columns));
    }
    return left === right ? this.mirrorLower() : this;
  }

  /** leftᵀ·right */
  setColumnProducts(left: Matrix, right: Matrix): Matrix {
    clear(this.row(0), this.rows * this.columns);
    for (let k = 0; k < left.rows; k++)
      for (let i = 0; i < this.rows; i++)
        addScaled(this.row(i), right.row(k), left.get(k, i), left === right ? i + 1 : this.columns);
    return left === right ? this.mirrorLower() : this;
  }

  /** target = this·vector */
  apply(vector: usize, target: usize): void {
    for (let i = 0; i < this.rows; i++) store<f64>(target + (usize(i) << 3), dot(this.row(i), vector, this.columns));
  }

  /** target = thisᵀ·vector */
  applyTransposed(vector: usize, target: usize): void {
    clear(target, this.columns);
    for (let i = 0; i < this.rows; i++)
      addScaled(target, this.row(i), load<f64>(vector + (usize(i) << 3)), this.columns);
  }

  mirrorLower(): Matrix {
    for (let i = 0; i < this.rows; i++) for (let j = 0; j < i; j++) this.set(j, i, this.get(i, j));
    return this;
  }
}
