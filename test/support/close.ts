import { expect } from "vitest";

/** Compares numbers, or the fields and elements that `expected` has. A NaN never passes. */
export function expectClose(actual, expected, relative, absolute = 0, path = "value") {
  if (typeof expected === "object" && expected !== null) {
    if (Array.isArray(expected)) expect(actual?.length, `${path}.length`).toBe(expected.length);
    for (const key in expected) expectClose(actual?.[key], expected[key], relative, absolute, `${path}.${key}`);
  } else if (actual !== expected) {
    const [error, allowed] = [Math.abs(actual - expected), relative * Math.abs(expected) + absolute];
    if (typeof actual === "number" && Number.isFinite(expected) && error <= allowed) return;
    expect.fail(`${path} is ${actual}, not ${expected}: the error is ${error}, and ${allowed} is allowed`);
  }
}

/** Limits to 1e-9 of their size, and the p-value to 1e-8 of its own. */
export function expectSameTest(actual, { lower, upper, pValue }, absolute = 0) {
  expectClose(actual, { lower, upper }, 1e-9, absolute);
  expectClose(actual.pValue, pValue, 1e-8, 1e-300, "pValue");
}

export function expectRefusal(call, message) {
  expect(call).toThrow(expect.objectContaining({ name: "InputError" }));
  expect(call).toThrow(message);
}
