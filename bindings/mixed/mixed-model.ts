import { refuse } from "../input/input-error";
import type { Rows } from "../input/matrix";
import { numberOption, readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { POSITIVE } from "../input/values";
import { batchedIntervals, HALF_LINE, named, UNBOUNDED } from "../models/intervals";
import { countOption, drawOptions, requireDrawsFit } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval, DrawOptions, Model } from "../models/types";
import { runMixed } from "../wasm/mixed";
import { readCovariates, readKnownFields } from "./data";
import { type FactorLabels, type RandomFactor, readFactors } from "./factors";
import { requireNoFault } from "./faults";
import { type Responses, readResponses } from "./response";
import { rowOrder } from "./row-order";

export interface MixedData<Name extends string = string> {
  y: Responses;
  /** The random factors, by name. `[dam, sire]` is their interaction, or sires numbered within each dam. */
  factors: Record<Name, FactorLabels>;
  /** Covariates, a row for each response, or one covariate as a plain array. The intercept is added. */
  x?: Rows | ArrayLike<number>;
}

export interface MixedModelOptions extends DrawOptions {
  /** The step to which `y` was rounded. Without it, values are taken as exact. */
  resolution?: number;
  /** How many independent runs share the draws. Their disagreement gives the Monte Carlo error. Default 8. */
  batches?: number;
}

export interface ParticleInterval extends DrawnInterval {
  /** How many independent draws would fix the limits as well, judged from the batches. */
  effectiveSampleSize: number;
}

/** The parameters are variances: one for each factor, and `residual`. */
export interface MixedModel<Name extends string = string>
  extends Model<Name | "residual", ParticleInterval & { massAtZero: number }>,
    Sampled {
  /** The fixed effects, intercept first. */
  coefficients: ParticleInterval[];
  batches: number;
  /** The least of any quantity. */
  effectiveSampleSize: number;
  rawDraws?: { parameters: Record<Name | "residual", Float64Array>; coefficients: Float64Array[] };
}

const METHOD = "fiducial (sequential Monte Carlo)";
const OPTIONS = {
  ...drawOptions(10_000),
  resolution: numberOption(POSITIVE, undefined),
  batches: countOption(2, 1000, 8),
};

const MAX_VALUES = 2000;
const MAX_LEVELS = 2000;
const MAX_PARAMETERS = 9;
/** About three minutes, where a row costs each draw 300 + 3ᵈ for d parameters. */
const MAX_WORK = 2e10;
/** A particle holds its normals and about 2ᵈ vertices. */
const MAX_BATCH_CELLS = 1.3e7;
const MIN_BATCH = 5;
const MIN_SURVIVORS = 2;
const MIN_EFFECTIVE_SIZE = 200;

function requireAffordable(rows: number, fixed: number, factors: RandomFactor[], draws: number, batches: number): void {
  const parameters = fixed + factors.length + 1;
  const levels = factors.reduce((sum, { count }) => sum + count, 0);
  if (parameters > MAX_PARAMETERS)
    refuse("the number of coefficients and variances", parameters, `at most ${MAX_PARAMETERS}`);
  if (rows <= parameters) refuse("the number of responses", rows, `more than the ${parameters} parameters`);
  if (levels > MAX_LEVELS) refuse("the number of levels in all factors", levels, `at most ${MAX_LEVELS}`);
  if (draws < MIN_BATCH * batches)
    refuse("draws", draws, `at least ${MIN_BATCH * batches}, ${MIN_BATCH} for each batch`);
  requireDrawsFit(parameters, { draws });
  const mostDraws = Math.floor(MAX_WORK / (rows * (300 + 3 ** parameters)));
  if (draws > mostDraws) refuse("draws", draws, `at most ${mostDraws} for ${rows} rows and ${parameters} parameters`);
  const largestBatch = Math.floor(MAX_BATCH_CELLS / (rows + levels + 2 * parameters * 2 ** parameters));
  if (draws > largestBatch * batches)
    refuse(
      "draws / batches",
      draws / batches,
      `at most ${largestBatch} for this model: use more batches or fewer draws`,
    );
}

