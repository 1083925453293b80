// An independent sampler of the law that mixedModel reaches as the intervals shrink to points (Hannig 2013).
// Its density is the model's, times |det [X, V₁z₁, …, residual]| summed over all subsets of as many rows as parameters.
// This is a Gibbs sampler that keeps one such subset in its state. It has no particles and no polytopes.
import { seededUniforms } from "../twins/fiducial-curves";

export interface Layout {
  y: number[];
  /** Levels are counted from 0. */
  factors: Record<string, number[]>;
  x?: number[][];
}

export function determinant(rows: number[][]): number {
  let product = 1;
  for (let k = 0; k < rows.length; k++) {
    let best = k;
    for (let i = k; i < rows.length; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    product *= best === k ? rows[k][k] : -rows[k][k];
    if (product === 0) return 0;
    for (let i = k + 1; i < rows.length; i++)
      for (let j = rows.length - 1; j >= k; j--) rows[i][j] -= (rows[i][k] / rows[k][k]) * rows[k][j];
  }
  return product;
}

/** Draws of each coefficient, of each factor's variance, and of the residual variance. */
export function exactLimitDraws({ y, factors, x }: Layout, sweeps: number, seed: number): number[][] {
  const uniform = seededUniforms(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const squares = (values: number[]): number => values.reduce((sum, value) => sum + value * value, 0);
  const drawSigma = (values: number[]): number => Math.sqrt(squares(values) / squares(values.map(normal)));
  const pick = (count: number): number => Math.floor(uniform() * count);

  const all = [...y.keys()];
  const fixed = y.map((_, i) => [1, ...(x?.[i] ?? [])]);
  const beta = fixed[0].map(() => 0);
  const effects = Object.values(factors).map((levels) => {
    const members = Array.from({ length: Math.max(...levels) + 1 }, (_, j) => all.filter((i) => levels[i] === j));
    return { levels, members, z: members.map(normal), sigma: 0 };
  });
  const residuals = [...y];
  let sigma = drawSigma(residuals);
  const volume = (rows: number[]): number =>
    Math.abs(
      determinant(rows.map((i) => [...fixed[i], ...effects.map(({ z, levels }) => z[levels[i]]), residuals[i]])),
    );
  let subset: number[] = [];
  do subset = Array.from({ length: beta.length + effects.length + 1 }, () => pick(y.length));
  while (volume(subset) < 1e-9);

  /** Draws the change in a column's coefficient, which leaves the determinant alone. */
  const regress = (column: number[]): number => {
    const size = squares(column);
    const change =
      column.reduce((sum, value, i) => sum + value * residuals[i], 0) / size + (sigma * normal()) / Math.sqrt(size);
    for (const i of all) residuals[i] -= change * column[i];
    return change;
  };

  const draws: number[][] = subset.map(() => []);
  for (let sweep = -1000; sweep < sweeps; sweep++) {
    for (const j of beta.keys()) beta[j] += regress(fixed.map((row) => row[j]));
    for (const effect of effects) {
      const { levels, members, z } = effect;
      effect.sigma += regress(levels.map((level) => z[level]));
      for (const [j, rows] of members.entries()) {
        const ratio = effect.sigma / sigma;
        const precision = 1 + rows.length * ratio * ratio;
        const total = rows.reduce((sum, i) => sum + residuals[i] + effect.sigma * z[j], 0);
        const change = (ratio * total) / sigma / precision + normal() / Math.sqrt(precision) - z[j];
        const move = (by: number): void => {
          z[j] += by;
          for (const i of rows) residuals[i] -= effect.sigma * by;
        };
        const before = subset.some((i) => levels[i] === j) ? volume(subset) : 0;
        move(change);
        if (before > 0 && uniform() * before > volume(subset)) move(-change);
      }
      // The intercept takes up the levels' mean, and the deviation their length.
      const shift = z.reduce((sum, value) => sum + value) / z.length + normal() / Math.sqrt(z.length);
      beta[0] += effect.sigma * shift;
      for (const j of z.keys()) z[j] -= shift;
      const stretch = drawSigma(z);
      effect.sigma *= stretch;
      for (const j of z.keys()) z[j] /= stretch;
    }
    sigma = drawSigma(residuals);
    for (const k of subset.keys()) {
      const other = subset.map((row, i) => (i === k ? pick(y.length) : row));
      if (uniform() * volume(subset) < volume(other)) subset = other;
    }
    const state = [...beta, ...effects.map((effect) => effect.sigma ** 2), sigma ** 2];
    if (sweep >= 0) for (const [k, value] of state.entries()) draws[k].push(value);
  }
  return draws;
}

export function shareBelow(draws: ArrayLike<number>, bound: number): number {
  return Array.from(draws).filter((value) => value <= bound).length / draws.length;
}
