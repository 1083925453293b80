import { refuse } from "../input/input-error";
import { type Matrix, type Rows, readMatrix } from "../input/matrix";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { requireSameLength } from "../input/values";
import { methodName } from "../intervals/interval";
import { type Bounds, chainIntervals, drawnIntervals, UNIT } from "../models/intervals";
import { chainOptions, drawOptions, requireDrawsFit } from "../models/options";
import { chainedRun, sampledRun } from "../models/run";
import type { Chained, ChainOptions, DrawnInterval } from "../models/types";
import { type Agreement, type MixedSession, runMixed } from "../wasm/mixed";
import { requireNoFault } from "./faults";

const METHODS = ["interaction", "additive", "additive-pivotal"] as const;

/** `chains` and `burnIn` apply to the method `"additive"` alone. */
export interface ConcordanceOptions extends ChainOptions {
  /** The default, `"interaction"`, lets the difference between the two methods vary with the subject. */
  method?: (typeof METHODS)[number];
}

/** The fields of chains are present for the method `"additive"`. */
export interface Concordance extends DrawnInterval, Sampled, Partial<Omit<Chained, keyof Sampled>> {
  rawDraws?: Float64Array;
}

const METHOD_OPTION = choiceOption(METHODS);
const CORRELATION: Bounds = [-1, 1];
const SAMPLES = ["first", "second"];
const MAX_SUBJECTS = 1_000_000;
const MAX_READINGS = 10_000_000;
const MAX_BURN_IN_SWEEPS = 50_000_000;

function readReadings(value: unknown, name: string): Matrix {
  const readings = readMatrix(value, name, { minRows: 3, maxRows: MAX_SUBJECTS, minColumns: 2 });
  if (readings.values.length > MAX_READINGS)
    refuse(`the size of ${name}`, readings.values.length, `at most ${MAX_READINGS} cells`);
  return readings;
}

function fromPivots(session: MixedSession, agreement: Agreement, method: string, options: unknown): Concordance {
  const settings = readOptions(options, { ...drawOptions(20_000), method: METHOD_OPTION }, `of the method "${method}"`);
  const name = methodName("fiducial", method);
  const progress = new ProgressReport(settings.onProgress);
  const [interacts, stage] = [method === "interaction", session.lend(progress.stage())];
  const values = session.wasm.pivotalConcordances(agreement, interacts, settings.draws, settings.seed, stage);
  const [limits] = drawnIntervals(session, values, settings, name, CORRELATION);
  progress.finish();
  const raw = settings.rawDraws ? { rawDraws: session.readDraws(values) } : {};
  return { ...limits, ...sampledRun(settings, name, [limits]), ...raw };
}

function fromChains(session: MixedSession, agreement: Agreement, options: unknown): Concordance {
  const settings = readOptions(options, { ...chainOptions(20_000, 500), method: METHOD_OPTION });
  const { draws, chains, burnIn, seed } = settings;
  requireDrawsFit(1, settings);
  if (chains * burnIn > MAX_BURN_IN_SWEEPS) refuse("chains × burnIn", chains * burnIn, `at most ${MAX_BURN_IN_SWEEPS}`);
  const name = methodName("fiducial", "additive");
  const progress = new ProgressReport(settings.onProgress);
  const values = session.wasm.chainedConcordances(
    agreement,
    draws,
    chains,
    burnIn,
    seed,
    session.lend(progress.stage()),
  );
  const [limits] = chainIntervals(session, values, settings, name, UNIT);
  progress.finish();
  const raw = settings.rawDraws ? { rawDraws: session.readDraws(values) } : {};
  return { ...limits, ...chainedRun(settings, name, [limits]), ...raw };
}

/**
 * An interval for Lin's concordance correlation between two methods of measurement, each repeated on the same subjects
 * (E 2009, chapter 4). Each argument has a row of replicates for each subject. Coverage is asymptotic.
 *
 * @example
 * ```js
 * import { concordance } from "fiducial/mixed";
 *
 * const meter = [[5.1, 5.3], [7.9, 7.6], [4.2, 4.4], [9.8, 9.9], [6.5, 6.1], [12.0, 12.4]];
 * const laboratory = [[5.0, 5.1], [7.5, 7.6], [4.4, 4.3], [9.6, 9.4], [6.2, 6.3], [11.9, 11.8]];
 * concordance(meter, laboratory, { alternative: "greater" }); // => { estimate: 0.995, lower: 0.986, upper: 1 }
 * ```
 */
export function concordance(first: Rows, second: Rows, options?: ConcordanceOptions): Concordance {
  const [one, other] = [readReadings(first, "first"), readReadings(second, "second")];
  requireSameLength("second", other.rows, "first", one.rows);
  requireSameLength("second[0]", other.columns, "first[0]", one.columns);
  const method = peekOption(options, "method", METHOD_OPTION);

  return runMixed((session) => {
    const agreement = session.wasm.summariseAgreement(session.write(one.values), session.write(other.values), one.rows);
    requireNoFault(session.read(session.wasm.examineAgreement(agreement)), (index) => SAMPLES[index]);
    return method === "additive"
      ? fromChains(session, agreement, options)
      : fromPivots(session, agreement, method, options);
  });
}
