import { compareMedians, survivalBand, survivalCurve } from "fiducial";
import { withCommas } from "../../studies/harness/markdown";
import { type Benchmark, type Line, multipleOf } from "../harness/benchmark";
import { addedMemory } from "../harness/fresh-process";
import { timeEach } from "../harness/time";
import { simulatedSample } from "./data";
import { normalGroups } from "./melding";

/** Ten times the size may take fifteen times as long. */
function growth(size: number, unit: string, timeAt: (size: number) => number): Line[] {
  const smaller = timeAt(size / 10);
  return [multipleOf(timeAt(size), `${withCommas(size / 10)} ${unit}`, smaller, 15)];
}

function curveTime(rows: number): number {
  return timeEach([simulatedSample(rows, 1)], (data) => survivalCurve(data));
}

function mediansTime(size: number): number {
  return timeEach(normalGroups(1, size), ({ first, second }) => compareMedians(first, second));
}

function bandTime(rows: number, draws: number): number {
  return timeEach([simulatedSample(rows, 1)], (data) => survivalBand(data, { draws }));
}

/** Source that fills `time`, `other` and `status` in place, so that it leaves no garbage for the call to reuse. */
function setup(rows: number): string {
  return `
    import { compareMedians, survivalBand, survivalCurve } from "fiducial";
    const [time, other, status] = [0, 1, 2].map(() => new Float64Array(${rows}));
    for (let i = 0; i < time.length; i++) {
      time[i] = -Math.log(((i + 1) * Math.SQRT2) % 1);
      other[i] = -Math.log(((i + 1) * Math.E) % 1);
      status[i] = Number(other[i] < 0.85);
    }
  `;
}

export const scaleBenchmarks: Benchmark[] = [
  { name: "Growth: survivalCurve, a million rows", run: () => growth(1e6, "rows", curveTime) },
  { name: "Growth: compareMedians, a million a group", run: () => growth(1e6, "a group", mediansTime) },
  {
    name: "Growth: survivalBand, 10,000 rows, 1,000 draws",
    run: () => growth(10_000, "rows", (rows) => bandTime(rows, 1000)),
  },
  {
    name: "Growth: survivalBand, 1,000 rows, 10,000 draws",
    run: () => growth(10_000, "draws", (draws) => bandTime(1000, draws)),
  },
  {
    name: "Memory: survivalCurve, a million rows",
    run: () => [addedMemory(setup(1e6), "survivalCurve({ time, status })", 250)],
  },
  {
    name: "Memory: compareMedians, a million a group",
    run: () => [addedMemory(setup(1e6), "compareMedians(time, other)")],
  },
  {
    name: "Memory: survivalBand, 100,000 rows, 1,000 draws",
    run: () => [addedMemory(setup(1e5), "survivalBand({ time, status }, { draws: 1000 })", 200)],
  },
];
