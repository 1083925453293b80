// The simulated data of Du (2024), for the studies and the benchmarks.
import { normal, sample, type Uniforms, uniform } from "../harness/simulate";

export const standardNormal = normal(0, 1);

export function times<Item>(length: number, each: (index: number) => Item): Item[] {
  return Array.from({ length }, (_, index) => each(index));
}

export function dot(first: number[], second: number[]): number {
  return first.reduce((sum, value, i) => sum + value * second[i], 0);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function bernoulli(logOdds: number, uniforms: Uniforms): number {
  return Number(uniforms() < 1 / (1 + Math.exp(-logOdds)));
}

/** Standard normal columns, whose correlation is `correlation` to the power of their distance. */
export function correlatedRows(rows: number, columns: number, correlation: number, uniforms: Uniforms): number[][] {
  return times(rows, () => {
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

/** Section 3.5: 500 by 500, of rank 2. `truth` goes row after row. */
export function matrixData(
  share: number,
  uniforms: Uniforms,
): { cells: { row: number[]; column: number[]; value: number[] }; truth: number[] } {
  const size = 500;
  const [a, b] = times(2, () => orthonormal(times(2, () => sample(standardNormal, size, uniforms))));
  const place = (k: number): number[] => [Math.floor(k / size), k % size];
  const truth = times(size * size, place).map(([i, j]) => a[0][i] * b[0][j] + a[1][i] * b[1][j]);
  const seen = [...truth.keys()].filter(() => uniforms() < share);
  const [row, column] = times(2, (side) => seen.map((k) => place(k)[side]));
  return { cells: { row, column, value: seen.map((k) => normal(truth[k], 0.001)(uniforms)) }, truth };
}

/** The image R3-ex of section 3.4, row after row: a cross, and a square at each corner. */
export const IMAGE = times(32 * 32, (k) => {
  const [i, j] = [Math.floor(k / 32), k % 32];
  const within = (index: number, from: number, to: number): boolean => index >= from && index <= to;
  const isCorner = [i, j].every((index) => within(index, 1, 3) || within(index, 28, 30));
  return Number(isCorner || (within(i, 9, 21) && within(j, 14, 16)) || (within(i, 14, 16) && within(j, 10, 20)));
});

export function imageData(uniforms: Uniforms): { x: number[][][]; y: number[] } {
  const x = times(400, () => times(32, () => sample(standardNormal, 32, uniforms)));
  return { x, y: x.map((pixels) => normal(dot(pixels.flat(), IMAGE), Math.SQRT1_2)(uniforms)) };
}
