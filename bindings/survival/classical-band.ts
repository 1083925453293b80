import { InputError, refuse } from "../input/input-error";
import { choiceOption, numberOption, readOptions } from "../input/options";
import { NON_NEGATIVE } from "../input/values";
import { CONFIDENCE_OPTIONS, errorAbove, errorBelow, withWarnings } from "../intervals/interval";
import { runCore } from "../wasm/core";
import { riskColumns, type SurvivalArrays, tabulate, withRisk } from "./data";
import type { ClassicalBand } from "./types";

export const BAND_METHOD = choiceOption(["fiducial", "hall-wellner", "equal-precision"]);

const OPTIONS = {
  method: BAND_METHOD,
  ...CONFIDENCE_OPTIONS,
  startTime: numberOption(NON_NEGATIVE, 0),
  endTime: numberOption(NON_NEGATIVE, undefined),
};

const LEAST_EARLY_EVENTS = 10;
const EARLY_WARNING = "This band covers less often than its level when it starts before ten events: raise startTime.";

export function classicalBand(arrays: SurvivalArrays, options: unknown): ClassicalBand {
  const settings = readOptions(options, OPTIONS, "with this method");
  const { level, alternative, method, startTime } = settings;
  if (level < 0.5) refuse("level", level, "at least 0.5 with this method");
  return runCore((session) => {
    const { wasm } = session;
    const { table, lastTime } = tabulate(session, arrays);
    // The data say nothing of later times.
    const endTime = Math.min(settings.endTime ?? lastTime, lastTime);
    if (startTime > endTime) refuse("startTime", startTime, `at most the band's end (${endTime})`);
    const times = wasm.pooledTimes(table, table, endTime);
    const isEqual = method === "equal-precision";
    const columns = wasm.classicalBand(table, times, startTime, isEqual, errorBelow(settings), errorAbove(settings));
    const [estimate, lower, upper, [criticalValue]] = [0, 1, 2, 3].map((column) => session.read(columns, column, 4));
    if (!criticalValue)
      throw new InputError(`method "${method}" needs a time in its range with survival below 1 and above 0`);
    const risk = riskColumns(session, table);
    const start = isEqual ? Math.max(startTime, risk.time[risk.events.findIndex(Boolean)]) : startTime;
    const early = risk.events.reduce((sum, events, row) => sum + (risk.time[row] <= start ? events : 0), 0);
    const time = session.read(times);
    const band: Omit<ClassicalBand, "atRisk" | "events" | "censored"> = {
      time,
      estimate,
      lower,
      upper,
      level,
      alternative,
      method,
      criticalValue,
      startTime: start,
      endTime,
    };
    return withWarnings(withRisk(band, risk), isEqual && early < LEAST_EARLY_EVENTS ? [EARLY_WARNING] : []);
  });
}
