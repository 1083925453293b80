import { meanInterval } from "fiducial";
import { mixedModel } from "fiducial/mixed";
import { gammaCdf } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { mean } from "../../studies/harness/lists";
import { seededUniforms } from "../../studies/harness/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { crossed, groupsOf, nested, simulate } from "./designs";
import { exactLimitDraws, shareBelow } from "./exact-limit";
import { COARSE, rejectionDraws } from "./rejection";

const intervalsOf = (fit) => [...fit.coefficients, ...Object.values(fit.parameters)];
const small = simulate(nested([[2, 1], [3, 2], [2, 2, 1], [1]]), [2, 1, 1], seededUniforms(1));
const QUICK = { draws: 400 };

/** The 80% limits and the median must cut the reference draws within about four standard errors of their shares. */
function expectSameLaw(data, options, reference) {
  const shares = intervalsOf(mixedModel(data, { level: 0.8, draws: 3000, ...options })).map((each, j) =>
    [each.lower, each.estimate, each.upper].map((limit) => shareBelow(reference[j], limit)),
  );
  expectClose(
    shares,
    reference.map(() => [0.1, 0.5, 0.9]),
    0,
    0.05,
  );
}

it("gives the t and chi-square intervals when there is no factor", () => {
  const { y } = small;
  const fit = mixedModel({ y, factors: {} }, { draws: 20_000 });
  const [mean, { residual }] = [fit.coefficients[0], fit.parameters];
  const pValue = (nullValue) => meanInterval(y, { nullValue }).pValue;
  expectClose([pValue(mean.lower), pValue(mean.upper)], [0.05, 0.05], 0, 0.008);
  const squares = y.reduce((sum, value) => sum + (value - meanInterval(y).estimate) ** 2, 0);
  const tails = [residual.lower, residual.upper].map((limit) => gammaCdf(squares / limit / 2, (y.length - 1) / 2));
  expectClose(tails, [0.975, 0.025], 0, 0.004);
  expect(residual.massAtZero).toBe(0);
});

describe("agrees with a Gibbs sampler of the limit for exact data", () => {
  const uniforms = seededUniforms(2);
  const { row, column } = crossed(6, 5, 1);
  const withCovariates = simulate({ group: groupsOf([4, 2, 3, 5, 1, 3]) }, [1, 1], uniforms);
  withCovariates.x = withCovariates.factors.group.map((g) => [100 + uniforms(), Number(g > 2)]);
  const outlier = simulate({ group: groupsOf([4, 5, 3, 4, 5]) }, [1, 1], uniforms);
  outlier.y[19] += 200;
  it.each([
    ["nested", small],
    ["crossed", simulate({ row, column }, [4, 4, 1], uniforms)],
    ["with an interaction", simulate(crossed(5, 3, 2), [50, 1, 1, 1], uniforms)],
    ["with a gross outlier", outlier],
  ])("%s", (_, data) => expectSameLaw(data, {}, exactLimitDraws(data, 8000, 1)));

  it("with covariates", () => {
    // The Gibbs sampler needs its covariate centred, which moves only the intercept.
    const [intercept, slope, ...rest] = exactLimitDraws(
      { ...withCovariates, x: withCovariates.x.map(([a, b]) => [a - 100.5, b]) },
      10_000,
      1,
    );
    expectSameLaw(withCovariates, {}, [intercept.map((value, i) => value - 100.5 * slope[i]), slope, ...rest]);
  });
});

it("agrees with plain rejection for wide and tied intervals, atoms at zero included", () => {
  const reference = rejectionDraws(COARSE, 3000);
  const fit = mixedModel(COARSE, { draws: 10_000, rawDraws: true });
  const ours = [...fit.rawDraws.coefficients, ...Object.values(fit.rawDraws.parameters)];
  const shares = (draws) => [1e-6, 0.3, 0.9, 1.7, 4].map((bound) => shareBelow(draws, bound));
  expectClose(ours.map(shares), reference.map(shares), 0, 0.035);
  expect(fit.parameters.residual.massAtZero).toBeGreaterThan(0.1);
  expectClose(fit.parameters.group.massAtZero, shareBelow(reference[1], 1e-6), 0, 0.03);
});

it("reports a Monte Carlo error of the size that reruns show", () => {
  const runs = Array.from({ length: 40 }, (_, seed) => mixedModel(small, { draws: 300, level: 0.8, seed }).parameters);
  // One spread from so few runs is too noisy, so the three are pooled.
  const ratios = Object.keys(runs[0]).map((name) => {
    const centre = mean(runs.map((run) => run[name].upper));
    const spread = Math.sqrt(mean(runs.map((run) => (run[name].upper - centre) ** 2)));
    return mean(runs.map((run) => run[name].monteCarloError)) / spread;
  });
  expectClose(mean(ratios), 1, 0.5);
});

