// The largest errors against the tests' mpmath fixtures, by region. The generators are in test/fixtures.
import { betaCdf, betaIsf, betaQuantile, betaSf, gammaCdf, gammaIsf, gammaQuantile, gammaSf } from "fiducial/special";
import { atMost, type Check, type Table } from "../harness/study";

type SpecialRow = [
  x: number,
  a: number,
  b: number | null,
  cdf: number,
  sf: number,
  p: number,
  isUpper: boolean,
  quantile: number,
];

interface Test {
  lower: number;
  upper: number;
  pValue: number;
}

interface Case<Result> {
  title: string;
  run(): Result;
  expected: Result;
}

/** The tests' own reader, which has no types. */
interface Fixtures {
  readFixture<Row>(name: string): Record<string, Row[]>;
  casesOf<Result>(group: unknown[]): Case<Result>[];
}

const LIMIT_TOLERANCE = 1e-9;
const P_TOLERANCE = 1e-8;

function relativeError(ours: number, truth: number): number {
  return ours === truth ? 0 : Math.abs(ours / truth - 1);
}

/** A NaN fails. */
function worst(errors: number[], tolerance: number): Check {
  const error = Math.max(...errors);
  const check = atMost(error, tolerance, error === 0 ? "0" : error.toExponential(1));
  return { ...check, passed: check.passed && errors.length > 0 };
}

function specialRow([region, rows]: [string, SpecialRow[]]): (string | Check)[] {
  const errors = rows.map(([x, a, b, cdf, sf, p, isUpper, quantile]) => {
    const [lower, upper, inverse] =
      b === null
        ? [gammaCdf(x, a), gammaSf(x, a), (isUpper ? gammaIsf : gammaQuantile)(p, a)]
        : [betaCdf(x, a, b), betaSf(x, a, b), (isUpper ? betaIsf : betaQuantile)(p, a, b)];
    return {
      tail: Math.max(relativeError(lower, cdf), relativeError(upper, sf)),
      inverse: relativeError(inverse, quantile),
      p,
    };
  });
  const tails = (isFar: boolean): Check =>
    worst(
      errors.filter(({ p }) => p < 1e-10 === isFar).map(({ tail }) => tail),
      region.includes("large") ? 5e-12 : 3e-13,
    );
  const quantiles = worst(
    errors.map(({ inverse }) => inverse),
    region.includes("tiny") ? 3e-13 : 3e-14,
  );
  return [region, `${rows.length}`, tails(false), tails(true), quantiles];
}

function special({ readFixture }: Fixtures): Table {
  return {
    caption:
      "**Beta and gamma distributions.** Shapes are tiny (1e-4 to 1), small (1 to 40), medium (40 to 1,000) or large " +
      "(1,000 to 1e15), and are drawn log-uniformly. The oracle, [special.py](../test/fixtures/special.py), " +
      "integrates the density at 45 digits or more. The tolerance is 3e-13 for tails (5e-12 with a large shape) and " +
      "3e-14 for quantiles (3e-13 with a tiny one).",
    columns: ["Distribution and shapes", "Cases", "Tails to 1e-10", "Tails to 1e-300", "Quantiles"],
    rows: Object.entries(readFixture<SpecialRow>("special")).map(specialRow),
  };
}

const TEST_COLUMNS = ["Cases", "Limits", "p-values", "Smallest p-value"];

function testRow(region: string, cases: Case<Test>[]): (string | Check)[] {
  const pairs = cases.map(({ run, expected }) => ({ ours: run(), expected }));
  const errors = (field: keyof Test): number[] =>
    pairs.map(({ ours, expected }) => relativeError(ours[field], expected[field]));
  const smallest = Math.min(...cases.map(({ expected }) => expected.pValue || 1));
  return [
    region,
    `${cases.length}`,
    worst([...errors("lower"), ...errors("upper")], LIMIT_TOLERANCE),
    worst(errors("pValue"), P_TOLERANCE),
    smallest.toExponential(0),
  ];
}

function melded({ readFixture, casesOf }: Fixtures): Table {
  return {
    caption:
      "**Melded comparisons**, over all their contrasts. The oracle, [melded.py](../test/fixtures/melded.py), is " +
      "adaptive Gauss–Legendre quadrature and is good to about 13 digits, so a figure near 1e-13 may be its own error. " +
      `The tolerance is ${LIMIT_TOLERANCE} for limits and ${P_TOLERANCE} for p-values.`,
    columns: ["Data", ...TEST_COLUMNS],
    rows: Object.entries(readFixture("melded")).map(([region, group]) => testRow(region, casesOf(group))),
  };
}

function betaProduct({ readFixture, casesOf }: Fixtures): Table[] {
  const { "survival, exact": survival, ...general } = readFixture("beta-product");
  const rows = Object.entries(general).map(([region, group]) => {
    const errors = ["betaProductCdf", "betaProductQuantile"].map((call) =>
      casesOf<number>(group)
        .filter(({ title }) => title.startsWith(call))
        .map(({ run, expected }) => relativeError(run(), expected)),
    );
    return [region, `${group.length}`, ...errors.map((ofCall) => worst(ofCall, LIMIT_TOLERANCE))];
  });
  return [
    {
      caption:
        "**The exact beta product**, in `survivalAt`. The oracle, [beta-product.py](../test/fixtures/beta-product.py), " +
        "sums partial fractions at as many digits as they cancel. The tolerances are those of melding.",
      columns: ["Data", ...TEST_COLUMNS],
      rows: [testRow("survival, exact", casesOf(survival))],
    },
    {
      caption:
        "**Products of general betas.** The same oracle uses Meijer's G function, or partial fractions where the " +
        `second shapes are whole. Shapes run from 1e-4 to 1e12. The tolerance is ${LIMIT_TOLERANCE}.`,
      columns: ["Region", "Cases", "`betaProductCdf`", "`betaProductQuantile`"],
      rows,
    },
  ];
}

export async function accuracy(): Promise<Table[]> {
  const fixtures: Fixtures = await import(new URL("../../test/support/fixtures.ts", import.meta.url).href);
  return [special(fixtures), melded(fixtures), ...betaProduct(fixtures)];
}
