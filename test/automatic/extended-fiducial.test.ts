import { meanInterval } from "fiducial";
import { extendedFiducial } from "fiducial/automatic";
import { describe, expect, test } from "vitest";
import { listOf, mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares } from "./fits";
import { covariance, gramOf, inverseOf, moved, simulator, withOnes } from "./support";

const { matrix, normal } = simulator(7);
const y = listOf(20, () => 5 + 3 * normal());
const NORMAL = {
  parameters: { mean: { start: 0 }, sd: { start: 1, lower: 0 } },
  generate: (noise, { mean, sd }) => mean + sd * noise,
};
const failure = (text) => expect.objectContaining({ name: "ConvergenceError", message: expect.stringContaining(text) });

describe.each([{ layers: [4, 3] }, { method: "network-free" }])("%j", (variant) => {
  test("a line with a known sigma has the law of least squares", () => {
    const x = matrix(15, 1).map(([value]) => [value + 2]);
    const responses = x.map(([value]) => 1 + value + 2 * normal());
    const line = {
      parameters: { a: { start: 0 }, b: { start: 0 } },
      generate: (noise, { a, b }, [value]) => a + b * value + 2 * noise,
    };
    const fit = extendedFiducial(line, responses, { ...variant, x, stiffness: 10, draws: 4000, rawDraws: true });
    const inverse = inverseOf(gramOf(withOnes(x)));
    for (const [j, centre] of leastSquares(withOnes(x), responses).entries()) {
      const draws = fit.rawDraws["ab"[j]];
      expectClose(mean(draws), centre, 0, 4 * Math.sqrt((4 * inverse[j][j]) / fit.effectiveSampleSize));
      expectClose(covariance(draws), 4 * inverse[j][j], 4 * Math.sqrt(2 / fit.effectiveSampleSize));
    }
    expect(fit.effectiveSampleSize).toBeGreaterThan(800);
  });

  test("a lognormal sample, whose noise does not add, has Student's interval on the log scale", () => {
    const lognormal = { ...NORMAL, generate: (noise, { mean, sd }) => Math.exp(mean + sd * noise) };
    const logs = y.map((value) => value / 6);
    const fit = extendedFiducial(lognormal, logs.map(Math.exp), { ...variant, draws: 6000 });
    const exact = meanInterval(logs);
    expectClose(fit.parameters.mean, moved(exact), 0, 0.08 * (exact.upper - exact.lower));
    const sd = Math.sqrt(covariance(logs));
    expectClose(
      fit.noise,
      logs.map((value) => (value - exact.estimate) / sd),
      0.05,
      0.08,
    );
    expectClose(fit, { misfit: 0.95, noiseSquare: 1 }, 0.1);
    expect(fit.method).toMatch(/^experimental/);
    expect(fit.warnings).toBeUndefined();
  });

  test("a simulator that jumps where the chain goes is a ConvergenceError", () => {
    const edge = mean(y) + 0.5;
    const jumping = {
      ...NORMAL,
      generate: (noise, { mean, sd }) => mean + sd * noise + (mean > edge ? 50 * noise : 0),
    };
    expect(() => extendedFiducial(jumping, y, variant)).toThrow(failure("lost the data"));
  });

  test("so are draws far tighter than the pilot fit implies", () => {
    let hasBegun = false;
    const centre = mean(y);
    const steepening = {
      parameters: { level: { start: 0 } },
      generate: (noise, { level }) => centre + (hasBegun ? 100 : 1) * (level - centre) + 3 * noise,
    };
    const onProgress = () => {
      hasBegun = true;
    };
    expect(() => extendedFiducial(steepening, y, { ...variant, draws: 400, onProgress })).toThrow(failure("collapsed"));
  });
});

test.each([
  ["skewed", (value) => Math.exp(value)],
  ["bounded", (value) => 1 / (1 + Math.exp(-value))],
])("the pilot fit finds a %s model from a rough start", (_, link) => {
  const model = { ...NORMAL, generate: (noise, { mean, sd }) => link(mean + sd * noise) };
  for (const values of matrix(15, 20)) {
    const linear = values.map((value) => 1 + 1.5 * value);
    const options = { method: "network-free", draws: 10, chains: 1, burnIn: 0 };
    expectClose(
      extendedFiducial(model, linear.map(link), options).parameters.sd.estimate,
      Math.sqrt(covariance(linear)),
      0.7,
    );
  }
});

test("one gross outlier does not upset the step size", () => {
  const values = [0, ...y.slice(8).map((value) => 1000 + value)];
  const exact = meanInterval(values);
  const { parameters } = extendedFiducial(NORMAL, values, { method: "network-free", draws: 4000 });
  expectClose(parameters.mean, moved(exact), 0, 0.1 * (exact.upper - exact.lower));
});

test("noise that is too large for the model is warned of", () => {
  const tight = { parameters: { level: { start: 0 } }, generate: (noise, { level }) => level + noise };
  expect(extendedFiducial(tight, y, { method: "network-free", draws: 200 }).warnings[0]).toContain("does not fit");
});

test.each([
  [{ ...NORMAL, generate: (_noise, { mean }) => mean }, y, {}, "no noise makes model.generate"],
  [{ ...NORMAL, generate: (noise, { mean }) => mean + noise }, y, {}, "cannot determine the parameter sd"],
  [{ ...NORMAL, generate: () => Number.NaN }, y, {}, "a finite number at the start"],
  [NORMAL, y.slice(0, 11), {}, "at least 12"],
  [NORMAL, y, { method: "network-free", layers: [3] }, "layers"],
  [NORMAL, y, { x: [1, 2] }, "x"],
  [NORMAL, y, { layers: [500, 500, 500] }, "for data of this size"],
])("refusal %#", (model, responses, options, message) => {
  expectRefusal(() => extendedFiducial(model, responses, options), message);
});
