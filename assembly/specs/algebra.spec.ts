import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { Matrix } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { expectClose } from "./close";

function gaussian(rows: i32, columns: i32, seed: f64): Matrix {
  const random = new Random(seed);
  const matrix = new Matrix(rows, columns);
  for (let i = 0; i < matrix.values.length; i++) matrix.values[i] = random.normal();
  return matrix;
}

/** Of order 8, its condition number is 1.5e10. */
function hilbert(size: i32): Matrix {
  const matrix = new Matrix(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) matrix.set(i, j, 1 / f64(i + j + 1));
  return matrix;
}

/** log of ∏ k!³/(n + k)! over k below n. */
function hilbertLogDeterminant(size: i32): f64 {
  let sum: f64 = 0;
  for (let k = 0; k < size; k++) for (let j = 1; j <= size + k; j++) sum += (j <= k ? 2 : -1) * Math.log(j);
  return sum;
}

function expectPlainProduct(product: Matrix, left: Matrix, right: Matrix, error: f64): void {
  for (let i = 0; i < left.rows; i++)
    for (let j = 0; j < right.columns; j++) {
      let sum: f64 = 0;
      for (let k = 0; k < left.columns; k++) sum += left.get(i, k) * right.get(k, j);
      expectClose(product.get(i, j), sum, 0, error);
    }
}

function transposed(matrix: Matrix): Matrix {
  return new Matrix(matrix.columns, matrix.rows).setTranspose(matrix);
}

function expectEigenSystem(matrix: Matrix, error: f64): Numbers {
  const size = matrix.rows;
  const eigen = new SymmetricEigen(size).factor(matrix);
  const scaled = new Matrix(size, size);
  for (let k = 0; k < size; k++)
    for (let j = 0; j < size; j++) scaled.set(k, j, eigen.values[k] * eigen.vectors.get(k, j));
  expectPlainProduct(matrix, transposed(eigen.vectors), scaled, error);
  expectPlainProduct(new Matrix(size, size).setIdentity(), eigen.vectors, transposed(eigen.vectors), 1e-14);
  for (let k = 1; k < size; k++) expect(eigen.values[k] <= eigen.values[k - 1]).toBe(true);
  return eigen.values;
}

describe("products", () => {
  it("agree with the triple loop at every length that a vector can leave over", () => {
    for (let inner = 1; inner <= 9; inner++) {
      const left = gaussian(5, inner, inner);
      const right = gaussian(inner, 7, 100 + inner);
      expectPlainProduct(new Matrix(5, 7).setProduct(left, right), left, right, 1e-14);
      expectPlainProduct(new Matrix(5, 7).setRowProducts(left, transposed(right)), left, right, 1e-14);
      expectPlainProduct(new Matrix(5, 7).setColumnProducts(transposed(left), right), left, right, 1e-14);
      expectPlainProduct(new Matrix(5, 5).setRowProducts(left, left), left, transposed(left), 1e-14);
      expectPlainProduct(new Matrix(7, 7).setColumnProducts(right, right), transposed(right), right, 1e-14);
    }
  });
});

describe("Cholesky", () => {
  it("gives the determinant and inverse of a Hilbert matrix, to within its condition", () => {
    const cholesky = new Cholesky(8);
    expect(cholesky.factor(hilbert(8))).toBe(true);
    expectPlainProduct(hilbert(8), cholesky.lower, transposed(cholesky.lower), 3e-16);
    expectClose(cholesky.logDeterminant(), hilbertLogDeterminant(8), 0, 1e-6);
    const inverse = cholesky.invert(new Matrix(8, 8));
    expectClose(inverse.get(0, 0), 64, 1e-6);
    expectClose(inverse.get(7, 7), 176679360, 1e-6);
  });

  it("multiplies by its factor", () => {
    const cholesky = new Cholesky(2);
    cholesky.factor(new Matrix(2, 2, [4, 2, 2, 10]));
    const vector: Numbers = [1, 2];
    cholesky.multiplyLower(vector);
    expect(vector).toStrictEqual([2, 7]);
  });

  it("skips a row that depends on those before it", () => {
    const cholesky = new Cholesky(3);
    expect(cholesky.factorSkipping(new Matrix(3, 3, [1, 2, 0, 2, 4, 0, 0, 0, 4]), 1e-12)).toBe(2);
    const vector: Numbers = [3, 6, 8];
    cholesky.solve(vector);
    expect(vector).toStrictEqual([3, 0, 2]);
  });

  it("names the row at which a matrix is singular or indefinite", () => {
    const cholesky = new Cholesky(3);
    expect(cholesky.factor(new Matrix(3, 3, [1, 0, 1, 0, 1, 1, 1, 1, 2]))).toBe(false);
    expect(cholesky.failedRow).toBe(2);
    expect(cholesky.factor(new Matrix(3, 3, [1, 2, 0, 2, 1, 0, 0, 0, 1]))).toBe(false);
    expect(cholesky.failedRow).toBe(1);
  });
});

