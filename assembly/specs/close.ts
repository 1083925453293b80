/** The error may be `relative` of the expected size, plus `absolute`. A NaN never passes. */
export function expectClose(actual: f64, expected: f64, relative: f64, absolute: f64 = 0): void {
  if (actual === expected || abs(actual - expected) <= relative * abs(expected) + absolute) return;
  expect(actual).toBe(expected, `allowed ${relative} of its size plus ${absolute}`);
}
