import { type Factor, type Label, readFactor } from "../input/factor";
import { InputError } from "../input/input-error";
import type { Rows } from "../input/matrix";
import { ProgressReport } from "../input/sampling";
import { REAL, readNumbers, requireSameLength } from "../input/values";
import { type Interval, withWarnings } from "../intervals/interval";
import { listOf } from "../models/arrays";
import { described, distributionInterval, HALF_LINE, named, UNIT } from "../models/intervals";
import { readQuadratureOptions } from "../models/options";
import { splitDraws } from "../models/run";
import type { DrawOptions, Model } from "../models/types";
import { runMixed } from "../wasm/mixed";
import { readCovariates, readKnownFields } from "./data";
import { requireNoFault } from "./faults";
import { type Relationship, readRelationship } from "./relationship";

const NAMES = ["between", "within", "intraclass"] as const;
type Name = (typeof NAMES)[number];

export interface GroupedData {
  y: ArrayLike<number>;
  group: ArrayLike<Label>;
  /** Covariates, a row for each response, or one covariate as a plain array. The intercept is added. */
  x?: Rows | ArrayLike<number>;
  /** Without it the groups are independent. */
  relationship?: Relationship;
}

export interface VarianceComponents extends Model<Name> {
  /** The fixed effects, intercept first. */
  coefficients: Interval[];
  /** Independent sums of squares, each (eigenvalue·between + within) times a chi-square with its degrees of freedom. */
  spectrum: { eigenvalue: number[]; degreesOfFreedom: number[]; sumOfSquares: number[] };
  /** The variances are as drawn, so some may be negative. */
  rawDraws?: Record<Name, Float64Array>;
}

const METHOD = "fiducial";
const MAX_VALUES = 5_000_000;
const MAX_COVARIATES = 50;
/** The order of the eigenproblem that is left after one pass over the rows. */
const MAX_ORDER = 1600;
const TIED_LARGEST =
  "The largest groups have exactly equal means, so the coefficients' intervals take the between variance to be positive.";

/** Groups of one size fold into no more rows than the data has columns. */
function requireSmallOrder({ levels, labels }: Factor, columns: number): void {
  const sizes = new Int32Array(labels.length);
  for (const level of levels) sizes[level]++;
  const counts = new Map<number, number>();
  for (const size of sizes) counts.set(size, (counts.get(size) ?? 0) + 1);
  const order = [...counts.values()].reduce((sum, count) => sum + Math.min(count, columns), columns);
  if (order <= MAX_ORDER) return;
  throw new InputError(
    `group has ${counts.size} different sizes, which with these covariates leave an eigenproblem of order ${order}; ` +
      `it must be at most ${MAX_ORDER}`,
  );
}

/**
 * Intervals for the variances between and within groups, and for the share that lies between them, in a normal model
 * with one random factor (E 2009; Murph, Hannig and Williams for the fixed effects). They come from quadrature.
 * Coverage is asymptotic, and exact for `within`, `intraclass` and the mean of a balanced one-way design.
 *
 * @example
 * ```js
 * import { varianceComponents } from "fiducial/mixed";
 *
 * const y = [10.1, 10.4, 9.8, 11.2, 11.6, 9.1, 9.5, 9.4, 9.0, 10.6];
 * const group = ["a", "a", "a", "b", "b", "c", "c", "c", "c", "d"];
 * const fit = varianceComponents({ y, group });
 * fit.parameters.between; // => { estimate: 0.810, lower: 0.159, upper: 9.096 }
 * fit.parameters.intraclass; // => { estimate: 0.902, lower: 0.384, upper: 0.993 }
 * fit.coefficients[0]; // => { estimate: 10.32, lower: 8.89, upper: 11.78 }
 * ```
 */
export function varianceComponents(data: GroupedData, options?: DrawOptions): VarianceComponents {
  const fields = readKnownFields(data, "data", ["y", "group", "x", "relationship"]);
  const y = readNumbers(fields.y, "y", REAL, 3, MAX_VALUES);
  const group = readFactor(fields.group, "group");
  requireSameLength("group", group.levels.length, "y", y.length);
  const x = readCovariates(fields.x, y.length, MAX_COVARIATES);
  const relationship = readRelationship(fields.relationship, group.labels);
  requireSmallOrder(group, x.columns + 2);
  const settings = readQuadratureOptions(options, {});

  return runMixed((session) => {
    const { wasm } = session;
    const [covariates, responses, levels, related] = [x.values, y, group.levels, relationship].map((values) =>
      session.write(values),
    );
    const spectrum = wasm.newSpectrum(wasm.stratify(covariates, responses, levels, group.labels.length, related));
    requireNoFault(session.read(wasm.decompose(spectrum)), () => "group");

    const fit = wasm.fitComponents(spectrum);
    const effects = wasm.fitFixedEffects(spectrum);
    const columns = wasm.spectrumColumns(spectrum);
    const [eigenvalue, degreesOfFreedom, sumOfSquares] = [0, 1, 2].map((column) => session.read(columns, column, 3));
    const result: VarianceComponents = {
      parameters: {
        between: distributionInterval(session, wasm.varianceLaw(fit, true), settings, METHOD, HALF_LINE),
        within: distributionInterval(session, wasm.varianceLaw(fit, false), settings, METHOD, HALF_LINE),
        intraclass: distributionInterval(session, wasm.intraclassLaw(fit), settings, METHOD, UNIT),
      },
      coefficients: listOf(x.columns + 1, (j) =>
        distributionInterval(session, wasm.effectLaw(effects, j), settings, METHOD),
      ),
      spectrum: { eigenvalue, degreesOfFreedom, sumOfSquares },
      ...described(settings, METHOD),
    };
    if (settings.rawDraws) {
      const progress = new ProgressReport(settings.onProgress);
      const draws = wasm.componentDraws(fit, settings.draws, settings.seed, session.lend(progress.stage()));
      result.rawDraws = named(NAMES, splitDraws(session.readDraws(draws), settings.draws));
      progress.finish();
    }
    return withWarnings(result, wasm.hasTiedLargest(spectrum) ? [TIED_LARGEST] : []);
  });
}
