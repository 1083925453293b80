import { expect, test } from "vitest";
import { fuzzReader } from "./fuzz";

test("a random file gives its own samples, or a TableError", () => {
  const { faults, results, refusals } = fuzzReader(0, 1500);
  expect(faults).toEqual([]);
  expect(results).toBeGreaterThan(500);
  expect(refusals).toBeGreaterThan(300);
});
