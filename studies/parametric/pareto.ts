import { type Interval, paretoTail } from "fiducial/parametric";
import { numericColumn, readDataSet } from "../harness/data";
import { averages, covers, type Distribution, exponential, normal, sample, seededUniforms } from "../harness/simulate";
import { atLeast, near, type Table } from "../harness/study";
import { intervalNear } from "./support";

export function paretoData(): Table[] {
  const losses = numericColumn(readDataSet("nasdaq100-weekly-log-losses.csv"), "log_loss");
  const tail = (threshold?: number, shortest = false) =>
    paretoTail(losses, { threshold, p: 0.99, shortest }).parameters;
  const printed = [
    [0.03, [0.109, 0.096, 0.128], [0.109, 0.095, 0.126]],
    [0.04, [0.109, 0.097, 0.128], [0.109, 0.096, 0.125]],
    [0.05, [0.107, 0.095, 0.125], [0.107, 0.094, 0.123]],
    [undefined, [0.11, 0.096, 0.129], [0.11, 0.095, 0.126]],
  ] as const;
  const inferred = tail();
  const recomputed: [string, Interval | undefined, number[], number, number][] = [
    ["Quantile, threshold 0.03", tail(0.03).quantile, [0.109, 0.0964, 0.1281], 0.0002, 4],
    ["Quantile, threshold 0.04", tail(0.04).quantile, [0.1099, 0.0973, 0.1282], 0.0002, 4],
    ["Quantile, threshold 0.05", tail(0.05).quantile, [0.1071, 0.0946, 0.1258], 0.0002, 4],
    ["Shortest, threshold 0.03", tail(0.03, true).quantile, [0.109, 0.095, 0.1259], 0.0002, 4],
    ["Shortest, threshold 0.04", tail(0.04, true).quantile, [0.1099, 0.0962, 0.1265], 0.0002, 4],
    ["Shortest, threshold 0.05", tail(0.05, true).quantile, [0.1071, 0.0934, 0.1238], 0.0002, 4],
    ["Shape, threshold 0.03", tail(0.03).shape, [0.143, 0.013, 0.328], 0.001, 3],
    ["Scale, threshold 0.03", tail(0.03).scale, [0.0239, 0.0192, 0.0294], 0.0002, 4],
    ["Quantile, threshold unknown", inferred.quantile, [0.1094, 0.0968, 0.1281], 0.002, 4],
  ];
  return [
    {
      caption:
        "Wandler (2010), Table 2.3: the 0.99-quantile of 1,222 weekly log losses of the Nasdaq 100, at 95%. The series " +
        "is a reconstruction. Every figure must be within 0.002 of print.",
      columns: ["Threshold", "Median", "Lower", "Upper", "Shortest, lower", "Shortest, upper"],
      rows: printed.map(([threshold, equal, shortest]) => [
        `${threshold ?? "unknown"}`,
        ...intervalNear(tail(threshold).quantile as Interval, [...equal], 0.002, 4),
        ...intervalNear(tail(threshold, true).quantile as Interval, [...shortest], 0.002, 4).slice(1),
      ]),
    },
    {
      caption:
        "The same data against an independent recomputation: within 0.0002 with a known threshold (0.001 for the " +
        "shape), and 0.002 with an unknown one.",
      columns: ["95% interval", "Median", "Lower", "Upper"],
      rows: [
        ...recomputed.map(([label, ours, ...rest]) => [label, ...intervalNear(ours as Interval, ...rest)]),
        ["The threshold", near(inferred.threshold?.estimate ?? Number.NaN, 0.0378, 0.002, 4), "", ""],
      ],
    },
  ];
}

function student(degrees: number): Distribution {
  return (uniforms) => {
    const [top, ...rest] = sample(normal(0, 1), degrees + 1, uniforms);
    return (top * Math.sqrt(degrees)) / Math.hypot(...rest);
  };
}

export function paretoCoverage(): Table[] {
  const uniforms = seededUniforms(3);
  const known = [
    [-0.2, 0.962, 0.948],
    [0.4, 0.948, 0.948],
  ].map(([shape, upper, lower]) => {
    const quantileOf = (tail: number): number => (tail ** -shape - 1) / shape;
    const ours = averages(2000, () => {
      const values = sample((next) => quantileOf(next()), 50, uniforms);
      const limits = paretoTail(values, { threshold: 0, p: 0.99, level: 0.9 }).parameters.quantile as Interval;
      return [Number(limits.upper >= quantileOf(0.01)), Number(limits.lower <= quantileOf(0.01))];
    });
    return [`${shape}`, near(ours[0], upper, 0.025, 3), near(ours[1], lower, 0.025, 3)];
  });
  const laws = [
    ["Exponential", 100, exponential(1), Math.log(100), Math.log(1000)],
    ["Normal", 400, normal(10, 10), 33.2635, 40.9023],
    ["Student's t(5)", 100, student(5), 3.36493, 5.89343],
  ] as const;
  const unknown = laws.map(([name, samples, law, ...truths]) => {
    const ours = averages(samples, (seed) => {
      const { quantile = [] } = paretoTail(sample(law, 1000, uniforms), {
        p: [0.99, 0.999],
        draws: 2000,
        seed,
      }).parameters;
      return quantile.map((each, i) => covers(each, truths[i]));
    });
    return [name, `${samples}`, ...ours.map((coverage) => atLeast(coverage, 0.85, coverage.toFixed(2)))];
  });
  return [
    {
      caption:
        "Wandler (2010), section 2.3.2: one-sided 95% limits for the 0.99-quantile, on 2,000 samples of 50. Coverage " +
        "must be within 0.025 of print, or for shape 0.4 of an independent simulation.",
      columns: ["Shape", "Upper limit covers", "Lower limit covers"],
      rows: known,
    },
    {
      caption:
        "Section 2.3.3, which reports near nominal coverage with an unknown threshold but prints no figures: 95% " +
        "intervals on samples of 1,000. The method has no guarantee, so coverage is held only to a floor of 0.85.",
      columns: ["Law", "Samples", "0.99-quantile covered", "0.999-quantile covered"],
      rows: unknown,
      note: "The standard error is about 0.02 for 100 samples, and 0.014 for 400.",
    },
  ];
}
