// The simulated data of Du (2024), for the studies and the benchmarks.

import { orthonormal } from "../harness/algebra";
import { dot, listOf } from "../harness/lists";
import { normal, sample, standardNormal, type Uniforms, uniform } from "../harness/simulate";

export function bernoulli(logOdds: number, uniforms: Uniforms): number {
  return Number(uniforms() < 1 / (1 + Math.exp(-logOdds)));
}

/** Standard normal columns, whose correlation is `correlation` to the power of their distance. */
export function correlatedRows(rows: number, columns: number, correlation: number, uniforms: Uniforms): number[][] {
  return listOf(rows, () => {
    const row = sample(standardNormal, columns, uniforms);
    for (let j = 1; j < columns; j++) row[j] = correlation * row[j - 1] + Math.sqrt(1 - correlation ** 2) * row[j];
    return row;
  });
}

/** Section 4.4. `signals` maps a column to its coefficient. */
export function sparseData(
  [rows, columns, count, correlation]: number[],
  uniforms: Uniforms,
): { x: number[][]; y: number[]; signals: Map<number, number> } {
  const x = correlatedRows(rows, columns, correlation, uniforms);
  const signals = new Map<number, number>();
  while (signals.size < count) signals.set(Math.floor(columns * uniforms()), uniform(0.2, 0.5)(uniforms));
  const y = x.map((row) => [...signals].reduce((sum, [j, value]) => sum + value * row[j], normal(0, 0.5)(uniforms)));
  return { x, y, signals };
}

/** Section 3.5: 500 by 500, of rank 2. `truth` goes row after row. */
export function matrixData(
  share: number,
  uniforms: Uniforms,
): { cells: { row: number[]; column: number[]; value: number[] }; truth: number[] } {
  const size = 500;
  const [a, b] = listOf(2, () => orthonormal(listOf(2, () => sample(standardNormal, size, uniforms))));
  const place = (k: number): number[] => [Math.floor(k / size), k % size];
  const truth = listOf(size * size, place).map(([i, j]) => a[0][i] * b[0][j] + a[1][i] * b[1][j]);
  const seen = [...truth.keys()].filter(() => uniforms() < share);
  const [row, column] = listOf(2, (side) => seen.map((k) => place(k)[side]));
  return { cells: { row, column, value: seen.map((k) => normal(truth[k], 0.001)(uniforms)) }, truth };
}

/** The image R3-ex of section 3.4, row after row: a cross, and a square at each corner. */
export const IMAGE = listOf(32 * 32, (k) => {
  const [i, j] = [Math.floor(k / 32), k % 32];
  const within = (index: number, from: number, to: number): boolean => index >= from && index <= to;
  const isCorner = [i, j].every((index) => within(index, 1, 3) || within(index, 28, 30));
  return Number(isCorner || (within(i, 9, 21) && within(j, 14, 16)) || (within(i, 14, 16) && within(j, 10, 20)));
});

export function imageData(uniforms: Uniforms): { x: number[][][]; y: number[] } {
  const x = listOf(400, () => listOf(32, () => sample(standardNormal, 32, uniforms)));
  return { x, y: x.map((pixels) => normal(dot(pixels.flat(), IMAGE), Math.SQRT1_2)(uniforms)) };
}
