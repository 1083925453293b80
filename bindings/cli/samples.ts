// The report of the commands that give one interval for each sample, and compare the rest with the first.
import type { Comparison, Interval } from "../index";
import { forestPlot } from "../plot/index";
import { refuseUnused } from "./arguments";
import type { FlagName, Flags } from "./flags";
import { attempt, optionsOf, ownFlags } from "./library";
import { intervalSection, multiplicityWarnings, type Report, type Row } from "./report";

export interface Sample<Data> {
  label: string;
  data: Data;
  sizes: Pick<Row, "n" | "events" | "exposure">;
}

export interface Procedure<Data> {
  /** In lower case, such as "mean". */
  quantity: string;
  /** The flags that both functions take, beyond those of every test. */
  shared: FlagName[];
  interval(data: Data, options: object): Interval;
  compare(first: Data, second: Data, options: object): Comparison;
}

export function reportSamples<Data>(
  { quantity, shared, interval, compare }: Procedure<Data>,
  samples: Sample<Data>[],
  flags: Flags,
  read: { dropped?: number; warnings: string[] } = { warnings: [] },
): Report {
  const [first, ...others] = samples;
  if (others.length === 0) refuseUnused(flags, ["contrast"], "two groups");
  const names: FlagName[] = ["level", "alternative", "nullValue", ...shared];
  const own = optionsOf<object>(ownFlags(flags, samples.length), "method", ...names);
  const groups = samples.map(({ label, data, sizes }) => ({
    label,
    ...sizes,
    ...attempt([label], () => interval(data, own)),
  }));
  const comparisons = others.map(({ label, data }) => ({
    first: first.label,
    second: label,
    ...attempt([first.label, label], () => compare(first.data, data, optionsOf(flags, "contrast", ...names))),
  }));

  const heading = quantity[0].toUpperCase() + quantity.slice(1);
  const groupRows = groups.map((group) => ({ ...group, group: group.label }));
  const comparisonRows = comparisons.map((result) => ({ ...result, group: result.second, reference: result.first }));
  return {
    labels: samples.map(({ label }) => label),
    sections: [
      ...intervalSection(quantity, heading, groupRows),
      ...intervalSection(`${quantity} comparison`, `${heading}s compared`, comparisonRows),
    ],
    data: { groups, comparisons, dropped: read.dropped },
    warnings: [...read.warnings, ...multiplicityWarnings(samples.length)],
    plot: () => forestPlot(groups, { xLabel: heading }),
  };
}
