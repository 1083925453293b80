import { numberOption, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { readNumber, SHARE } from "../input/values";
import { ANY_SIZE } from "../intervals/contrast";
import { CONFIDENCE_OPTIONS, interval, summarise, type TestOptions } from "../intervals/interval";
import { type CoreSession, type Procedure, type RiskTable, runCore } from "../wasm/core";
import { readSurvival } from "./data";
import { chainOf, groupedSample, type LawSettings, lawOf, type Run } from "./law";
import {
  ALL_METHODS,
  completeSettings,
  drawsOf,
  finishResult,
  isFiducial,
  methodOptions,
  survivalMethodName,
} from "./settings";
import type { SurvivalData, SurvivalInterval, SurvivalOptions } from "./types";

/** The estimate, which is NaN if the curve never gets there, and the procedure. */
export function lifetimeOf(
  session: CoreSession,
  table: RiskTable,
  p: number,
  settings: LawSettings,
  run: Run,
): [number, Procedure] {
  const procedure = session.wasm.lifetimeQuantile(lawOf(session, table, settings, run), p);
  return [session.wasm.lifetimeEstimate(procedure), procedure];
}

/** Both fiducial methods estimate by the median of the inverted draws. */
function fiducialLifetime(
  session: CoreSession,
  table: RiskTable,
  p: number,
  settings: LawSettings,
  progress: ProgressReport,
): [number, Procedure] {
  const { wasm } = session;
  const stages = settings.method === "fiducial" ? 1 : 2;
  const times = wasm.lifetimeDraws(
    chainOf(session, table, settings, { stream: 0, onProgress: progress.stage(0, stages) }),
    p,
  );
  const estimate = wasm.medianOfDraws(times, settings.draws);
  if (stages === 1) return [estimate, wasm.lifetimeProcedure(times, settings.draws)];
  const bounds: LawSettings = { ...settings, method: "beta-product", computation: "monte-carlo" };
  return [estimate, lifetimeOf(session, table, p, bounds, { stream: 0, onProgress: progress.stage(1, stages) })[1]];
}

const QUANTILE_OPTIONS = { ...CONFIDENCE_OPTIONS, nullValue: numberOption(ANY_SIZE, undefined) };

/**
 * The interval for the time by which the share p has failed; 0.5 is the median survival time.
 *
 * @example
 * ```js
 * import { survivalQuantile } from "fiducial";
 *
 * const data = { time: [2, 3, 5, 7, 8, 11, 12, 15], status: [1, 0, 1, 1, 0, 1, 0, 0] };
 * // The upper limit of the curve never falls below a half, so the median has none.
 * survivalQuantile(data, 0.5); // => { estimate: 11, lower: 2, upper: Infinity }
 * ```
 */
export function survivalQuantile(
  data: SurvivalData,
  p: number,
  options?: SurvivalOptions & TestOptions,
): SurvivalInterval {
  const arrays = readSurvival(data, "data");
  const share = readNumber(p, "p", SHARE);
  const [set, context] = methodOptions(options, ALL_METHODS);
  const settings = completeSettings(readOptions(options, { ...set, ...QUANTILE_OPTIONS }, context), arrays.rows);
  const progress = new ProgressReport(settings.onProgress);
  const result = runCore((session) => {
    const { table, lastTime } = groupedSample(session, arrays, settings.resolution);
    const [estimate, procedure] = isFiducial(settings)
      ? fiducialLifetime(session, table, share, settings, progress)
      : lifetimeOf(session, table, share, settings, { stream: 0, onProgress: progress.stage() });
    const summary = summarise(session, procedure, settings, drawsOf(settings));
    const extrapolates = [estimate, summary[0], summary[1]].some((time) => time > lastTime && time < Infinity);
    return finishResult(
      interval(estimate, summary, settings, survivalMethodName(settings.method, settings)),
      settings,
      summary[3],
      extrapolates ? [`The data end at time ${lastTime}; later times come from extending the curve's last slope.`] : [],
    );
  });
  progress.finish();
  return result;
}
