import { InputError, refuse } from "../input/input-error";
import { flagOption, numberOption, peekOption, readOptions, type Settings } from "../input/options";
import { drawWarnings, ProgressReport, requireAffordable, SAMPLING_OPTIONS } from "../input/sampling";
import { isWithin, NON_NEGATIVE, PROBABILITY, type Range, readNumber } from "../input/values";
import { UNIT_DIFFERENCE } from "../intervals/contrast";
import { CONFIDENCE_OPTIONS, withWarnings } from "../intervals/interval";
import { type CoreSession, runCore } from "../wasm/core";
import { BAND_METHOD, classicalBand } from "./classical-band";
import {
  type RiskColumns,
  readSurvival,
  riskColumns,
  type Sample,
  type SurvivalArrays,
  tabulate,
  withRisk,
} from "./data";
import { chainOf } from "./law";
import { requireRawDrawsFit } from "./settings";
import type {
  Band,
  BandOptions,
  ClassicalBand,
  ClassicalBandOptions,
  CurveComparisonOptions,
  CurveTest,
  SurvivalBand,
  SurvivalData,
  SurvivalDifference,
} from "./types";

const BAND_OPTIONS = {
  ...CONFIDENCE_OPTIONS,
  endTime: numberOption(NON_NEGATIVE, undefined),
  ...SAMPLING_OPTIONS,
  rawDraws: flagOption,
};
type BandSettings = Settings<typeof BAND_OPTIONS>;

/** The null curve's values at the band's times. */
type NullCurve = (times: number[]) => number[];

function bandWarnings(samples: Sample[], endTime: number, { draws, level }: BandSettings): string[] {
  const warnings = drawWarnings(draws, 1 - level);
  if (samples.some(({ events }) => events === 0))
    warnings.push("A sample has no events, so its curve rests on extrapolation alone.");
  if (samples.every(({ lastTime }) => endTime > lastTime))
    warnings.push("endTime is after the last time observed, so the band's end is an extrapolation.");
  return warnings;
}

/** The band of the last sample's curve, less the first's if there are two. */
function drawBand(
  session: CoreSession,
  samples: Sample[],
  settings: BandSettings,
  progress: ProgressReport,
  nullCurve?: NullCurve,
): [Band, CurveTest] {
  const { wasm } = session;
  const { level, alternative, draws, seed, endTime = Math.max(...samples.map(({ lastTime }) => lastTime)) } = settings;
  const last = samples.length - 1;
  const times = wasm.pooledTimes(samples[0].table, samples[last].table, endTime);
  const time = session.read(times);
  const nullValues = nullCurve ? session.write(nullCurve(time)) : 0;

  // The chains advance together, so the longer one speaks for both.
  const longer = samples[0].rows > samples[last].rows ? 0 : last;
  const chains = samples.map(({ table }, stream) =>
    chainOf(session, table, settings, { stream, onProgress: stream === longer ? progress.stage() : undefined }),
  );
  const raw = settings.rawDraws ? wasm.allocate(time.length * draws) : 0;
  const [hasLower, hasUpper] = [alternative !== "less", alternative !== "greater"];
  const drawn = wasm.drawBand(chains[last], last > 0 ? chains[0] : 0, times, hasLower, hasUpper, raw);
  const [width, widthError, statistic, pValue] = session.read(wasm.bandSummary(drawn, 1 - level, nullValues));

  const least = last > 0 ? -1 : 0;
  const halfWidth = Math.min(width, 1 - least);
  const estimate = session.read(wasm.bandMedians(drawn));
  const band: Band = {
    time,
    estimate,
    lower: estimate.map((value) => (hasLower ? Math.max(value - halfWidth, least) : least)),
    upper: estimate.map((value) => (hasUpper ? Math.min(value + halfWidth, 1) : 1)),
    level,
    alternative,
    method: "fiducial",
    interpolation: "linear",
    halfWidth,
    endTime,
    draws,
    seed,
    monteCarloError: nullCurve ? Math.sqrt((pValue * (1 - pValue)) / draws) : Math.min(widthError, halfWidth),
  };
  if (raw) band.rawDraws = session.readDraws(raw);
  return [withWarnings(band, bandWarnings(samples, endTime, settings)), { statistic, pValue }];
}

function runBand<Result>(
  groups: SurvivalArrays[],
  settings: BandSettings,
  nullCurve: NullCurve | undefined,
  finish: (band: Band, test: CurveTest, risk: () => RiskColumns) => Result,
): Result {
  const rows = groups.reduce((total, group) => total + group.rows, 0);
  requireAffordable(rows, settings.draws, groups.length > 1 ? "logRankTest" : "survivalCurve");
  if (settings.rawDraws) requireRawDrawsFit(rows, settings.draws);
  const progress = new ProgressReport(settings.onProgress);
  const result = runCore((session) => {
    const samples = groups.map((group) => tabulate(session, group));
    return finish(...drawBand(session, samples, settings, progress, nullCurve), () =>
      riskColumns(session, samples[0].table),
    );
  });
  progress.finish();
  return result;
}

