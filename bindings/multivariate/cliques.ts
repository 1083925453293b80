import { refuse } from "../input/input-error";
import type { Rows } from "../input/matrix";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { methodName } from "../intervals/interval";
import { rowsOf } from "../models/arrays";
import { type ChainSettings, chainOptions, type DrawSettings, drawOptions, stepsOf } from "../models/options";
import { runMultivariate } from "../wasm/multivariate";
import {
  type CovarianceFit,
  CovarianceRun,
  defaultDraws,
  type MomentOptions,
  requireCovarianceFit,
} from "./covariance-fit";
import { degreesOf, readRows, requireDegrees, sampleOptions } from "./sample";

export interface CliqueOptions<Derived extends string = string> extends MomentOptions<Derived> {
  /** Default `"original"`, of Shi (2015). `"revised"`, of Shi, Hannig, Lai and Lee (2017), needs many more rows. */
  score?: "original" | "revised";
  /** `"exact"` lists every partition, and is the default for up to 10 variables. `"monte-carlo"` runs chains. */
  computation?: "exact" | "monte-carlo";
}

export interface Partition {
  /** Each clique lists its columns. */
  cliques: number[][];
  probability: number;
}

/** Its own `cliques` and `probability` are those of the most probable partition. */
export interface CliqueFit<Derived extends string = never> extends CovarianceFit<Derived>, Partition {
  /** Up to ten, from the most probable down. */
  partitions: Partition[];
  /** For each pair of columns, the probability that they share a clique. */
  coMembership: number[][];
}

const MAX_ENUMERATED = 10;
const PARTITIONS_SHOWN = 10;

function partitionOf([probability, ...labels]: number[]): Partition {
  const cliques: number[][] = [];
  for (const [column, label] of labels.entries()) cliques[label] = [...(cliques[label] ?? []), column];
  return { cliques, probability };
}

/**
 * Finds the groups of normal variables that are independent of each other, and gives intervals for the covariance that
 * allow for the doubt about them (Shi 2015). The groups do not depend on the columns' units.
 *
 * @example
 * ```js
 * import { covarianceCliques } from "fiducial/multivariate";
 *
 * // Columns 0 and 2 share one wave, and columns 1 and 3 another.
 * const rows = Array.from({ length: 40 }, (_, i) =>
 *   [1, 2, 1, 2].map((wave, j) => Math.sin(wave * i) + 0.7 * Math.sin((j + 3) * i * i)),
 * );
 * const fit = covarianceCliques(rows);
 * fit.cliques; // => [[0, 2], [1, 3]]
 * fit.probability; // => 0.978
 * ```
 */
export function covarianceCliques<Derived extends string = never>(
  rows: Rows,
  options?: CliqueOptions<Derived>,
): CliqueFit<Derived> {
  const data = readRows(rows);
  const { columns } = data;
  const computation = choiceOption(columns <= MAX_ENUMERATED ? ["exact", "monte-carlo"] : ["monte-carlo", "exact"]);
  const isExact = peekOption(options, "computation", computation) === "exact";
  if (isExact && columns > MAX_ENUMERATED)
    refuse("rows[0].length", columns, `at most ${MAX_ENUMERATED} with computation "exact"`);
  const own = { ...sampleOptions(data), computation, score: choiceOption(["original", "revised"]) };
  const settings = isExact
    ? readOptions(options, { ...drawOptions(defaultDraws(data)), ...own }, 'with computation "exact"')
    : readOptions(options, { ...chainOptions(defaultDraws(data), 200), ...own });
  const chained = isExact ? undefined : (settings as DrawSettings as ChainSettings);
  requireDegrees(data, settings, 2, "for a correlation");
  requireCovarianceFit(data, settings, chained ? stepsOf(chained) * (4 * columns ** 3 + 100 * columns ** 2) : 0);
  const isRevised = settings.score === "revised";
  const warnings: string[] = [];
  if (degreesOf(data, settings) < columns)
    warnings.push(
      "There are fewer rows than columns, so a clique can be all but singular by chance, and be chosen for it.",
    );

  return runMultivariate((session) => {
    const { wasm } = session;
    const run = new CovarianceRun(session, data, settings);
    const law = chained
      ? wasm.sampleCliques(run.draws, isRevised, chained.chains, chained.burnIn, run.onProgress)
      : wasm.enumerateCliques(run.draws, isRevised, run.onProgress);
    const likeliest = rowsOf(session.read(wasm.likeliestPartitions(law, PARTITIONS_SHOWN)), columns + 1);
    return {
      ...partitionOf(likeliest[0]),
      partitions: likeliest.filter(([probability]) => probability > 0).map(partitionOf),
      coMembership: rowsOf(session.read(wasm.coMembership(law)), columns),
      ...run.fit(methodName("cliques", isRevised && "revised"), warnings, "mean"),
    };
  });
}
