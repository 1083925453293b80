import { compareMedians } from "fiducial";
import { withCommas } from "../harness/markdown";
import { averages, type Distribution, mixture, normal, poisson, sample, seededUniforms } from "../harness/simulate";
import { atLeast, atMost, near, type Table } from "../harness/study";
import { binomialMasses } from "./binomial";

const DATA_SETS = 10_000;
const SIZE = 20;
const TOLERANCE = 1;

interface Scenario {
  name: string;
  groups: [Distribution, Distribution];
  truth: number;
  published: number;
}

const LEFT_LOBE = mixture(0.55, normal(0, 1), normal(-5, 1));
const CONTINUOUS: Scenario[] = [
  { name: "Normals", groups: [normal(0, 1), normal(0, 1)], truth: 0, published: 99.2 },
  { name: "Figure 3a", groups: [LEFT_LOBE, (uniforms) => LEFT_LOBE(uniforms) + 2], truth: 2, published: 99.0 },
  { name: "Figure 3b", groups: [LEFT_LOBE, mixture(0.55, normal(0, 1), normal(5, 1))], truth: 2.67, published: 97.5 },
  {
    name: "Figure 3c",
    groups: [mixture(0.5, normal(-2, 1), normal(2, 3)), mixture(0.5, normal(-2, 3), normal(2, 1))],
    truth: 2,
    published: 98.8,
  },
];
const POISSONS: Scenario = { name: "Poissons", groups: [poisson(2.6), poisson(2.7)], truth: 1, published: 100.0 };

interface Atom {
  value: number;
  mass: number;
}

const SIGN_MASSES = binomialMasses(SIZE, 0.5);
const negated = (values: number[]): number[] => values.map((value) => -value);

/** The lower limit at a uniform level, by eq. 15. Eq. 17 is the same for the negated sample. */
function lowerVariable(values: number[]): Atom[] {
  const signCdf = (count: number): number => SIGN_MASSES.slice(0, count + 1).reduce((sum, mass) => sum + mass);
  const distinct = [-Infinity, ...new Set(values)].sort((a, b) => a - b);
  const cdf = distinct.map((point) => signCdf(values.filter((value) => value <= point).length));
  return distinct.map((value, j) => ({ value, mass: cdf[j] - (cdf[j - 1] ?? 0) }));
}

/** The melded 97.5% lower limit, from the whole table of differences. */
function bruteForceLower(first: number[], second: number[]): number {
  const negatedUpper = lowerVariable(negated(first));
  const differences = lowerVariable(second)
    .flatMap((one) => negatedUpper.map((other) => ({ value: one.value + other.value, mass: one.mass * other.mass })))
    .sort((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
  let passed = 0;
  for (const { value, mass } of differences) {
    passed += mass;
    if (passed > 0.025) return value;
  }
  throw new Error("The masses do not sum to 1.");
}

/** The percentage of intervals that cover, and the number that differ from the brute force. */
function simulate({ groups, truth }: Scenario, seed: number): [number, number] {
  const uniforms = seededUniforms(seed);
  let differing = 0;
  const [coverage] = averages(DATA_SETS, () => {
    const [first, second] = groups.map((group) => sample(group, SIZE, uniforms));
    const { lower, upper } = compareMedians(first, second);
    if (lower !== bruteForceLower(first, second) || upper !== -bruteForceLower(second, first)) differing++;
    return [lower <= truth && truth <= upper];
  });
  return [coverage, differing];
}

export function medians(): Table[] {
  const rows = [...CONTINUOUS, POISSONS].map((scenario, seed) => {
    const [coverage, differing] = simulate(scenario, seed);
    const comparison = near(coverage, scenario.published, TOLERANCE, 1);
    const check = scenario === POISSONS ? atLeast(coverage, 95, `${comparison.text}, see below`) : comparison;
    return [scenario.name, check, atMost(differing, 0, `${differing}`)];
  });
  return [
    {
      caption:
        "Fay, Proschan and Brittain (2015), Table 1: the coverage in percent of the 95% interval for a difference of " +
        `medians, with ${SIZE} a group, over ${withCommas(DATA_SETS)} data sets. The tolerance is ${TOLERANCE}. ` +
        "Every interval must also equal a brute-force evaluation of the paper's equations 15 and 17.",
      columns: ["Scenario", "Coverage", "Intervals that differ from the brute force"],
      rows,
      note:
        "The Poisson cell departs from the paper on purpose, and must only be at least 95. With tied data we follow " +
        "equations 15 and 17 (Web Appendix G). The printed 100.0 is what the authors' `mdiffmedian.test` gives. It " +
        "moves the upper variable out by one distinct value, which widens its intervals and makes its two-sided " +
        "p-value change when both samples are negated.",
    },
  ];
}
