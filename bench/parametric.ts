import {
  binomialSize,
  generalizedRayleigh,
  groupMeans,
  largestMean,
  lognormalRatios,
  medianLethalDose,
  paretoTail,
  stressStrength,
} from "fiducial/parametric";
import { normal, sample, seededUniforms, weibull } from "../studies/harness/simulate";
import { type Benchmark, type Line, multipleOf } from "./harness/benchmark";
import { timeEach } from "./harness/time";
import { fiducialModelBenchmark } from "./parametric/fiducial-model";
import { paretoBenchmarks } from "./parametric/pareto";

/** Linear work takes 10 times as long on 10 times the values. The limit leaves room for sorting and caches. */
function growth(call: (values: number[]) => unknown): Line[] {
  const [small, large] = [5000, 50_000].map((size) => timeEach([sample(weibull(2, 1), size, seededUniforms(1))], call));
  return [multipleOf(large, "5,000 values", small, 13)];
}

/** For a method with no peer and no target: how its cost grows with the size that drives it. */
function scaling<Input>(
  name: string,
  [few, many]: [number, number],
  unit: string,
  make: (count: number) => Input,
  call: (input: Input) => unknown,
): Benchmark {
  return {
    name: `${name}, ${many} ${unit}`,
    run: () => [multipleOf(timeEach([make(many)], call), `${few} ${unit}`, timeEach([make(few)], call))],
  };
}

function normalRows(rows: number, columns: number): number[][] {
  const uniforms = seededUniforms(2);
  return Array.from({ length: rows }, () => sample(normal(0, 1), columns, uniforms));
}

const halves = (values: number[]): [number[], number[]] => [
  values.slice(0, values.length / 2),
  values.slice(values.length / 2),
];

function assay(doses: number): { dose: number[]; trials: number[]; events: number[] } {
  const dose = Array.from({ length: doses }, (_, i) => (4 * i) / (doses - 1) - 2);
  return { dose, trials: dose.map(() => 5), events: dose.map((x) => Math.round(5 / (1 + Math.exp(-x)))) };
}

export const benchmarks: Benchmark[] = [
  ...paretoBenchmarks,
  { name: "generalizedRayleigh, 50,000 values", run: () => growth((values) => generalizedRayleigh(values)) },
  {
    name: "stressStrength, common scale, 50,000 values",
    run: () => growth((values) => stressStrength(...halves(values), { scales: "common" })),
  },
  {
    name: "stressStrength by pivot, common scale, 50,000 values",
    run: () => growth((values) => stressStrength(...halves(values), { scales: "common", method: "pivot" })),
  },
  {
    name: "stressStrength, separate scales, 50,000 values",
    run: () => growth((values) => stressStrength(...halves(values))),
  },
  {
    name: "paretoTail, known threshold, 50,000 values",
    run: () => growth((values) => paretoTail(values, { threshold: 1, p: 0.999 })),
  },
  {
    name: "paretoTail, unknown threshold, 50,000 values",
    run: () => growth((values) => paretoTail(values, { p: 0.9999 })),
  },
  {
    name: "groupMeans, unequal variances, 50,000 values",
    run: () => growth((values) => groupMeans(halves(values), { variances: "unequal" })),
  },
  scaling("groupMeans", [6, 12], "groups", (count) => normalRows(count, 5), groupMeans),
  scaling("largestMean", [4, 8], "columns", (count) => normalRows(50, count), largestMean),
  scaling("medianLethalDose", [5, 10], "doses", assay, medianLethalDose),
  scaling(
    "lognormalRatios",
    [3, 30],
    "groups",
    (count) => normalRows(count, 25).map((logs) => logs.map(Math.exp)),
    lognormalRatios,
  ),
  scaling(
    "binomialSize, p unknown",
    [5, 50],
    "counts",
    (count) => normalRows(count, 1).map(([z]) => Math.round(10 + 2 * z)),
    (counts) => binomialSize(counts),
  ),
  fiducialModelBenchmark,
];