function valuesOf(curve: (time: number) => unknown, times: number[], name: string, range: Range): number[] {
  return times.map((time) => {
    const value = curve(time);
    return isWithin(value, range) ? value : refuse(`${name}(${time})`, value, range.text);
  });
}

/**
 * A band that holds the whole survival curve at once, from fiducial draws unless `method` says otherwise.
 * Its coverage is asymptotic.
 *
 * @example
 * ```js
 * import { survivalBand } from "fiducial";
 *
 * const data = { time: [2, 3, 5, 7, 8, 11, 12, 15], status: [1, 0, 1, 1, 0, 1, 0, 0] };
 * survivalBand(data, { endTime: 10 }); // => { time: [0, 2, 3, 5, 7, 8, 10], halfWidth: 0.4 }
 * ```
 */
export function survivalBand(data: SurvivalData, options?: BandOptions & { method?: "fiducial" }): SurvivalBand;
export function survivalBand(data: SurvivalData, options: ClassicalBandOptions): ClassicalBand;
export function survivalBand(data: SurvivalData, options?: unknown): SurvivalBand | ClassicalBand {
  const groups = [readSurvival(data, "data")];
  if (peekOption(options, "method", BAND_METHOD) !== "fiducial") return classicalBand(groups[0], options);
  return runBand(groups, readOptions(options, { method: BAND_METHOD, ...BAND_OPTIONS }), undefined, (band, _, risk) =>
    withRisk(band, risk()),
  );
}

/**
 * Tests whether the data follow a given survival curve, and gives the band that agrees with the test.
 * The alternative `"less"` is that survival is below that curve somewhere.
 *
 * @example
 * ```js
 * import { testSurvivalCurve } from "fiducial";
 *
 * const data = { time: [2, 3, 5, 7, 8, 11, 12, 15], status: [1, 0, 1, 1, 0, 1, 0, 0] };
 * testSurvivalCurve(data, (t) => Math.exp(-t / 12)).pValue > 0.5; // => true
 * testSurvivalCurve(data, (t) => Math.exp(-t / 2)).pValue < 0.01; // => true
 * ```
 */
export function testSurvivalCurve(
  data: SurvivalData,
  nullCurve: (time: number) => number,
  options?: BandOptions,
): SurvivalBand & CurveTest {
  const groups = [readSurvival(data, "data")];
  if (typeof nullCurve !== "function") refuse("nullCurve", nullCurve, "a function from time to survival");
  const nullValues: NullCurve = (times) => {
    const values = valuesOf(nullCurve, times, "nullCurve", PROBABILITY);
    const rise = values.findIndex((value, i) => value > values[i - 1] + 1e-9);
    if (rise < 0) return values;
    throw new InputError(
      `nullCurve(${times[rise]}) is ${values[rise]}, above nullCurve(${times[rise - 1]}); a survival curve must never rise`,
    );
  };
  return runBand(groups, readOptions(options, BAND_OPTIONS), nullValues, (band, test, risk) => ({
    ...withRisk(band, risk()),
    ...test,
  }));
}

function nullDifference(value: unknown, name: string): number | ((time: number) => unknown) {
  if (typeof value === "function") return value as (time: number) => unknown;
  return value === undefined
    ? 0
    : readNumber(value, name, { ...UNIT_DIFFERENCE, text: `${UNIT_DIFFERENCE.text}, or a function of time` });
}

/**
 * Tests whether two survival curves differ anywhere, even if they cross, and gives the second minus
 * the first with its band. The alternative `"greater"` is that the second is higher somewhere.
 *
 * @example
 * ```js
 * import { compareSurvivalCurves } from "fiducial";
 *
 * const control = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
 * const treated = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] };
 * compareSurvivalCurves(control, treated).pValue < 0.05; // => true
 * ```
 */
export function compareSurvivalCurves(
  first: SurvivalData,
  second: SurvivalData,
  options?: CurveComparisonOptions,
): SurvivalDifference {
  const groups = [readSurvival(first, "first"), readSurvival(second, "second")];
  const settings = readOptions(options, { ...BAND_OPTIONS, nullValue: nullDifference });
  const { nullValue } = settings;
  const isConstant = typeof nullValue === "number";
  const nullValues: NullCurve = (times) =>
    valuesOf(isConstant ? () => nullValue : nullValue, times, "nullValue", UNIT_DIFFERENCE);
  return runBand(groups, settings, nullValues, (band, test) => ({
    ...band,
    ...test,
    nullValue: isConstant ? nullValue : null,
  }));
}
