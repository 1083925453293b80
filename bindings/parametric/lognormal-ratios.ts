import { refuse } from "../input/input-error";
import { readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { isArrayLike, POSITIVE, type Range, readFields, readNumber, readNumbers } from "../input/values";
import { type Described, type Interval, interval } from "../intervals/interval";
import { drawnIntervals } from "../models/intervals";
import { drawOptions, requireDrawsFit } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { runParametric } from "../wasm/parametric";
import { readGroupList, runOf } from "./samples";

/** The mean and the sample standard deviation of a group's natural logs. */
export interface LognormalSummary {
  meanLog: number;
  sdLog: number;
  n: number;
}

/** The mean of group `second` over that of group `first`. */
export interface MeanRatio extends DrawnInterval {
  first: number;
  second: number;
  /** The same on the log scale, where a large variance does not overflow. */
  log: Interval;
}

export interface LognormalRatios extends Described, Sampled {
  /** Every pair, in the order (0, 1), (0, 2), …, (1, 2), …. The level holds for all together. */
  ratios: MeanRatio[];
  /** How many standard errors each limit lies from its estimate, on the log scale. */
  criticalValue: number;
  rawDraws?: Float64Array[];
}

const METHOD = "fiducial (simultaneous)";
const MAX_GROUPS = 100;
/** For groups × (groups + 50) × draws. */
const MAX_WORK = 2e10;
const MEAN_LOG: Range = { min: -1e6, max: 1e6, text: "a number within ±1e6" };
const SD_LOG: Range = { min: 1e-12, max: 1e6, text: "a number from 1e-12 to 1e6" };
const SIZE: Range = { min: 2, max: 1e12, whole: true, text: "a whole number from 2 to 1e12" };
/** As in assembly/parametric/lognormal.ts. */
const FIGURES = 7;

function readGroup(group: unknown, name: string): LognormalSummary {
  if (isArrayLike(group)) {
    const values = readNumbers(group, name, POSITIVE, 2, 1_000_000);
    const [meanLog, sdLog] = runParametric((session) => session.read(session.wasm.logMoments(session.write(values))));
    return {
      meanLog,
      sdLog: readNumber(sdLog, `the standard deviation of the logs of ${name}`, SD_LOG),
      n: values.length,
    };
  }
  const fields = readFields(group, name, "{ meanLog, sdLog, n }, or an array of positive numbers");
  return {
    meanLog: readNumber(fields.meanLog, `${name}.meanLog`, MEAN_LOG),
    sdLog: readNumber(fields.sdLog, `${name}.sdLog`, SD_LOG),
    n: readNumber(fields.n, `${name}.n`, SIZE),
  };
}

/** A limit's error is its size times that of its log. */
function ratioError(limit: number, logError: number): number {
  return limit === 0 || logError === 0 ? 0 : limit * logError;
}

/**
 * Simultaneous intervals for the ratios of the means of independent lognormal groups, whose variances may
 * differ (E 2009). Joint coverage is asymptotic, and conservative in small samples.
 *
 * @example
 * ```js
 * import { lognormalRatios } from "fiducial/parametric";
 *
 * const { ratios } = lognormalRatios([
 *   { meanLog: 4.6, sdLog: 0.3, n: 24 },
 *   { meanLog: 4.65, sdLog: 0.25, n: 24 },
 *   { meanLog: 5, sdLog: 0.4, n: 20 },
 * ]);
 * ratios[1]; // => { first: 0, second: 2, estimate: 1.545, lower: 1.16, upper: 2.05 }
 * ```
 */
export function lognormalRatios(
  groups: ArrayLike<ArrayLike<number> | LognormalSummary>,
  options?: DrawOptions,
): LognormalRatios {
  const summaries = readGroupList(groups, MAX_GROUPS).map((group, i) => readGroup(group, `groups[${i}]`));
  const settings = readOptions(options, drawOptions(10_000));
  const { draws } = settings;
  const count = summaries.length;
  const most = Math.floor(MAX_WORK / (count * (count + 50)));
  if (draws > most) refuse("draws", draws, `at most ${most} for ${count} groups`);
  const pairs = summaries.flatMap((_, first) => summaries.map((_, second) => ({ first, second })).slice(first + 1));
  if (settings.rawDraws) requireDrawsFit(pairs.length, settings);
  const [hasLower, hasUpper] = [settings.alternative !== "less", settings.alternative !== "greater"];
  const progress = new ProgressReport(settings.onProgress);

  return runParametric((session) => {
    const { wasm } = session;
    const logs = wasm.logRatios(
      session.write(summaries.map(({ meanLog }) => meanLog)),
      session.write(summaries.map(({ sdLog }) => sdLog * sdLog)),
      session.write(summaries.map(({ n }) => n)),
    );
    const columns = wasm.allocate(settings.rawDraws ? pairs.length * draws : 0);
    const largest = wasm.largestErrorDraws(logs, hasLower, hasUpper, columns, ...runOf(session, settings, progress));
    const upperOnly = { ...settings, alternative: "less" } as const;
    const [{ upper: criticalValue, monteCarloError }] = drawnIntervals(session, largest, upperOnly, METHOD);
    const [down, up] = [hasLower, hasUpper].map((has) => (has ? criticalValue : Infinity));
    const figures = session.read(wasm.ratioLimits(logs, down, up));
    const ratios = pairs.map((pair, i) => {
      const [log, logLower, logUpper, estimate, lower, upper, error] = figures.slice(FIGURES * i, FIGURES * (i + 1));
      return {
        ...pair,
        ...interval(estimate, [lower, upper], settings, METHOD),
        log: interval(log, [logLower, logUpper], settings, METHOD),
        monteCarloError: ratioError(hasUpper ? upper : lower, error * monteCarloError),
      };
    });
    progress.finish();
    return {
      ratios,
      criticalValue,
      ...sampledRun(upperOnly, METHOD, ratios),
      alternative: settings.alternative,
      ...(settings.rawDraws && { rawDraws: splitDraws(session.readDraws(columns), draws) }),
    };
  });
}
