import fc from "fast-check";
import {
  compareProportions,
  compareSurvivalCurves,
  InputError,
  medianInterval,
  proportionInterval,
  survivalBand,
  survivalCurve,
} from "fiducial";
import { differencePlot, forestPlot, pValuePlot, survivalPlot } from "fiducial/plot";
import { describe, expect, test } from "vitest";
import { Source } from "../fuzz/source";
import { heightAt, ofClass, parse, ruler, texts, traces } from "./svg";

// By hand, the Kaplan-Meier estimate is 4/5 from time 2, 8/15 from 6 and 4/15 from 8.
const five = { time: [2, 4, 6, 8, 10], status: [1, 0, 1, 1, 0] };
const later = { time: [5, 7, 9, 12], status: [1, 1, 0, 1] };
const curve = survivalCurve(five);
const difference = compareSurvivalCurves(five, later, { draws: 500 });
const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 2)));
const riskRows = (svg) => ofClass(svg, "at-risk").map(({ children }) => children.map(({ text }) => Number(text)));

describe("survivalPlot", () => {
  test("draws the steps and the censoring marks where they belong", () => {
    const svg = survivalPlot(curve);
    const [line] = traces(svg, "estimate");
    expect(line.map(([x]) => x)).toEqual(near([0, 2, 2, 6, 6, 8, 8, 10]));
    expect(line.map(([, y]) => y)).toEqual(near([1, 1, 0.8, 0.8, 8 / 15, 8 / 15, 4 / 15, 4 / 15]));
    expect(traces(svg, "censored")[0].map(([x]) => x)).toEqual(near([4, 10]));
  });

  test("shades between the limits", () => {
    const [outline] = traces(survivalPlot(curve), "limits");
    const turn = outline.findLastIndex(([x]) => x > 9.99);
    const [upper, lower] = [outline.slice(0, turn), outline.slice(turn).reverse()];
    // Clopper and Pearson's limits for 5 of 5 and 4 of 5.
    expect([1, 3].map((x) => heightAt(lower, x))).toEqual(near([0.025 ** (1 / 5), 0.2836]));
    expect([1, 3].map((x) => heightAt(upper, x))).toEqual(near([1, 0.975 ** (1 / 5)]));
  });

  test("puts the true number at risk under each tick", () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: 0, max: 30 }), fc.boolean()), { minLength: 1 });
    const property = fc.property(fc.array(rows, { minLength: 1, maxLength: 3 }), (groups) => {
      const data = groups.map((group) => ({ time: group.map(([t]) => t), status: group.map(([, s]) => s) }));
      const svg = survivalPlot(data.map((group) => survivalCurve(group)));
      const ticks = ofClass(svg, "x-ticks")[0].children;
      const counted = data.map(({ time }) => ticks.map(({ text }) => time.filter((t) => t >= Number(text)).length));
      expect(riskRows(svg)).toEqual(counted);
      for (const { children } of ofClass(svg, "at-risk"))
        expect(children.map(({ x }) => x)).toEqual(ticks.map(({ x }) => x));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("leaves a number at risk out where a shortened band cannot know it", () => {
    const svg = survivalPlot(survivalBand(five, { endTime: 6, draws: 200 }), { xTicks: [0, 5, 9] });
    expect(riskRows(svg)).toEqual([[5, 3]]);
    expect(texts(svg).join(" ")).toContain("95% simultaneous confidence band");
  });

  test("stops at the end time, and leaves out what is switched off", () => {
    const svg = survivalPlot(curve, { endTime: 7, limits: false, censorMarks: false, riskTable: false });
    expect(traces(svg, "estimate")[0].at(-1)).toEqual(near([7, 8 / 15]));
    expect(["limits", "censored", "at-risk"].flatMap((name) => ofClass(svg, name))).toEqual([]);
  });

  test("tells 42 curves apart, and the first six without colour", () => {
    const lines = ofClass(survivalPlot(Array(42).fill(curve)), "estimate");
    expect(new Set(lines.map((line) => `${line.stroke} ${line["stroke-dasharray"]}`)).size).toBe(42);
    expect(new Set(lines.slice(0, 6).map((line) => line["stroke-dasharray"])).size).toBe(6);
  });

  test("is small and still right for a million rows", () => {
    const source = new Source(1);
    const lives = Array.from({ length: 1e6 }, () => [-Math.log(source.uniform()), 3 * source.uniform()]);
    const data = { time: lives.map(([t, c]) => Math.min(t, c)), status: lives.map(([t, c]) => t < c) };
    const svg = survivalPlot(survivalCurve(data));
    expect(svg.length).toBeLessThan(10_000);
    const times = [0.1, 0.5, 1, 2];
    const [line] = traces(svg, "estimate");
    expect(times.map((t) => heightAt(line, t))).toEqual(near(times.map((t) => Math.exp(-t))));
  });

  test("keeps a spike narrower than a pixel", () => {
    const time = Array.from({ length: 20_000 }, (_, i) => i);
    const estimate = time.map((i) => (i === 7001 ? 0.9 : 0.5));
    const [line] = traces(survivalPlot({ time, estimate, lower: estimate, upper: estimate, level: 0.95 }), "estimate");
    expect(Math.max(...line.map(([, y]) => y))).toBeCloseTo(0.9, 2);
  });
});

