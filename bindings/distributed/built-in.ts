// The models whose likelihoods are computed in wasm.
import { refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { MAX_PARAMETERS } from "../models/parameters";
import type { BuiltInKernels } from "../wasm/distributed";
import type { BuiltInName, Reply } from "./messages";

/** A built-in model, set up for one shard. */
export interface BuiltIn {
  kernel: keyof BuiltInKernels;
  parameters: Reply["parameters"];
  data: Float64Array;
  observations: number;
  /** Roughly, for the density at one particle. */
  nanoseconds: number;
}

function requireAtLeast(what: string, count: number, least: number): void {
  if (count < least) refuse(`the number of ${what}`, count, `at least ${least}`);
}

function valuesOf({ columns, values }: Matrix, least: number): Float64Array {
  if (columns !== 1) refuse("the number of columns", columns, "1 for this model");
  requireAtLeast("values", values.length, least);
  return values;
}

export const BUILT_INS: Record<BuiltInName, (table: Matrix, threshold: number) => BuiltIn> = {
  normal: (table) => ({
    kernel: "normalSample",
    parameters: [
      ["mean", null, null],
      ["sd", 0, null],
    ],
    data: valuesOf(table, 2),
    observations: table.rows,
    nanoseconds: 100,
  }),

  "cauchy-regression": ({ rows, columns, values }) => {
    if (columns >= MAX_PARAMETERS) refuse("the number of columns", columns, `at most ${MAX_PARAMETERS - 1}`);
    // With fewer, a fit through half the rows has an infinite likelihood.
    requireAtLeast("rows", rows, 2 * columns + 2);
    const slopes = Array.from({ length: columns - 1 }, (_, j): [string, null, null] => [`slope${j + 1}`, null, null]);
    return {
      kernel: "cauchyRegression",
      parameters: [["intercept", null, null], ...slopes, ["sigma", 0, null]],
      data: values,
      observations: rows,
      nanoseconds: 0.5 * values.length,
    };
  },

  "normal-mixture": (table) => ({
    kernel: "normalMixture",
    parameters: [
      ["lowerMean", null, null],
      ["upperMean", null, null],
      ["weight", 0, 1],
    ],
    data: valuesOf(table, 10),
    observations: table.rows,
    nanoseconds: 50 * table.rows,
  }),

  "pareto-tail": (table, threshold) => {
    const excesses = valuesOf(table, 1)
      .filter((value) => value > threshold)
      .map((value) => value - threshold);
    requireAtLeast("values above the threshold", excesses.length, 3);
    return {
      kernel: "paretoTail",
      // Below −1 the likelihood is infinite at the edge of its support.
      parameters: [
        ["shape", -1, null],
        ["scale", 0, null],
      ],
      data: excesses,
      observations: excesses.length,
      nanoseconds: 25 * excesses.length,
    };
  },
};

export const BUILT_IN_NAMES = Object.keys(BUILT_INS) as BuiltInName[];
