import { compareSurvivalAt } from "fiducial";
import { withCommas } from "../harness/markdown";
import {
  averages,
  censoredSample,
  type Distribution,
  exponential,
  mixture,
  seededUniforms,
  uniform,
  weibull,
} from "../harness/simulate";
import { near, type Table } from "../harness/study";

const DATA_SETS = 10_000;
const SIZE = 50;

// The settings of the paper's Web Appendix H.
const MODERATE = uniform(0.5, 1.2);
const HEAVY = mixture(0.9, uniform(0.5, 0.8), uniform(0.8, 1.2));
const earlyDeaths = (share: number): Distribution => mixture(share, exponential(0.1), exponential(10));

interface Scenario {
  name: string;
  /** Control, then treatment. */
  failures: Distribution[];
  censoring: Distribution;
  published: number;
  tolerance: number;
}

const SCENARIOS: Scenario[] = [
  {
    name: "a (equal survival), moderate",
    failures: [earlyDeaths(0.3), mixture(0.3, weibull(10, 0.8), exponential(10))],
    censoring: MODERATE,
    published: 0.43,
    tolerance: 0.3,
  },
  {
    name: "c, moderate",
    failures: [exponential(1), mixture(0.3, weibull(1, 0.05), exponential(50))],
    censoring: MODERATE,
    published: 51.78,
    tolerance: 3.5,
  },
  {
    name: "d, heavy",
    failures: [earlyDeaths(0.8), mixture(0.8, weibull(1, 10), exponential(10))],
    censoring: HEAVY,
    published: 41.07,
    tolerance: 3.5,
  },
];

export function meldedSurvival(): Table[] {
  const rows = SCENARIOS.map(({ name, failures, censoring, published, tolerance }, seed) => {
    const uniforms = seededUniforms(seed);
    const [rate] = averages(DATA_SETS, () => {
      const [control, treated] = failures.map((failure) => censoredSample({ failure, censoring }, SIZE, uniforms));
      return [compareSurvivalAt(control, treated, 1).lower > 0];
    });
    return [name, near(rate, published, tolerance, 2), `${tolerance}`];
  });
  return [
    {
      caption:
        `Fay, Proschan and Brittain (2015), Table 2: the percentage of ${withCommas(DATA_SETS)} trials, with ${SIZE} ` +
        "a group, that find survival at time 1 higher under treatment, at the one-sided 2.5% level.",
      columns: ["Model and censoring", "Rejections", "Tolerance"],
      rows,
    },
  ];
}