describe("pivoted QR", () => {
  it("fits Wampler's (1970) quintic, whose normal equations lose every digit", () => {
    const design = new Matrix(21, 6);
    const response = allocate(21);
    for (let i = 0; i <= 20; i++)
      for (let j = 0; j < 6; j++) {
        design.set(i, j, i ** j);
        response[i] += i ** j;
      }
    const qr = new PivotedQr(21, 6);
    const coefficients = allocate(6);
    expect(qr.factor(design)).toBe(6);
    expectClose(qr.solve(response, coefficients), 0, 0, 1e-16);
    for (let j = 0; j < 6; j++) expectClose(coefficients[j], 1, 1e-8);
  });

  it("gives a straight line's residual, volume and leverage, in any units", () => {
    const qr = new PivotedQr(4, 2);
    qr.factor(new Matrix(4, 2, [1, 0, 1, 1e-80, 1, 2e-80, 1, 3e-80]));
    const coefficients = allocate(2);
    expectClose(qr.solve([0, 2, 1, 3], coefficients), 1.8, 1e-14);
    expectClose(coefficients[1], 0.8e80, 1e-14);
    expectClose(qr.logVolume(), 0.5 * Math.log(20e-160), 1e-14);
    expectClose(qr.leverage([1, 4e-80]), 0.25 + 6.25 / 5, 1e-14);
  });

  it("names a dependent column, and has an orthogonal Q", () => {
    const design = gaussian(9, 4, 5);
    for (let i = 0; i < 9; i++) design.set(i, 3, 1e9 * design.get(i, 1));
    const qr = new PivotedQr(9, 4);
    expect(qr.factor(design)).toBe(3);
    expect(qr.pivots[3]).toBe(3);
    const vector = gaussian(9, 1, 6).values;
    qr.applyTransposed(vector);
    qr.apply(vector);
    for (let i = 0; i < 9; i++) expectClose(vector[i], gaussian(9, 1, 6).values[i], 0, 1e-14);
  });
});

describe("the symmetric eigenproblem", () => {
  it("gives the second difference's eigenvalues, at any scale", () => {
    const matrix = new Matrix(30, 30);
    for (let i = 0; i < 30; i++)
      for (let j = 0; j < 30; j++) matrix.set(i, j, i === j ? 2e200 : abs(i - j) === 1 ? -1e200 : 0);
    const values = expectEigenSystem(matrix, 1e186);
    for (let k = 0; k < 30; k++) expectClose(values[k], 1e200 * (2 + 2 * Math.cos(((k + 1) * Math.PI) / 31)), 0, 1e186);
  });

  it("handles a Hilbert matrix, repeated eigenvalues, zeros and one row", () => {
    const values = expectEigenSystem(hilbert(8), 3e-15);
    let logProduct: f64 = 0;
    for (let k = 0; k < 8; k++) logProduct += Math.log(values[k]);
    expectClose(logProduct, hilbertLogDeterminant(8), 0, 1e-5);
    const ones = new Matrix(7, 7);
    ones.values.fill(1);
    expectClose(expectEigenSystem(ones, 1e-14)[0], 7, 1e-15);
    expectEigenSystem(new Matrix(3, 3), 0);
    expectEigenSystem(new Matrix(1, 1, [-3]), 0);
  });

  it("factors the Laplacian of two cliques, whose eigenvalues are nearly all equal", () => {
    for (let half = 2; half <= 24; half++) {
      const laplacian = new Matrix(2 * half, 2 * half);
      for (let i = 0; i < 2 * half; i++)
        for (let j = i % 2; j < 2 * half; j += 2) laplacian.set(i, j, i === j ? half - 1 : -1);
      const values = expectEigenSystem(laplacian, 1e-12);
      for (let k = 0; k < 2 * half; k++) expectClose(values[k], k < 2 * half - 2 ? half : 0, 0, 1e-12);
    }
  });

  it("factors random indefinite matrices", () => {
    for (let size = 2; size < 24; size += 3) expectEigenSystem(gaussian(size, size, size).mirrorLower(), 1e-13);
  });
});
