import stdlibQuantile from "@stdlib/stats-base-dists-beta-quantile";
import { betaQuantile } from "fiducial/special";
import jStat from "jstat";
import { seededUniforms, type Uniforms } from "../../studies/harness/simulate";
import { type Benchmark, type Line, race } from "../harness/benchmark";
import { timeEachInR } from "../harness/r";
import { timeEach } from "../harness/time";

const LENGTH = 1000;
const TAILS = [0.005, 0.025, 0.05, 0.95, 0.975, 0.995];

/** The shapes of a Clopper-Pearson limit, for a count out of at most 1,000. */
function shapes(uniforms: Uniforms): { a: number; b: number } {
  const trials = Math.ceil(1000 * uniforms());
  const a = Math.ceil(trials * uniforms());
  return { a, b: trials - a + 1 };
}

function scalars(): Line[] {
  const uniforms = seededUniforms(1);
  const cases = Array.from({ length: LENGTH }, (_, i) => ({ p: TAILS[i % TAILS.length], ...shapes(uniforms) }));
  // R takes all the cases in one call, so that its interpreter costs it nothing.
  const columns = { p: cases.map(({ p }) => p), a: cases.map(({ a }) => a), b: cases.map(({ b }) => b) };
  return race(
    timeEach(cases, ({ p, a, b }) => betaQuantile(p, a, b)),
    [
      { name: "R `qbeta`", targets: [3], time: () => timeEachInR("stats", [columns], "qbeta(x$p, x$a, x$b)") / LENGTH },
      { name: "jstat", targets: [2], time: () => timeEach(cases, ({ p, a, b }) => jStat.beta.inv(p, a, b)) },
      { name: "@stdlib", targets: [6], time: () => timeEach(cases, ({ p, a, b }) => stdlibQuantile(p, a, b)) },
    ],
  );
}

function arrays(): Line[] {
  const uniforms = seededUniforms(2);
  const cases = Array.from({ length: 40 }, () => ({
    p: Array.from({ length: LENGTH }, uniforms),
    ...shapes(uniforms),
  }));
  return race(timeEach(cases, ({ p, a, b }) => betaQuantile(p, a, b)) / LENGTH, [
    { name: "R `qbeta`", targets: [6], time: () => timeEachInR("stats", cases, "qbeta(x$p, x$a, x$b)") / LENGTH },
  ]);
}

export const specialBenchmarks: Benchmark[] = [
  { name: "betaQuantile, counts up to 1,000", run: scalars },
  { name: "betaQuantile, each of an unsorted array of 1,000", run: arrays },
];
