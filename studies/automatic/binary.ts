import { logisticRegression, rankItems, raschAbility } from "fiducial/automatic";
import { logisticFit } from "../../test/automatic/fits";
import { orthonormal, residualOf, solve } from "../harness/algebra";
import { dot, listOf, mean } from "../harness/lists";
import { averages, normal, sample, seededUniforms, standardNormal, type Uniforms, uniform } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { bernoulli, correlatedRows } from "./data";
import { score, within, withMisses } from "./figures";

function logisticData(columns: number, correlation: number, uniforms: Uniforms): { x: number[][]; y: number[] } {
  const x = correlatedRows(200, columns, correlation, uniforms);
  return { x, y: x.map((row) => bernoulli(row[0] + row[1] + row[2], uniforms)) };
}

/** The mean width of Wald's intervals, which shows how far a set of data sets is from the thesis's. */
function waldWidth(x: number[][], y: number[]): number {
  const best = logisticFit(
    x,
    y,
    [0, 0, 0],
    listOf(y.length, () => 0),
    1,
  );
  const weights = x.map((row) => 0.25 / Math.cosh(dot(row, best) / 2) ** 2);
  const information = listOf(3, (j) =>
    listOf(3, (k) =>
      dot(
        weights,
        x.map((row) => row[j] * row[k]),
      ),
    ),
  );
  return (
    2 *
    1.96 *
    mean(
      listOf(3, (j) =>
        Math.sqrt(
          solve(
            information,
            listOf(3, (k) => Number(k === j)),
          )[j],
        ),
      ),
    )
  );
}

function plainLogistic(): Table {
  const uniforms = seededUniforms(1);
  const rows = [
    { correlation: 0.25, printed: [0.054, 0.949, 0.888, 0.895], misses: [] },
    { correlation: 0.75, printed: [0.135, 0.942, 1.37, 1.38], misses: [0] },
  ].map(({ correlation, printed, misses }) => {
    const [, square, coverage, width, wald] = averages(500, (seed) => {
      const { x, y } = logisticData(3, correlation, uniforms);
      const { coefficients } = logisticRegression(x, y, { intercept: false, draws: 999, seed });
      return [...score(coefficients, [1, 1, 1]), waldWidth(x, y)];
    });
    return [
      `${correlation}`,
      within(square, printed[0], 0.2, 3),
      near(coverage, printed[1], 0.025, 3),
      ...withMisses([within(width, printed[2], 0.03, 3)], misses),
      `${wald.toFixed(3)} (${printed[3].toFixed(3)})`,
      near(width / wald, printed[2] / printed[3], 0.03, 3),
    ];
  });
  return {
    caption:
      "Du (2024), Table 5.1: `logisticRegression`'s 95% intervals for three coefficients of 1, on 500 data sets of 200 " +
      "rows, with 999 draws. The error must be within 20% of print, coverage within 0.025 and width within 3%.",
    columns: ["Correlation", "Mean square error", "Coverage", "Width", "Wald's width", "Ratio to Wald's"],
    rows,
    note: "At a correlation of 0.75, Wald's intervals are as far above print as ours, so the ratio is held to 0.03.",
  };
}

function sparseLogistic(): Table {
  const rows = [
    { penalty: undefined, misses: [0] },
    { penalty: 0.045, misses: [] },
  ].map(({ penalty, misses }) => {
    const uniforms = seededUniforms(1);
    const [, square, coverage, width] = averages(100, (seed) => {
      const { x, y } = logisticData(100, 0.25, uniforms);
      const fit = logisticRegression(x, y, { method: "sparse", penalty, intercept: false, draws: 399, seed });
      return score(fit.coefficients.slice(0, 3), [1, 1, 1]);
    });
    const checks = [within(square, 0.047, 0.4, 3), near(coverage, 0.963, 0.04, 3), within(width, 0.91, 0.15, 3)];
    return [`${penalty ?? "Cross-validated"}`, ...withMisses(checks, misses)];
  });
  return {
    caption:
      "Table 5.2: the sparse method with 100 columns, on 100 data sets with 399 draws. The error must be within 40% of " +
      "print, coverage within 0.04 and width within 15%.",
    columns: ["Penalty", "Mean square error", "Coverage", "Width"],
    rows,
    note: "The thesis does not give its penalty. The cross-validated one is about 0.07, and leaves more shrinkage.",
  };
}

export function logistic(): Table[] {
  return [plainLogistic(), sparseLogistic()];
}

/** Section 5.4.3. */
function rankedItems(size: number, uniforms: Uniforms): { x: number[][]; slopes: number[]; residuals: number[] } {
  const columns = listOf(5, () => {
    const values = sample(uniform(-0.5, 0.5), size, uniforms);
    const centre = mean(values);
    const spread = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
    return values.map((value) => (value - centre) / spread);
  });
  const rows = listOf(size, (i) => columns.map((column) => column[i]));
  const shrink = Math.sqrt(6 / size / Math.max(...rows.map((row) => dot(row, row))));
  const [direction] = orthonormal([sample(standardNormal, 5, uniforms)]);
  const own = sample(uniform(0.5, Math.log(5) - 0.5), size, uniforms);
  return {
    x: rows.map((row) => row.map((value) => shrink * value)),
    slopes: direction.map((value) => 0.5 * Math.sqrt(size / 6) * value),
    residuals: residualOf(own, orthonormal([listOf(size, () => 1), ...columns])),
  };
}

