// The family's simulated data, for the studies, the benchmarks and the tests.

import { cholesky, eigenvalues, rowProducts, solveLower, squareOf, transpose } from "../harness/algebra";
import { dot, listOf, sum } from "../harness/lists";
import { normal, sample, type Uniforms } from "../harness/simulate";

export const normals = (count: number, uniforms: Uniforms): number[] => sample(normal(0, 1), count, uniforms);

/** The distances of `balls.radius` between two covariances, but for the angle. */
export function distances(
  centre: number[][],
  other: number[][],
): Record<"forstnerMoonen" | "stein" | "spectral" | "frobenius", number> {
  const root = cholesky(centre);
  const whiten = (matrix: number[][]): number[][] => transpose(matrix.map((row) => solveLower(root, row)));
  const ratios = eigenvalues(whiten(whiten(other)));
  const gaps = eigenvalues(squareOf(centre.length, (j, k) => other[j][k] - centre[j][k]));
  return {
    forstnerMoonen: Math.hypot(...ratios.map(Math.log)),
    stein: sum(ratios.map((ratio) => ratio - 1 - Math.log(ratio))),
    spectral: Math.max(...gaps.map(Math.abs)),
    frobenius: Math.hypot(...gaps),
  };
}

/** Each row is factor·z, with z standard normal. */
export function factorRows(factor: number[][], count: number, uniforms: Uniforms): number[][] {
  return rowProducts(
    listOf(count, () => normals(factor.length, uniforms)),
    factor,
  );
}

export const normalRows = (covariance: number[][], count: number, uniforms: Uniforms): number[][] =>
  factorRows(cholesky(covariance), count, uniforms);

/** Unit variances, and one correlation within each clique of these sizes. */
export function cliqueCovariance(sizes: number[], correlation: number): number[][] {
  const labels = sizes.flatMap((size, label) => listOf(size, () => label));
  return squareOf(labels.length, (j, k) => (j === k ? 1 : labels[j] === labels[k] ? correlation : 0));
}

/** A factor with 1 on the diagonal, and this value below every second entry of it. */
export const pairedFactor = (size: number, value: number): number[][] =>
  squareOf(size, (j, k) => (j === k ? 1 : j === k + 1 && j % 2 === 1 ? value : 0));

export function movingAverageSeries(
  length: number,
  coefficient: number,
  variance: number,
  uniforms: Uniforms,
): number[] {
  const errors = normals(length + 1, uniforms);
  return listOf(length, (t) => Math.sqrt(variance) * (errors[t + 1] + coefficient * errors[t]));
}

/** The Bessel function K, as the integral of exp(−x·cosh t)·cosh(order·t). */
function besselK(order: number, x: number): number {
  return (
    0.05 *
    sum(listOf(240, (i) => (i === 0 ? 0.5 : 1) * Math.exp(-x * Math.cosh(0.05 * i)) * Math.cosh(0.05 * order * i)))
  );
}

/** With smoothness 2, variance 6 and range 1 on a jittered grid of 5 by 10, as in Flury, Hannig and Smith (2026). */
export function maternDesign(uniforms: Uniforms, count = 50): { sites: number[][]; covariance: number[][] } {
  const sites = listOf(count, (i) => [i % 5, Math.floor(i / 5)].map((value) => value + 0.5 * uniforms() - 0.25));
  const covariance = squareOf(count, (j, k) => {
    const x = 2 * Math.hypot(sites[j][0] - sites[k][0], sites[j][1] - sites[k][1]);
    return j === k ? 6 : 3 * x * x * besselK(2, x);
  });
  return { sites, covariance };
}

export interface Item {
  intercepts: number[];
  slopes: number[];
}

export function itemOf(loadings: number[], thresholds: number[]): Item {
  const scale = 1.7 / Math.sqrt(1 - dot(loadings, loadings));
  return { intercepts: thresholds.map((each) => -scale * each), slopes: loadings.map((each) => scale * each) };
}

const COMMUNALITIES = [0.1, 0.5, 0.9];

/** Table 4.1 of Liu (2015). A sign of −1 mirrors the thresholds, as for its items 10 to 18. */
export function oneTraitItems(sign = 1): Item[] {
  return listOf(9, (j) => {
    const thresholds = [-0.75, -0.55, -0.05, 0.75].map((each) => sign * (each + 0.5 * (j % 3)));
    return itemOf(
      [Math.sqrt(COMMUNALITIES[Math.floor(j / 3)])],
      thresholds.sort((a, b) => a - b),
    );
  });
}

/** Table 4.2 of Liu (2015). */
export const BIFACTOR_ITEMS: Item[] = listOf(9, (j) => {
  const general = [0.75, 0.5, 0.25][j % 3];
  const shares = listOf(4, (d) => (d === 0 ? general : d === 1 + (j % 3) ? 1 - general : 0));
  const loadings = shares.map((share) => Math.sqrt(share * COMMUNALITIES[Math.floor(j / 3)]));
  return itemOf(loadings, j % 2 === 0 ? [-1.25, 0.25] : [-0.25, 1.25]);
});

/** Drawn again until every category has been chosen. */
export function gradedSample(
  items: Item[],
  people: number,
  uniforms: Uniforms,
): { responses: number[][]; traits: number[][] } {
  for (;;) {
    const traits = listOf(people, () => normals(items[0].slopes.length, uniforms));
    const responses = traits.map((z) =>
      items.map(({ intercepts, slopes }) => {
        const excess = Math.log(1 / uniforms() - 1) - dot(slopes, z);
        return intercepts.filter((intercept) => excess <= intercept).length;
      }),
    );
    if (transpose(responses).every((column, j) => new Set(column).size > items[j].intercepts.length))
      return { responses, traits };
  }
}
