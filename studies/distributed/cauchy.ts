import { methodG } from "fiducial/distributed";
import { mean, medianOf } from "../harness/lists";
import { withCommas } from "../harness/markdown";
import { seededUniforms } from "../harness/simulate";
import { type Check, near, type Table } from "../harness/study";
import { cauchyRows, deal } from "./data";

const TRUTH = [0, 1, 1, 1, 0, 0];
const SETTING =
  "Lai, Hannig and Lee (2021), section 4.2: Cauchy regression on 5 covariates, with 10,000 particles. Every row " +
  "sees the same data sets.";

interface Figures {
  /** Medians for the first slope. */
  width90: number;
  width95: number;
  sdOfWidth90: number;
  coverage: number;
  coverageOfAll: number;
  warned: number;
}

async function simulate(rows: number, shards: number, dataSets: number, refresh = true): Promise<Figures> {
  const uniforms = seededUniforms(2021);
  const runs: { widths: number[]; covered: number[]; warned: number }[] = [];
  for (let seed = 0; seed < dataSets; seed++) {
    const data = deal(cauchyRows(rows, 5, uniforms), shards);
    const { coefficients, rawDraws, warnings } = await methodG("cauchy-regression", data, {
      seed,
      refresh,
      rawDraws: true,
    });
    const slopes = (rawDraws as Record<string, Float64Array>).slope1.sort();
    runs.push({
      widths: [slopes[9500] - slopes[499], coefficients[1].upper - coefficients[1].lower],
      covered: coefficients.map(({ lower, upper }, j) => Number(lower <= TRUTH[j] && TRUTH[j] <= upper)),
      warned: Number(warnings !== undefined),
    });
  }
  const widths = runs.map(({ widths }) => widths[0]);
  return {
    width90: medianOf(widths),
    width95: medianOf(runs.map(({ widths }) => widths[1])),
    sdOfWidth90: Math.sqrt(mean(widths.map((width) => (width - mean(widths)) ** 2))),
    coverage: mean(runs.map(({ covered }) => covered[1])),
    coverageOfAll: mean(runs.flatMap(({ covered }) => covered)),
    warned: mean(runs.map(({ warned }) => warned)),
  };
}

/** The printed median width and its standard deviation, by the number of shards. */
const TABLE_2: Record<number, [number, number]> = { 1: [0.1539, 0.0089], 4: [0.1534, 0.0106], 16: [0.1531, 0.0192] };
const TABLE_1: Record<number, number> = { 1: 0.0477, 4: 0.0475 };

async function smallRow(shards: number, refresh: boolean): Promise<(string | Check)[]> {
  const ours = await simulate(1000, shards, 300, refresh);
  const [width, sd] = TABLE_2[shards];
  const cells = [
    near(ours.width90, width, 0.01, 4),
    `${ours.sdOfWidth90.toFixed(4)} (${sd})`,
    near(ours.width95, 0.179, 0.01, 3),
    ...[ours.coverage, ours.coverageOfAll].map((share) => near(share, 0.95, shards === 16 ? 0.03 : 0.04, 3)),
  ];
  const isShownOnly = shards === 16 && !refresh;
  const shown = cells.map((cell) => (isShownOnly && typeof cell !== "string" ? cell.text : cell));
  return [`${shards}`, shards === 1 ? "" : refresh ? "yes" : "no", ...shown, `${Math.round(100 * ours.warned)}%`];
}

export async function cauchySmall(): Promise<Table[]> {
  const rows: (string | Check)[][] = [];
  for (const shards of [1, 4, 16])
    for (const refresh of shards === 1 ? [true] : [true, false]) rows.push(await smallRow(shards, refresh));
  return [
    {
      caption:
        `${SETTING} Table 2, on 300 data sets of 1,000 rows. Its widths are those of 90% intervals, though it says ` +
        "95%. Median widths for the first slope must be within 0.01, and coverage within 0.04, or 0.03 at 16 shards.",
      columns: ["Shards", "Refresh", "90% width", "Its SD", "95% width", "Coverage", "Of all 6 coefficients", "Warned"],
      rows,
      note: "The last row is the paper's algorithm where its particles degenerate. It is shown, and not checked.",
    },
  ];
}

export async function cauchyLarge(): Promise<Table[]> {
  const size = 10_000;
  const rows: (string | Check)[][] = [];
  for (const shards of [1, 4]) {
    const { width90, coverageOfAll } = await simulate(size, shards, 100);
    rows.push([`${shards}`, near(width90, TABLE_1[shards], 0.002, 4), near(coverageOfAll, 0.95, 0.04, 3)]);
  }
  return [
    {
      caption:
        `${SETTING} Table 1, on 100 data sets of ${withCommas(size)} rows. It says 100,000 rows and 95%, but by the ` +
        "large-sample formula its widths are those of this size at 90%. The median width must be within 0.002, " +
        "and coverage within 0.04.",
      columns: ["Shards", "90% width", "Coverage of all 6 coefficients"],
      rows,
    },
  ];
}
