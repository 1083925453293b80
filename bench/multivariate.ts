import { covariance, gradedResponse, maternField, movingAverage } from "fiducial/multivariate";
import { processorTime } from "../studies/harness/command";
import { listOf } from "../studies/harness/lists";
import { seededUniforms } from "../studies/harness/simulate";
import {
  cliqueCovariance,
  gradedSample,
  maternDesign,
  movingAverageSeries,
  normalRows,
  oneTraitItems,
} from "../studies/multivariate/simulate";
import { type Benchmark, type Line, multipleOf, race } from "./harness/benchmark";
import { formatTime } from "./harness/format";
import { timeEach } from "./harness/time";

/** For calls that take seconds. */
function timeOnce(call: () => unknown): number {
  const start = processorTime();
  call();
  return processorTime() - start;
}

/** Against a paper's time, on its own hardware. */
function againstPaper(ours: number, name: string, printed: number, limit?: number): Line[] {
  const targets = limit === undefined ? [] : [{ target: `at most ${formatTime(limit)}`, met: ours <= limit }];
  return race(ours, [{ name: `${name}, as printed`, time: () => printed }]).map((line) =>
    Object.assign(line, { targets }),
  );
}

function maternCall(count: number): (options: object) => unknown {
  const uniforms = seededUniforms(1);
  const design = maternDesign(uniforms, count);
  const rows = normalRows(design.covariance, 50, uniforms);
  return (options) => maternField(design.sites, rows, { mean: 0, ...options });
}

/** The time from the first report of progress to the last leaves out the search for the peak. */
function maternStep(count: number): number {
  const marks: [number, number][] = [];
  const onProgress = (share: number): unknown => share < 1 && marks.push([share, processorTime()]);
  maternCall(count)({ draws: 300, chains: 1, burnIn: 0, onProgress });
  const [first, last] = [marks[0], marks[marks.length - 1]];
  return (last[1] - first[1]) / (300 * (last[0] - first[0]));
}

function gradedCycle(people: number): number {
  const { responses } = gradedSample(oneTraitItems(), people, seededUniforms(1));
  return (
    timeEach([responses], (each) => gradedResponse(each, { draws: 400, chains: 1, burnIn: 100, thinning: 1 })) / 500
  );
}

const FLURY = "Flury, Hannig and Smith (2026)";

export const benchmarks: Benchmark[] = [
  {
    name: "maternField, 50 sites, 7,000 steps",
    run() {
      const call = maternCall(50);
      return againstPaper(
        timeOnce(() => call({})),
        FLURY,
        9_143_100,
        20_000,
      );
    },
  },
  // Cubic work takes 8 times as long on twice the sites. The limit leaves room for caches.
  {
    name: "maternField, one step at 100 sites",
    run: () => [multipleOf(maternStep(100), "50 sites", maternStep(50), 10)],
  },
  {
    name: "movingAverage, 20 series of 50",
    run() {
      const uniforms = seededUniforms(1);
      const series = listOf(20, () => movingAverageSeries(50, 0.5, 6, uniforms));
      return againstPaper(
        timeEach([series], (each) => movingAverage(each)),
        FLURY,
        2_117_800,
      );
    },
  },
  {
    name: "gradedResponse, one cycle, 100 people, 9 items",
    run: () => againstPaper(gradedCycle(100), "Liu (2015)", 120, 1),
  },
  {
    name: "gradedResponse, one cycle, 500 people, 9 items",
    run: () => againstPaper(gradedCycle(500), "Liu (2015)", 450),
  },
  {
    name: "covariance by rotation, 10 columns",
    run() {
      const rows = normalRows(cliqueCovariance([5, 5], 0.5), 100, seededUniforms(1));
      const [rotation, wishart] = (["rotation", "inverse-wishart"] as const).map((method) =>
        timeEach([rows], (each) => covariance(each, { method })),
      );
      return [multipleOf(rotation, "inverse Wishart", wishart)];
    },
  },
];
