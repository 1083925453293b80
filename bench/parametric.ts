import { generalizedRayleigh } from "fiducial/parametric";
import { sample, seededUniforms, weibull } from "../studies/harness/simulate";
import { type Benchmark, type Line, multipleOf } from "./harness/benchmark";
import { timeEach } from "./harness/time";
import { fiducialModelBenchmark } from "./parametric/fiducial-model";

/** Linear work takes 10 times as long on 10 times the values. The limit leaves room for sorting and caches. */
function growth(call: (values: number[]) => unknown): Line[] {
  const [small, large] = [5000, 50_000].map((size) => timeEach([sample(weibull(2, 1), size, seededUniforms(1))], call));
  return [multipleOf(large, "5,000 values", small, 13)];
}

export const benchmarks: Benchmark[] = [
  { name: "generalizedRayleigh, 50,000 values", run: () => growth((values) => generalizedRayleigh(values)) },
  fiducialModelBenchmark,
];
