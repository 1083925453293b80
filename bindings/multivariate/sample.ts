// The rows whose covariance is wanted, and the options that every method for it takes.
import { InputError, refuse } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { flagOption, type Option } from "../input/options";
import { REAL, readNumbers, requireSameLength } from "../input/values";
import { type DerivedFunctions, derivedOption } from "../models/derived";
import type { MultivariateSession, SampleHandle } from "../wasm/multivariate";

const MAX_VARIABLES = 100;

export interface SampleSettings {
  mean: Float64Array | undefined;
  derived: DerivedFunctions;
  balls: boolean;
}

export function readRows(rows: unknown): Matrix {
  return readMatrix(rows, "rows", { maxColumns: MAX_VARIABLES });
}

export function sampleOptions({ columns }: Matrix): { [Name in keyof SampleSettings]: Option<SampleSettings[Name]> } {
  const mean: Option<Float64Array | undefined> = (value, name) => {
    if (value === undefined) return undefined;
    const known = readNumbers(value, name, REAL, 1, MAX_VARIABLES);
    requireSameLength(name, known.length, "rows[0]", columns);
    return known;
  };
  return { mean, derived: derivedOption, balls: flagOption };
}

export function degreesOf(data: Matrix, { mean }: SampleSettings): number {
  return data.rows - Number(mean === undefined);
}

/** `reason` says what the degrees of freedom are needed for. */
export function requireDegrees(data: Matrix, settings: SampleSettings, least: number, reason: string): void {
  const short = least - degreesOf(data, settings);
  if (short > 0) refuse("rows.length", data.rows, `at least ${data.rows + short} ${reason}`);
}

export function loadSample(session: MultivariateSession, data: Matrix, { mean }: SampleSettings): SampleHandle {
  const { wasm } = session;
  const sample = wasm.sampleOf(session.write(data.values), data.columns, session.write(mean ?? []));
  const constant = session.read(wasm.sampleScales(sample)).indexOf(0);
  if (constant >= 0) throw new InputError(`column ${constant} of rows does not vary, so the covariance is singular`);
  const dependent = wasm.dependentColumn(sample);
  if (dependent < 0) return sample;
  throw new InputError(
    `column ${dependent} of rows is a linear function of those before it, so the covariance is singular: leave it out`,
  );
}
