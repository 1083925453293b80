import { maternField, movingAverage } from "fiducial/multivariate";
import { listOf, medianOf, sum } from "../harness/lists";
import { averages, holds, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { maternDesign, movingAverageSeries, normalRows } from "./simulate";
import { between, nearPercent } from "./support";

export function movingAverageCoverage(): Table[] {
  const uniforms = seededUniforms(5);
  const simulate = (count: number, length: number): number[][] =>
    listOf(count, () => movingAverageSeries(length, 0.5, 6, uniforms));
  const ours = averages(1000, () =>
    Object.values(movingAverage(simulate(20, 50)).parameters).flatMap((each, i) => [
      each.mean,
      each.lower,
      each.upper,
      holds(each, [0.5, 6][i]),
    ]),
  );
  const expected = [
    [0.4985, 0.4419, 0.5523, 95.2],
    [6.01, 5.505, 6.561, 94.5],
  ];
  const printed = ["0.5035 (0.4396, 0.5697), 80.5", "6.0161 (5.2563, 6.8623), 93"];
  const rows = ["Coefficient", "Variance"].map((name, i) => [
    name,
    ...listOf(3, (k) => near(ours[4 * i + k], expected[i][k], [0.004, 0.035][i], 4 - i)),
    nearPercent(ours[4 * i + 3], 1000, expected[i][3], 2000),
    printed[i],
  ]);

  const windows = [
    ["Whole series", {}, 94.8, 95.2],
    ["Disjoint", { window: 20 }, 95.6, 95.6],
    ["Overlapping", { window: 20, stride: 1 }, 37.4, 32.4],
  ] as const;
  const windowRows = windows.map(([name, options, ...figures]) => {
    const covered = averages(500, () => {
      const { coefficient, variance } = movingAverage(simulate(4, 100), options).parameters;
      return [holds(coefficient, 0.5), holds(variance, 6)];
    });
    return [name, ...covered.map((figure, i) => nearPercent(figure, 500, figures[i], 500))];
  });
  return [
    {
      caption:
        "Flury, Hannig and Smith (2026), Table 1: 1,000 data sets of 20 series of length 50, with coefficient 0.5 and " +
        "variance 6. The printed limits and coverages are not those of the paper's target, so ours are held to an " +
        "independent quadrature on 2,000 data sets (in brackets), within three standard errors.",
      columns: ["95% interval", "Mean", "Lower", "Upper", "Covered, %", "Printed"],
      rows,
    },
    {
      caption:
        "Four series of length 100 in windows of 20: the percentage of 500 data sets covered, within three standard " +
        "errors of the same program's.",
      columns: ["Windows", "Coefficient", "Variance"],
      rows: windowRows,
    },
  ];
}

const MATERN_RUNS = 100;

export function maternCoverage(): Table[] {
  const uniforms = seededUniforms(6);
  const { sites, covariance } = maternDesign(uniforms);
  const fits = listOf(MATERN_RUNS, (seed) =>
    maternField(sites, normalRows(covariance, 50, uniforms), { mean: 0, draws: 400, chains: 1, burnIn: 0, seed }),
  );
  const cases = [
    ["smoothness", 2, 2.0065, 0.2, 1.21, "0.41, 69.5"],
    ["variance", 6, 6.0477, 0.08, 0.98, "0.87, 91"],
    ["range", 1, 1.0084, 0.02, 0.17, "0.07, 67"],
  ] as const;
  const rows = cases.map(([name, truth, estimate, tolerance, width, printed]) => {
    const intervals = fits.flatMap(({ parameters }) => parameters[name] ?? []);
    return [
      `${name}, ${truth}`,
      near(sum(intervals.map((each) => each.estimate as number)) / MATERN_RUNS, estimate, tolerance, 3),
      near(medianOf(intervals.map(({ lower, upper }) => upper - lower)), width, 0.25 * width, 2),
      between((100 * intervals.filter((each) => holds(each, truth)).length) / MATERN_RUNS, 88, 100, 0),
      printed,
    ];
  });
  return [
    {
      caption:
        "Flury, Hannig and Smith (2026), Table 1: 100 data sets of 50 replicates at 50 sites, with 400 draws. The mean " +
        "estimate is held to print. The printed intervals are too short, so the median width must be within 25% of " +
        "that from Fisher's information, and coverage at least 88%.",
      columns: ["Parameter", "Mean estimate", "Median width", "Covered, %", "Printed width and coverage"],
      rows,
    },
  ];
}
