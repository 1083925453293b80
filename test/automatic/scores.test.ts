import { rankItems, raschAbility } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { transpose } from "../../studies/harness/algebra";
import { dot, listOf, sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares } from "./fits";
import { logisticNoise, sigmoid, simulator, withOnes } from "./support";

const { matrix, normal, coin } = simulator(6);
const RAW = { draws: 20, rawDraws: true };
const drawOf = (columns, k) => columns.map((column) => column[k]);

describe("rankItems", () => {
  const games = listOf(300, (k) => {
    const [i, j] = [k % 5, (k + 1 + (Math.floor(k / 5) % 4)) % 5];
    return coin(0.7 * (i - j)) ? [i, j] : [j, i];
  });
  const [winner, loser] = transpose(games);

  test("in each draw the scores sum to 0 and give every item its wins, and the ranks order them", () => {
    const { rawDraws } = rankItems({ winner, loser }, RAW);
    for (const [k, noise] of logisticNoise(300, 20).entries()) {
      const scores = drawOf(rawDraws.scores, k);
      const upsets = games.map(([i, j], game) => sigmoid(-100 * (scores[i] - scores[j] + noise[game])));
      const balance = scores.map((_, item) =>
        dot(
          upsets,
          games.map(([i, j]) => (i === item) - (j === item)),
        ),
      );
      expectClose(balance, [0, 0, 0, 0, 0], 0, 1e-3);
      expectClose(sum(scores), 0, 0, 1e-12);
      expect(drawOf(rawDraws.ranks, k)).toEqual(scores.map((own) => scores.filter((other) => other >= own).length));
    }
  });

  test("a clear winner has rank 1, and the labels are sorted", () => {
    const fit = rankItems({ winner: winner.map((i) => "edcba"[i]), loser: loser.map((i) => "edcba"[i]) });
    expect(fit.items).toEqual([..."abcde"]);
    expect(fit.ranks.map((each) => each.estimate)).toEqual([1, 2, 3, 4, 5]);
    expect(fit.ranks[0].lower).toBe(1);
    expect(fit.ranks[0].upper).toBeLessThanOrEqual(2);
  });

  test("slopes and residuals are those of regressing the scores on the covariates", () => {
    const x = matrix(5, 2).map(([a, b]) => [10 * a, b + 3]);
    const { rawDraws } = rankItems({ winner, loser }, { ...RAW, covariates: { ...x } });
    const scores = drawOf(rawDraws.scores, 7);
    const line = leastSquares(withOnes(x), scores);
    expectClose(drawOf(rawDraws.slopes, 7), line.slice(1), 1e-9);
    expectClose(
      drawOf(rawDraws.residuals, 7),
      withOnes(x).map((row, i) => scores[i] - dot(row, line)),
      1e-9,
    );
  });

  test.each([
    ["abcd", "badc", {}, 'disconnected: no chain of them joins "a" to "c"'],
    ["aabc", "bccb", {}, 'separated: no chain of wins leads from "b" to "a"'],
    ["ab", "aa", {}, "different from winner[0]"],
    ["abc", "bca", { covariates: { a: [1], b: [1], c: [1] } }, "covariate 0 is constant"],
    ["abc", "bca", { covariates: { a: [1], b: [2] } }, 'covariates["c"]'],
  ])("refusal %#", (winners, losers, options, message) => {
    expectRefusal(() => rankItems({ winner: [...winners], loser: [...losers] }, options), message);
  });
});

describe("raschAbility", () => {
  const scoring = (score, items) => listOf(items, (j) => Number(j < score));
  const table = (persons, difficulties) =>
    listOf(persons, normal).map((ability) => difficulties.map((each) => coin(ability - each)));

  test("with equal items, the mean is that of two logistic order statistics", () => {
    // ½[ψ(5) + ψ(6) − ψ(10) − ψ(11)], to four standard errors.
    const { abilities } = raschAbility(
      { responses: [scoring(5, 15)], difficulties: listOf(15, () => 0) },
      { draws: 100_000 },
    );
    expectClose(abilities[0].estimate, -0.69563, 0, 0.007);
  });

  test("each draw gives the score, which is moved by 0.3 at an extreme", () => {
    const difficulties = [-1, 0, 0.5, 2];
    for (const [score, target] of [0.3, 1, 2, 3, 3.7].entries()) {
      const fit = raschAbility({ responses: [scoring(score, 4)], difficulties }, RAW);
      for (const [k, noise] of logisticNoise(4, 20).entries()) {
        const ability = fit.rawDraws.abilities[0][k];
        expectClose(sum(difficulties.map((each, j) => sigmoid(100 * (ability - each + noise[j])))), target, 1e-8);
      }
      expect(fit.warnings.some((text) => text.includes("zero or perfect"))).toBe(score !== target);
    }
  });

  test("an item that was not put is left out, and equal scores share an interval", () => {
    const responses = [
      [1, null, 0, 1],
      [0, null, 1, 1],
    ];
    const { abilities } = raschAbility({ responses, difficulties: [0, 9, 1, 2] });
    const [alone] = raschAbility({ responses: [[1, 0, 1]], difficulties: [0, 1, 2] }).abilities;
    expect(abilities).toEqual([alone, alone]);
  });

  test("with unknown items, each draw gives every person's and every item's score", () => {
    const responses = table(40, [-1, -0.5, 0, 0, 0.5, 1])
      .map((answers, i) => answers.map((answer, j) => ((i + j) % 11 === 0 ? null : answer)))
      .filter((answers) => answers.includes(0) && answers.includes(1));
    const { rawDraws } = raschAbility({ responses }, RAW);
    for (const [k, noise] of logisticNoise(6 * responses.length, 20).entries()) {
      const [abilities, difficulties] = [drawOf(rawDraws.abilities, k), drawOf(rawDraws.difficulties, k)];
      const residuals = responses.map((answers, i) =>
        answers.map((y, j) =>
          y === null ? 0 : y - sigmoid(100 * (abilities[i] - difficulties[j] + noise[6 * i + j])),
        ),
      );
      for (const line of [...residuals, ...transpose(residuals)]) expectClose(sum(line), 0, 0, 2e-3);
      expectClose(sum(difficulties), 0, 0, 1e-12);
    }
  });

  test("few items stretch the difficulties, which is warned of", () => {
    const fit = raschAbility({ responses: table(600, [-1.5, -0.5, 0, 0.5, 1.5]) }, { draws: 50 });
    expect(fit.difficulties[4].estimate - fit.difficulties[0].estimate).toBeGreaterThan(3.3);
    expect(fit.warnings).toContainEqual(expect.stringContaining("about 20% too far from 0"));
  });

  test.each([
    [
      {
        responses: [
          [1, 0],
          [1, 0],
          [1, 1],
        ],
      },
      "separated: no chain of answers shows item 0 to be harder than item 1",
    ],
    [
      {
        responses: [
          [1, 0, null],
          [0, 1, null],
          [1, 1, 1],
        ],
      },
      "disconnected",
    ],
    [{ responses: [[null, null]], difficulties: [0, 0] }, "all null"],
    [{ responses: [[1, 2]], difficulties: [0, 0] }, "0 or 1"],
    [{ responses: [[1, 0]], difficulties: [0] }, "difficulties"],
    [{ responses: [[1], [0]] }, "at least 2"],
  ])("refusal %#", (data, message) => expectRefusal(() => raschAbility(data), message));
});
