import { compareMeans, meanInterval } from "fiducial";
import { lognormalRatios } from "fiducial/parametric";
import { gammaQuantile } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { seededUniforms } from "../../studies/harness/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { expectHonestError, expectSampler, limitsOf, normals } from "./support";

const groups = [
  { meanLog: 1, sdLog: 0.5, n: 8 },
  { meanLog: 1.5, sdLog: 1, n: 12 },
  { meanLog: 0.7, sdLog: 0.8, n: 20 },
];

describe("lognormalRatios", () => {
  it("tends to the studentised range for large equal groups", () => {
    const large = new Array(3).fill({ meanLog: 0, sdLog: 1, n: 1e8 });
    expectClose(lognormalRatios(large, { draws: 200_000 }).criticalValue, 3.3145 / Math.SQRT2, 0, 0.012);
  });

  it.each(["two-sided", "less", "greater"])(
    "is Behrens and Fisher's %s interval for two tight groups",
    (alternative) => {
      const tight = [
        { mean: 0, sd: 1e-6, n: 5 },
        { mean: 3e-6, sd: 2e-6, n: 9 },
      ];
      const summaries = tight.map(({ mean, sd, n }) => ({ meanLog: mean, sdLog: sd, n }));
      const [{ log }] = lognormalRatios(summaries, { alternative, draws: 200_000 }).ratios;
      expectClose(log, limitsOf(compareMeans(...tight, { alternative })), 0, 2e-8);
    },
  );

  it.each(["two-sided", "less", "greater"])("holds the level of independent fiducial draws, %s", (alternative) => {
    const draws = 10_000;
    const next = seededUniforms(1);
    const means = groups.map(({ meanLog, sdLog, n }, g) =>
      normals(draws, g + 2).map((z) => {
        const variance = ((n - 1) * sdLog ** 2) / (2 * gammaQuantile(next(), (n - 1) / 2));
        return Math.exp(meanLog + z * Math.sqrt(variance / n) + variance / 2);
      }),
    );
    const { ratios, rawDraws } = lognormalRatios(groups, { alternative, level: 0.9, draws: 40_000, rawDraws: true });
    const held = (count, ratioOf) =>
      Array.from({ length: count }).filter((_, i) =>
        ratios.every((ratio, k) => ratio.lower <= ratioOf(ratio, k, i) && ratioOf(ratio, k, i) <= ratio.upper),
      ).length / count;
    expectClose(
      held(draws, ({ first, second }, _, i) => means[second][i] / means[first][i]),
      0.9,
      0,
      0.012,
    );
    expectClose(
      held(40_000, (_, k, i) => rawDraws[k][i]),
      0.9,
      0,
      1e-4,
    );
  });

  it("estimates the second mean against the first", () => {
    const expected = [
      [0, 1, 0.875],
      [0, 2, -0.105],
      [1, 2, -0.98],
    ];
    expectClose(
      lognormalRatios(groups).ratios,
      expected.map(([first, second, log]) => ({ first, second, estimate: Math.exp(log) })),
      1e-12,
    );
  });

  it("takes values in any unit, as it does their summaries", () => {
    const logs = [normals(6, 1), normals(9, 2)];
    const summaries = logs.map((values) => {
      const meanLog = meanInterval(values).estimate;
      const squares = values.reduce((sum, value) => sum + (value - meanLog) ** 2, 0);
      return { meanLog, sdLog: Math.sqrt(squares / (values.length - 1)), n: values.length };
    });
    for (const unit of [1e-98, 1e98]) {
      const { ratios } = lognormalRatios(logs.map((values) => values.map((log) => unit * Math.exp(log))));
      expectClose(ratios, lognormalRatios(summaries).ratios.map(limitsOf), 1e-10);
    }
  });

  it("keeps the logs of limits that overflow", () => {
    const [ratio] = lognormalRatios([groups[0], { meanLog: 0, sdLog: 30, n: 5 }]).ratios;
    expect(ratio.upper).toBe(Infinity);
    expect(ratio.log.upper).toBeLessThan(1e4);
  });

  it("is a sampler, with an honest error", () => {
    expectSampler((options) => lognormalRatios(groups, { draws: 300, ...options }));
    expectHonestError((options) => lognormalRatios(groups, options).ratios[0]);
  });

  it("refuses bad input", () => {
    expectRefusal(
      () =>
        lognormalRatios([
          [1, 2],
          [3, 0],
        ]),
      "groups[1][1] is 0; it must be a positive number",
    );
    expectRefusal(
      () =>
        lognormalRatios([
          [1, 2],
          [3, 3],
        ]),
      "the standard deviation of the logs of groups[1] is 0",
    );
    expectRefusal(() => lognormalRatios([groups[0], { mean: 1, sd: 1, n: 5 }]), "groups[1].meanLog is missing");
    expectRefusal(() => lognormalRatios([groups[0]]), "groups.length is 1");
  });
});
