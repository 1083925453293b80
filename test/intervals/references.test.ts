import { describe, test } from "vitest";
import { expectClose, expectSameTest } from "../support/close";
import { casesOf, readFixture } from "../support/fixtures";

describe.each(Object.entries(readFixture("melded")))("against mpmath: %s", (_, group) => {
  for (const { title, run, expected } of casesOf(group)) test(title, () => expectSameTest(run(), expected));
});

// These R functions stop their root finder at about 1e-4, on the scale of the limit.
const ROUGH = ["bpcp2samp", "exactci, mid-p", "binomMeld.test", "mcnemarExactDP"];

describe.each(Object.entries(readFixture("r-packages")))("against R: %s", (name, group) => {
  for (const { title, run, expected } of casesOf(group))
    test(title, () => {
      if (!ROUGH.includes(name)) return expectClose(run(), expected, 1e-9);
      const { pValue, ...limits } = expected;
      expectClose(run(), limits, 2e-4, 2e-4);
      expectClose(run().pValue, pValue, 1e-4, 1e-7);
    });
});
