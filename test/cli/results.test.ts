// Each command's numbers, against R's.
import { readFileSync } from "node:fs";
import { compareSurvivalCurves, survivalAt } from "fiducial";
import { describe, expect, test } from "vitest";
import { planDraws } from "../../bindings/cli/draws";
import R from "./expected.json";
import { expectNear, json, LEUKAEMIA, scratch } from "./support";

const file = scratch();
const WEEKS = "examples/leukaemia.csv --value weeks --group treatment";
const ROWS = readFileSync("examples/leukaemia.csv", "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(","));

test("proportions", async () => {
  const { groups, comparisons } = await json("proportions 4/11 13/24");
  expectNear(groups, R.proportions);
  expectNear(comparisons, [R.proportionDifference]);
  expect(comparisons[0]).toMatchObject({ first: "4/11", second: "13/24", contrast: "difference" });
});

test("a lone sample takes the side and the null value", async () => {
  expectNear((await json("proportions 4/11 --alternative less --null-value 0.6 --level=0.9")).groups, [R.oneSided]);
});

test("with two samples they go to the comparison alone", async () => {
  const { groups, comparisons } = await json("proportions 4/11 13/24 --alternative greater --null-value -0.1");
  expectNear(groups, R.proportions);
  expect(comparisons[0]).toMatchObject({ alternative: "greater", nullValue: -0.1, upper: 1 });
});

test("each later sample is compared against the first, with a warning", async () => {
  const { comparisons, warnings } = await json("proportions 4/11 1/2 13/24");
  expectNear(comparisons[1], R.proportionDifference);
  expect(warnings).toEqual([expect.stringContaining("not adjusted for multiplicity")]);
});

test("rates", async () => {
  const { groups, comparisons } = await json("rates 3/1200 12/1150 --contrast ratio");
  expectNear(groups, R.rates);
  expectNear(comparisons, [R.rateRatio]);
});

test("means", async () => {
  const { groups, comparisons } = await json("means", WEEKS);
  expectNear(groups, R.means);
  expectNear(comparisons, [R.meanDifference]);
});

test("means with a known sd", async () => {
  const { groups } = await json("means", [file("z.csv", "x\n1\n2\n3\n6\n")], "--value x --known-sd 2");
  expectNear(groups, [{ lower: 3 - 1.959963985, upper: 3 + 1.959963985 }]);
});

test("medians", async () => {
  const { groups, comparisons } = await json("medians", WEEKS, "--contrast ratio");
  expectNear(groups, R.medians);
  expectNear(comparisons, [{ estimate: R.medians[1].estimate / R.medians[0].estimate }]);
});

describe("survival", () => {
  test("at chosen times", async () => {
    const { groups, comparisons } = await json(LEUKAEMIA, "--at 5,10");
    expect(groups).toMatchObject([
      { label: "control", n: 21, events: 21 },
      { label: "6-MP", n: 21, events: 9, median: { upper: "Infinity" } },
    ]);
    expectNear(groups[0].at, R.controlAt);
    expectNear([groups[0].median, groups[1].median], R.survivalMedians);
    expectNear(comparisons[0].at[0], R.survivalDifferenceAt5);
    expectNear(comparisons[0].logRankTest, R.logRank);
  });

  test("whole curves", async () => expectNear((await json(LEUKAEMIA)).groups[1].curve, R.curve));

  test("another method, weights and reference", async () => {
    const flags = "--at 10 --method greenwood-log-log --weights fleming-harrington --rho 1 --reference 6-mp";
    const { groups, comparisons } = await json(LEUKAEMIA, flags);
    expectNear(groups[0].at, [R.greenwood]);
    expectNear(comparisons[0].logRankTest, R.flemingHarrington);
    expect(comparisons[0]).toMatchObject({ first: "6-MP", second: "control", median: { estimate: 8 - 23 } });
  });

  test.each(["greenwood-arcsine", "thomas-grunkemeier"])("%s is the library's", async (method) => {
    const rows = ROWS.filter((row) => row[2] === "6-MP");
    const data = { time: rows.map((row) => Number(row[0])), status: rows.map((row) => Number(row[1])) };
    const { groups } = await json(LEUKAEMIA, `--at 10 --draws 100 --method ${method}`);
    expect(groups[1].at).toMatchObject([survivalAt(data, 10, { method })]);
  });

  test("the fiducial test is the library's, with the options given", async () => {
    const [first, second] = ["control", "6-MP"].map((label) => {
      const rows = ROWS.filter((row) => row[2] === label);
      return { time: rows.map((row) => Number(row[0])), status: rows.map((row) => Number(row[1])) };
    });
    const options = { draws: 2000, seed: 7, endTime: 4, alternative: "greater" };
    const { pValue, statistic } = compareSurvivalCurves(first, second, options);
    const { comparisons } = await json(LEUKAEMIA, "--draws 2000 --seed 7 --end-time 4 --alternative greater");
    expect(comparisons[0].fiducialTest).toMatchObject({ ...options, pValue, statistic });
  });

  test.each([
    ["--censored s", ["1", "0"]],
    ["--status s --event 2", ["1", "2"]],
  ])("%s", async (flags, codes) => {
    const path = file("coded.csv", `t,s,g\n${ROWS.map(([t, s, g]) => `${t},${codes[s]},${g}\n`).join("")}`);
    expectNear((await json("survival", [path], "--time t --group g", flags)).groups[1].curve, R.curve);
  });
});

test("--encoding, --decimal and --drop-missing reach the reader", async () => {
  const path = file("ru.csv", Buffer.from("x;g\n1.234;\xc4\xe0\nNA;\xc4\xe0\n2;\xc4\xe0\n", "latin1"));
  const flags = "--value x --group g --encoding windows-1251 --decimal comma --drop-missing";
  expect(await json("medians", [path], flags)).toMatchObject({
    groups: [{ label: "Да", n: 2, estimate: 618 }],
    dropped: 1,
    warnings: [expect.stringContaining("Dropped 1 of 3 rows")],
  });
});

test.each([
  [undefined, 20_000, 0, { draws: undefined, testsCurves: true, warnings: [] }],
  [undefined, 50_000, 0, { draws: 4000, testsCurves: true, warnings: [expect.stringContaining("4000 draws")] }],
  [undefined, 1e6, 0, { testsCurves: false, warnings: [expect.stringContaining("give --draws 1000")] }],
  [undefined, 0, 1e6, { draws: 1000, warnings: [expect.stringContaining("1000 draws")] }],
  [1500, 1e6, 0, { draws: 1500, testsCurves: true, warnings: [] }],
])("a large file gets fewer draws, and says so: %s, %d, %d", (given, testRows, intervalRows, plan) => {
  expect(planDraws(given, testRows, intervalRows)).toMatchObject(plan);
});
