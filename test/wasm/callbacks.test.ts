import { compareSurvivalCurves, medianInterval, meld, survivalBand, testSurvivalCurve } from "fiducial";
import { describe, expect, test } from "vitest";
import { samples } from "../support/fixtures";
import { SAMPLERS } from "../support/samplers";

const { light, heavy } = samples;

/** Calls the hook, and then the function. */
const after = (hook, callback) => (value) => {
  hook();
  return callback(value);
};

const uniformLimits = (hook) => ({ lower: after(hook, (level) => 1 - level), upper: after(hook, (level) => level) });

/** Every call that takes a callback, as a function of a hook that the callback runs. */
const CALLERS = [
  ...SAMPLERS.map(([title, run]) => [`onProgress of ${title}`, (hook) => run({ onProgress: hook })]),
  ["the limits of meld", (hook) => meld(uniformLimits(hook), uniformLimits(hook))],
  [
    "a null curve",
    (hook) =>
      testSurvivalCurve(
        light,
        after(hook, (time) => Math.exp(-time / 4)),
        { draws: 200 },
      ),
  ],
  [
    "a null difference",
    (hook) => compareSurvivalCurves(light, heavy, { draws: 200, nullValue: after(hook, () => 0.1) }),
  ],
];

/** A hook that acts on its nth call alone. */
function onCall(n, act) {
  let calls = 0;
  return () => ++calls === n && act();
}

describe.each(CALLERS)("%s", (_, run) => {
  let calls = 0;
  const expected = run(() => calls++);
  const moments = [1, Math.ceil(calls / 2), calls];

  test("passes on what it throws, and the next call is right", () => {
    const error = new RangeError("cancelled");
    for (const n of moments) {
      let caught: unknown;
      try {
        run(
          onCall(n, () => {
            throw error;
          }),
        );
      } catch (thrown) {
        caught = thrown;
      }
      expect(caught).toBe(error);
      expect(run(() => {})).toEqual(expected);
    }
  });

  test("may call the library again, even with a call that is large or refused", () => {
    const large = new Float64Array(100_000).fill(3);
    for (const n of moments) {
      const inner = [];
      const reenter = () => {
        inner.push(
          run(() => {}),
          medianInterval(large).lower,
        );
        expect(() => survivalBand({ time: [1, -1], status: [1, 1] })).toThrow("time[1] is -1");
      };
      expect(run(onCall(n, reenter))).toEqual(expected);
      expect(inner).toEqual([expected, 3]);
    }
  });
});

test("calls may nest more deeply than the instances that are kept", () => {
  const expected = Array.from({ length: 12 }, (_, seed) => survivalBand(light, { draws: 100, seed }));
  const results = [];
  const nest = (seed) => {
    results[seed] = survivalBand(light, { draws: 100, seed, onProgress: onCall(3, () => seed < 11 && nest(seed + 1)) });
  };
  nest(0);
  expect(results).toEqual(expected);
});

test("a callback that changes the data changes nothing", () => {
  const data = structuredClone(light);
  const result = survivalBand(data, { draws: 100, onProgress: () => data.time.fill(Number.NaN) });
  expect(result).toEqual(survivalBand(light, { draws: 100 }));
});
