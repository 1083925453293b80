import { curveBenchmarks } from "./core/curves";
import { fiducialBenchmarks } from "./core/fiducial";
import { meldingBenchmarks } from "./core/melding";
import { scaleBenchmarks } from "./core/scale";
import { specialBenchmarks } from "./core/special";
import type { Benchmark } from "./harness/benchmark";
import { startUp } from "./harness/fresh-process";

const FIRST_INTERVAL = "proportionInterval({ events: 4, trials: 11 });";

export const benchmarks: Benchmark[] = [
  ...specialBenchmarks,
  ...meldingBenchmarks,
  ...curveBenchmarks,
  ...fiducialBenchmarks,
  ...scaleBenchmarks,
  {
    name: "Start-up: import and a first interval",
    run: () => [startUp(`import { proportionInterval } from "fiducial"; ${FIRST_INTERVAL}`, "mjs", 10)],
  },
  {
    name: "Start-up: require and a first interval",
    run: () => [startUp(`const { proportionInterval } = require("fiducial"); ${FIRST_INTERVAL}`, "cjs", 10)],
  },
];