describe("differencePlot", () => {
  test("draws the estimate and the null value", () => {
    const svg = differencePlot({ ...difference, nullValue: 0.1 });
    const times = difference.time.slice(1, -1);
    expect(times.map((t) => heightAt(traces(svg, "estimate")[0], t))).toEqual(near(difference.estimate.slice(1, -1)));
    expect(ruler(svg, "y")(ofClass(svg, "reference")[0].y1)).toBeCloseTo(0.1, 2);
    expect(ofClass(differencePlot({ ...difference, nullValue: null }), "reference")).toEqual([]);
  });

  test("writes the least p-value of 10,000 draws as a decimal", () => {
    expect(differencePlot({ ...difference, pValue: 1 / 10_001 })).toContain("p = 0.0001.");
  });
});

describe("forestPlot", () => {
  const ratio = (first, second, options) => ({
    ...compareProportions(
      { events: first, trials: 10 },
      { events: second, trials: 10 },
      { contrast: "ratio", ...options },
    ),
    label: "row",
  });
  const arrows = (...args) => ["left", "right"].map((side) => ofClass(forestPlot(...args), `arrow-${side}`).length);

  test("puts ratios on a log axis", () => {
    const svg = forestPlot([{ label: 1, estimate: 2, lower: 0.1, upper: 40, contrast: "ratio", nullValue: 1 }]);
    const [line, , , square] = ofClass(svg, "interval")[0].children;
    const pixels = [line.x1, Number(square.x) + square.width / 2, line.x2, ofClass(svg, "reference")[0].x1];
    expect(pixels.map(ruler(svg, "x", true)).map(Math.log)).toEqual(near([0.1, 2, 40, 1].map(Math.log)));
    expect(texts(svg)).toContain("2.00 (0.100 to 40.0)");
  });

  test.each([
    ["closed limits", ratio(3, 5), [0, 0]],
    ["an infinite ratio", ratio(0, 5), [0, 1]],
    ["a ratio of 0", ratio(5, 0), [1, 0]],
    ["no estimate", ratio(0, 0), [1, 1]],
    ["a one-sided difference", ratio(3, 5, { contrast: "difference", alternative: "less" }), [1, 0]],
    ["a median of three", { ...medianInterval([1, 2, 3]), label: "row" }, [1, 1]],
    ["a limit that JSON made null", JSON.parse(JSON.stringify(ratio(0, 5))), [0, 1]],
    ["a limit that the command wrote as text", { ...ratio(3, 5), upper: "Infinity" }, [0, 1]],
  ])("has the right arrows for %s", (_, row, expected) => expect(arrows([row])).toEqual(expected));

  test("has arrows for what passes the range", () => {
    const row = { label: "row", estimate: 5, lower: 4, upper: 6 };
    expect(arrows([row], { range: [4.5, 9] })).toEqual([1, 0]);
    expect(arrows([row], { range: [0, 1] })).toEqual([0, 1]);
  });

  test("states each row's level where they differ", () => {
    expect(texts(forestPlot([ratio(3, 5), ratio(3, 5, { level: 0.9 })])).join()).toMatch(/; 95%\).*; 90%\)/);
  });
});