export function ranking(): Table[] {
  const uniforms = seededUniforms(1);
  const { x, slopes, residuals } = rankedItems(200, uniforms);
  const scores = x.map((row, i) => residuals[i] + dot(row, slopes));
  const ranks = scores.map((own) => scores.filter((other) => other >= own).length);
  const [error, coverage, width, slopeWidth, rankCoverage] = averages(10, (seed) => {
    const pairs = listOf(200, (i) => listOf(i, (j) => [i, j]).filter(() => uniforms() < 0.278)).flat();
    const games = pairs.flatMap(([i, j]) =>
      listOf(5, () => (bernoulli(scores[i] - scores[j], uniforms) ? [i, j] : [j, i])),
    );
    const [winner, loser] = listOf(2, (side) => games.map((game) => game[side]));
    const ours = rankItems({ winner, loser }, { covariates: Object.fromEntries(x.entries()), draws: 199, seed });
    const own = ours.residuals ?? [];
    const largest = Math.max(...own.map((each, i) => Math.abs((each.estimate as number) - residuals[i])));
    return [
      largest,
      ...score(own, residuals).slice(2),
      score(ours.slopes ?? [], slopes)[3],
      score(ours.ranks, ranks)[2],
    ];
  });
  return [
    {
      caption:
        "Du (2024), Tables 5.4 and 5.5: `rankItems` on 10 data sets of 200 items with five covariates, with 199 draws. " +
        "For the residuals, the error must be within 0.05 of print, coverage within 0.025 and width within 5%; the " +
        "slopes' width within 15%. The thesis has no rank intervals.",
      columns: ["Largest error", "Coverage", "Width", "Slopes' width", "Ranks' coverage"],
      rows: [
        [
          near(error, 0.367, 0.05, 3),
          near(coverage, 0.948, 0.025, 3),
          within(width, 0.472, 0.05, 3),
          within(slopeWidth, 0.706, 0.15, 3),
          rankCoverage.toFixed(3),
        ],
      ],
    },
  ];
}

const ABILITIES = [-3.5, -2.5, -1.5, 0, 1.5, 2.5, 3.5, 4.5];

function truncatedDifficulty(uniforms: Uniforms): number {
  const value = normal(0.5, 1)(uniforms);
  return value >= -1.5 && value <= 2.2 ? value : truncatedDifficulty(uniforms);
}

function answer(abilities: number[], difficulties: number[], uniforms: Uniforms): number[][] {
  return abilities.map((ability) => difficulties.map((difficulty) => bernoulli(ability - difficulty, uniforms)));
}

export function rasch(): Table[] {
  const uniforms = seededUniforms(1);
  const known = [
    [10, 0.791, 0.954, 4.012],
    [20, 0.44, 0.955, 3.347],
  ].map(([items, ...printed]) => {
    const truths = listOf(10, () => ABILITIES).flat();
    const [, square, coverage, width] = averages(100, (seed) => {
      const difficulties = sample(truncatedDifficulty, items, uniforms);
      const responses = answer(truths, difficulties, uniforms);
      return score(raschAbility({ responses, difficulties }, { seed }).abilities, truths);
    });
    return [
      `${items} known`,
      within(square, printed[0], 0.15, 3),
      near(coverage, printed[1], 0.015, 3),
      within(width, printed[2], 0.06, 3),
    ];
  });
  const difficulties = listOf(15, (j) => [-0.5, 0, 0.34][j % 3]);
  const [, square, coverage, width, givenWidth] = averages(30, (seed) => {
    const truths = sample(standardNormal, 100, uniforms);
    const responses = answer(truths, difficulties, uniforms);
    const [unknown, given] = [{ responses }, { responses, difficulties }].map((data) =>
      score(raschAbility(data, { draws: 399, seed }).abilities, truths),
    );
    return [...unknown, given[3]];
  });
  const checks = [near(coverage, 0.94, 0.02, 3), within(width, 2.629, 0.05, 3)];
  return [
    {
      caption:
        "Du (2024), Tables 5.6, 5.7 and 5.9: `raschAbility`'s 95% intervals. With known items, the mean over eight " +
        "abilities of 1,000 persons each: the error must be within 15% of print, coverage within 0.015 and width " +
        "within 6%. With unknown items, 30 data sets of 100 persons and 399 draws: 0.02 and 5%.",
      columns: ["Items", "Mean square error", "Coverage", "Width"],
      rows: [...known, ["15 unknown", `${square.toFixed(3)} (0.542)`, ...withMisses(checks, [1])]],
      note:
        `Given the 15 difficulties, the same data have a width of ${givenWidth.toFixed(3)}. The thesis prints 2.537 even ` +
        "for 1,000 persons, who all but fix the difficulties, so its extra width is not the cost of estimating them.",
    },
  ];
}