function degeneracyWarnings(survivors: number, effectiveSize: number): string[] {
  const warnings: string[] = [];
  if (survivors < MIN_SURVIVORS)
    warnings.push(
      "At one step a batch depended on a single particle, so the limits may be off by more " +
        "than their Monte Carlo error. Use more draws, look for outliers, and give the resolution of rounded data.",
    );
  if (effectiveSize < MIN_EFFECTIVE_SIZE)
    warnings.push(`The batches disagree: the effective sample size is ${Math.round(effectiveSize)}. Use more draws.`);
  return warnings;
}

/**
 * Intervals for the variances and fixed effects of a normal linear mixed model with nested or crossed factors, by the
 * sequential Monte Carlo of Cisewski and Hannig (2012). Responses may be rounded, or known only as intervals.
 * Coverage is conjectured to be asymptotically right, and was conservative in the paper's small designs.
 *
 * @example
 * ```js
 * import { mixedModel } from "fiducial/mixed";
 *
 * const y = [21, 22, 25, 24, 30, 28, 27, 27, 18, 20, 22, 21, 26, 25, 29];
 * const batch = ["a", "a", "a", "a", "b", "b", "b", "b", "c", "c", "c", "c", "d", "d", "d"];
 * const cask = [1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2];
 * const fit = mixedModel({ y, factors: { batch, cask: [batch, cask] } }, { resolution: 1 });
 * fit.parameters.cask; // => { estimate: 4.3, lower: 0.3, upper: 33 }
 * fit.parameters.residual; // => { estimate: 0.9, lower: 0.2, upper: 4.5 }
 * ```
 */
export function mixedModel<Name extends string>(data: MixedData<Name>, options?: MixedModelOptions): MixedModel<Name> {
  const fields = readKnownFields(data, "data", ["y", "factors", "x"]);
  const settings = readOptions(options, OPTIONS);
  const { draws, batches, seed } = settings;
  const { middles, halfWidths } = readResponses(fields.y, settings.resolution, MAX_VALUES);
  const factors = readFactors(fields.factors, middles.length, MAX_PARAMETERS - 2);
  const x = readCovariates(fields.x, middles.length, MAX_PARAMETERS - 2);
  const fixed = x.columns + 1;
  requireAffordable(middles.length, fixed, factors, draws, batches);
  const coarseToFine = [...factors].sort((a, b) => a.count - b.count);
  const nameOf = (index: number): string => `factors.${coarseToFine[index]?.name}`;

  return runMixed((session) => {
    const { wasm } = session;
    const levels = session.write(coarseToFine.flatMap((factor) => factor.levels));
    const design = wasm.newDesign(session.write(x.values), session.write(middles), session.write(halfWidths), levels);
    requireNoFault(session.read(wasm.examineDesign(design)), nameOf);
    const order = session.write(rowOrder(coarseToFine, session.read(wasm.designResiduals(design))));
    const columns = wasm.allocate((fixed + factors.length + 1) * draws);
    const progress = new ProgressReport(settings.onProgress);
    const outcome = session.read(
      wasm.sampleMixedModel(design, order, columns, batches, seed, session.lend(progress.stage())),
    );
    requireNoFault(outcome, nameOf);

    const intervals = batchedIntervals(session, columns, settings, METHOD, (i) => (i < fixed ? UNBOUNDED : HALF_LINE));
    const values = splitDraws(session.readDraws(columns), draws);
    const names = [...factors.map(({ name }) => name as Name), "residual" as const];
    const places = [...factors.map((factor) => coarseToFine.indexOf(factor)), factors.length].map((i) => fixed + i);
    const variances = places.map((place) => ({
      ...intervals[place],
      massAtZero: values[place].reduce((zeros, value) => zeros + Number(value === 0), 0) / draws,
    }));
    const effectiveSampleSize = Math.min(...intervals.map((each) => each.effectiveSampleSize));
    const result: MixedModel<Name> = {
      parameters: named(names, variances),
      coefficients: intervals.slice(0, fixed),
      ...sampledRun(settings, METHOD, intervals, degeneracyWarnings(outcome[2], effectiveSampleSize)),
      batches,
      effectiveSampleSize,
    };
    if (settings.rawDraws)
      result.rawDraws = {
        parameters: named(
          names,
          places.map((place) => values[place]),
        ),
        coefficients: values.slice(0, fixed),
      };
    progress.finish();
    return result;
  });
}
