// Slow, obvious linear algebra for simulated data and twins. It shares no arithmetic with the library.
import { dot, listOf, sum } from "./lists";

export const squareOf = (size: number, entry: (j: number, k: number) => number): number[][] =>
  listOf(size, (j) => listOf(size, (k) => entry(j, k)));

export const transpose = (matrix: number[][]): number[][] => matrix[0].map((_, j) => matrix.map((row) => row[j]));

/** first·secondᵀ */
export const rowProducts = (first: number[][], second: number[][]): number[][] =>
  first.map((row) => second.map((other) => dot(row, other)));

export function cholesky(matrix: number[][]): number[][] {
  const lower = squareOf(matrix.length, () => 0);
  for (const [i, row] of lower.entries())
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i][j] - dot(row, lower[j]);
      row[j] = i === j ? Math.sqrt(rest) : rest / lower[j][j];
    }
  return lower;
}

/** lower⁻¹·vector */
export function solveLower(lower: number[][], vector: number[]): number[] {
  const solution: number[] = [];
  for (const [i, row] of lower.entries()) solution.push((vector[i] - dot(solution, row)) / row[i]);
  return solution;
}

export const logDeterminant = (matrix: number[][]): number =>
  2 * sum(cholesky(matrix).map((row, i) => Math.log(row[i])));

/** Of a symmetric matrix, from the largest down, by Jacobi's rotations. */
export function eigenvalues(matrix: number[][]): number[] {
  const work = matrix.map((row) => [...row]);
  for (let sweep = 0; sweep < 8; sweep++)
    for (let j = 0; j < work.length; j++)
      for (let k = 0; k < j; k++) {
        const angle = 0.5 * Math.atan((2 * work[j][k]) / (work[j][j] - work[k][k])) || 0;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const row of work) [row[j], row[k]] = [c * row[j] + s * row[k], c * row[k] - s * row[j]];
        const [first, second] = [work[j], work[k]];
        work[j] = first.map((value, i) => c * value + s * second[i]);
        work[k] = second.map((value, i) => c * value - s * first[i]);
      }
  return work.map((row, i) => row[i]).sort((a, b) => b - a);
}

/** By elimination with row exchanges. */
export function solve(matrix: number[][], vector: number[]): number[] {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}

/** Takes from the vector its parts along these orthonormal ones. */
export function residualOf(vector: number[], basis: number[][]): number[] {
  return basis.reduce((rest, axis) => {
    const along = dot(rest, axis);
    return rest.map((value, i) => value - along * axis[i]);
  }, vector);
}

export function orthonormal(vectors: number[][]): number[][] {
  const basis: number[][] = [];
  for (const vector of vectors) {
    const rest = residualOf(vector, basis);
    const length = Math.sqrt(dot(rest, rest));
    basis.push(rest.map((value) => value / length));
  }
  return basis;
}
