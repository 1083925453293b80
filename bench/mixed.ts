import { varianceComponents } from "fiducial/mixed";
import { normal, sample, seededUniforms } from "../studies/harness/simulate";
import { fitMice, gfilmmCall, readMice } from "../studies/mixed/ph";
import { type Benchmark, type Line, multipleOf, race } from "./harness/benchmark";
import { numbersFromR } from "./harness/r";
import { timeEach } from "./harness/time";

function besideGfilmm(): Line[] {
  const mice = readMice();
  const ours = timeEach([mice], (each) => fitMice(each));
  // One call takes minutes, so it is timed once.
  const code = `1000 * sum(system.time(${gfilmmCall(mice, "1")})[1:2])`;
  return race(ours, [{ name: "R `gfilmm`", targets: [2], time: () => numbersFromR("gfilmm", code)[0] }]);
}

/** Linear work takes 10 times as long on 10 times the rows. The limit leaves room for caches. */
function growth(): Line[] {
  const [small, large] = [100_000, 1_000_000].map((rows) => {
    const uniforms = seededUniforms(1);
    const effects = sample(normal(0, 1), 20, uniforms);
    const group = sample((next) => Math.floor(20 * next() ** 2), rows, uniforms);
    const x = sample(normal(0, 1), rows, uniforms);
    const y = group.map((level, i) => normal(effects[level] + x[i], 1)(uniforms));
    return timeEach([{ y, group, x }], (data) => varianceComponents(data));
  });
  return [multipleOf(large, "100,000 rows", small, 13)];
}

export const benchmarks: Benchmark[] = [
  { name: "mixedModel, mouse pH, 5,000 particles, one thread", run: besideGfilmm },
  { name: "varianceComponents, 1,000,000 rows, 20 groups, 1 covariate", run: growth },
];
