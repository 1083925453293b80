// The commands that read one column of numbers: means and medians.
import { compareMeans, compareMedians, meanInterval, medianInterval } from "../index";
import { readValueGroups } from "../table/index";
import { required } from "./arguments";
import type { Command } from "./command";
import { FILE_FLAGS, OUTPUT_FLAGS, TEST_FLAGS } from "./flags";
import { openInput } from "./input";
import { type Procedure, reportSamples } from "./samples";

function valueCommand(summary: string, contrast: string, procedure: Procedure<number[]>): Command {
  return {
    summary,
    usage: "FILE --value COL [--group COL]",
    example: "plants.csv --value height --group soil",
    flags: ["value", ...FILE_FLAGS, ...TEST_FLAGS, ...procedure.shared, ...OUTPUT_FLAGS],
    help: { contrast },
    async run(operands, flags) {
      const value = required(flags, "value");
      const [table, options] = await openInput(operands, flags, [value]);
      const read = readValueGroups(table, { ...options, value });
      const samples = read.groups.map(({ label, values }) => ({ label, data: values, sizes: { n: values.length } }));
      return reportSamples(procedure, samples, flags, read);
    },
  };
}

export const means = valueCommand("Intervals for normal means, and their Behrens-Fisher comparison", "difference", {
  quantity: "mean",
  shared: ["knownSd"],
  interval: meanInterval,
  compare: compareMeans,
});

export const medians = valueCommand(
  "Distribution-free intervals for medians, and their melded comparison",
  "difference (default) or ratio",
  { quantity: "median", shared: [], interval: medianInterval, compare: compareMedians },
);
