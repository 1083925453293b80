import { meanInterval } from "fiducial";
import { varianceComponents } from "fiducial/mixed";
import { betaQuantile, gammaQuantile } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { sum } from "../../studies/harness/lists";
import { seededUniforms } from "../../studies/harness/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { readFixture } from "../support/fixtures";
import { fc, logUniform, property } from "../support/property";
import { groupsOf, simulate } from "./designs";
import { shareBelow } from "./exact-limit";

const cases = readFixture("mixed");
const { unbalanced, covariate, related } = cases;
const limitsOf = ({ estimate, lower, upper }, scale = 1, shift = 0) => ({
  estimate: estimate * scale + shift,
  lower: lower * scale + shift,
  upper: upper * scale + shift,
});
const allLimits = (fit) => [...Object.values(fit.parameters), ...fit.coefficients].map((each) => limitsOf(each));

function oneWay(sizes, between, seed) {
  const group = groupsOf(sizes);
  return { y: simulate({ group }, [between, 1], seededUniforms(seed)).y, group };
}

describe.each(Object.entries(cases))("direct integration, %s", (_, { data, points, below, ...expected }) => {
  const upTo = (level) => varianceComponents(data, { level, alternative: "less" });

  it("has the same sums of squares", () => {
    const { eigenvalue, degreesOfFreedom, sumOfSquares } = expected;
    expectClose(varianceComponents(data).spectrum, { eigenvalue, degreesOfFreedom, sumOfSquares }, 1e-9, 1e-12);
  });

  it.each(["between", "within", "intraclass"].map((name, i) => [name, i]))("has the same law of %s", (name, i) => {
    expectClose(upTo(below[i]).parameters[name], { lower: 0, upper: points[i] }, 1e-6);
  });

  it("has the same law of each coefficient", () => {
    for (const [j, upper] of expected.coefficients.entries())
      expectClose(upTo(expected.coefficientsBelow[j]).coefficients[j], { lower: -Infinity, upper }, 0, 2e-5);
  });
});

it("gives the chi-square, F and t intervals in a balanced design", () => {
  const arbitraries = [fc.integer({ min: 2, max: 30 }), fc.integer({ min: 2, max: 200 }), logUniform(1e-3, 1e8)];
  const check = (groups, size, between, level, seed) => {
    const data = oneWay(Array(groups).fill(size), between, seed);
    const means = Array.from({ length: groups }, (_, g) => sum(data.y.slice(g * size, (g + 1) * size)) / size);
    const within = sum(data.y.map((value, i) => (value - means[data.group[i]]) ** 2));
    const among = size * sum(means.map((mean) => (mean - sum(means) / groups) ** 2));
    const at = (law) => ({ estimate: law(0.5), lower: law((1 + level) / 2), upper: law((1 - level) / 2) });
    const half = (groups * (size - 1)) / 2;
    const intraclass = (p) => {
      const ratio = (among / within) * (1 / betaQuantile(p, (groups - 1) / 2, half) - 1);
      return Math.max((ratio - 1) / (ratio + size - 1), 0);
    };
    const fit = varianceComponents(data, { level });
    expectClose(
      fit.parameters.within,
      at((p) => within / 2 / gammaQuantile(p, half)),
      1e-6,
    );
    expectClose(fit.parameters.intraclass, at(intraclass), 0, 1e-6);
    const mean = meanInterval(means, { level });
    expectClose(fit.coefficients[0], limitsOf(mean), 0, 1e-5 * (mean.upper - mean.lower));
  };
  property([...arbitraries, fc.constantFrom(0.5, 0.95, 0.999), fc.nat(1e6)], check, 30);
});

it("gives draws with the same law, negative variances included", () => {
  const { data, points, below } = cases.animal;
  const { rawDraws } = varianceComponents(data, { rawDraws: true, draws: 40_000 });
  expectClose(
    Object.values(rawDraws).map((draws, i) => shareBelow(draws, points[i])),
    below,
    0,
    0.008,
  );
  expect(shareBelow(rawDraws.between, -1e-9)).toBeGreaterThan(0.01);
  expect(shareBelow(rawDraws.within, -1e-9)).toBeGreaterThan(0.1);
});

it("spans both peaks when the slopes within and between groups disagree", () => {
  // The slope is 0 between the groups and 1,000 within them. Some spacing of x splits the mass evenly across a deep valley.
  const { y, group } = oneWay(Array(60).fill(2), 0, 4);
  const stepped = y.map((value, i) => value + 1000 * (i % 2));
  const slopeAt = (spacing) =>
    varianceComponents({ y: stepped, group, x: group.map((g, i) => spacing * g + (i % 2)) }).coefficients[1];
  let spacing = 1e-3;
  for (let factor = 30; factor > 1.001; factor = Math.sqrt(factor))
    if (slopeAt(spacing * factor).estimate > 500) spacing *= factor;
  expectClose(slopeAt(spacing), { lower: 0, upper: 1000 }, 0, 1);
});

