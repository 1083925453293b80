import { lognormalRatios } from "fiducial/parametric";
import { averages, covers, normal, sample, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";

export function lognormalCoverage(): Table[] {
  const uniforms = seededUniforms(6);
  const rows = [
    [0.01, 5, 0.979, 0.009],
    [1, 25, 0.974, 0.01],
    [1, 125, 0.955, 0.013],
  ].map(([variance, size, printed, tolerance]) => {
    const [coverage] = averages(5000, (seed) => {
      const groups = [0, 1, 2].map(() => sample(normal(0, Math.sqrt(variance)), size, uniforms).map(Math.exp));
      return [Number(lognormalRatios(groups, { draws: 1999, seed }).ratios.every((ratio) => covers(ratio, 1)))];
    });
    return [`${variance}`, `${size}`, near(coverage, printed, tolerance, 3)];
  });
  return [
    {
      caption:
        "E (2009), Table D.1: joint coverage of 95% intervals for three equal groups, on 5,000 data sets. The " +
        "tolerances are 0.009, 0.010 and 0.013.",
      columns: ["Variance of the logs", "n", "Covered"],
      rows,
    },
  ];
}
