import { meanInterval } from "fiducial";
import { largestMean } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { expectHonestError, expectSampler, expectShare, limitsOf, mapped, normals, reference } from "./support";

const { rows, largest, ties } = reference.largestMean;
const column = (j) => rows.map((row) => row[j]);

describe("largestMean", () => {
  it("matches the thesis's density on a grid, with the Jacobian over every draw of rows", () => {
    const result = largestMean(rows, { draws: 100_000, rawDraws: true });
    expectShare(result.rawDraws, largest, 40_000, result.rawWeights);
    for (const { columns, probability } of ties)
      expectClose(result.ties.find((tie) => `${tie.columns}` === `${columns}`).probability, probability, 0.04);
  });

  it("gives Student's t for one column", () => {
    const result = largestMean(column(0));
    const student = limitsOf(meanInterval(column(0)));
    expectClose(result, student, 0, 0.1);
    expectClose(result.conservative, student, 1e-12);
    expectClose(result.ties, [{ columns: [0], probability: 1 }], 1e-9);
  });

  it("takes the largest t limits as the conservative ones", () => {
    const each = (level) => [0, 1, 2].map((j) => meanInterval(column(j), { level }));
    const expected = {
      lower: Math.max(...each(1 - 0.05 / 3).map(({ lower }) => lower)),
      upper: Math.max(...each(0.95).map(({ upper }) => upper)),
    };
    expectClose(largestMean(rows, { draws: 100 }).conservative, expected, 1e-12);
  });

  it("finds the tied columns of a large sample", () => {
    const noise = normals(5 * 1000, 3);
    const half = Array.from({ length: 1000 }, (_, i) => noise.slice(5 * i, 5 * i + 5));
    const sample = [...half, ...half.map((row) => row.map((z) => -z))].map((row) =>
      row.map((z, j) => z + [0, 1, 0.5, 1, 0][j]),
    );
    const result = largestMean(sample, { draws: 4000 });
    expect(result.ties[0].columns).toEqual([1, 3]);
    expectClose(result, { lower: 1 - 1.96 / Math.sqrt(4000), upper: 1 + 1.96 / Math.sqrt(4000) }, 0, 0.006);
  });

  it("follows a change of origin and unit", () => {
    const smooth = rows.map((row, i) => row.map((value, j) => value + normals(21, 1)[3 * i + j]));
    const plain = largestMean(smooth, { draws: 1000 });
    for (const unit of [1e-98, 1e98]) {
      const move = (value) => (value - 20) * unit;
      expectClose(
        largestMean(
          smooth.map((row) => row.map(move)),
          { draws: 1000 },
        ),
        mapped(plain, move),
        1e-9,
      );
    }
  });

  it("is a sampler, with an honest error", () => {
    expectSampler((options) => largestMean(rows, { draws: 300, ...options }));
    expectHonestError((options) => largestMean(rows, { draws: 3000, level: 0.8, ...options }));
  });

  it("gives each tie an honest error", () => {
    expectHonestError((options) => {
      const { ties } = largestMean(rows, { draws: 1000, ...options });
      const { probability, monteCarloError } = ties.find(({ columns }) => `${columns}` === "1,2");
      return { lower: probability, upper: probability, monteCarloError };
    });
  });

  it("warns of negative correlation", () => {
    const opposed = rows.map(([first, second]) => [first, second - 2 * first]);
    expect(largestMean(opposed, { draws: 1000 }).warnings).toEqual([expect.stringContaining("Columns 0 and 1")]);
    expect(largestMean(rows, { draws: 1000 }).warnings).toBeUndefined();
  });

  it("refuses bad input", () => {
    expectRefusal(() => largestMean(rows.slice(0, 4)), "rows.length is 4; it must be at least 5");
    expectRefusal(() => largestMean(rows.map(([a, b]) => [a, b, a - b])), "column 2 is a linear function");
    expectRefusal(() => largestMean(rows.map(([a]) => [a, 1])), "the range of column 1 is 0");
    expectRefusal(() => largestMean(new Array(20).fill(new Array(9).fill(1))), "rows[0].length is 9");
  });
});
