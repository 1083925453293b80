import { describe, expect, test } from "vitest";
import { SAMPLERS } from "../support/samplers";

describe.each(SAMPLERS)("%s", (_, run) => {
  test("repeats itself, and follows every bit of its seed", () => {
    expect(run()).toEqual(run());
    const outcomes = [0, 1, 2 ** 32, 2 ** 53 - 1].map((seed) =>
      JSON.stringify(run({ seed }), (key, value) => (key === "seed" ? undefined : value)),
    );
    expect(new Set(outcomes).size).toBe(4);
  });

  test("reports progress that rises to 1, and gives the same result", () => {
    const fractions = [];
    expect(run({ onProgress: (fraction) => fractions.push(fraction) })).toEqual(run());
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions[0]).toBeGreaterThanOrEqual(0);
    expect(fractions.every((fraction, i) => i === 0 || fraction > fractions[i - 1])).toBe(true);
    expect(fractions.at(-1)).toBe(1);
  });
});

test.each(SAMPLERS.filter(([title]) => !title.startsWith("beta")))("%s says how it was drawn", (_, run) => {
  const result = run({ draws: 301, seed: 7 });
  expect(result).toMatchObject({ draws: 301, seed: 7 });
  expect(result.monteCarloError).toBeGreaterThanOrEqual(0);
  expect(result).not.toHaveProperty("rawDraws");
});