describe("invariance", () => {
  const fit = mixedModel(small, QUICK);
  const { group, subgroup } = small.factors;
  const limits = (result) => intervalsOf(result).map(({ lower, upper }) => [lower, upper]);

  it("orders the rows and the factors itself", () => {
    const mix = (values) => values.map((_, i) => values[(5 * i + 3) % 14]);
    const mixed = mixedModel(
      { y: mix(small.y), factors: { subgroup: mix(subgroup), group: mix(group).map(String) } },
      QUICK,
    );
    expect(Object.keys(mixed.parameters)).toEqual(["subgroup", "group", "residual"]);
    for (const name in fit.parameters) expectClose(mixed.parameters[name].upper, fit.parameters[name].upper, 1e-6);
  });

  it("reads a pair of factors as their combinations", () => {
    const within = subgroup.map((level, i) => level - subgroup[group.indexOf(group[i])]);
    expect(mixedModel({ y: small.y, factors: { group, subgroup: [group, within] } }, QUICK)).toEqual(fit);
  });

  it("reads a resolution as the width of each interval", () => {
    const y = small.y.map(Math.round);
    const bounds = { lower: y.map((value) => value - 0.5), upper: y.map((value) => value + 0.5) };
    expect(mixedModel({ ...small, y }, { ...QUICK, resolution: 1 })).toEqual(
      mixedModel({ ...small, y: bounds }, QUICK),
    );
  });

  it.each([1e-100, 1e99])("follows the units, at %d", (unit) => {
    const scaled = mixedModel({ ...small, y: small.y.map((value) => value * unit) }, QUICK);
    expectClose(
      limits(scaled),
      limits(fit).map((pair, j) => pair.map((limit) => limit * unit * (j ? unit : 1))),
      1e-5,
    );
  });

  it("depends on the seed alone, and can be cancelled", () => {
    const seen = [];
    expect(mixedModel(small, { ...QUICK, onProgress: (fraction) => seen.push(fraction) })).toEqual(fit);
    expect([seen.length > 20, seen.at(-1)]).toEqual([true, 1]);
    expect(() => mixedModel(small, { onProgress: () => expect.fail("stop") })).toThrow("stop");
    expect(limits(mixedModel(small, { ...QUICK, seed: 2 }))).not.toEqual(limits(fit));
  });
});

it("warns when there are too few particles", () => {
  expect(mixedModel(small, { draws: 40 }).warnings).toEqual([
    expect.stringContaining("a single particle"),
    expect.stringContaining("effective sample size"),
  ]);
});

describe("refuses", () => {
  const { y, factors } = small;
  const { group } = factors;
  it.each([
    [{ factors: { group, site: group.map(() => "a") } }, {}, "factors.site is not identifiable: it has one level"],
    [
      { factors: { unit: [...y.keys()], group } },
      {},
      "factors.unit is not identifiable: it cannot be told from the residual",
    ],
    [
      { factors: { group, twin: group.map(String) } },
      {},
      "factors.twin is not identifiable: it cannot be told from those",
    ],
    [{ x: group.map((g) => [1, 2, 3].map((k) => Number(g === k))) }, {}, "factors.group is not identifiable"],
    [{ x: y.map((_, i) => [i, 2 * i]) }, {}, "x is rank-deficient: its column 1"],
    [{ factors: { residual: group } }, {}, "factors.residual needs another name"],
    [{ factors: new Map([["group", group]]) }, {}, "a plain object"],
    [{ factors: { pair: [group, group.slice(1)] } }, {}, "factors.pair[1] has length 13"],
    [{ y: factors.subgroup }, {}, "give the resolution of y"],
    [{ y: y.map(() => 3) }, { resolution: 1 }, "y has no variation"],
    [{}, { resolution: 1e9 }, "too wide"],
    [{ y: { lower: y, upper: y.map((value) => value - 1) } }, {}, "y.upper[0] is"],
    [{ y: { lower: y, upper: y } }, { resolution: 1 }, '"resolution" is not an option'],
    [{ y: [1, 2, 4], factors: { group: [1, 1, 2] } }, {}, "more than the 3 parameters"],
    [{ x: y.map(() => Array(6).fill(0)) }, {}, "coefficients and variances is 10; it must be at most 9"],
    [{}, { draws: 1e7 }, "for 14 rows and 4 parameters"],
    [{}, { draws: 1e6 }, "use more batches"],
    [{}, { draws: 20 }, "5 for each batch"],
  ])("case %#", (change, options, message) =>
    expectRefusal(() => mixedModel({ ...small, ...change }, options), message),
  );
});
