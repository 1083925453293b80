import { survivalBand, survivalCurve } from "fiducial";
import { deconvolve, dirichletSurvival, turnbullCurve } from "fiducial/nonparametric";
import { processorTime } from "../studies/harness/command";
import { seededUniforms } from "../studies/harness/simulate";
import { readLymphNodes } from "../studies/nonparametric/deconvolution";
import { inspected, rightCensored } from "../studies/nonparametric/designs";
import { type Benchmark, type Line, multipleOf, race } from "./harness/benchmark";
import { rPeer } from "./harness/r";
import { timeEach } from "./harness/time";

const SURVFIT = "survival::survfit(survival::Surv(x$time, x$status) ~ 1)";

/** Too long to repeat. */
function lymphNodes(): Line[] {
  const data = readLymphNodes();
  const start = processorTime();
  deconvolve(data);
  return [multipleOf(processorTime() - start, "The budget", 30_000, 1)];
}

function deconvolutionGrowth(): Line[] {
  const uniforms = seededUniforms(1);
  const count = (): number => {
    const rate = uniforms();
    return Array.from({ length: 20 }, uniforms).filter((u) => u < rate).length;
  };
  const [small, large] = [500, 5000].map((length) =>
    timeEach([{ events: Array.from({ length }, count), trials: 20 }], (data) =>
      deconvolve(data, { at: 0.5, draws: 100, chains: 1, burnIn: 0 }),
    ),
  );
  return [multipleOf(large, "500 units", small)];
}

/** Ten times the subjects have about twice the clusters, so n × clusters grows 20 times where n² grows 100. */
function sweepGrowth(): Line[] {
  const [small, large] = [1000, 10_000].map((size) =>
    timeEach([inspected(size, seededUniforms(1))], (data) =>
      dirichletSurvival(data, { at: 1, draws: 500, chains: 1, burnIn: 0 }),
    ),
  );
  return [multipleOf(large, "1,000 subjects", small, 25)];
}

function shortcut(): Line[] {
  const samples = [rightCensored(100, seededUniforms(1))];
  const at = Array.from({ length: 100 }, (_, i) => 0.2 + i / 100);
  const time = (method: "dirichlet" | "edgeworth"): number =>
    timeEach(samples, (data) => dirichletSurvival(data, { at, method }));
  return race(time("edgeworth"), [{ name: "The full mixture", time: () => time("dirichlet"), targets: [3] }]);
}

function turnbull(): Line[] {
  const data = inspected(200, seededUniforms(1));
  const forR = { left: data.left, right: data.right.map((end) => (end < Infinity ? end : -1)) };
  const call = 'survfit(Surv(x$left, ifelse(x$right < 0, NA, x$right), type = "interval2") ~ 1)';
  return race(
    timeEach([data], (each) => turnbullCurve(each)),
    [rPeer("survival", [forR], call, [1])],
  );
}

function classical(ours: (data: ReturnType<typeof rightCensored>) => unknown, method: string): Line[] {
  const samples = [rightCensored(300, seededUniforms(1))];
  return race(timeEach(samples, ours), [rPeer("km.ci", samples, `km.ci(${SURVFIT}, method = "${method}")`, [1])]);
}

export const benchmarks: Benchmark[] = [
  { name: "deconvolve, 844 lymph-node counts, 11,000 sweeps", run: lymphNodes },
  { name: "deconvolve, 5,000 units, 100 sweeps", run: deconvolutionGrowth },
  { name: "dirichletSurvival, 10,000 inspected subjects, 500 sweeps", run: sweepGrowth },
  { name: "dirichletSurvival, Edgeworth, 100 subjects and times", run: shortcut },
  { name: "turnbullCurve with limits at 200 times, 200 subjects", run: turnbull },
  {
    name: "survivalCurve, Thomas–Grunkemeier, 300 rows",
    run: () => classical((data) => survivalCurve(data, { method: "thomas-grunkemeier" }), "grunkemeier"),
  },
  {
    name: "survivalBand, Hall–Wellner, 300 rows",
    run: () => classical((data) => survivalBand(data, { method: "hall-wellner" }), "hall-wellner"),
  },
];
