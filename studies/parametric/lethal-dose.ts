import { medianLethalDose } from "fiducial/parametric";
import { averages, covers, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { binomial, intervalNear } from "./support";

/** The six sets of Williams (1986): deaths among five subjects at each of the log doses −2 to 2. */
const SETS = [
  { events: [1, 3, 2, 4, 5], printed: [-0.61, -2.62, 0.61], rerun: [-0.612, -2.65, 0.61], within: [0.18, 0.07] },
  { events: [2, 2, 4, 3, 5], printed: [-0.99, -5.86, 1], rerun: [-0.984, -5.92, 1.02], within: [0.7, 0.55] },
  { events: [1, 3, 2, 4, 4], printed: [-0.44, -4.13, 2.17], rerun: [-0.437, -4.26, 2.11], within: [0.6, 0.5] },
  { events: [3, 2, 3, 4, 5], printed: [-1.33, -9.18, 4.07], rerun: [-1.327, -9.51, 4.14], within: [1.7, 1.3] },
  { events: [0, 0, 4, 5, 5], rerun: [-0.372, -0.889, 0.235] },
  { events: [0, 0, 5, 5, 5], rerun: [-0.5, -0.987, -0.015] },
];

function williams(): Table {
  return {
    caption:
      "E (2009), Table 3.3, at our defaults, against print and an independent rerun of the thesis's sampler for " +
      "400,000 sweeps. A median must be within 0.05 and a limit within three standard deviations of a 10,000-sweep " +
      "run; in the last two sets, all within 0.02.",
    columns: ["Deaths", "Against", "Median", "Lower", "Upper"],
    rows: SETS.flatMap(({ events, printed, rerun, within }) => {
      const ours = medianLethalDose({ dose: [-2, -1, 0, 1, 2], trials: [5, 5, 5, 5, 5], events });
      const row = (source: string, expected: number[]) => [
        events.join(", "),
        source,
        ...intervalNear(ours, expected, within ? [0.05, ...within] : 0.02, 3),
      ];
      return [...(printed ? [row("print", printed)] : []), row("rerun", rerun)];
    }),
    note:
      "Set 5 is printed as −0.41 (−1.10, 0.27), which neither the rerun nor rejection sampling reproduces. Set 6 is " +
      "printed as −0.49 (−0.98, 0.02), and has probably lost a minus sign.",
  };
}

function coverage(): Table {
  const uniforms = seededUniforms(5);
  const dose = [1, 2, 3, 4, 5];
  const rows = [
    [6, 0.957, 1.337, 0.04],
    [20, 0.944, 0.641, 0.015],
  ].map(([size, covered, length, tolerance]) => {
    const ours = averages(1000, (seed) => {
      const events = dose.map((x) => binomial(size, 1 / (1 + Math.exp(6 - 2 * x)))(uniforms));
      const result = medianLethalDose(
        { dose, trials: dose.map(() => size), events },
        { draws: 4000, chains: 1, burnIn: 200, seed },
      );
      const counts = events.filter((count) => count > 0 && count < size).length >= 2;
      return [covers(result, 3), counts ? result.upper - result.lower : 0, Number(counts)];
    });
    return [`${size}`, near(ours[0], covered, 0.03, 3), near(ours[1] / ours[2], length, tolerance, 3)];
  });
  return {
    caption:
      "Table B.1, design 1: 95% intervals on 1,000 assays with doses 1 to 5 and slope 2. Length omits assays with " +
      "under two partial responses. Coverage must be within 0.03, and length within 0.04 and 0.015.",
    columns: ["Subjects a dose", "Covered", "Length"],
    rows,
  };
}

export function lethalDose(): Table[] {
  return [williams(), coverage()];
}
