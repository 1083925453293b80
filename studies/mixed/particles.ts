import { mixedModel } from "fiducial/mixed";
import { crossed, type Factors, nested, simulate } from "../../test/mixed/designs";
import { exactLimitDraws, shareBelow } from "../../test/mixed/exact-limit";
import { COARSE, rejectionDraws } from "../../test/mixed/rejection";
import { mean, standardError } from "../harness/lists";
import { averages, covers, seededUniforms } from "../harness/simulate";
import { atLeast, atMost, near, type Table } from "../harness/study";
import { readMice } from "./ph";

const SHARES = [0.025, 0.5, 0.975];
const TOLERANCES = [0.015, 0.04, 0.015];

export function exactLimit(): Table[] {
  const uniforms = seededUniforms(1);
  const { row, column } = crossed(20, 10, 1);
  const cases: [string, Factors, number[]][] = [
    ["Gauge: 10 parts × 3 operators × 3", crossed(10, 3, 3), [100, 1, 0.5, 1]],
    ["20 × 10, no replicates", { row, column }, [1, 1, 1]],
    ["30 groups, staggered subgroups of 2 and 1", nested(Array(30).fill([2, 1])), [1, 4, 1]],
    ["25 groups × 4 subgroups × 5", nested(Array(25).fill([5, 5, 5, 5])), [1, 0.1, 1]],
  ];
  const rows = cases.flatMap(([label, factors, variances]) => {
    const data = simulate(factors, variances, uniforms);
    const reference = exactLimitDraws(data, 30_000, 1);
    return [8, 200].map((batches) => {
      const fit = mixedModel(data, { batches });
      const cuts = [...fit.coefficients, ...Object.values(fit.parameters)].map(({ lower, estimate, upper }, j) =>
        [lower, estimate ?? Number.NaN, upper].map((limit) => shareBelow(reference[j], limit)),
      );
      const checks = SHARES.map((share, k) => {
        const worst = Math.max(...cuts.map((each) => Math.abs(each[k] - share)));
        return atMost(worst, TOLERANCES[k], worst.toFixed(4));
      });
      return [label, variances.join(", "), `${batches}`, ...checks, fit.effectiveSampleSize.toFixed(0)];
    });
  });
  return [
    {
      caption:
        "`mixedModel` with 10,000 draws, against 30,000 sweeps of a Gibbs sampler of the same law for exact data, which " +
        "has no particles. Each figure is the worst error, over all parameters, in the share of the sweeps below a " +
        "limit. It may be 0.015 at the 95% limits and 0.04 at the median: about three standard errors of 1,000 " +
        "independent draws. Batches of 50 particles would magnify any bias from resampling.",
      columns: ["Design", "Variances", "Batches", "Lower", "Median", "Upper", "Effective size"],
      rows,
    },
  ];
}

export function rejection(): Table {
  const reference = rejectionDraws(COARSE, 30_000);
  const { coefficients = [], parameters = {} } = mixedModel(COARSE, { draws: 100_000, rawDraws: true }).rawDraws ?? {};
  const ours = [...coefficients, ...Object.values<Float64Array>(parameters)];
  const bounds = [1e-6, 0.3, 0.9, 1.7, 4];
  return {
    caption:
      "Five wide intervals in three groups: the share of 100,000 draws below each bound, beside that of 30,000 from " +
      "plain rejection sampling. They must agree within 0.012, which is about three standard errors.",
    columns: ["Parameter", ...bounds.map(String)],
    rows: ["Mean", "Group", "Residual"].map((name, j) => [
      name,
      ...bounds.map((bound) => near(shareBelow(ours[j], bound), shareBelow(reference[j], bound), 0.012, 3)),
    ]),
  };
}

export function smallDesigns(): Table {
  const uniforms = seededUniforms(2);
  const cases: [string, Factors][] = [
    ["MI-3: 3 groups × 3 subgroups × 2", nested(Array(3).fill([2, 2, 2]))],
    ["MII-6: 3 × 3 with interaction × 2", crossed(3, 3, 2)],
  ];
  const rows = cases.flatMap(([label, factors]) => {
    const names = [...Object.keys(factors), "residual"];
    const variances = names.map(() => 1);
    const shares = averages(400, (seed) => {
      const fit = mixedModel(simulate(factors, variances, uniforms), { draws: 1000, batches: 2, seed });
      return names.map((name) => covers(fit.parameters[name], 1));
    });
    return names.map((name, j) => [label, name, atLeast(shares[j], 0.917, shares[j].toFixed(3))]);
  });
  return {
    caption:
      "Two small designs of Cisewski and Hannig (2012), with every variance 1: coverage of 95% intervals on 400 data " +
      "sets, from 1,000 draws each. It must be at least 0.917, which is three standard errors below the level.",
    columns: ["Design", "Variance", "Covered"],
    rows,
  };
}

export function phDesign(): Table {
  const uniforms = seededUniforms(3);
  const { dam, sire } = readMice();
  const pairs = dam.map((each, i) => `${each} ${sire[i]}`);
  const factors = { dam, sire: pairs.map((pair) => pairs.indexOf(pair)) };
  const fits = Array.from({ length: 150 }, (_, seed) =>
    mixedModel(simulate(factors, [8.9, 2.65, 24.81], uniforms), { draws: 1000, batches: 2, seed }),
  );
  const printed = [
    { name: "dam", truth: 8.9, coverage: 0.947, tolerance: 0.057, length: 24.5 },
    { name: "sire", truth: 2.65, coverage: 0.974, tolerance: 0.04, length: 10.7 },
  ];
  return {
    caption:
      "Cisewski and Hannig (2012), Table 2: the design of the pH data, with variances 8.90, 2.65 and 24.81, on 150 data sets. Coverage and " +
      "mean length must be within three standard errors of print.",
    columns: ["Variance", "Covered", "Length"],
    rows: printed.map(({ name, truth, coverage, tolerance, length }) => {
      const intervals = fits.map((fit) => fit.parameters[name]);
      const lengths = intervals.map(({ lower, upper }) => upper - lower);
      return [
        name,
        near(mean(intervals.map((each) => covers(each, truth))), coverage, tolerance, 3),
        near(mean(lengths), length, 3 * standardError(lengths), 1),
      ];
    }),
  };
}
