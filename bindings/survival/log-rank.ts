import { choiceOption, numberOption, peekOption, readOptions } from "../input/options";
import type { Range } from "../input/values";
import { CONFIDENCE_OPTIONS } from "../intervals/interval";
import { runCore } from "../wasm/core";
import { readSurvival, tabulate } from "./data";
import type { LogRankOptions, LogRankResult, LogRankWeights, SurvivalData } from "./types";

/** In the order of the kernels' `Weights` enum. */
const WEIGHTS: readonly LogRankWeights[] = ["log-rank", "gehan", "tarone-ware", "peto", "fleming-harrington"];
const POWER: Range = { min: 0, max: 20, text: "a number from 0 to 20" };
const PLAIN_OPTIONS = { alternative: CONFIDENCE_OPTIONS.alternative, weights: choiceOption(WEIGHTS) };
const ALL_OPTIONS = { ...PLAIN_OPTIONS, rho: numberOption(POWER, 1), gamma: numberOption(POWER, 0) };

/**
 * The log-rank test of two survival curves, or a weighted one. It is asymptotic, and can miss curves that cross.
 *
 * @example
 * ```js
 * import { logRankTest } from "fiducial";
 *
 * const control = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
 * const treated = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] };
 * logRankTest(control, treated); // => { observed: [7, 3], pValue: 0.003657 }
 * ```
 */
export function logRankTest(first: SurvivalData, second: SurvivalData, options?: LogRankOptions): LogRankResult {
  const groups = [readSurvival(first, "first"), readSurvival(second, "second")];
  const weights = peekOption(options, "weights", PLAIN_OPTIONS.weights);
  const hasPowers = weights === "fleming-harrington";
  if (!hasPowers) readOptions(options, PLAIN_OPTIONS, `with weights "${weights}"`);
  const { alternative, rho, gamma } = readOptions(options, ALL_OPTIONS);
  return runCore((session) => {
    const [one, two] = groups.map((group) => tabulate(session, group));
    const pointer = session.wasm.logRank(one.table, two.table, WEIGHTS.indexOf(weights), rho, gamma);
    const [z, greater, less, variance, firstExpected, secondExpected] = session.read(pointer);
    const pValue = alternative === "two-sided" ? 2 * Math.min(greater, less) : alternative === "less" ? less : greater;
    const result: LogRankResult = {
      statistic: z * z,
      z: z + 0,
      pValue: variance > 0 ? Math.min(pValue, 1) : 1,
      observed: [one.events, two.events],
      expected: [firstExpected, secondExpected],
      alternative,
      method: hasPowers ? `${weights} (rho ${rho}, gamma ${gamma})` : weights,
    };
    if (variance === 0) result.warnings = ["No event can tell the groups apart, so the p-value is 1."];
    return result;
  });
}
