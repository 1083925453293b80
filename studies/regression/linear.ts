import { compareMeans } from "fiducial";
import { linearRegression, mediation } from "fiducial/regression";
import { averages, normal, sample, seededUniforms, standardNormal, type Uniforms } from "../harness/simulate";
import { atMost, near, type Table } from "../harness/study";
import { coverage, sampleRows, squared } from "./measures";

const ROWS = 500;

function behrensFisher(deviation: number, uniforms: Uniforms): number[] {
  return averages(2000, () => {
    const [first, second] = [normal(0, 1), normal(1, deviation)].map((law) => sample(law, 50, uniforms));
    return coverage([compareMeans(first, second)], [1]);
  });
}

/** From the raw draws of two regressions: the first variable on a constant, and the second on the first. */
function correlation(uniforms: Uniforms): number[] {
  return averages(2000, (seed) => {
    const first = sample(standardNormal, 100, uniforms);
    const second = first.map((value) => 0.5 * value + Math.sqrt(0.75) * standardNormal(uniforms));
    const options = { rawDraws: true, draws: 999 };
    const spread = linearRegression(Array(100).fill(1), first, {
      ...options,
      intercept: false,
      seed: 2 * seed,
    }).rawDraws;
    const line = linearRegression(first, second, { ...options, seed: 2 * seed + 1 }).rawDraws;
    if (!spread || !line) throw new Error("no draws");
    const explained = spread.sigma.map((sigma, i) => sigma * line.coefficients[1][i]);
    const draws = explained.map((each, i) => each / Math.hypot(each, line.sigma[i])).sort();
    return coverage([{ lower: draws[24], upper: draws[974] }], [0.5]);
  });
}

export function linear(): Table[] {
  const uniforms = seededUniforms(1);
  const truth = [1, 1, 1, 1, 1, 0, 0, 0, 0, 0];
  const [covered, width, varianceCovered, varianceWidth] = averages(2000, () => {
    const x = sampleRows(standardNormal, ROWS, 9, uniforms);
    const y = x.map((row) => 1 + row[0] + row[1] + row[2] + row[3] + standardNormal(uniforms));
    const { coefficients } = linearRegression(x, y, { sigma: 1 });
    return [...coverage(coefficients, truth), ...coverage([squared(linearRegression(x, y).sigma)], [1])];
  });
  const row = (name: string, ours: number[], printed: number, share = 0.02): Table["rows"][number] => [
    name,
    near(ours[0], 95, 1.5, 1),
    near(ours[1], printed, share * printed, 3),
  ];
  return [
    {
      caption:
        "Liang, Kim and Sun (2024), tables 1 to 4, in 2,000 data sets each. Coverage must be within 1.5 points of the " +
        "nominal level, and the width within 2% (4% for the correlation).",
      columns: ["95% interval", "Coverage", "Width"],
      rows: [
        row("Ten coefficients from 500 rows, σ known", [covered, width], 0.177),
        row("σ² in the same setting", [varianceCovered, varianceWidth], 0.252),
        row("`compareMeans`, 50 a group, variances 1 and 0.25", behrensFisher(0.5, uniforms), 0.634),
        row("`compareMeans`, variances 1 and 1", behrensFisher(1, uniforms), 0.802),
        row("A correlation of 0.5 from 100 rows, by raw draws", correlation(uniforms), 0.295, 0.04),
      ],
    },
  ];
}

/** The path to the outcome, that to the mediator, the closed form's rate of rejection, and the printed one. */
const MEDIATION_CELLS = [
  [0.2, 0, 0.034, 0.05],
  [0, 0.2, 0.046, 0.06],
  [0, 0, 0.0003, 0.04],
  [0.1, 0.4, 0.353, 0.48],
  [-0.1, 0.4, 0.36, 0.64],
  [0.2, 0.2, 0.868, 0.84],
];

export function mediationTest(): Table[] {
  const uniforms = seededUniforms(2);
  const rows = MEDIATION_CELLS.map(([beta, gamma, expected, printed]) => {
    const [rate, covered] = averages(4000, () => {
      const treatment = sample(standardNormal, ROWS, uniforms);
      const covariates = sampleRows(standardNormal, ROWS, 2, uniforms);
      const mediator = covariates.map(
        ([a, b], i) => gamma * treatment[i] + 0.4 * a + 0.6 * b + standardNormal(uniforms),
      );
      const outcome = covariates.map(
        ([a, b], i) => treatment[i] + beta * mediator[i] + 0.2 * a + 0.4 * b + Math.SQRT2 * standardNormal(uniforms),
      );
      const effect = mediation({ treatment, mediator, outcome, covariates });
      return [Number(effect.pValue < 0.05), coverage([effect], [beta * gamma])[0]];
    });
    const isOrigin = beta === 0 && gamma === 0;
    const check = isOrigin
      ? atMost(rate, 0.005, rate.toFixed(4))
      : near(rate, expected, beta * gamma === 0 ? 0.015 : 0.035, 3);
    return [`${beta}, ${gamma}`, check, printed.toFixed(2), covered.toFixed(1)];
  });
  return [
    {
      caption:
        "Liang, Kim and Sun (2024), tables 6 and 7: the test at 5%, with 500 rows, in 4,000 data sets. In brackets is an " +
        "independent simulation of the same closed form. A size must be within 0.015 of it (below 0.005 at the " +
        "origin), and a power within 0.035.",
      columns: ["Paths to the outcome and mediator", "Rejections", "Printed", "Coverage"],
      rows,
      note: "The printed figures come from a neural sampler that was tuned to each case. The fourth and fifth must agree by symmetry.",
    },
  ];
}
