import { type SurvivalMethod, survivalAt, survivalBand, survivalQuantile } from "fiducial";
import { averages, censoredSample, exponential, seededUniforms } from "../harness/simulate";
import type { Check, Table } from "../harness/study";
import { coverage, covers, coversMedian, rightCensored, TIME_COLUMNS, TIMES } from "./designs";

const DATA_SETS = 10_000;
const PRINTED: [SurvivalMethod, number[]][] = [
  ["greenwood-plain", [93.2, 94.3, 93.6]],
  ["greenwood-log", [93.7, 94.6, 94.6]],
  ["greenwood-log-log", [95.8, 95.3, 95.6]],
  ["greenwood-arcsine", [93.9, 95.1, 95.0]],
  ["thomas-grunkemeier", [94.9, 95.2, 95.0]],
];

function pointwiseRow([method, printed]: [SurvivalMethod, number[]]): (string | Check)[] {
  const uniforms = seededUniforms(1);
  const figures = averages(DATA_SETS, () =>
    survivalAt(rightCensored(50, uniforms), TIMES, { method }).map(
      ({ lower, upper }, i) => covers({ time: [TIMES[i]], lower: [lower], upper: [upper] })[0],
    ),
  );
  return [`\`${method}\``, ...printed.map((each, i) => coverage(figures[i], each, DATA_SETS))];
}

/** Each step must hold the truth from its own time until the next. */
function bandCoverage(method: "hall-wellner" | "equal-precision", size: number, endTime: number): string {
  const uniforms = seededUniforms(size);
  const [percent] = averages(2000, () => {
    const { time, lower, upper } = survivalBand(rightCensored(size, uniforms), { method, startTime: 0.15, endTime });
    const holds = (t: number, i: number): boolean =>
      time[i + 1] <= 0.15 || (Math.exp(-Math.max(t, 0.15)) <= upper[i] && Math.exp(-(time[i + 1] ?? t)) >= lower[i]);
    return [time.every(holds)];
  });
  return percent.toFixed(1);
}

export function classical(): Table[] {
  const uniforms = seededUniforms(2);
  const arm = { failure: exponential(1), censoring: exponential(1) };
  const [median] = averages(DATA_SETS, () => [
    coversMedian(survivalQuantile(censoredSample(arm, 50, uniforms), 0.5, { method: "thomas-grunkemeier" })),
  ]);
  const bands = [
    ["hall-wellner", "94.4, 95.7"],
    ["equal-precision", "92.7, 95.2"],
  ] as const;
  return [
    {
      caption:
        "Tao (2013), Table 4.2: 50 right-censored subjects. Coverage in percent of 10,000 data sets, within three " +
        "standard errors of the difference from the printed figure.",
      columns: ["95% interval", ...TIME_COLUMNS],
      rows: PRINTED.map(pointwiseRow),
      note:
        `With exponential censoring, the Thomas–Grunkemeier interval for the median covers ${median.toFixed(1)}%. ` +
        "Table 5.1 prints 88.2, which is not what inverting the test gives.",
    },
    {
      caption:
        "The 95% bands from time 0.15, or from the first event if that is later: coverage in percent of 2,000 data " +
        "sets, at every time up to the end or the last observation. Table 6.2 tests 100 times only, so it is only shown.",
      columns: ["Band", "To 1.9, n = 50", "n = 100", "Printed", "To 1.2, n = 50", "n = 100", "n = 400"],
      rows: bands.map(([method, printed]) => [
        `\`${method}\``,
        ...[50, 100].map((size) => bandCoverage(method, size, 1.9)),
        printed,
        ...[50, 100, 400].map((size) => bandCoverage(method, size, 1.2)),
      ]),
    },
  ];
}
