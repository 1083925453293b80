import * as library from "fiducial/regression";
import type { Target } from "../harness";
import type { Source } from "../source";

/** Mostly ordinary, since nearly every awkward column makes a design singular or a fit exact. */
function column(source: Source, rows: number): number[] {
  if (source.chance(0.25)) return source.values(rows, true);
  const scale = source.chance(0.7) ? 1 : source.magnitude(-99, 90);
  const offset = source.chance(0.8) ? 0 : source.signed(0, 8);
  const draw = source.pick([() => source.normal(), () => source.whole(0, 4), () => source.normal() / source.normal()]);
  return Array.from({ length: rows }, () => scale * (offset + draw()));
}

/** A signal in some columns, at any strength, and sometimes with a few rows swapped. */
function response(source: Source, columns: number[][]): number[] {
  const noise = column(source, columns[0].length);
  const size = (values: number[]) => Math.max(...values.map(Math.abs)) || 1;
  const strengths = columns.map((values) =>
    source.chance(0.5) ? 0 : source.magnitude(-1, 6) * (size(noise) / size(values)),
  );
  const y = noise.map((value, i) => columns.reduce((sum, values, j) => sum + strengths[j] * values[i], value));
  return source.chance(0.3) ? [...y.slice(0, 3).reverse(), ...y.slice(3)] : y;
}

function data(source: Source, leastRows: number, mostColumns: number) {
  const rows = leastRows + source.size(2) - 1;
  const columns = Array.from({ length: source.whole(1, mostColumns) }, () => column(source, rows));
  const x = columns[0].map((_, i) => columns.map((values) => values[i]));
  const newRow = () => (source.chance(0.8) ? source.pick(x) : source.values(columns.length, true));
  const at = () => Array.from({ length: source.whole(0, 3) }, newRow);
  return {
    x: columns.length === 1 ? source.container(columns[0]) : x,
    y: response(source, columns),
    at,
    rows,
    columns,
  };
}

const rawDraws = (source: Source) => (source.chance(0.2) ? { rawDraws: true, ...source.sampling() } : {});

const weightMethod = (source: Source) => () => source.pick(["fiducial", "fiducial-raw-units"]);

const some = <Item>(source: Source, most: number, make: () => Item) =>
  Array.from({ length: source.whole(1, most) }, make);

const MEANS = [
  (x: number, { a, b }: Record<string, number>) => a + b * x,
  (x: number, { a, b }: Record<string, number>) => a * Math.exp(-b * x),
  (x: number, { a, b }: Record<string, number>) => (a * x) / (b + x),
  (x: number, { a, b }: Record<string, number>) => a * Math.sqrt(x - b + 1),
];

export default {
  library,
  cases: {
    linearRegression(source) {
      const { x, y, at } = data(source, 4, 4);
      const own = source.options(
        { at, intercept: () => source.chance(0.5), sigma: () => source.magnitude(-100, 100) },
        0.4,
      );
      return [x, source.container(y), { ...source.confidence(), ...rawDraws(source), ...own }];
    },
    nonlinearRegression(source) {
      const mean = source.pick(MEANS);
      const [unit, noise] = [source.chance(0.7) ? 1 : source.magnitude(-60, 60), source.magnitude(-9, 1)];
      const x = Array.from({ length: source.whole(3, 15) }, () => 3 * source.uniform());
      const y = x.map((value) => mean(value, { a: unit, b: 0.7 }) + unit * noise * source.normal());
      const parameters = {
        a: { start: unit * source.magnitude(-1, 1) },
        b: { start: 0.5, ...source.options({ lower: () => 0 }) },
      };
      const own = source.options(
        { at: () => [0.5, 2], sigma: () => unit * source.magnitude(-9, 2), rawDraws: () => true },
        0.3,
      );
      return [
        { parameters, mean },
        x,
        y,
        { ...source.confidence(), ...source.sampling(16), burnIn: source.whole(0, 50), ...own },
      ];
    },
    mediation(source) {
      const { y: mediator, columns } = data(source, 6, 3);
      const [treatment, ...others] = columns;
      const covariates = others.length > 0 ? treatment.map((_, i) => others.map((values) => values[i])) : undefined;
      const outcome = response(source, [mediator, ...columns]);
      const own = source.options({ nullValue: () => source.pick([0, source.signed(-3, 3), source.signed(-300, 100)]) });
      return [
        { treatment, mediator, outcome, covariates },
        { ...source.confidence(), ...own },
      ];
    },
    mismatchedRegression(source) {
      const { x, y, at, rows } = data(source, 6, 3);
      const grid = () => some(source, 4, () => source.magnitude(-2, 2));
      const rotation = (by: number) => y.map((_, i) => (i < by ? (i + 1) % by : i));
      const search = source.chance(0.2)
        ? { candidates: some(source, 4, () => rotation(source.whole(0, rows))) }
        : source.options({ penalties: grid, cutoffs: grid }, 0.3);
      const own = source.options({ at, intercept: () => source.chance(0.5), method: () => "fiducial-moments" }, 0.4);
      return [x, y, { ...source.confidence(), ...rawDraws(source), ...search, ...own }];
    },
    waveletRegression(source) {
      const rows = 7 + source.size(2.3);
      const y = response(source, [Array.from({ length: rows }, (_, i) => Math.floor(Math.sin(i / 9)) + i / rows)]);
      const own = {
        at: () => some(source, 3, () => source.probability() * (rows - 1)),
        wavelet: () => "haar",
        penalty: () => source.pick([source.magnitude(-2, 1), source.magnitude(-100, 100)]),
        maxShare: () => source.pick([0.01, 0.95, source.uniform()]),
        rawDraws: () => true,
      };
      return [
        source.container(y),
        { ...source.confidence(), ...source.sampling(10, 100), ...source.options(own, 0.3) },
      ];
    },
    additiveRegression(source) {
      const { x, y, at, columns } = data(source, 10, 6);
      const search = source.chance(0.2)
        ? { candidates: some(source, 4, () => [...columns.keys()].filter(() => source.chance(0.4))) }
        : { bootstraps: source.whole(0, 3), ...source.options({ maxTerms: () => source.size(1) }) };
      const own = {
        at,
        method: weightMethod(source),
        degree: () => source.whole(1, 3),
        knots: () => source.size(1.7) - 1,
        penalty: () => source.magnitude(-100, 0),
      };
      return [x, y, { ...source.confidence(), gridSize: source.whole(2, 9), ...search, ...source.options(own, 0.3) }];
    },
    honestForest(source) {
      const { x, y, at } = data(source, 24, 4);
      const own = source.options({
        at,
        method: weightMethod(source),
        minLeaf: () => source.whole(1, 4),
        rawDraws: () => true,
      });
      return [x, y, { ...source.confidence(), ...source.sampling(10, 100), trees: source.size(1.7), ...own }];
    },
  },
  quickCases: 300,
  studyCases: 20_000,
  canary: () => library.linearRegression([1, 2, 4, 5], [1, 3, 2, 7]).coefficients[1],
} satisfies Target;
