import { numberOption, type OptionSet, readOptions } from "../input/options";
import { REAL, readNumbers } from "../input/values";
import type { Interval } from "../intervals/interval";
import {
  type DerivedFunctions,
  type DerivedOption,
  derivedOption,
  requireDerivedFit,
  withDerivedDraws,
} from "../models/derived";
import { drawnIntervals, named, UNBOUNDED } from "../models/intervals";
import type { DrawSettings } from "../models/options";
import { boundsOf } from "../models/parameters";
import { splitDraws } from "../models/run";
import type { DrawnInterval, DrawOptions, Model } from "../models/types";
import { isHeldAtZero, notSelected } from "./coefficients";
import { type BinaryModel, type CheckedModel, type ContinuousModel, hostModel, readFittedModel } from "./fitted-model";
import { BINARY, REFIT_OPTIONS, requireInScale, requireWork, type SigmaOption, sigmaOption } from "./options";
import { type Fenced, METHOD, type Outcome, refit } from "./outcome";

export interface AutoOptions<Name extends string = string, Derived extends string = string>
  extends DrawOptions,
    SigmaOption,
    DerivedOption<Name, Derived> {
  /** For a penalized model: debiasing ignores eigenvalues below this share of the largest. */
  cutoff?: number;
}

export interface AutoFit<Name extends string = string, Derived extends string = never>
  extends Model<Name, DrawnInterval>,
    Fenced {
  /** Empty unless the option `derived` is given. */
  derived: Record<Derived, DrawnInterval>;
  /** Absent for binary responses. */
  sigma?: Interval;
  rawDraws?: Record<Name | Derived, Float64Array>;
}

type Settings = DrawSettings & { derived: DerivedFunctions; sigma: number; cutoff: number };

const MAX_RESPONSES = 1_000_000;
/** In standard errors. */
const MAX_SCORE = 0.5;
const NOT_LEAST_SQUARES =
  "model.fit does not minimise the sum of squares, so the intervals may be off centre. If it has a penalty, set model.penalized.";

function readSettings(options: unknown, { isBinary, isPenalized }: CheckedModel): Settings {
  const set: OptionSet = { ...REFIT_OPTIONS, derived: derivedOption };
  if (!isBinary) set.sigma = sigmaOption;
  if (isPenalized) set.cutoff = numberOption({ min: 0, max: 1, text: "a number from 0 to 1" }, isBinary ? 0.001 : 0.05);
  // The kernels take a negative cutoff for no debiasing.
  return { sigma: 0, cutoff: -1, ...readOptions(options, set, "for this model") } as Settings;
}

function summarise(outcome: Outcome, model: CheckedModel, settings: Settings): AutoFit<string, string> {
  const { session } = outcome;
  const { names } = model;
  const derivedNames = [...settings.derived.keys()];
  const all = withDerivedDraws(names, session.readDraws(outcome.draws), settings.derived);
  const draws = splitDraws(all, settings.draws);
  const bounds = (j: number): readonly [number, number] => (j < names.length ? boundsOf(model)(j) : UNBOUNDED);
  const intervals = drawnIntervals(session, session.write(all), settings, METHOD, bounds).map((each, j) => {
    const frequency = draws[j].filter((value) => value !== 0).length / settings.draws;
    return model.isPenalized && isHeldAtZero(each, frequency) ? notSelected(settings) : each;
  });
  const result: AutoFit<string, string> = {
    parameters: named(names, intervals),
    derived: named(derivedNames, intervals.slice(names.length)),
    ...outcome.run(intervals, outcome.detail > MAX_SCORE ? [NOT_LEAST_SQUARES] : []),
    acceptanceRate: outcome.acceptanceRate,
  };
  if (!model.isBinary) result.sigma = outcome.sigma(settings.sigma);
  if (settings.rawDraws) result.rawDraws = named([...names, ...derivedNames], draws);
  return result;
}

/**
 * Approximate intervals for any model that you can fit, and for any function of its parameters: AutoGFI (Du 2024). It
 * takes fresh noise off the responses, runs your `fit` again, and undoes the shrinkage of a penalty if there is one.
 *
 * @example
 * ```js
 * import { autoFiducial } from "fiducial/automatic";
 *
 * const load = [1, 2, 3, 4, 5, 6, 7, 8];
 * const spring = {
 *   parameters: { stiffness: { start: 1, lower: 0 } },
 *   predict: ({ stiffness }) => load.map((force) => force / stiffness),
 *   fit: (y) => ({ stiffness: 204 / y.reduce((sum, stretch, i) => sum + stretch * load[i], 0) }),
 * };
 * const fit = autoFiducial(spring, [0.4, 1.1, 1.4, 2.2, 2.4, 3.1, 3.3, 4.1]);
 * fit.parameters.stiffness; // => { estimate: 2.00, lower: 1.91, upper: 2.10 }
 * ```
 */
export function autoFiducial<Name extends string, Derived extends string = never>(
  model: ContinuousModel<Name> | BinaryModel<Name>,
  y: ArrayLike<number>,
  options?: AutoOptions<Name, Derived>,
): AutoFit<Name, Derived> {
  const checked = readFittedModel(model);
  const { names, isBinary, isPenalized } = checked;
  const responses = readNumbers(y, "y", isBinary ? BINARY : REAL, 1, MAX_RESPONSES);
  const settings = readSettings(options, checked);
  const { sigma, cutoff } = settings;
  requireInScale({ sigma }, responses);
  requireDerivedFit(names, settings);
  const predictions = isPenalized ? (names.length * (names.length + 3)) / 2 : 0;
  requireWork(
    settings.draws,
    (responses.length + names.length) * (200 + 20 * predictions),
    5000 * names.length * responses.length,
  );

  return refit(
    settings,
    {
      dependent: (j) =>
        `the data cannot determine the parameter ${names[j]}: at the best fit it has no effect of its own`,
    },
    (session, sampler) => {
      const hosted = hostModel(session, checked, responses);
      return isBinary
        ? session.wasm.refitBinary(hosted, session.write(responses), cutoff, sampler)
        : session.wasm.refitContinuous(hosted, session.write(responses), sigma, cutoff, sampler);
    },
    (outcome) => summarise(outcome, checked, settings),
  );
}
