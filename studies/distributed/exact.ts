import { meanInterval } from "fiducial";
import { type MethodGOptions, methodG } from "fiducial/distributed";
import { gammaIsf, gammaQuantile } from "fiducial/special";
import { normal, sample, seededUniforms } from "../harness/simulate";
import { type Check, near, type Table } from "../harness/study";
import { deal } from "./data";

const SIZE = 160;
const RUNS: [string, number, MethodGOptions<string, never>][] = [
  ["Refreshed tree", 2, {}],
  ["Refreshed tree", 7, {}],
  ["Refreshed tree", 16, {}],
  ["The paper's tree", 4, { refresh: false }],
  ["Direct", 4, { method: "direct" }],
];

export async function exactNormal(): Promise<Table[]> {
  const values = sample(normal(10, 2), SIZE, seededUniforms(2021));
  const student = meanInterval(values);
  const squares = values.reduce((sum, value) => sum + (value - Number(student.estimate)) ** 2, 0);
  const [lower, upper] = [gammaIsf, gammaQuantile].map((end) => Math.sqrt(squares / (2 * end(0.025, (SIZE - 1) / 2))));
  const rows: (string | Check)[][] = [];
  for (const [name, shards, options] of RUNS) {
    const { mean, sd } = (await methodG("normal", deal(values, shards), { draws: 100_000, ...options })).parameters;
    const checks = [
      [mean, student],
      [sd, { lower, upper }],
    ].flatMap(([ours, exact]) =>
      (["lower", "upper"] as const).map((side) => near(ours[side], exact[side], 0.02 * (exact.upper - exact.lower), 4)),
    );
    rows.push([name, `${shards}`, ...checks]);
  }
  return [
    {
      caption:
        `A normal sample of ${SIZE}, with 100,000 particles. The merged 95% limits must be Student's t and the χ² ` +
        "limits of the whole sample, in brackets, within 2% of the interval's width.",
      columns: ["Combiner", "Shards", "Mean, lower", "Mean, upper", "SD, lower", "SD, upper"],
      rows,
    },
  ];
}
