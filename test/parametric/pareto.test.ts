import { paretoTail } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { logUniform, property, uniform } from "../support/property";
import { expectHonestError, expectPoint, expectSampler, expectShare, limitsOf, mapped, reference } from "./support";

const quantiles = (count, shape) =>
  Array.from({ length: count }, (_, i) => (((i + 0.5) / count) ** -shape - 1) / shape);
const widthOf = ({ lower, upper }) => upper - lower;

describe("paretoTail with a known threshold", () => {
  const { values, p, ...points } = reference.knownThreshold;
  const run = (options) => paretoTail(values, { threshold: 0, p, ...options });

  it.each(Object.keys(points))("gives the %s of the thesis's density, integrated in two dimensions", (name) => {
    expectPoint((options) => run(options).parameters[name], points[name], 1e-4);
    expectShare(run({ rawDraws: true, draws: 20_000 }).rawDraws[name], points[name]);
  });

  it("takes p as a share of all the values", () => {
    const diluted = paretoTail([...values, ...new Array(40).fill(-1)], { threshold: 0, p: [0.99] });
    expectClose(diluted.parameters.quantile, [limitsOf(run().parameters.quantile)], 1e-7);
    expect(diluted.exceedances).toBe(10);
  });

  it("follows a change of origin and unit", () => {
    property(
      [uniform(-0.9, 2), logUniform(3, 200), uniform(-5, 5), logUniform(1e-90, 1e90)],
      (shape, count, origin, unit) => {
        const sample = quantiles(Math.round(count), shape);
        const move = (value) => (value + origin) * unit;
        const plain = paretoTail(sample, { threshold: 0, p: 0.9 }).parameters;
        const moved = paretoTail(sample.map(move), { threshold: move(0), p: 0.9 }).parameters;
        expectClose(moved.shape, limitsOf(plain.shape), 1e-6, 1e-7);
        expectClose(
          moved.scale,
          mapped(plain.scale, (scale) => scale * unit),
          1e-6,
        );
        expectClose(moved.quantile, mapped(plain.quantile, move), 1e-6, 1e-7 * unit);
      },
      12,
    );
  });

  it.each([-0.2, 1e-9, 0.5, 5])("finds a shape of %s in a large sample, with the likelihood's precision", (shape) => {
    const found = paretoTail(quantiles(5000, shape), { threshold: 0 }).parameters.shape;
    const error = (1 + shape) / Math.sqrt(5000);
    expectClose(found.estimate, shape, 0, 0.2 * error);
    expectClose(widthOf(found), 3.92 * error, 0.1);
  });

  it.each(Object.keys(points))("gives the shortest interval for the %s", (name) => {
    const shortest = run({ shortest: true, level: 0.9 }).parameters[name];
    const upTo = (level) => run({ level, alternative: "less" }).parameters[name].upper;
    const widths = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05].map(
      (below) => upTo(below + 0.9) - upTo(below),
    );
    expect(widthOf(shortest)).toBeLessThanOrEqual(Math.min(...widths));
    expect(widthOf(shortest)).toBeGreaterThan(0.99 * Math.min(...widths));
  });

  it("accepts a tie at the largest value only where the rest outweigh it", () => {
    const sample = quantiles(100, 0.2);
    const shapeWith = (extra) => paretoTail([...sample, extra], { threshold: 0 }).parameters.shape;
    expectClose(shapeWith(sample[0]), limitsOf(shapeWith(sample[0] * (1 - 1e-6))), 1e-4, 1e-5);
    expectRefusal(() => paretoTail([1, 2, 3, 4, 4], { threshold: 0 }), "the largest value is tied");
  });

  it("warns of a short tail", () => {
    expect(run().warnings).toEqual([expect.stringContaining("Only 10 values")]);
    expect(paretoTail(quantiles(20, 0.1), { threshold: 0 }).warnings).toBeUndefined();
  });

  it("refuses bad input", () => {
    expectRefusal(() => run({ threshold: 2.5 }), "threshold is 2.5; it must be below at least 3 values");
    expectRefusal(() => run({ threshold: 1, p: 0.5 }), "p is 0.5; it must be above 0.5");
    expectRefusal(() => run({ shortest: true, alternative: "less" }), '"two-sided" for the shortest');
    expectRefusal(() => paretoTail([1e-12, 2e-12, 1, 1], { threshold: 0 }), "within 1e-4 of it or of the largest");
    expectRefusal(() => paretoTail([2, 2, 2], { threshold: 0 }), "the range of the values above the threshold is 0");
  });
});

describe("paretoTail with an unknown threshold", () => {
  const { values, p, ...points } = reference.unknownThreshold;

  it("matches the thesis's density on a grid", () => {
    const { rawDraws } = paretoTail(values, { p, rawDraws: true });
    for (const name in points) expectShare(rawDraws[name], points[name]);
  });

  it("follows a change of origin and unit", () => {
    const plain = paretoTail(values, { p, draws: 500 }).parameters;
    for (const unit of [1e-95, 1e95]) {
      const move = (value) => (value - 3) * unit;
      const moved = paretoTail(values.map(move), { p, draws: 500 }).parameters;
      expectClose(moved.shape, limitsOf(plain.shape), 1e-6);
      for (const name of ["threshold", "quantile"]) expectClose(moved[name], mapped(plain[name], move), 1e-6);
    }
  });

  it("finds where a uniform body meets a Pareto tail", () => {
    const body = Array.from({ length: 800 }, (_, i) => i / 200);
    const { parameters } = paretoTail([...body, ...quantiles(200, 0.3).map((excess) => 4 + excess)], {
      p: 0.99,
      draws: 4000,
    });
    expectClose(parameters.threshold.estimate, 4, 0.03);
    expectClose(parameters.shape.estimate, 0.3, 0, 0.03);
    expectClose(parameters.quantile.estimate, 4 + (20 ** 0.3 - 1) / 0.3, 0.02);
  });

  it("gives a shortest interval that holds the level, with an honest error", () => {
    const sample = values.slice(-13);
    const run = (options) => paretoTail(sample, { p, draws: 4000, level: 0.8, ...options });
    const { parameters, rawDraws } = run({ shortest: true, rawDraws: true });
    const { lower, upper } = parameters.quantile;
    expectClose(rawDraws.quantile.filter((draw) => draw >= lower && draw <= upper).length, 3200, 0, 3);
    expect(upper - lower).toBeLessThan(0.9 * widthOf(run().parameters.quantile));
    expectHonestError((options) => run({ shortest: true, ...options }).parameters.shape, 16);
  });

  it("warns of a low outlier, on which the body's width hangs", () => {
    const run = (sample) => paretoTail(sample, { draws: 100 }).warnings;
    expect(run([-10, ...values])).toContainEqual(expect.stringContaining("smallest value lies far below"));
    expect(run(values)).toBeUndefined();
  });

  it("warns of a tail that is too light", () => {
    const even = Array.from({ length: 60 }, (_, i) => Math.sqrt(i));
    expect(paretoTail(even, { draws: 500 }).warnings).toEqual([expect.stringContaining("bound of -0.5")]);
  });

  it("is a sampler", () => expectSampler((options) => paretoTail(values.slice(-13), { draws: 300, ...options })));

  it("refuses bad input", () => {
    expectRefusal(() => paretoTail(values.slice(0, 11)), "values has no possible threshold");
    const clusters = Array.from({ length: 20 }, (_, i) => (i % 2) + i * 1e-13);
    expectRefusal(() => paretoTail(clusters), "values has no possible threshold");
    expectRefusal(() => paretoTail(values, { p: 0.3 }), "p is 0.3; it must be in the tail");
  });
});
