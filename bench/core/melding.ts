import { type Counts, compareMedians, compareProportions, compareSurvivalAt } from "fiducial";
import { normal, sample, seededUniforms } from "../../studies/harness/simulate";
import { type Benchmark, type Line, race } from "../harness/benchmark";
import { rPeer } from "../harness/r";
import { timeEach } from "../harness/time";
import { leukaemia } from "./data";

interface Groups<Group> {
  first: Group;
  second: Group;
}

/** Both sides give the difference's two limits and its p-value. */
function proportions(tables: Groups<Counts>[]): Line[] {
  const call = "binomMeld.test(x$first$events, x$first$trials, x$second$events, x$second$trials)";
  const ours = timeEach(tables, ({ first, second }) => compareProportions(first, second));
  return race(ours, [rPeer("exact2x2", tables, call, [40, 100])]);
}

/** No count is 0 or all, where the limit is a single quantile and there is nothing to integrate. */
function smallTables(): Groups<Counts>[] {
  const uniforms = seededUniforms(3);
  const counts = (): Counts => {
    const trials = 5 + Math.floor(46 * uniforms());
    return { events: Math.ceil((trials - 1) * uniforms()), trials };
  };
  return Array.from({ length: 50 }, () => ({ first: counts(), second: counts() }));
}

function survival(): Line[] {
  const [first, second] = leukaemia();
  const cases = [6, 8, 10, 12, 15, 18, 20, 22].map((at) => ({ first, second, at }));
  const pooled = `with(x, list(at = at, time = c(first$time, second$time), status = c(first$status, second$status),
    group = rep(1:2, c(length(first$time), length(second$time)))))`;
  const ours = timeEach(cases, ({ at }) => compareSurvivalAt(first, second, at));
  return race(ours, [rPeer("bpcp", cases, "bpcp2samp(x$time, x$status, x$group, x$at)", [40], pooled)]);
}

export function normalGroups(count: number, size: number): Groups<number[]>[] {
  const uniforms = seededUniforms(4);
  return Array.from({ length: count }, () => ({
    first: sample(normal(0, 1), size, uniforms),
    second: sample(normal(0.3, 1), size, uniforms),
  }));
}

function medians(): Line[] {
  const cases = normalGroups(50, 100);
  const ours = timeEach(cases, ({ first, second }) => compareMedians(first, second));
  return race(ours, [rPeer("bpcp", cases, "mdiffmedian.test(x$first, x$second)", [20])]);
}

export const meldingBenchmarks: Benchmark[] = [
  { name: "compareProportions, 5 to 50 a group", run: () => proportions(smallTables()) },
  {
    name: "compareProportions, 162/18325 and 8/18198",
    run: () => proportions([{ first: { events: 162, trials: 18325 }, second: { events: 8, trials: 18198 } }]),
  },
  { name: "compareSurvivalAt, leukaemia trial, weeks 6 to 22", run: survival },
  { name: "compareMedians, 100 a group", run: medians },
];
