import { compareMeans } from "fiducial";
import {
  autoFiducial,
  type ContinuousModel,
  extendedFiducial,
  type Interval,
  type ParameterValues,
  type SimulatorModel,
} from "fiducial/automatic";
import { leastSquares } from "../../test/automatic/fits";
import { solve } from "../harness/algebra";
import { numericColumn, readDataSet } from "../harness/data";
import { dot, listOf, mean } from "../harness/lists";
import { averages, normal, sample, seededUniforms } from "../harness/simulate";
import { atMost, type Check, near, type Table } from "../harness/study";
import { correlatedRows } from "./data";
import { within } from "./figures";

const widthOf = ({ lower, upper }: Pick<Interval, "lower" | "upper">): number => upper - lower;

function byName(values: number[]): ParameterValues {
  return Object.fromEntries(values.map((value, j) => [`b${j + 1}`, value]));
}

function declared(starts: number[]): Record<string, { start: number }> {
  return Object.fromEntries(starts.map((start, j) => [`b${j + 1}`, { start }]));
}

/** A decay and two peaks: the value, and then its derivatives. */
function gauss2(x: number, b: number[]): number[] {
  const decay = Math.exp(-b[1] * x);
  const terms = [b[0] * decay, decay, -x * b[0] * decay];
  for (const j of [2, 5]) {
    const z = (x - b[j + 1]) / b[j + 2];
    const bump = Math.exp(-z * z);
    terms[0] += b[j] * bump;
    terms.push(bump, (2 * b[j] * bump * z) / b[j + 2], (2 * b[j] * bump * z * z) / b[j + 2]);
  }
  return terms;
}

const GAUSS2 = {
  start: [98, 0.0105, 103, 105, 20, 73, 150, 20],
  certified: [99.0183, 0.010995, 101.8802, 107.031, 23.5786, 72.0456, 153.2701, 19.526],
  widths: [2.32, 0.00058, 2.556, 0.648, 0.98, 2.664, 0.84, 1.14],
};

export function nonlinear(): Table[] {
  const [x, y] = ["x", "y"].map((name) => numericColumn(readDataSet("nist-gauss2.csv"), name));
  const gaussNewton = (responses: number[], start: ParameterValues): ParameterValues => {
    let b = Object.values(start);
    for (let step = 0, steps = b[0] === GAUSS2.start[0] ? 20 : 3; step < steps; step++) {
      const rows = x.map((value) => gauss2(value, b));
      const move = leastSquares(
        rows.map((row) => row.slice(1)),
        rows.map((row, i) => responses[i] - row[0]),
      );
      b = b.map((value, j) => value + move[j]);
    }
    return byName(b);
  };
  const model: ContinuousModel = {
    parameters: declared(GAUSS2.start),
    predict: (parameters) => {
      const b = Object.values(parameters);
      return x.map((value) => gauss2(value, b)[0]);
    },
    fit: gaussNewton,
  };
  const ours = Object.values(autoFiducial(model, y, { sigma: 2.5, draws: 10_000 }).parameters);
  return [
    {
      caption:
        "`autoFiducial` around Gauss–Newton, on NIST's Gauss2 (Rust 1996) with sigma 2.5 and 10,000 draws. Estimates must " +
        "be within 2% of a width of the certified least squares, and 95% widths within 5% of the linearised ones.",
      columns: ["Parameter", "Estimate", "Width"],
      rows: ours.map((each, j) => [
        `β${j + 1}`,
        near(each.estimate as number, GAUSS2.certified[j], 0.02 * GAUSS2.widths[j], j === 1 ? 6 : 3),
        within(widthOf(each), GAUSS2.widths[j], 0.05, j === 1 ? 6 : 3),
      ]),
    },
  ];
}

const NORMAL: SimulatorModel<"mean" | "sd"> = {
  parameters: { mean: { start: 0 }, sd: { start: 1, lower: 0 } },
  generate: (noise, { mean, sd }) => mean + sd * noise,
};

function behrensFisher(method: "neural" | "network-free", spread: number, printed: number): (string | Check)[] {
  const uniforms = seededUniforms(1);
  const draws = 1999;
  const [width, ratio] = averages(20, (run) => {
    const samples = [normal(1, spread), normal(0, 1)].map((law) => sample(law, 50, uniforms));
    const [first, second] = samples.map(
      (y, i) =>
        extendedFiducial(NORMAL, y, { method, draws, chains: 1, rawDraws: true, seed: 2 * run + i }).rawDraws?.mean ??
        [],
    );
    const differences = Float64Array.from(second, (value, k) => value - first[k]).sort();
    const ours = differences[draws - 50] - differences[49];
    return [ours, ours / widthOf(compareMeans(samples[0], samples[1]))];
  });
  const isNear = ratio >= 0.94 && ratio <= 1.02;
  return [
    method,
    `${spread ** 2}, 1`,
    `${width.toFixed(3)} (${printed})`,
    { text: ratio.toFixed(3), passed: isNear, rule: "from 0.94 to 1.02" },
  ];
}

function linear(): Check[] {
  const uniforms = seededUniforms(1);
  const truth = listOf(10, (j) => Number(j < 5));
  const names = Object.keys(byName(truth));
  const model: SimulatorModel = {
    parameters: declared(truth.map(() => 0)),
    generate: (noise, parameters, row) =>
      row.reduce((sum, value, j) => sum + value * parameters[names[j + 1]], parameters.b1 + noise),
  };
  const x = correlatedRows(500, 9, 0, uniforms);
  const rows = x.map((row) => [1, ...row]);
  const y = rows.map((row) => normal(dot(row, truth), 1)(uniforms));
  const ours = Object.values(
    extendedFiducial(model, y, { x, layers: [4], draws: 1000, chains: 1, burnIn: 200 }).parameters,
  );
  const gram = listOf(10, (j) => listOf(10, (k) => rows.reduce((sum, row) => sum + row[j] * row[k], 0)));
  const errors = listOf(10, (j) =>
    Math.sqrt(
      solve(
        gram,
        listOf(10, (k) => Number(k === j)),
      )[j],
    ),
  );
  const shifts = leastSquares(rows, y).map((value, j) => Math.abs((ours[j].estimate as number) - value) / errors[j]);
  return [
    within(mean(ours.map(widthOf)), 2 * 1.96 * mean(errors), 0.07, 3),
    atMost(Math.max(...shifts), 0.3, Math.max(...shifts).toFixed(2)),
  ];
}

export function extended(): Table[] {
  return [
    {
      caption:
        "Liang, Kim and Sun (2024), Table 3: `extendedFiducial`'s 95% interval for the difference of two normal means, on 20 " +
        "pairs of samples of 50. Its mean ratio to the width of Behrens–Fisher's must be from 0.94 to 1.02. The " +
        "paper's widths, in brackets, are from other data sets and a lower stiffness.",
      columns: ["Method", "Variances", "Width", "Ratio to Behrens–Fisher"],
      rows: [behrensFisher("neural", 1, 0.788), behrensFisher("network-free", 0.5, 0.609)],
    },
    {
      caption:
        "Their Table 1, on one data set with a narrow network: ten coefficients, 500 rows and a known sigma. The mean " +
        "width must be within 7% of that of least squares (in brackets), and every centre within 0.3 standard errors.",
      columns: ["Mean width", "Largest shift"],
      rows: [linear()],
    },
  ];
}