describe("pValuePlot", () => {
  test("follows a closed form", () => {
    const svg = pValuePlot((nullValue) => proportionInterval({ events: 0, trials: 5 }, { nullValue }), {
      range: [0, 1],
    });
    const values = [0.05, 0.13, 0.2, 0.5, 0.9];
    const drawn = values.map((p) => heightAt(traces(svg, "estimate")[0], p));
    expect(drawn).toEqual(near(values.map((p) => Math.min(1, 2 * (1 - p) ** 5))));
    expect(ruler(svg, "y")(ofClass(svg, "reference")[0].y1)).toBeCloseTo(0.05, 2);
  });

  test("ends where the range is too narrow for its logarithms to be halved", () => {
    const svg = pValuePlot((x) => Math.abs(Math.sin(x)), {
      range: [26539768222518.61, 26539768222771.67],
      scale: "log",
    });
    expect(ofClass(svg, "estimate")).toHaveLength(1);
  });

  test("finds a peak narrower than its grid", () => {
    const peak = (x) => ({ estimate: 0.3037, pValue: Math.exp(-1e5 * Math.abs(x - 0.3037)) });
    const [line] = traces(pValuePlot(peak, { range: [0, 1] }), "estimate");
    expect(Math.max(...line.map(([, y]) => y))).toBeCloseTo(1, 2);
  });
});

describe.each([
  ["survivalPlot", (label, options) => survivalPlot({ ...curve, label, method: label }, options)],
  ["differencePlot", (label, options) => differencePlot(difference, { ...options, yLabel: label })],
  ["forestPlot", (label, options) => forestPlot([{ label, estimate: 1, lower: 0, upper: 2 }], options)],
  ["pValuePlot", (label, options) => pValuePlot(() => 0.5, { ...options, range: [0, 1], yLabel: label })],
])("%s's text", (_, draw) => {
  test("has a title and description for screen readers", () => {
    const [root, title, description] = parse(draw("A"));
    expect([root.role, title.tag, description.tag]).toEqual(["img", "title", "desc"]);
    expect(title.text).not.toBe("");
    expect(description.text).toMatch(/\d/);
  });

  test("shows markup as it was typed", () => {
    const label = `</text><a b="'">&amp;`;
    const svg = draw(label, { title: label, description: label, xLabel: label });
    for (const tag of ["text", "title", "desc"]) expect(texts(svg, tag)).toContain(label);
    expect(texts(svg, "a")).toEqual([]);
  });

  test("is well-formed for any string", () => {
    const awkward = fc.constantFrom(..."<>&\"' \n\0\x1b\uffff", "\ud800", "]]>", "😀");
    const property = fc.property(fc.string({ unit: awkward, maxLength: 300, size: "max" }), (text) => {
      expect(parse(draw(text, { title: text, description: text, xLabel: text }))[0].tag).toBe("svg");
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test.each([
  [() => survivalPlot(five), "curve.estimate is missing"],
  [() => survivalPlot([]), "curves"],
  [() => survivalPlot(Array(43).fill(curve)), "42"],
  [() => survivalPlot({ ...curve, time: curve.time.toReversed() }), "curve.time[1] is 8"],
  [() => survivalPlot([curve, { ...curve, lower: [0] }]), "curves[1].lower"],
  [() => survivalPlot({ ...curve, upper: curve.upper.with(2, Number.NaN) }), "curve.upper[2] is NaN"],
  [() => survivalPlot(curve, { colour: "red" }), "censorMarks"],
  [() => survivalPlot(curve, { width: 10 }), "width is 10"],
  [() => differencePlot(curve), "difference.nullValue is missing"],
  [() => forestPlot([{ estimate: 1, lower: 0, upper: 2 }]), "intervals[0].label is missing"],
  [() => forestPlot([{ label: "a", estimate: 1, lower: 2, upper: 0 }]), "intervals[0].upper is 0"],
  [() => forestPlot([{ label: "a", estimate: 1, lower: -1, upper: 2 }], { scale: "log" }), "on a log scale"],
  [() => pValuePlot(() => 0.5), "range is missing"],
  [() => pValuePlot(() => 0.5, { range: [1, 1] }), "range[1] is 1"],
  [() => pValuePlot(() => 2, { range: [0, 1] }), "test(0) is 2"],
  [() => pValuePlot(() => medianInterval([1, 2]), { range: [0, 1] }), "test(0).pValue is missing"],
])("refuses bad input, case %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
