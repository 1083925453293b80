import { type GradedFit, gradedResponse } from "fiducial/multivariate";
import { listOf, medianOf } from "../harness/lists";
import { averages, holds, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { BIFACTOR_ITEMS, gradedSample, type Item, oneTraitItems } from "./simulate";
import { between } from "./support";

const percentOf = (flags: boolean[]): number => (100 * flags.filter(Boolean).length) / flags.length;

/** Of all the free slopes and intercepts. */
function percentCovered({ items }: GradedFit, truth: Item[]): number {
  return percentOf(
    items.flatMap(({ intercepts, slopes }, j) => [
      ...intercepts.map((each, k) => holds(each, truth[j].intercepts[k])),
      ...slopes.flatMap((each, d) => (each ? [holds(each, truth[j].slopes[d])] : [])),
    ]),
  );
}

export function gradedCoverage(): Table[] {
  const uniforms = seededUniforms(7);
  const truth = oneTraitItems();
  const lengths: number[][] = [[], [], []];
  const [parameters, scores] = averages(50, (seed) => {
    const { responses, traits } = gradedSample(truth, 100, uniforms);
    const fit = gradedResponse(responses, { draws: 1500, chains: 1, burnIn: 256, thinning: 1, scores: true, seed });
    for (const [j, { slopes }] of fit.items.entries())
      for (const slope of slopes) if (slope) lengths[Math.floor(j / 3)].push(slope.upper - slope.lower);
    return [percentCovered(fit, truth), percentOf((fit.scores ?? []).map(([each], i) => holds(each, traits[i][0])))];
  });
  return [
    {
      caption:
        "Liu (2015), Table 4.1: 50 data sets of 100 people and 9 items, with 1,500 cycles kept. The thesis reports nominal " +
        "coverage. Pooled over the 45 parameters it must be 92% to 98%, and over people 93% to 97%. The median lengths " +
        "for the three slopes must be within 25% of those from an independent Gibbs sampler.",
      columns: ["Parameters covered, %", "Scores covered, %", "Length, slope 0.57", "Slope 1.7", "Slope 5.1"],
      rows: [
        [
          between(parameters, 92, 98),
          between(scores, 93, 97),
          ...[0.8, 1.3, 4.1].map((each, i) => near(medianOf(lengths[i]), each, 0.25 * each, 2)),
        ],
      ],
    },
  ];
}

export function bifactorCoverage(): Table[] {
  const uniforms = seededUniforms(8);
  const pattern = BIFACTOR_ITEMS.map(({ slopes }) => slopes.map(Boolean));
  const [covered, size] = averages(10, (seed) => {
    const { responses } = gradedSample(BIFACTOR_ITEMS, 200, uniforms);
    const fit = gradedResponse(responses, { pattern, draws: 1500, chains: 1, burnIn: 512, thinning: 3, seed });
    return [percentCovered(fit, BIFACTOR_ITEMS), fit.effectiveSampleSize];
  });
  return [
    {
      caption:
        "Liu (2015), Table 4.2: the bifactor model on 10 data sets of 200 people, with 4,500 cycles after the burn-in. " +
        "Coverage pooled over the 36 parameters must be at least 90%. These chains are short, and warn that they are.",
      columns: ["Parameters covered, %", "Mean of the least effective size"],
      rows: [[between(covered, 90, 100), size.toFixed(0)]],
    },
  ];
}

export function fitChecks(): Table[] {
  const uniforms = seededUniforms(9);
  const single = [...oneTraitItems(), ...oneTraitItems(-1)];
  // Three traits that are correlated 0.3: each is a common part and one of its own.
  const triple = single.map(({ intercepts, slopes: [slope] }, j) => ({
    intercepts,
    slopes: listOf(4, (d) => slope * Math.sqrt(d === 0 ? 0.3 : d === 1 + (j % 3) ? 0.7 : 0)),
  }));
  const rejections = (items: Item[], runs: number, checks: "centred" | "partial"): number[] =>
    averages(runs, (seed) => {
      const run = { draws: 100, chains: 1, burnIn: 64, thinning: 1, replicates: 100, seed };
      const { pairs = [], scoreGroups = [] } =
        gradedResponse(gradedSample(items, 200, uniforms).responses, { ...run, checks }).checks ?? {};
      const within = pairs.filter(({ items: [j, k] }) => j % 3 === k % 3);
      const groups = [pairs, scoreGroups, within, pairs.filter((each) => !within.includes(each))];
      return groups.map((group) => percentOf(group.map(({ pValue }) => pValue <= 0.05)));
    });
  const centred = rejections(single, 50, "centred");
  const partial = rejections(single, 20, "partial");
  const [, , within, across] = rejections(triple, 5, "centred");
  return [
    {
      caption:
        "Liu (2015), section 4.4: the percentage of checks that reject at 0.05, with 200 people, 18 items and 100 " +
        "replicates. Centred checks of a true model must reject 2% to 8%, and partial checks of pairs at most 8%. " +
        "With three traits, pairs that share one must reject more often than the others.",
      columns: ["Check", "Truth", "Data sets", "Pairs", "Score groups"],
      rows: [
        ["centred", "one trait", "50", between(centred[0], 2, 8), between(centred[1], 2, 8)],
        ["partial", "one trait", "20", between(partial[0], 0, 8), partial[1].toFixed(1)],
        ["centred", "three traits, pairs within one", "5", between(within, across, 100), ""],
        ["centred", "three traits, other pairs", "5", across.toFixed(1), ""],
      ],
    },
  ];
}
