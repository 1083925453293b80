import { type Mapped, mappedLike, readValues, type Values } from "../input/mapped";
import { flagOption, numberOption, type OptionSet, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { NON_NEGATIVE, PROBABILITY } from "../input/values";
import { CONFIDENCE_OPTIONS, errorAbove, errorBelow, interval, type TestOptions } from "../intervals/interval";
import type { Pointer } from "../wasm/bridge";
import { type CoreSession, type Law, runCore } from "../wasm/core";
import { readSurvival, riskColumns } from "./data";
import { followUpWarnings, groupedSample, type LawSettings, lawOf } from "./law";
import {
  ALL_METHODS,
  completeSettings,
  drawsOf,
  finishResult,
  isFiducial,
  methodOptions,
  requireRawDrawsFit,
  survivalMethodName,
} from "./settings";
import type { RawDrawsOption, SurvivalCurve, SurvivalData, SurvivalInterval, SurvivalOptions } from "./types";

interface Columns {
  estimate: number[];
  lower: number[];
  upper: number[];
  /** These two are empty where they do not apply. */
  pValue: number[];
  monteCarloError: number[];
}

function columnsAt(session: CoreSession, law: Law, times: Pointer, settings: LawSettings): Columns {
  const { nullValue = Number.NaN } = settings;
  const pointer = session.wasm.curveColumns(law, times, errorBelow(settings), errorAbove(settings), nullValue);
  const isTest = settings.nullValue !== undefined;
  const isSampled = drawsOf(settings) > 0;
  const count = 3 + Number(isTest) + Number(isSampled);
  const column = (index: number): number[] => session.read(pointer, index, count);
  return {
    estimate: column(0),
    lower: column(1),
    upper: column(2),
    pValue: isTest ? column(3) : [],
    monteCarloError: isSampled ? column(count - 1) : [],
  };
}

function greenwoodWarnings({ method }: LawSettings, estimate: number): string[] {
  if (estimate > 0 || !method.startsWith("greenwood")) return [];
  return ["Greenwood's variance does not exist once the curve is 0, so the limits there are 0 and 1."];
}

/**
 * The Kaplan-Meier curve with pointwise intervals, by the beta product procedure unless `method` says otherwise.
 *
 * @example
 * ```js
 * import { survivalCurve } from "fiducial";
 *
 * const curve = survivalCurve({ time: [3, 5, 5, 8], status: [1, 1, 0, 0] });
 * curve.time; // => [0, 3, 5, 8]
 * curve.estimate; // => [1, 0.75, 0.5, 0.5]
 * // Unlike Greenwood's, the lower limit is below 1 before any event, and falls as follow-up runs out.
 * curve.lower; // => [0.3976, 0.1941, 0.01595, 0]
 * ```
 */
export function survivalCurve(data: SurvivalData, options?: SurvivalOptions & RawDrawsOption): SurvivalCurve {
  const arrays = readSurvival(data, "data");
  const [set, context] = methodOptions(options, ALL_METHODS);
  const extra: OptionSet = isFiducial({ method: options?.method ?? "beta-product" }) ? { rawDraws: flagOption } : {};
  const settings = completeSettings(
    readOptions(options, { ...set, ...extra, ...CONFIDENCE_OPTIONS }, context),
    arrays.rows,
  );
  const progress = new ProgressReport(settings.onProgress);
  if (options?.rawDraws) requireRawDrawsFit(arrays.rows, settings.draws);

  const result = runCore((session) => {
    const { wasm } = session;
    const { table } = groupedSample(session, arrays, settings.resolution);
    const risk = riskColumns(session, table);
    const raw = options?.rawDraws ? wasm.allocate(risk.time.length * settings.draws) : 0;
    const law = lawOf(session, table, settings, { stream: 0, onProgress: progress.stage() }, raw);
    const { estimate, lower, upper, monteCarloError } = columnsAt(session, law, wasm.tableColumn(table, 0), settings);
    const { level, alternative } = settings;
    const curve: SurvivalCurve = {
      ...risk,
      estimate,
      lower,
      upper,
      level,
      alternative,
      method: survivalMethodName(settings.method, settings),
    };
    if (settings.method === "fiducial") curve.interpolation = "linear";
    if (raw) curve.rawDraws = session.readDraws(raw);
    const largestError = monteCarloError.reduce((largest, error) => Math.max(largest, error), 0);
    return finishResult(curve, settings, largestError, greenwoodWarnings(settings, estimate[estimate.length - 1]));
  });
  progress.finish();
  return result;
}

const AT_OPTIONS = { ...CONFIDENCE_OPTIONS, nullValue: numberOption(PROBABILITY, undefined) };

/**
 * The interval for survival past a time, and its test if `nullValue` is given. An array of times gives an array.
 *
 * @example
 * ```js
 * import { survivalAt } from "fiducial";
 *
 * const data = { time: [2, 3, 5, 7, 8, 11, 12, 15], status: [1, 0, 1, 1, 0, 1, 0, 0] };
 * survivalAt(data, 6); // => { estimate: 0.7292, lower: 0.3019, upper: 0.9660 }
 * survivalAt(data, [6, 12], { computation: "exact" }).length; // => 2
 * ```
 */
export function survivalAt<Time extends Values>(
  data: SurvivalData,
  time: Time,
  options?: SurvivalOptions & TestOptions,
): Mapped<Time, SurvivalInterval> {
  const arrays = readSurvival(data, "data");
  const times = readValues(time, "time", NON_NEGATIVE);
  const [set, context] = methodOptions(options, ALL_METHODS);
  const settings = completeSettings(
    readOptions(options, { ...set, ...AT_OPTIONS }, context),
    arrays.rows,
    times.length,
  );
  const progress = new ProgressReport(settings.onProgress);
  const order = Array.from(times, (_, i) => i).sort((i, j) => times[i] - times[j]);
  const method = survivalMethodName(settings.method, settings);

  const results: SurvivalInterval[] = new Array(times.length);
  runCore((session) => {
    const sample = groupedSample(session, arrays, settings.resolution);
    const law = lawOf(session, sample.table, settings, { stream: 0, onProgress: progress.stage() });
    const columns = columnsAt(session, law, session.write(order.map((i) => times[i])), settings);
    order.forEach((index, row) => {
      const estimate = columns.estimate[row];
      const result = interval(
        estimate,
        [columns.lower[row], columns.upper[row], columns.pValue[row]],
        settings,
        method,
      );
      const warnings = [...followUpWarnings(sample, times[index], estimate), ...greenwoodWarnings(settings, estimate)];
      results[index] = finishResult(result, settings, columns.monteCarloError[row], warnings);
    });
  });
  progress.finish();
  return mappedLike(time, results);
}
