import { survivalCurve } from "fiducial";
import { type Benchmark, type Line, race } from "../harness/benchmark";
import { rPeer } from "../harness/r";
import { timeEach } from "../harness/time";
import { type Sample, simulatedSamples, wilms } from "./data";

const DRAWS = 10_000;
const BPCP = "bpcp(x$time, x$status)";

function moments(): Line[] {
  const samples = [wilms()];
  const ours = timeEach(samples, (data) => survivalCurve(data));
  return race(ours, [
    rPeer("bpcp", samples, BPCP, [200, 500]),
    rPeer("survival", samples, "survfit(Surv(x$time, x$status) ~ 1)", [1, 4]),
  ]);
}

function exact(): Line[] {
  const samples = [wilms()];
  const ours = timeEach(samples, (data) => survivalCurve(data, { computation: "exact" }));
  return race(ours, [{ ...rPeer("bpcp", samples, BPCP, [10, 40]), name: "R `bpcp`, by moments" }]);
}

function monteCarlo(samples: Sample[]): Line[] {
  const ours = timeEach(samples, (data) => survivalCurve(data, { computation: "monte-carlo", draws: DRAWS }));
  return race(ours, [rPeer("bpcp", samples, `bpcp(x$time, x$status, nmc = ${DRAWS})`, [10])]);
}

export const curveBenchmarks: Benchmark[] = [
  { name: "survivalCurve, 4,028 Wilms rows", run: moments },
  { name: "survivalCurve, exact, 4,028 Wilms rows", run: exact },
  { name: "survivalCurve, Monte Carlo, 30 rows, 10,000 draws", run: () => monteCarlo(simulatedSamples(5, 30)) },
  { name: "survivalCurve, Monte Carlo, 300 rows, 10,000 draws", run: () => monteCarlo(simulatedSamples(1, 300)) },
];
