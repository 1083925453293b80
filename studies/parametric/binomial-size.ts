import { binomialSize, type SizeBox } from "fiducial/parametric";
import { averages, covers, sample, seededUniforms } from "../harness/simulate";
import { atLeast, near, type Table } from "../harness/study";
import { binomial } from "./support";

function knownProbability(): Table {
  const uniforms = seededUniforms(7);
  const rows = [
    [0.01, 11.33, 0.75],
    [0.1, 3.29, 0.16],
    [0.5, 1.054, 0.055],
  ].map(([p, stored, tolerance]) => {
    const [distance, ...coverage] = averages(3000, () => {
      const counts = sample(binomial(10, p), 10, uniforms);
      const result = binomialSize(counts, { p });
      const { size, probability } = result.distribution;
      const outer = binomialSize(counts, { p, method: "fiducial-conservative" });
      return [
        size.reduce((sum, n, i) => sum + probability[i] * Math.abs(n - 10), 0),
        covers(result, 10),
        covers(outer, 10),
      ];
    });
    return [
      `${p}`,
      near(distance, stored, tolerance, 3),
      coverage[0].toFixed(3),
      atLeast(coverage[1], 0.95, coverage[1].toFixed(3)),
    ];
  });
  return {
    caption:
      "Murph, Hannig and Williams, Figure 6: the mean fiducial distance from the true size, on 3,000 sets of 10 counts " +
      "from 10 trials. In brackets is the mean of the authors' 958 stored runs; the tolerances are 0.75, 0.16 and 0.055. " +
      "The conservative 95% interval must reach its level.",
    columns: ["p", "Mean distance", "Covered", "Covered if conservative"],
    rows,
  };
}

function oracle(): Table {
  const {
    rawDraws,
    rawWeights = [],
    unbounded,
    effectiveSampleSize,
  } = binomialSize([4, 5, 6, 8], { draws: 100_000, rawDraws: true });
  const upTo = (n: number): number =>
    rawDraws?.leastSize.reduce((sum, least, i) => (least <= n ? sum + rawWeights[i] : sum), 0) ?? 0;
  const expected = [0.281, 0.559, 0.782, 0.856];
  return {
    caption: "Counts 4, 5, 6 and 8 with p unknown, against 100,000 sets from plain rejection sampling, within 0.01.",
    columns: ["Least size ≤ 8", "≤ 10", "≤ 15", "≤ 20", "Unbounded", "Effective size"],
    rows: [
      [
        ...[8, 10, 15, 20].map((n, i) => near(upTo(n), expected[i], 0.01, 3)),
        near(unbounded, 0.315, 0.01, 3),
        atLeast(effectiveSampleSize, 20_000, effectiveSampleSize.toFixed(0)),
      ],
    ],
  };
}

function boxes(): Table {
  const uniforms = seededUniforms(8);
  const rows = [0.9, 0.5].map((p) => {
    const holds = ({ size, mean }: SizeBox): number => covers(size, 15) * covers(mean, 15 * p);
    const ours = averages(300, (seed) => {
      const result = binomialSize(sample(binomial(15, p), 50, uniforms), { draws: 500, seed });
      return [holds(result.belief), holds(result.plausibility), covers(result, 15)];
    });
    return [`${p}`, ...ours.map((share) => (p === 0.9 ? atLeast(share, 0.95, share.toFixed(3)) : share.toFixed(3)))];
  });
  return {
    caption:
      "Table 3: coverage at 95% on 300 sets of 50 counts from 15 trials. The authors put their own figures down to " +
      "unconverged chains, so only the first row is held to the level.",
    columns: ["p", "Belief box", "Plausibility box", "Interval for the size"],
    rows,
  };
}

export function binomialSizeStudy(): Table[] {
  return [knownProbability(), oracle(), boxes()];
}
