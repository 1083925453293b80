import { waveletRegression } from "fiducial/regression";
import { gammaQuantile } from "fiducial/special";
import { describe, expect, test } from "vitest";
import { mean, sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { expectEquivariant, generator, logGamma, normalised } from "./support";

const HAAR = [Math.SQRT1_2, Math.SQRT1_2];
const DAUBECHIES = [1 + 3 ** 0.5, 3 + 3 ** 0.5, 3 - 3 ** 0.5, 1 - 3 ** 0.5].map((tap) => tap / (4 * Math.SQRT2));

/** The signal with these coefficients, one term at a time. */
function synthesise(coefficients, taps) {
  let signal = [coefficients[0]];
  for (let size = 1; size < coefficients.length; size *= 2) {
    const finer = Array(2 * size).fill(0);
    const wrap = (index) => (index + 64 * size) % (2 * size);
    for (let k = 0; k < size; k++)
      for (const [j, tap] of taps.entries()) {
        finer[wrap(2 * k + j)] += tap * signal[k];
        finer[wrap(2 * k + 1 - j)] += (-1) ** j * tap * coefficients[size + k];
      }
    signal = finer;
  }
  return signal;
}

/** Each node's probability, from every tree within the cap. */
function enumerate(w, penalty, cap) {
  let trees = [[0, 1]];
  for (let k = 2; k < w.length; k++)
    trees = trees.flatMap((tree) => (tree.includes(k >> 1) && tree.length < cap ? [tree, [...tree, k]] : [tree]));
  const logs = trees.map((tree) => {
    const outside = w.filter((_, k) => !tree.includes(k));
    const half = outside.length / 2;
    const squares = sum(outside.map((value) => value * value));
    return (
      tree.length * Math.log(penalty) -
      half * Math.log(Math.PI * squares) +
      logGamma(half) +
      Math.log(mean(outside.map(Math.abs)))
    );
  });
  const weights = normalised(logs);
  return w.map((_, k) => sum(weights.filter((_, t) => trees[t].includes(k))));
}

const { noise } = generator(41);
const truth = (i) => 4 * Math.sin(i / 15) + (i > 70 ? 5 : 0);
const y = Array.from({ length: 200 }, (_, i) => truth(i) + 0.5 * noise());

describe("waveletRegression", () => {
  const eight = [5, -3, 2.5, 0.4, 1.8, -0.3, 0.2, -0.6];
  const sixteen = [1, 9, -6, 2, 4, 0.3, -2.5, 1, 3, -0.2, 0.9, -1.4, 0.1, 2.2, -0.7, 0.5];

  test("the enumeration gives the known probabilities of 20 trees", () => {
    const expected = [1, 1, 0.984643, 0.650517, 0.816005, 0.29743, 0.174556, 0.254834];
    expectClose(enumerate(eight, 8 ** -0.5, 6), expected, 0, 5e-7);
  });

  test.each([
    [eight, HAAR, 8 ** -0.5, 0.75],
    [sixteen, DAUBECHIES, 0.25, 0.75],
    [sixteen, DAUBECHIES, 0.1, 0.3],
    [sixteen, HAAR, 3, 0.6],
  ])("draws trees with the probabilities of an enumeration %#", (w, wavelet, penalty, maxShare) => {
    const fit = waveletRegression(synthesise(w, wavelet), { wavelet, penalty, maxShare, draws: 200_000 });
    const exact = enumerate(w, penalty, Math.floor(maxShare * w.length));
    expectClose(fit.inclusionProbability, exact, 0, 0.004);
    const shrunk = w.map((value, k) => value * fit.inclusionProbability[k]);
    expectClose(fit.estimate, synthesise(shrunk, wavelet), 0, 1e-12);
  });

  test("gives t and χ² limits when the tree is certain", () => {
    // With the root alone, a Haar curve is the mean of each half. Equal spreads make the pooled variance each half's.
    const half = [0.3, -1.2, 0.8, 1.9, -0.4, 0.1, -0.9, 0.6];
    const fit = waveletRegression([...half, ...half.map((v) => v + 10)], {
      wavelet: "haar",
      penalty: 1e-30,
      draws: 100_000,
    });
    const squares = 2 * sum(half.map((v) => (v - mean(half)) ** 2));
    const reach = 2.1447866879 * Math.sqrt(squares / 14 / 8);
    expectClose([fit.lower[0], fit.upper[15]], [mean(half) - reach, mean(half) + 10 + reach], 0, 0.012);
    expectClose(fit.sigma, { lower: Math.sqrt(squares / 26.118948), upper: Math.sqrt(squares / 5.628726) }, 0.008);
  });

  test("the default wavelet sees noise of 1e-10 on a polynomial of degree 7", () => {
    const { noise } = generator(42);
    const signal = Array.from({ length: 256 }, (_, i) => 1e6 * (i / 256) ** 7 + 1e-4 * noise());
    const fit = waveletRegression(signal, { draws: 100 });
    expectClose(fit.sigma.estimate, 1e-4, 0.2);
  });

  test("its limits are order statistics of its draws, with or without keeping them", () => {
    const fit = waveletRegression(y, { rawDraws: true, draws: 999 });
    const sorted = fit.rawDraws.curve.map((draws) => draws.slice().sort());
    expect([fit.lower, fit.upper]).toEqual([sorted.map((draws) => draws[24]), sorted.map((draws) => draws[974])]);
    const oneSided = waveletRegression(y, { draws: 999, alternative: "less", level: 0.3 });
    expect([oneSided.lower[5], oneSided.upper]).toEqual([-Infinity, sorted.map((draws) => draws[299])]);
  });

  test("mirrors both ends of a length that is not a power of two", () => {
    const mirrored = [...y.slice(0, 28).reverse(), ...y, ...y.slice(-28).reverse()];
    const [fit, whole] = [y, mirrored].map((signal) => waveletRegression(signal, { draws: 10_000 }));
    expectClose(fit.penalty, whole.penalty, 1e-12);
    expectClose(fit.estimate, whole.estimate.slice(28, 228), 0, 0.03);
    expect(mean(fit.at.map((i) => Number(fit.lower[i] < truth(i) && truth(i) < fit.upper[i])))).toBeGreaterThan(0.85);
  });

  test("does not count a mirrored value as a new one in σ's degrees of freedom", () => {
    // Eight values count once and four twice, so a χ² of the same mean and variance has 16²/(8 + 4·2²) of 16.
    const half = [0.3, -1.2, 0.8, 1.9, -0.4, 0.1];
    const signal = [...half, ...half.map((v) => v + 10).reverse()];
    const { sigma } = waveletRegression(signal, { wavelet: "haar", penalty: 1e-30, draws: 50_000 });
    const mirrored = [half[1], half[0], ...half];
    const variance = (2 * sum(mirrored.map((v) => (v - mean(mirrored)) ** 2))) / 14;
    const shape = (7 * 16) / 24;
    const limits = gammaQuantile([0.975, 0.025], shape).map((each) => Math.sqrt((variance * shape) / each));
    expectClose([sigma.lower, sigma.upper], limits, 0.015);
  });

  test("reads a position between two others off the line that joins them", () => {
    const { estimate } = waveletRegression(y, { at: [70, 71, 70.25, 199], draws: 100 });
    expectClose(estimate[2], 0.75 * estimate[0] + 0.25 * estimate[1], 1e-12);
    expect(estimate[3]).toBe(waveletRegression(y, { draws: 100 }).estimate[199]);
  });

  test.each([
    [64, 512],
    [1024, 1024],
    [4096, 2048],
  ])("the default penalty at length %i is the paper's at %i, in units of the noise", (length, held) => {
    // Every finest Haar coefficient has size √2.
    const signal = Array.from({ length }, (_, i) => ((i >> 1) % 3) + 2 * (i % 2));
    const { penalty } = waveletRegression(signal, { wavelet: "haar", at: [0], draws: 10 });
    expectClose(penalty, (1.75 * 0.6745) / Math.sqrt(2 * held), 1e-12);
  });

  test("warns of the interval for sigma up to 1,024 values", () => {
    const { noise } = generator(3);
    const warningsAt = (length) => waveletRegression(Array.from({ length }, noise), { at: [0], draws: 999 }).warnings;
    expect(warningsAt(1024)).toEqual([expect.stringContaining("sigma is only a guide")]);
    expect(warningsAt(1025)).toBeUndefined();
  });

  test("follows the units of y by default", () =>
    expectEquivariant((unit) => {
      const fit = waveletRegression(
        y.map((value) => value * unit),
        { draws: 200 },
      );
      return [fit, fit.sigma];
    }));

  test.each([
    [[[1, 2, 3]], "y.length is 3; it must be at least 8"],
    [[Array(16).fill(2)], "y is fitted exactly by a constant"],
    [[y.map((_, i) => Number(i > 50)), { wavelet: "haar" }], "y has no noise to measure"],
    [[y, { at: [200] }], "at[0] is 200; it must be a position from 0 to 199"],
    [[y, { wavelet: "db4" }], 'it must be one of "symmlet", "haar"'],
    [[y, { wavelet: [0.5, 0.5] }], "the sum of wavelet is 1"],
    [[y, { wavelet: Array(4).fill(Math.SQRT2 / 4) }], "wavelet must be orthonormal"],
    [[y, { draws: 1e7 }], "draws is 10000000; it must be at most"],
  ])("refuses bad input %#", (args, message) => expectRefusal(() => waveletRegression(...args), message));
});
