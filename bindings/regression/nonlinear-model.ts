// A user's mean function, as the kernels ask about it. Each question covers every row.
import { refuse } from "../input/input-error";
import { isArrayLike, readFields } from "../input/values";
import { FIRST_COLUMN, PREPARE } from "../models/hosted-model";
import {
  type Declared,
  type Parameter,
  type ParameterValues,
  readParameters,
  valuesByName,
} from "../models/parameters";
import {
  optionalFunction,
  readFunction,
  refuseReturn,
  requireKnownFields,
  returnedNumber,
} from "../models/user-functions";
import { type Observation, SOURCES } from "../models/user-model";
import type { ModelHandle } from "../wasm/model";
import type { RegressionSession } from "../wasm/regression";

/** `Row` is a number if x is a plain array of numbers, and otherwise one of its rows. */
export interface NonlinearModel<Name extends string = string, Row extends Observation = number> {
  parameters: Record<Name, Parameter>;
  /** The mean response at a row of x. */
  mean(row: Row, parameters: ParameterValues<Name>): number;
  /** The derivative of `mean` in each parameter. Without it, differences are taken. */
  gradient?(row: Row, parameters: ParameterValues<Name>): ParameterValues<Name>;
}

type RowFunction = (row: Observation, parameters: ParameterValues) => unknown;

export interface CheckedCurve extends Declared {
  mean: RowFunction;
  gradient: RowFunction | undefined;
}

export function readCurveModel(value: unknown): CheckedCurve {
  const fields = readFields(value, "model", "{ parameters, mean }");
  requireKnownFields(fields, "model", ["parameters", "mean", "gradient"]);
  const declared = readParameters(fields.parameters);
  if (declared.names.includes("sigma"))
    refuse("a name in model.parameters", "sigma", "another word, since that is the errors' standard deviation");
  const mean = readFunction<RowFunction>(fields.mean, "model.mean");
  return { ...declared, mean, gradient: optionalFunction<RowFunction>(fields.gradient, "model.gradient") };
}

/** Whether the user's functions take each row as a number. */
export function isColumn(x: ArrayLike<unknown>): boolean {
  return !isArrayLike(x[0]);
}

/** `name` says which row it is, in an error. */
export function finiteMean(model: CheckedCurve, row: Observation, at: ParameterValues, name: () => string): number {
  const value = model.mean(row, at);
  return Number.isFinite(value)
    ? (value as number)
    : refuseReturn(`model.mean of ${name()}`, value, at, "a finite number");
}

export function hostCurve(
  session: RegressionSession,
  model: CheckedCurve,
  rows: Observation[],
  y: Float64Array,
  knownSigma: number,
): ModelHandle {
  const { names, mean, gradient } = model;
  const question = session.wasm.allocate(names.length);
  const answers = session.wasm.allocate(rows.length);
  const values = new Float64Array(rows.length);
  let gradients: unknown[] = [];

  const answer = (request: number, at: ParameterValues): void => {
    if (request < PREPARE)
      for (let i = 0; i < rows.length; i++) values[i] = returnedNumber(mean(rows[i], at), "model.mean", at);
    else if (request === PREPARE) gradients = gradient ? rows.map((row) => gradient(row, at)) : [];
    else {
      const name = names[request - FIRST_COLUMN];
      for (let i = 0; i < rows.length; i++) {
        const slope = (gradients[i] as Partial<ParameterValues> | undefined)?.[name];
        if (typeof slope !== "number")
          refuseReturn("model.gradient", gradients[i], at, `a record with a number for ${name}`);
        values[i] = slope;
      }
    }
  };
  const callback = session.lend((request) => {
    answer(request, valuesByName(names, session.read(question)));
    session.fill(answers, values);
    return 0;
  });
  const [lower, upper, response] = [model.lower, model.upper, y].map((each) => session.write(each));
  const source = SOURCES.indexOf(gradient ? "gradient" : "generate");
  return session.wasm.curveModel(lower, upper, source, callback, question, answers, response, knownSigma);
}
