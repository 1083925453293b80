import { compareProportions, medianInterval, proportionInterval, survivalBand, survivalCurve } from "fiducial";
import { betaCdf } from "fiducial/special";
import { afterAll, expect, test, vi } from "vitest";
import { runInChild } from "../support/child";
import { samples } from "../support/fixtures";
import { SAMPLERS } from "../support/samplers";

const memories = [];
vi.stubGlobal(
  "WebAssembly",
  Object.create(WebAssembly, {
    Instance: {
      value: class extends WebAssembly.Instance {
        constructor(module, imports) {
          super(module, imports);
          memories.push(this.exports.memory);
        }
      },
    },
  }),
);
afterAll(vi.unstubAllGlobals);

const sizes = () => memories.map(({ buffer }) => buffer.byteLength);

test("importing starts no instance, and a million calls do not grow the one they share", () => {
  expect(sizes()).toEqual([]);
  const everyKind = () => {
    compareProportions({ events: 4, trials: 11 }, { events: 13, trials: 24 });
    survivalCurve(samples.light, { computation: "exact" });
    survivalBand(samples.light, { draws: 100, onProgress() {} });
    medianInterval(samples.large.time);
    for (let events = 0; events < 1000; events++) proportionInterval({ events, trials: 1000 });
    for (let i = 0; i < 9000; i++) betaCdf([i / 9000], 2, 3);
  };
  everyKind();
  const before = sizes();
  for (let round = 0; round < 100; round++) everyKind();
  expect(before).toHaveLength(1);
  expect(sizes()).toEqual(before);
});

test("a result is never a view of wasm memory", () => {
  const results = [
    betaCdf(Float64Array.of(0.1, 0.2), 2, 3),
    survivalCurve(samples.light, { method: "fiducial", draws: 50, rawDraws: true }),
    survivalBand(samples.light, { draws: 50, rawDraws: true }),
    ...SAMPLERS.map(([, run]) => run()),
  ];
  const copies = structuredClone(results);
  // This overwrites the scratch memory, and then grows it, which detaches any view.
  const before = sizes().at(-1);
  medianInterval(new Float64Array(before / 8).fill(7));
  expect(sizes().at(-1)).toBeGreaterThan(before);
  expect(results).toEqual(copies);
  for (const { rawDraws } of results.slice(1, 3)) expect(rawDraws.buffer.byteLength).toBe(rawDraws.byteLength);
});

test.each(["returns", "is cancelled"])("the process gets its memory back after a huge call that %s", (ending) => {
  const { peak, kept } = runInChild(async ({ survivalAt }, ending) => {
    const megabytes = () => process.memoryUsage.rss() / 1e6;
    const data = { time: [1, 2, 3], status: [1, 1, 1] };
    survivalAt(data, 2);
    const start = megabytes();
    let peak = 0;
    const onProgress = (fraction) => {
      peak = Math.max(peak, megabytes() - start);
      if (ending !== "returns" && fraction > 0.5) throw "cancelled";
    };
    try {
      survivalAt(data, 2, { method: "fiducial", draws: 5e6, onProgress });
    } catch (error) {
      if (error !== "cancelled") throw error;
    }
    // Memory is freed on another thread, some time after a collection.
    for (let tries = 0; tries < 100 && megabytes() - start > 30; tries++) {
      gc();
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return { peak, kept: megabytes() - start };
  }, ending);
  expect(peak).toBeGreaterThan(100);
  expect(kept).toBeLessThanOrEqual(30);
});

test("a band's memory does not hold rows × draws", () => {
  const added = runInChild(({ survivalBand }) => {
    const time = Float64Array.from({ length: 100_000 }, (_, i) => i + 1);
    const before = process.resourceUsage().maxRSS;
    survivalBand({ time, status: time.map((value) => Number(value % 3 > 0)) }, { draws: 1000 });
    return (process.resourceUsage().maxRSS - before) / 1e3;
  });
  expect(added).toBeLessThan(200);
});

test("a curve of a million rows adds at most 250 MB", () => {
  const added = runInChild(({ survivalCurve }) => {
    const time = Float64Array.from({ length: 1e6 }, (_, i) => ((i * 7919) % 1e6) + 1);
    const status = time.map((value) => Number(value % 3 > 0));
    const before = process.resourceUsage().maxRSS;
    survivalCurve({ time, status });
    return (process.resourceUsage().maxRSS - before) / 1e3;
  });
  expect(added).toBeLessThan(250);
});
