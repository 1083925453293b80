// A model of independent observations that the user writes, and its checks.
import { InputError } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { readFields } from "../input/values";
import { matrixRows } from "./arrays";
import { type Declared, type Parameter, type ParameterValues, readParameters } from "./parameters";
import { optionalFunction, readFunction, requireKnownFields } from "./user-functions";

/** One element of the data: a number, or a row such as `[x, y]`. */
export type Observation = number | ArrayLike<number>;

/**
 * A continuous model of independent observations. Besides the density it needs to say how the data move with the
 * parameters, in one of three ways: `cdf`; `generate` with `noise`; or `gradient`.
 */
export interface FiducialModel<Name extends string = string, Each extends Observation = number, Noise = number> {
  parameters: Record<Name, Parameter>;
  /** The log of one observation's density, and −Infinity where it is impossible. */
  logDensity(observation: Each, parameters: ParameterValues<Name>): number;
  /** The distribution function of the response. */
  cdf?(observation: Each, parameters: ParameterValues<Name>): number;
  /** The generating equation: the response, or an array of them, from noise whose law is free of the parameters. */
  generate?(noise: Noise, parameters: ParameterValues<Name>, observation: Each): number | ArrayLike<number>;
  /** The inverse of `generate`: the noise that gives this observation. */
  noise?(observation: Each, parameters: ParameterValues<Name>): Noise;
  /** The derivative of the generating equation in each parameter, with the noise held still. */
  gradient?(observation: Each, parameters: ParameterValues<Name>): ParameterValues<Name>;
}

export type ModelFunction = (observation: unknown, parameters: ParameterValues, row?: Observation) => unknown;

/** In the order of their codes in assembly/models/user-model.ts. */
export const SOURCES = ["cdf", "generate", "gradient"] as const;

export interface CheckedModel extends Declared {
  logDensity: ModelFunction;
  source: (typeof SOURCES)[number];
  /** The function that `source` names. */
  equation: ModelFunction;
  noise: ModelFunction | undefined;
}

export function readModel(value: unknown): CheckedModel {
  const fields = readFields(value, "model", "{ parameters, logDensity, cdf }");
  requireKnownFields(fields, "model", ["parameters", "logDensity", "cdf", "generate", "noise", "gradient"]);
  const declared = readParameters(fields.parameters);
  const method = (name: string): ModelFunction =>
    readFunction<ModelFunction>(fields[name], `model.${name}`).bind(value);
  const logDensity = method("logDensity");
  const sources = SOURCES.filter((name) => optionalFunction(fields[name], `model.${name}`));
  if (sources.length !== 1)
    throw new InputError(
      `model has ${sources.join(" and ") || "only a density"}; ` +
        "it must have just one of cdf, generate (with noise) and gradient",
    );
  const [source] = sources;
  if (source !== "generate" && fields.noise !== undefined)
    throw new InputError(`model has noise and ${source}; noise goes only with generate`);
  const noise = source === "generate" ? method("noise") : undefined;
  return { ...declared, logDensity, source, equation: method(source), noise };
}

export function observationsOf(table: Matrix, areNumbers: boolean): Observation[] {
  return areNumbers ? Array.from(table.values) : matrixRows(table);
}

/** How many calls of the user's functions one observation takes, for the density at one point. */
export function callsPerObservation({ source, names }: CheckedModel): number {
  return source === "gradient" ? 2 : 2 + 2 * names.length;
}
