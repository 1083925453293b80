import { InputError, refuse } from "../input/input-error";
import { numberOption, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { type Range, REAL, readFields, readNumbers, requireSameLength, SHARE } from "../input/values";
import { errorAbove, errorBelow, type Interval } from "../intervals/interval";
import { extentOf } from "../models/arrays";
import { chainIntervals } from "../models/intervals";
import { chainOptions, requireDrawsFit, stepsOf } from "../models/options";
import { chainedRun } from "../models/run";
import type { Chained, ChainOptions } from "../models/types";
import { runParametric } from "../wasm/parametric";
import { percent, requireRange, runOf } from "./samples";

export interface DoseResponse {
  /** On the scale on which the logit of response is straight, which is usually the log. */
  dose: ArrayLike<number>;
  trials: ArrayLike<number>;
  events: ArrayLike<number>;
}

export interface LethalDoseOptions extends ChainOptions {
  /** The share that responds at the dose sought. Default 0.5. */
  p?: number;
}

export interface LethalDose extends Interval, Chained {
  /** The fiducial probability that response falls with dose. */
  negativeSlope: number;
  rawDraws?: Float64Array;
}

interface Pool {
  dose: number;
  events: number;
  others: number;
}

const METHOD = "fiducial";
const OPTIONS = { ...chainOptions(100_000, 1000), p: numberOption(SHARE, 0.5) };
const MAX_ROWS = 100_000;
const MAX_TRIALS = 1e7;
const MAX_DOSES = 200;
/** For doses × (doses + 30) × sweeps. */
const MAX_WORK = 5e9;
const TRIALS: Range = { min: 1, max: MAX_TRIALS, whole: true, text: "a whole number from 1 to 1e7" };
const EVENTS: Range = { ...TRIALS, min: 0, text: "a whole number from 0 to 1e7" };

/** Ascending, with doses that are equal up to rounding pooled. */
function readPools(data: unknown): Pool[] {
  const fields = readFields(data, "data", "{ dose, trials, events }");
  const doses = readNumbers(fields.dose, "dose", REAL, 2, MAX_ROWS);
  const trials = readNumbers(fields.trials, "trials", TRIALS, 1, MAX_ROWS);
  const events = readNumbers(fields.events, "events", EVENTS, 1, MAX_ROWS);
  requireSameLength("trials", trials.length, "dose", doses.length);
  requireSameLength("events", events.length, "dose", doses.length);
  const [least, greatest] = extentOf(doses);
  requireRange("dose", greatest - least, 1e-12 * Math.max(-least, greatest), "1e-12 of the doses' size");

  const pools: Pool[] = [];
  for (const i of Array.from(doses.keys()).sort((a, b) => doses[a] - doses[b])) {
    if (events[i] > trials[i]) refuse(`events[${i}]`, events[i], `at most trials[${i}] (${trials[i]})`);
    if (pools.length === 0 || doses[i] - pools[pools.length - 1].dose > 1e-9 * (greatest - least))
      pools.push({ dose: doses[i], events: 0, others: 0 });
    const pool = pools[pools.length - 1];
    pool.events += events[i];
    pool.others += trials[i] - events[i];
    if (pool.events + pool.others > MAX_TRIALS)
      refuse(`the number of trials at dose ${pool.dose}`, pool.events + pool.others, "at most 1e7");
  }
  return pools;
}

function requireAffordable(doses: number, sweeps: number): void {
  if (doses > MAX_DOSES) refuse("the number of distinct doses", doses, `at most ${MAX_DOSES}: pool nearby doses`);
  const most = Math.floor(MAX_WORK / (doses * (doses + 30)));
  if (sweeps <= most) return;
  throw new InputError(
    `draws + chains × burnIn is ${sweeps}; with ${doses} distinct doses it must be at most ${most}: ` +
      "use fewer draws, or pool nearby doses",
  );
}

/** Whether a step fits the data: on one side of some dose nobody responds, and on the other everybody. */
function isSeparated(pools: Pool[]): boolean {
  const responding = extentOf(pools.filter(({ events }) => events > 0).map(({ dose }) => dose));
  const resisting = extentOf(pools.filter(({ others }) => others > 0).map(({ dose }) => dose));
  return resisting[1] <= responding[0] || responding[1] <= resisting[0];
}

function responseWarnings(pools: Pool[], negativeSlope: number, error: number): string[] {
  if (pools.every(({ events }) => events === 0)) return ["No subject responded, so the data say little of this dose."];
  if (pools.every(({ others }) => others === 0))
    return ["Every subject responded, so the data say little of this dose."];
  if (Math.min(negativeSlope, 1 - negativeSlope) > error)
    return [
      `The data do not show that dose has an effect: the slope is negative with probability ${percent(negativeSlope)}. ` +
        "The limits are finite all the same, and mean little.",
    ];
  if (!isSeparated(pools)) return [];
  return [
    "The data are separated, so a curve of any steepness fits them. The limits come from the flattest curves that " +
      "fit, and are too narrow if the true one is much steeper.",
  ];
}

/**
 * The dose at which half respond, or any other share, under a logistic curve (E 2009). It exists even for
 * separated data, which have no maximum likelihood estimate. Coverage is asymptotic.
 *
 * @example
 * ```js
 * import { medianLethalDose } from "fiducial/parametric";
 *
 * // Set 1 of Williams (1986).
 * const assay = { dose: [-2, -1, 0, 1, 2], trials: [5, 5, 5, 5, 5], events: [1, 3, 2, 4, 5] };
 * medianLethalDose(assay); // => { estimate: -0.6, lower: -2.7, upper: 0.6 }
 * ```
 */
export function medianLethalDose(data: DoseResponse, options?: LethalDoseOptions): LethalDose {
  const pools = readPools(data);
  const settings = readOptions(options, OPTIONS);
  const { p, draws, chains, burnIn } = settings;
  requireDrawsFit(1, settings);
  requireAffordable(pools.length, stepsOf(settings));
  const progress = new ProgressReport(settings.onProgress);

  return runParametric((session) => {
    const [doses, events, others] = (["dose", "events", "others"] as const).map((field) =>
      session.write(pools.map((pool) => pool[field])),
    );
    const run = runOf(session, settings, progress);
    const drawn = session.readDraws(session.wasm.effectiveDoseDraws(doses, events, others, p, chains, burnIn, ...run));
    const [rawDraws, negativeSlope] = [drawn.slice(0, draws), drawn[draws]];
    const [limits] = chainIntervals(session, session.write(rawDraws), settings, METHOD);
    const error = Math.min(Math.max(errorBelow(settings), errorAbove(settings)), 0.05);
    progress.finish();
    return {
      ...limits,
      negativeSlope,
      ...chainedRun(settings, METHOD, [limits], responseWarnings(pools, negativeSlope, error)),
      ...(settings.rawDraws && { rawDraws }),
    };
  });
}
