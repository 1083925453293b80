import { dirichletSurvival } from "fiducial/nonparametric";
import { averages, seededUniforms, type Uniforms } from "../harness/simulate";
import { atMost, type Check, near, percentError, type Table } from "../harness/study";
import { coverage, covers, coversMedian, inspected, rightCensored, TIME_COLUMNS, TIMES } from "./designs";

const TOLERANCE = "Coverage in percent, within three standard errors of the difference from the printed figure.";

function censoredRows(size: number, printed: number[], printedShortcut?: number[]): (string | Check)[][] {
  const dataSets = 10_000;
  const uniforms = seededUniforms(size);
  const figures = averages(dataSets, (seed) => {
    const data = rightCensored(size, uniforms);
    const run = (method: "dirichlet" | "edgeworth"): boolean[] =>
      covers(dirichletSurvival(data, { at: TIMES, draws: 200, seed, method }));
    return [...run("dirichlet"), ...(printedShortcut ? run("edgeworth") : [])];
  });
  const row = (label: string, theirs: number[], from: number): (string | Check)[] => [
    label,
    ...theirs.map((each, i) => coverage(figures[from + i], each, dataSets)),
  ];
  return [
    row(`n = ${size}`, printed, 0),
    ...(printedShortcut ? [row(`n = ${size}, Edgeworth`, printedShortcut, 3)] : []),
  ];
}

function shortcutGaps(): (string | Check)[] {
  const uniforms = seededUniforms(3);
  const gaps = averages(300, (seed) => {
    const data = rightCensored(50, uniforms);
    const [full, short] = (["dirichlet", "edgeworth"] as const).map((method) =>
      dirichletSurvival(data, { at: TIMES, seed, method }),
    );
    return TIMES.map(
      (_, i) => (Math.abs(full.lower[i] - short.lower[i]) + Math.abs(full.upper[i] - short.upper[i])) / 2,
    );
  });
  return ["Mean gap between the two methods' limits", ...gaps.map((gap) => atMost(gap, 0.001, gap.toFixed(4)))];
}

export function dirichletCensored(): Table[] {
  const dataSets = 2000;
  const medians = [
    [50, 94.4],
    [100, 95.1],
  ].map(([size, printed]) => {
    const uniforms = seededUniforms(size + 1);
    const [ours] = averages(dataSets, (seed) => [
      coversMedian(dirichletSurvival(rightCensored(size, uniforms), { at: 0, p: 0.5, draws: 999, seed }).quantile),
    ]);
    return coverage(ours, printed, dataSets);
  });
  return [
    {
      caption:
        "Tao (2013), Table 7.1: standard exponential lifetimes, censoring uniform on 0 to 2, and 10,000 data sets of " +
        `200 draws. ${TOLERANCE} The gap is over 300 data sets of 10,000 draws, and must be at most 0.001.`,
      columns: ["95% interval", ...TIME_COLUMNS],
      rows: [
        ...censoredRows(50, [93.97, 94.48, 94.51], [94.04, 94.45, 94.49]),
        ...censoredRows(100, [94.68, 94.67, 94.73]),
        shortcutGaps(),
      ],
    },
    {
      caption: "Table 5.1: the interval for the median in the same design, from 2,000 data sets of 999 draws.",
      columns: ["n = 50", "n = 100"],
      rows: [medians],
    },
  ];
}

export function dirichletInspected(): Table[] {
  const dataSets = 2000;
  const uniforms = seededUniforms(1);
  const figures = averages(dataSets, (seed) => {
    const fit = dirichletSurvival(inspected(50, uniforms), { at: TIMES, p: 0.5, draws: 2500, chains: 1, seed });
    return [...covers(fit), coversMedian(fit.quantile)];
  });
  return [
    {
      caption:
        "Tao (2013), Tables 7.2 and 5.2: 50 subjects, each inspected ten times at exponential gaps of mean 0.4. " +
        `2,000 data sets of 500 + 2,500 sweeps. ${TOLERANCE}`,
      columns: [...TIME_COLUMNS, "Median"],
      rows: [[92.8, 94.13, 94.31, 92.4].map((printed, i) => coverage(figures[i], printed, dataSets))],
    },
  ];
}

type Design = (size: number, uniforms: Uniforms) => Parameters<typeof dirichletSurvival>[0];

/** The coverage, and the mean critical value. */
function bandFigures(design: Design, size: number, [start, end]: number[], dataSets: number): number[] {
  const at = Array.from({ length: 100 }, (_, i) => start + ((end - start) * i) / 99);
  const uniforms = seededUniforms(size);
  return averages(dataSets, (seed) => {
    const run = design === inspected ? { draws: 3000, chains: 1 } : { draws: 1000 };
    const band = dirichletSurvival(design(size, uniforms), { method: "credible-band", at, seed, ...run });
    return [covers(band).every(Boolean), band.criticalValue ?? Number.NaN];
  });
}

export function credibleBand(): Table[] {
  const dataSets = 300;
  const [large, critical] = bandFigures(rightCensored, 400, [0.15, 1.2], dataSets);
  const shown = (design: Design, size: number, range: number[], printed: string): string[] => [
    design === inspected ? "Inspected" : "Right-censored",
    range.join(" to "),
    `${size}`,
    bandFigures(design, size, range, dataSets)[0].toFixed(0),
    printed,
  ];
  return [
    {
      caption:
        "The 95% credible band on 100 times, in the designs above: its coverage in percent of 300 data sets, with a " +
        "standard error of up to 3. With 400 subjects it must be within three standard errors of 95. The figures " +
        "printed by Tao (2013), Tables 6.1 to 6.3, do not follow from the method as it is described, and are only shown.",
      columns: ["Data", "Times", "n", "Coverage", "Printed"],
      rows: [
        ["Right-censored", "0.15 to 1.2", "400", near(large, 95, 3 * percentError(95, dataSets), 0), ""],
        shown(rightCensored, 100, [0.15, 1.2], ""),
        shown(rightCensored, 50, [0.15, 1.2], ""),
        shown(rightCensored, 100, [0.15, 1.9], "95.3"),
        shown(rightCensored, 50, [0.15, 1.9], "94.6"),
        shown(rightCensored, 50, [0.02, 2], "94.1"),
        shown(inspected, 50, [0.15, 1.9], "93.1"),
      ],
      note: `The mean critical value in the first row is ${critical.toFixed(2)}.`,
    },
  ];
}
