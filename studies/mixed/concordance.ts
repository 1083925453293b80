import { concordance } from "fiducial/mixed";
import { pairedReadings } from "../../test/mixed/designs";
import { averages, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";

/** The method, Pearson's correlation, the subjects, replicates and bias; then the coverage, length and its tolerance. */
const SETTINGS = [
  ["additive-pivotal", 0.9, 15, 2, 0, 0.973, 0.23, 0.009],
  ["additive", 0.9, 15, 2, 0, 0.964, 0.214, 0.008],
  ["additive-pivotal", 0.5, 5, 2, 0, 0.99, 0.921, 0.012],
  ["additive", 0.5, 5, 2, 0, 0.968, 0.834, 0.014],
  ["interaction", 0.9, 15, 2, 0, 0.984, 0.267, 0.011],
  ["interaction", 0.95, 30, 5, 2, 0.949, 0.199, 0.005],
] as const;

export function concordanceCoverage(): Table[] {
  const uniforms = seededUniforms(1);
  const rows = SETTINGS.map(([method, pearson, subjects, replicates, bias, coverage, length, tolerance]) => {
    const variance = method === "interaction" ? 20 : pearson / (1 - pearson);
    const covariance = method === "interaction" ? 21 * pearson : variance;
    const truth = (2 * covariance) / (2 * variance + 2 + bias ** 2);
    const chains = method === "additive" ? { burnIn: 100 } : {};
    const ours = averages(2000, (seed) => {
      const readings = pairedReadings({ subjects, replicates, variance, covariance, bias }, uniforms);
      const { lower } = concordance(...readings, { method, alternative: "greater", draws: 2000, seed, ...chains });
      return [Number(lower <= truth), 1 - Math.max(lower, 0)];
    });
    const setting = [`\`${method}\``, pearson, subjects, replicates, bias].map(String);
    return [...setting, near(ours[0], coverage, 0.02, 3), near(ours[1], length, tolerance, 3)];
  });
  return [
    {
      caption:
        "E (2009), Appendix C: 95% lower bounds on 2,000 data sets, from 2,000 draws each. Length is 1 less the bound, " +
        "or 1 if that is negative. Coverage must be within 0.02 of print, and mean length within 0.005 to 0.014.",
      columns: ["Method", "Pearson ρ", "Subjects", "Replicates", "Bias", "Covered", "Length"],
      rows,
      note: "The two additive columns of Table C.1 are exchanged here. As printed, they contradict the thesis's own text.",
    },
  ];
}
