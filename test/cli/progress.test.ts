import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Progress, progress } from "../../bindings/cli/progress";
import { largeTrial, scratch, text } from "./support";

const file = scratch();
const ERASE = "\r\x1b[K";

beforeEach(() => vi.useFakeTimers({ toFake: ["performance"] }));
afterEach(() => vi.useRealTimers());

/** What is written for a step that reports 25% and 26% at once, after a wait. */
function written(isTTY, milliseconds) {
  const writes = [];
  const line = new Progress({ isTTY, write: (piece) => writes.push(piece) });
  const report = line.step("Test");
  vi.advanceTimersByTime(milliseconds);
  report(0.25);
  report(0.26);
  line.clear();
  return writes;
}

test("a long run shows one line on a terminal, and erases it", () => {
  expect(written(true, 1000)).toEqual([`${ERASE}Test: 25%`, ERASE]);
});

test("a short run shows nothing", () => expect(written(true, 100)).toEqual([]));

test("a pipe gets nothing", () => expect(written(false, 1000)).toEqual([]));

test("reading a large file and the fiducial test both report their progress", async () => {
  const fractions = {};
  vi.spyOn(progress, "step").mockImplementation((name) => (fraction) => {
    fractions[name] = [...(fractions[name] ?? []), fraction];
  });
  await text("survival", [file("large.csv", largeTrial(25_000))], "--time t --status s --group g --at 5 --draws 100");
  expect(fractions.Reading).toEqual([expect.closeTo(0.4, 1), expect.closeTo(0.8, 1)]);
  expect(fractions["Fiducial test"].at(-1)).toBeGreaterThan(0.5);
});
