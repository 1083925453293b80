import { InputError, refuse } from "../input/input-error";
import type { Matrix, Rows } from "../input/matrix";
import { type Option, peekOption, readOptions } from "../input/options";
import { listOf, rowsOf, sumOf } from "../models/arrays";
import { chainOptions, countOption, stepsOf } from "../models/options";
import { runMultivariate } from "../wasm/multivariate";
import { type CovarianceFit, CovarianceRun, type MomentOptions, requireCovarianceFit } from "./covariance-fit";
import { type Pattern, readPattern } from "./pattern";
import { degreesOf, readRows, requireDegrees, sampleOptions } from "./sample";

export interface SparseOptions<Derived extends string = string> extends MomentOptions<Derived> {
  /** Which entries of the factor A are free, where the covariance is A·Aᵀ. By default the pattern is unknown. */
  pattern?: Pattern;
  /** For an unknown pattern, the most free entries in a column, counting the diagonal. Default 5. */
  maxPerColumn?: number;
  /** The sweeps through the factor from one draw to the next. */
  thinning?: number;
}

export interface SparseFit<Derived extends string = never> extends CovarianceFit<Derived> {
  /** For an unknown pattern, the probability that each entry of the factor is free. */
  inclusion?: number[][];
  /** For an unknown pattern, the law of the number of free entries, counting the diagonal. */
  sizes?: { size: number[]; probability: number[] };
}

function patternOption({ columns }: Matrix): Option<number[][] | undefined> {
  return (value) => {
    if (value === undefined) return undefined;
    const pattern = rowsOf([...readPattern(value, columns, "column of rows", [columns, columns]).values], columns);
    const fixed = pattern.findIndex((row, i) => row[i] === 0);
    return fixed < 0
      ? pattern
      : refuse(`pattern[${fixed}][${fixed}]`, 0, "true or 1, since the diagonal is always free");
  };
}

/** Each step takes a determinant for every row. */
function sweepWork(counts: number[], jumps: number): number {
  const step = 300 + counts.length ** 2 + sumOf(counts.map((count) => count ** 3 / 3 + 10 * count ** 2));
  return (sumOf(counts) + jumps) * step + 3 * counts.length ** 3;
}

function sizesOf(tallies: number[]): NonNullable<SparseFit["sizes"]> {
  const counts = new Map<number, number>();
  for (const size of tallies) counts.set(size, (counts.get(size) ?? 0) + 1);
  const size = [...counts.keys()].sort((a, b) => a - b);
  return { size, probability: size.map((each) => (counts.get(each) as number) / tallies.length) };
}

/**
 * Intervals for a covariance A·Aᵀ whose factor A is sparse, in a pattern that is known or not (Shi 2015). It can have
 * about as many variables as rows. Coverage is asymptotic for a known pattern, and the search for one is experimental.
 *
 * @example
 * ```js
 * import { sparseCovariance } from "fiducial/multivariate";
 *
 * // Only columns 0 and 2 are related.
 * const rows = Array.from({ length: 40 }, (_, i) =>
 *   [1, 2, 1].map((wave, j) => Math.sin(wave * i) + 0.5 * Math.sin((j + 3) * i * i)),
 * );
 * const fit = sparseCovariance(rows);
 * fit.correlation[0][2]; // => { estimate: 0.86, lower: 0.75, upper: 0.92 }
 * fit.correlation[0][1].estimate; // => 0
 * ```
 */
export function sparseCovariance<Derived extends string = never>(
  rows: Rows,
  options?: SparseOptions<Derived>,
): SparseFit<Derived> {
  const data = readRows(rows);
  const { columns } = data;
  const known = peekOption(options, "pattern", patternOption(data));
  const shared = {
    ...chainOptions(4000, 500),
    ...sampleOptions(data),
    pattern: () => known,
    thinning: countOption(1, 1000, columns <= 5 ? 40 : columns <= 20 ? 10 : 3),
  };
  const settings = known
    ? { ...readOptions(options, shared, "with a known pattern"), maxPerColumn: 0 }
    : readOptions(options, { ...shared, maxPerColumn: countOption(1, columns, Math.min(columns, 5)) });
  const { maxPerColumn, chains, burnIn, thinning, draws } = settings;
  const pattern = known ?? listOf(columns, (i) => listOf(columns, (j) => Number(i === j)));
  const counts = pattern.map((row) => sumOf(row));
  requireDegrees(
    data,
    settings,
    Math.max(2, ...counts),
    known ? "for the fullest row of pattern" : "for a correlation",
  );
  const work = known ? sweepWork(counts, 0) : sweepWork(counts.fill(Math.min(maxPerColumn, 5)), 4 * columns);
  requireCovarianceFit(data, settings, stepsOf(settings, thinning) * work);
  const warnings: string[] = [];
  if (degreesOf(data, settings) < columns)
    warnings.push("There are fewer rows than columns, and the fiducial law is not known to be proper there.");
  if (!known)
    warnings.push("The search for a pattern drops weak links, so their intervals cover less often than stated.");

  return runMultivariate((session) => {
    const { wasm } = session;
    const run = new CovarianceRun(session, data, settings);
    const free = session.write(pattern.flat());
    const singular = wasm.singularRow(run.draws, free);
    if (singular >= 0)
      throw new InputError(`the columns of rows that pattern[${singular}] frees are linearly dependent`);
    const tallies = wasm.sampleSparseFactor(run.draws, free, maxPerColumn, chains, burnIn, thinning, run.onProgress);
    if (known) return run.fit("sparse factor", warnings, "mean");

    const method = "sparse factor (unknown pattern)";
    const values = session.read(tallies);
    const sizes = values.slice(0, draws);
    const mixing = run.intervals(session.write(sizes), method, () => [columns, columns ** 2]);
    return {
      inclusion: rowsOf(
        values.slice(draws).map((count) => count / draws),
        columns,
      ),
      sizes: sizesOf(sizes),
      ...run.fit(
        method,
        warnings,
        "mean",
        mixing.map((each) => ({ ...each, monteCarloError: 0 })),
      ),
    };
  });
}
