import { compareSurvivalCurves, survivalBand, survivalCurve } from "fiducial";
import * as plot from "fiducial/plot";
import { parse } from "../../plot/svg";
import type { Target } from "../harness";
import type { Source } from "../source";

/** The harness looks into objects, not strings, so a figure is checked here. */
function checked(draw: (...args: unknown[]) => string) {
  return (...args: unknown[]) => {
    const svg = draw(...args);
    const flaw = /.{0,60}(NaN|Infinity|undefined).{0,20}/.exec(svg.replace(/>[^<]*(?=<)/g, ">"));
    if (flaw) throw new Error(`the figure holds ${flaw[0]}`);
    const [root, ...elements] = parse(svg);
    for (const { x1, x2 } of elements.filter(({ tag }) => tag === "line"))
      if (!(Math.min(x1, x2) >= 0 && Math.max(x1, x2) <= root.width))
        throw new Error(`a line runs from ${x1} to ${x2}`);
    return svg;
  };
}

const text = (source: Source) =>
  source.pick(["", "A", '<b a="1">&', "组😀\0\ud800", "word ".repeat(source.size(2)), "W".repeat(source.size(2.5))]);

const common = (source: Source) => ({
  title: () => text(source),
  description: () => text(source),
  xLabel: () => text(source),
  width: () => source.pick([320, 4000, source.whole(320, 900)]),
});

const panel = (source: Source) => ({
  ...common(source),
  yLabel: () => text(source),
  height: () => source.pick([100, 4000, source.whole(100, 500)]),
});

const timed = (source: Source) => ({
  ...panel(source),
  endTime: () => source.pick([source.magnitude(-2, 2), source.magnitude(-323, 308)]),
  xTicks: () => source.container(source.values(source.size(1))),
});

/** The results to draw must be made without a refusal. */
const confidence = (source: Source) => ({ ...source.confidence(), level: source.pick([0.95, 0.5, 1e-12, 1 - 1e-15]) });

function data(source: Source) {
  const time = source.values(source.size(2)).map((value) => (value < 1e-100 ? 0 : Math.min(value, 1e100)));
  const share = source.pick([0, 0.5, 1]);
  return { time, status: time.map(() => source.chance(share)) };
}

function curve(source: Source) {
  const sampling = { ...confidence(source), draws: 20 };
  const make = source.pick([
    () => survivalCurve(data(source), confidence(source)),
    () => survivalCurve(data(source), { method: "fiducial", ...sampling }),
    () => survivalBand(data(source), sampling),
  ]);
  return { ...make(), ...source.options({ label: () => text(source) }) };
}

function number(source: Source, isLog: boolean) {
  const size = source.pick([source.magnitude(-1, 1), source.magnitude(-20, 20), source.magnitude(-323, 308)]);
  return isLog ? size : source.pick([-1, 1]) * size;
}

function ascending(source: Source, length: number, isLog: boolean) {
  const first = number(source, isLog);
  const next = source.chance(0.2) ? () => first * (1 + source.magnitude(-16, -9)) : () => number(source, isLog);
  return Array.from({ length }, next).sort((a, b) => a - b);
}

function row(source: Source, isLog: boolean) {
  const [lower, estimate, upper] = ascending(source, 3, isLog);
  return {
    label: text(source),
    estimate: source.pick([estimate, estimate, null, Infinity]),
    lower: source.pick([lower, lower, null, isLog ? 0 : -Infinity]),
    upper: source.pick([upper, upper, Infinity]),
    ...confidence(source),
  };
}

const flags = (source: Source, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, () => source.chance(0.5)]));

export default {
  library: Object.fromEntries(
    Object.entries(plot).map(([name, value]) => [name, name.endsWith("Error") ? value : checked(value)]),
  ),
  cases: {
    survivalPlot: (source) => [
      source.chance(0.3) ? curve(source) : Array.from({ length: source.size(0.9) }, () => curve(source)),
      source.options({ ...timed(source), ...flags(source, "limits", "censorMarks", "riskTable") }, 0.3),
    ],
    distributionPlot(source) {
      const distribution = () => {
        const { time, ...columns } = curve(source);
        return { ...columns, at: time };
      };
      const own = { height: () => source.whole(100, 600), title: () => text(source), ...flags(source, "limits") };
      return [source.chance(0.5) ? distribution() : [distribution(), distribution()], source.options(own, 0.3)];
    },
    differencePlot: (source) => [
      compareSurvivalCurves(data(source), data(source), { ...confidence(source), draws: 20 }),
      source.options(timed(source), 0.3),
    ],
    forestPlot(source) {
      const isLog = source.chance(0.5);
      const own = {
        range: () => ascending(source, 2, isLog),
        reference: () => source.pick([null, number(source, isLog)]),
        digits: () => source.whole(1, 15),
      };
      const rows = Array.from({ length: source.size(1) }, () => row(source, isLog));
      return [rows, { scale: isLog ? "log" : "linear", ...source.options({ ...common(source), ...own }, 0.3) }];
    },
    regressionPlot(source) {
      const length = source.size(1);
      const at = source.chance(0.8) ? source.values(length, true) : ascending(source, length, false);
      const intervals = () =>
        at.map(() => {
          const [lower, estimate, upper] = ascending(source, 3, false);
          return { estimate, lower: source.pick([lower, lower, null]), upper: source.pick([upper, upper, Infinity]) };
        });
      const fitted = intervals();
      const columns = (["estimate", "lower", "upper"] as const).map((name) => [name, fitted.map((each) => each[name])]);
      const curve = source.chance(0.5) ? Object.fromEntries(columns) : { fitted, predicted: intervals() };
      const points = () => ({ y: source.values(length, true), ...source.options({ x: () => at }) });
      return [{ at, ...curve, ...confidence(source) }, source.options({ ...panel(source), points }, 0.3)];
    },
    pValuePlot(source) {
      const isLog = source.chance(0.5);
      const [from, estimate, to] = ascending(source, 3, isLog);
      const test = source.pick([
        (x: number) => ({ estimate, pValue: Math.exp(-Math.abs(x - estimate)) }),
        (x: number) => Number(x < estimate),
        (x: number) => Math.abs(Math.sin(x)),
      ]);
      const options = source.options({ ...panel(source), level: () => source.level() }, 0.3);
      return [test, { range: [from, to], scale: isLog ? "log" : "linear", ...options }];
    },
  },
  quickCases: 400,
  studyCases: 10_000,
  canary: () => plot.forestPlot([{ label: "A", estimate: 1, lower: 0, upper: 2 }]),
} satisfies Target;
