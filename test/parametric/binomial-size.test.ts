import { binomialSize } from "fiducial/parametric";
import { betaSf } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { sum } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { fc, property, uniform } from "../support/property";
import { expectHonestError, expectSampler, expectShare, reference } from "./support";

const binomialCdf = (y, n, p) => (y < 0 ? 0 : y >= n ? 1 : betaSf(p, y + 1, n - y));

describe("binomialSize with p known", () => {
  it("has negative binomial ends for one count", () => {
    const { distribution } = binomialSize([3], { p: 0.25 });
    const failures = distribution.size.map((n) => n - 3);
    const law = (k, ways, successes) => ways * 0.25 ** successes * 0.75 ** k;
    expectClose(
      distribution.least,
      failures.map((k) => law(k, ((k + 1) * (k + 2)) / 2, 3)),
      1e-11,
    );
    expectClose(
      distribution.greatest,
      failures.map((k) => law(k, ((k + 1) * (k + 2) * (k + 3)) / 6, 4)),
      1e-11,
    );
  });

  it("matches figures that rejection sampling confirmed", () => {
    const { distribution, nonEmpty } = binomialSize([2, 3, 5], { p: 0.4 });
    const mean = (masses) => sum(masses.map((mass, i) => mass * distribution.size[i]));
    expectClose(
      [nonEmpty, mean(distribution.least), mean(distribution.greatest)],
      [0.0287699, 8.638472, 8.913982],
      2e-6,
    );
  });

  it("matches differences of the probabilities that whole ranges fit", () => {
    property(
      [fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 1, maxLength: 5 }), uniform(0.2, 0.95)],
      (counts, p) => {
        const fits = (from, to) =>
          from < Math.max(1, ...counts)
            ? 0
            : counts.reduce(
                (product, y) => product * Math.max(binomialCdf(y, to, p) - binomialCdf(y - 1, from, p), 0),
                1,
              );
        const { distribution, nonEmpty } = binomialSize(counts, { p });
        expectClose(
          distribution.least,
          distribution.size.map((n) => (fits(n, n) - fits(n - 1, n)) / nonEmpty),
          1e-6,
          1e-9,
        );
        expectClose(
          distribution.greatest,
          distribution.size.map((n) => (fits(n, n) - fits(n, n + 1)) / nonEmpty),
          1e-6,
          1e-9,
        );
      },
      30,
    );
  });

  it("inverts the exact binomial test when conservative, for one count", () => {
    const { lower, upper } = binomialSize([20], { p: 0.3, method: "fiducial-conservative" });
    const accepts = (n) => Math.min(binomialCdf(20, n, 0.3), 1 - binomialCdf(19, n, 0.3)) > 0.025;
    expect([lower - 1, lower, upper, upper + 1].map(accepts)).toEqual([false, true, true, false]);
    expect(binomialSize([20], { p: 0.3, alternative: "less" }).lower).toBe(20);
    expect(binomialSize([20], { p: 0.3, alternative: "greater" }).upper).toBe(Infinity);
  });

  it("is normal for a large count", () => {
    const error = Math.sqrt(1e7 * 0.5) / 0.5;
    expectClose(
      binomialSize([1e7], { p: 0.5 }),
      { lower: 2e7 - 1.959964 * error, upper: 2e7 + 1.959964 * error },
      0,
      5,
    );
  });

  it("warns of counts that vary too much", () => {
    expect(binomialSize([1, 30, 4, 22], { p: 0.5 }).warnings).toEqual([expect.stringContaining("no binomial law")]);
    for (const counts of [[3], [0, 0], [2, 3, 5]]) expect(binomialSize(counts, { p: 0.5 }).warnings).toBeUndefined();
  });

  it("gives the count itself where p is 1", () => {
    expect(binomialSize([7, 7], { p: 1 })).toMatchObject({ estimate: 7, lower: 7, upper: 7 });
  });

  it("refuses bad input", () => {
    expectRefusal(() => binomialSize([7, 8], { p: 1 }), "with p of 1 they must all be one positive number");
    expectRefusal(() => binomialSize([1.5], { p: 0.5 }), "counts[0] is 1.5");
    expectRefusal(() => binomialSize([1], { p: 0 }), "p is 0");
    expectRefusal(() => binomialSize([1], { p: 0.5, draws: 100 }), '"draws" is not an option with p');
    expectRefusal(() => binomialSize([1e9], { p: 1e-6 }), "sizes possible");
  });
});

describe("binomialSize with p unknown", () => {
  const { counts, sets, unbounded, meanWidth, ...points } = reference.sizeSets;
  const result = binomialSize(counts, { draws: 12_000, rawDraws: true, level: 0.8, method: "fiducial-conservative" });
  const { rawDraws, rawWeights } = result;
  const mean = (figure) => sum(rawWeights.map((weight, i) => weight * figure(i)));

  it("matches plain rejection sampling", () => {
    const size = 1 / (1 / sets + 1 / result.effectiveSampleSize);
    for (const name in points) expectShare(rawDraws[name], points[name], size, rawWeights);
    expectClose(result.unbounded, unbounded, 0, 2 / Math.sqrt(size));
    expectClose(
      mean((i) => rawDraws.greatestMean[i] - rawDraws.leastMean[i]),
      meanWidth,
      0.05,
    );
  });

  it("takes the outer ends when conservative", () => {
    expectClose(
      mean((i) => rawDraws.leastMean[i] < result.mean.lower),
      0.1,
      0,
      0.003,
    );
    expectClose(
      mean((i) => rawDraws.greatestMean[i] > result.mean.upper),
      0.1,
      0,
      0.003,
    );
  });

  it("gives boxes that contain, and that meet, the level's share of sets", () => {
    const { leastSize, greatestSize, leastMean, greatestMean } = rawDraws;
    const share = ({ size, mean: box }, sizes, means) =>
      mean(
        (i) =>
          sizes[0][i] >= size.lower &&
          sizes[1][i] <= size.upper &&
          means[0][i] >= box.lower &&
          means[1][i] <= box.upper,
      );
    expectClose(share(result.belief, [leastSize, greatestSize], [leastMean, greatestMean]), 0.81, 0, 0.01);
    expectClose(share(result.plausibility, [greatestSize, leastSize], [greatestMean, leastMean]), 0.81, 0, 0.01);
  });

  it("pins down the size from many counts that nearly reach it", () => {
    const many = [
      [15, 21],
      [14, 34],
      [13, 27],
      [12, 13],
      [11, 4],
      [10, 1],
    ].flatMap(([count, times]) => new Array(times).fill(count));
    expect(binomialSize(many, { draws: 500 })).toMatchObject({ estimate: 15, lower: 15, unbounded: 0 });
  });

  it("is a sampler, with an honest error", () => {
    expectSampler((options) => binomialSize(counts, { draws: 100, ...options }));
    expectHonestError((options) => binomialSize(counts, { draws: 400, level: 0.8, ...options }).mean, 16);
  });

  it("warns of counts that vary too much, and refuses impossible ones", () => {
    expect(binomialSize([1, 30, 4, 22], { draws: 100 }).warnings[0]).toContain("no binomial law explains");
    expectRefusal(() => binomialSize([0, 5000]), "counts cannot be binomial");
    expectRefusal(() => binomialSize([0, 0]), "counts are all 0");
    expectRefusal(() => binomialSize([4]), "counts.length is 1");
  });
});
