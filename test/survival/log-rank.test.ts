import { logRankTest } from "fiducial";
import { gammaSf } from "fiducial/special";
import { expect, test } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose } from "../support/close";
import { samples } from "../support/fixtures";
import { property, survivalData } from "../support/property";
import { distinctTimes, kaplanMeier, riskAt, uncensored } from "../support/survival";

/** Klein and Moeschberger (2003), §7.3. Times are whole, so half a unit earlier is just before. */
function slowZ(first, second, { weights, rho = 1, gamma = 0 }) {
  const pooled = { time: [...first.time, ...second.time], status: [...first.status, ...second.status] };
  const rows = distinctTimes(pooled).map((time) => riskAt(pooled, time));
  const terms = rows.map(({ time, atRisk, events }, i) => {
    const before = kaplanMeier(pooled, time - 0.5);
    const weight = {
      "log-rank": 1,
      gehan: atRisk,
      "tarone-ware": Math.sqrt(atRisk),
      peto: rows.slice(0, i + 1).reduce((product, row) => product * (1 - row.events / (row.atRisk + 1)), 1),
      "fleming-harrington": before ** rho * (1 - before) ** gamma,
    }[weights];
    const own = riskAt(first, time);
    const share = own.atRisk / atRisk;
    const variance = (share * (1 - share) * events * (atRisk - events)) / Math.max(atRisk - 1, 1);
    return [weight * (own.events - share * events), weight ** 2 * variance];
  });
  const variance = sum(terms.map((term) => term[1]));
  return variance > 0 ? sum(terms.map((term) => term[0])) / Math.sqrt(variance) : 0;
}

test.each([
  ...["log-rank", "gehan", "tarone-ware", "peto", "fleming-harrington"].map((weights) => ({ weights })),
  { weights: "fleming-harrington", rho: 0, gamma: 1 },
  { weights: "fleming-harrington", rho: 0.5, gamma: 2 },
])("%j follows the textbook sum", (options) => {
  const check = (first, second) => {
    const z = slowZ(first, second, options);
    const expected = { z, statistic: z * z, pValue: gammaSf((z * z) / 2, 0.5) };
    expectClose(logRankTest(first, second, options), expected, 1e-10, 1e-12);
  };
  property([survivalData(15), survivalData(15)], check, 60);
});

test("two events against one, on paper", () => {
  // The first group expects 2/3 + 1/2 events, with variance 2/9 + 1/4.
  const result = logRankTest(uncensored([1, 2]), uncensored([3]));
  expectClose(result, { observed: [2, 1], expected: [7 / 6, 11 / 6], z: 5 / Math.sqrt(17), method: "log-rank" }, 1e-14);
});

test('"greater" is better survival in the second group', () => {
  const [both, greater, less] = ["two-sided", "greater", "less"].map(
    (alternative) => logRankTest(samples.placebo, samples.mercaptopurine, { alternative }).pValue,
  );
  expectClose([greater, less], [both / 2, 1 - both / 2], 1e-14);
});

test("times that differ only by rounding tie across the groups", () => {
  expect(logRankTest(uncensored([0.3, 1]), uncensored([0.1 + 0.2, 1])).z).toBe(0);
});

test.each([
  ["no events", { time: [1, 2], status: [0, 0] }, { time: [3], status: [0] }],
  ["no overlap", { time: [1], status: [0] }, uncensored([2, 3])],
  ["one time", uncensored([2, 2]), uncensored([2])],
])("with %s the p-value is 1, with a warning", (_, first, second) => {
  for (const alternative of ["two-sided", "less"])
    expect(logRankTest(first, second, { alternative })).toMatchObject({
      z: 0,
      pValue: 1,
      warnings: [expect.any(String)],
    });
});
