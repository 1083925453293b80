import { isWithin, NON_NEGATIVE } from "../input/values";
import { survivalPlot } from "../plot/index";
import { MAX_SERIES } from "../plot/palette";
import { readSurvivalGroups, type Samples, type SurvivalGroup } from "../table/index";
import { refuseUnused, required } from "./arguments";
import type { Command } from "./command";
import { planDraws } from "./draws";
import { RunError, UsageError } from "./errors";
import { FILE_FLAGS, type FlagName, type Flags, OUTPUT_FLAGS, TEST_FLAGS } from "./flags";
import { openInput } from "./input";
import { ownFlags } from "./library";
import { multiplicityWarnings, type Report } from "./report";
import { analyseGroup, analysePair, curveOf, simulatesIntervals } from "./survival-analysis";
import { survivalSections } from "./survival-sections";

const MAX_AT_TIMES = 1000;
const INTERVAL_FLAGS: FlagName[] = ["midP", "method", "computation", "estimator", "resolution"];
const SAMPLING_FLAGS: FlagName[] = ["draws", "seed"];
const CURVE_TEST_FLAGS: FlagName[] = ["endTime", "weights", "rho", "gamma"];

function checkTimes(flags: Flags): void {
  const { at = [], contrast } = flags;
  if (at.length === 0) refuseUnused(flags, ["nullValue"], "--at, because it is tested at those times");
  if (at.length === 0 && (contrast === "odds-ratio" || contrast === "efficacy"))
    throw new UsageError(`--contrast ${contrast} needs --at, because it compares survival at those times`);
  if (at.length > MAX_AT_TIMES) throw new UsageError(`--at takes at most ${MAX_AT_TIMES} times; omit it for them all`);
  const bad = at.find((time) => !isWithin(time, NON_NEGATIVE));
  if (bad !== undefined) throw new UsageError(`a value of --at is ${bad}; it must be ${NON_NEGATIVE.text}`);
}

async function readInput(operands: string[], flags: Flags): Promise<Samples<SurvivalGroup>> {
  const time = required(flags, "time");
  const status = flags.status ?? flags.censored;
  const reversed = flags.censored !== undefined;
  if (status === undefined) throw new UsageError("--status COL is needed, or --censored COL if 1 marks a censoring");
  if (reversed && flags.status !== undefined) throw new UsageError("give --status or --censored, not both");
  const [table, options] = await openInput(operands, flags, [time, status]);
  return readSurvivalGroups(table, { ...options, time, status, reversed, event: flags.event });
}

async function run(operands: string[], given: Flags): Promise<Report> {
  checkTimes(given);
  const { groups: samples, dropped, warnings } = await readInput(operands, given);
  const [first, ...others] = samples;
  const isSimulated = simulatesIntervals(given);
  if (others.length === 0) {
    refuseUnused(given, ["contrast", ...CURVE_TEST_FLAGS], "two groups");
    if (!isSimulated)
      refuseUnused(given, SAMPLING_FLAGS, "two groups, a fiducial --method or --computation monte-carlo");
  }

  if (given.plot !== undefined && samples.length > MAX_SERIES)
    throw new RunError(`--plot draws at most ${MAX_SERIES} curves, but the file has ${samples.length} groups`);

  const rows = samples.reduce((total, { time }) => total + time.length, 0);
  // The first group is drawn again for each of the others.
  const testRows = rows + (others.length - 1) * first.time.length;
  const plan = planDraws(given.draws, testRows, isSimulated ? rows : 0);
  const flags = { ...given, draws: plan.draws };
  const own = ownFlags(flags, samples.length);
  const groups = samples.map((sample) => analyseGroup(sample, own));
  const comparisons = others.map((second) => analysePair(first, second, flags, plan.testsCurves));
  return {
    labels: samples.map(({ label }) => label),
    sections: survivalSections(groups, comparisons),
    data: { groups, comparisons, dropped },
    warnings: [...warnings, ...plan.warnings, ...multiplicityWarnings(samples.length)],
    plot: () => {
      const curves = groups.map(({ label, curve }, i) => ({
        ...(curve ?? curveOf(samples[i], own)),
        label: given.group === undefined ? undefined : label,
      }));
      return survivalPlot(curves, { xLabel: given.time });
    },
  };
}

export const survival: Command = {
  summary: "Survival curves with exact intervals, their melded comparison and two tests",
  usage: "FILE --time COL --status COL [--group COL] [--at T,...]",
  example: "trial.csv --time weeks --status relapsed --group treatment --at 10,20",
  flags: [
    "time",
    "status",
    "censored",
    "event",
    ...FILE_FLAGS,
    "at",
    ...TEST_FLAGS,
    ...INTERVAL_FLAGS,
    ...SAMPLING_FLAGS,
    ...CURVE_TEST_FLAGS,
    ...OUTPUT_FLAGS,
  ],
  help: {
    method:
      "each group's own interval: beta-product (default), fiducial, fiducial-conservative, greenwood-log, " +
      "greenwood-log-log, greenwood-plain, greenwood-arcsine or thomas-grunkemeier",
    nullValue: "the value to test at the --at times; of the comparison, if there is one",
    plot: "also draw the curves",
  },
  run,
};