describe("invariance", () => {
  const fit = varianceComponents(covariate.data);
  const { y, x, group } = covariate.data;

  it.each([1e-99, 1e-7, 1e98])("follows the units, at %d", (unit) => {
    const scaled = varianceComponents({
      y: y.map((value) => (value + 50) * unit),
      group,
      x: x.map((value) => value / unit),
    });
    expectClose(scaled.parameters.between, limitsOf(fit.parameters.between, unit * unit), 1e-7);
    expectClose(scaled.parameters.intraclass, limitsOf(fit.parameters.intraclass), 1e-7);
    expectClose(scaled.coefficients[0], limitsOf(fit.coefficients[0], unit, 50 * unit), 1e-7);
    expectClose(scaled.coefficients[1], limitsOf(fit.coefficients[1], unit * unit), 1e-6);
  });

  it("moves only the slope when a steep trend is added", () => {
    const steep = varianceComponents({ y: y.map((value, i) => value + 1e9 * x[i]), group, x });
    expectClose(limitsOf(steep.parameters.within), limitsOf(fit.parameters.within), 1e-4);
    expectClose(limitsOf(steep.coefficients[1], 1, -1e9), limitsOf(fit.coefficients[1]), 1e-4);
  });

  it("ignores the order of the rows and the kind of label", () => {
    const mix = (values) => values.map((_, i) => values[(5 * i + 3) % 12]);
    const mixed = varianceComponents({ y: mix(y), group: mix(group).map(String), x: mix(x).map((value) => [value]) });
    expectClose(allLimits(mixed), allLimits(fit), 1e-6);
  });

  it("takes many equal groups as it takes an identity relationship", () => {
    const data = oneWay([...Array(20).fill(2), ...Array(9).fill(5), 1], 1, 2);
    const labels = [...new Set(data.group), 99].reverse();
    const matrix = labels.map((row) => labels.map((column) => Number(row === column)));
    const withMatrix = varianceComponents({ ...data, relationship: { labels, matrix } });
    expectClose(allLimits(withMatrix), allLimits(varianceComponents(data)), 1e-6);
    expect(sum(withMatrix.spectrum.degreesOfFreedom)).toBe(data.y.length - 1);
  });
});

it("warns when the largest groups tie, and still gives the mean a width", () => {
  const fit = varianceComponents({ y: [1, 2, 6, 2, 3, 4, 7, 9, 5], group: groupsOf([3, 3, 2, 1]) });
  expect(fit.warnings).toEqual([expect.stringContaining("exactly equal means")]);
  expect(fit.coefficients[0].lower).toBeLessThan(3);
  expect(fit.coefficients[0].upper).toBeGreaterThan(6);
});

describe("refuses", () => {
  const { y, group } = unbalanced.data;
  const { x, relationship } = related.data;
  const withCell = (i, j, value, mirrored) => ({
    relationship: {
      ...relationship,
      matrix: relationship.matrix.map((row, r) =>
        row.map((cell, c) => ((r === i && c === j) || (mirrored && r === j && c === i) ? value : cell)),
      ),
    },
  });
  it.each([
    [{ group: group.slice(1) }, "group has length 11; it must have the length of y (12)"],
    [{ group: y.map(() => 1) }, "the variance of group is not identifiable: it has one level"],
    [{ group: [...y.keys()] }, "the variance of group is not identifiable: it cannot be told from the residual"],
    [{ x: group.map((g) => [1, 2, 3, 4].map((k) => Number(g === k))) }, "the fixed effects account for all its levels"],
    [{ x: x.map((value) => [value, 3 - 2 * value]) }, "x is rank-deficient: its column 1"],
    [{ x: x.map((value, i) => [i % 2 ? 0.3 : 0.1 + 0.2, value]) }, "x is rank-deficient: its column 0"],
    [{ x, y: x.map((value) => 1e6 + 0.1 * value) }, "y has no variation left"],
    [{ y: group.map((g) => g / 10) }, "y does not vary within group"],
    [{ y: [1, 3, 0, 4], group: [1, 1, 2, 2] }, "whose means agree exactly"],
    [{ X: x }, '"X" is not a field of data'],
    [withCell(0, 1, 0.9, false), "relationship.matrix[0][1] is 0.9; it must be equal to [1][0] (0.4)"],
    [withCell(0, 1, 1.5, true), "must be positive semidefinite"],
    [{ relationship: { ...relationship, labels: [1, 2, 3, 4, "5"] } }, "relationship.labels lacks the group 5"],
    [{ relationship: { ...relationship, labels: [1, 2, 3, 2, 5] } }, "relationship.labels[3] is 2"],
  ])("case %#", (change, message) => expectRefusal(() => varianceComponents({ y, group, ...change }), message));

  it("draws without rawDraws", () => expectRefusal(() => varianceComponents({ y, group }, { draws: 100 }), "rawDraws"));
});
