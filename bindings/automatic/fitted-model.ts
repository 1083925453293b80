// A model that the user can fit, and the host's side of assembly/automatic/user-predictor.ts.
import { choiceOption, flagOption } from "../input/options";
import { readFields } from "../input/values";
import {
  type Declared,
  type Parameter,
  type ParameterValues,
  readParameters,
  valuesByName,
} from "../models/parameters";
import { copyReturned, readFunction, refuseReturn, requireKnownFields } from "../models/user-functions";
import type { AutomaticSession, Predictor } from "../wasm/automatic";

interface FittedModel<Name extends string> {
  parameters: Record<Name, Parameter>;
  /** The mean of every response or, for binary ones, its log odds. */
  predict(parameters: ParameterValues<Name>): ArrayLike<number>;
  /** Whether `fit` adds a penalty to its loss. Each refit is then debiased. */
  penalized?: boolean;
}

/** Responses that are a prediction plus normal noise. */
export interface ContinuousModel<Name extends string = string> extends FittedModel<Name> {
  response?: "continuous";
  /** The parameters that minimise the sum of squares for these responses. */
  fit(y: number[], start: ParameterValues<Name>): ParameterValues<Name>;
}

/** Responses of 0 and 1. */
export interface BinaryModel<Name extends string = string> extends FittedModel<Name> {
  response: "binary";
  /** The maximum likelihood where the log odds of response i are sharpness × (prediction[i] + offset[i]). */
  fit(y: number[], start: ParameterValues<Name>, link: { offset: number[]; sharpness: number }): ParameterValues<Name>;
}

export interface CheckedModel extends Declared {
  isBinary: boolean;
  isPenalized: boolean;
  predict(parameters: ParameterValues): unknown;
  fit(y: number[], start: ParameterValues, link?: { offset: number[]; sharpness: number }): unknown;
}

const MAX_PARAMETERS = 200;
/** Any other request is for a fit, at that sharpness. */
const PREDICT = 0;

export function readFittedModel(value: unknown): CheckedModel {
  const fields = readFields(value, "model", "{ parameters, predict, fit }");
  requireKnownFields(fields, "model", ["parameters", "predict", "fit", "response", "penalized"]);
  return {
    ...readParameters(fields.parameters, "model.parameters", MAX_PARAMETERS),
    predict: readFunction<CheckedModel["predict"]>(fields.predict, "model.predict").bind(value),
    fit: readFunction<CheckedModel["fit"]>(fields.fit, "model.fit").bind(value),
    isBinary: choiceOption(["continuous", "binary"])(fields.response, "model.response") === "binary",
    isPenalized: flagOption(fields.penalized, "model.penalized"),
  };
}

function returnedParameters(fitted: unknown, { names, lower, upper }: Declared, start: ParameterValues): number[] {
  return names.map((name, j) => {
    const value = (fitted as Partial<ParameterValues> | undefined)?.[name];
    if (typeof value === "number" && Math.abs(value) <= 1e250 && value >= lower[j] && value <= upper[j]) return value;
    return refuseReturn(`model.fit, for ${name},`, value, start, `a finite number from ${lower[j]} to ${upper[j]}`);
  });
}

export function hostModel(session: AutomaticSession, model: CheckedModel, y: Float64Array): Predictor {
  const { names } = model;
  const parameters = session.write(model.start);
  const [input, answers] = [session.wasm.allocate(y.length), session.wasm.allocate(y.length)];
  const predictions = new Float64Array(y.length);

  const refit = (sharpness: number): void => {
    const start = valuesByName(names, session.read(parameters));
    const fitted = model.isBinary
      ? model.fit(Array.from(y), start, { offset: session.read(input), sharpness })
      : model.fit(session.read(input), start);
    session.fill(parameters, returnedParameters(fitted, model, start));
  };
  const callback = session.lend((request) => {
    if (request !== PREDICT) refit(request);
    const at = valuesByName(names, session.read(parameters));
    copyReturned(model.predict(at), y.length, "model.predict", at, predictions);
    // A difference may stray to where a sound formula overflows, but a fit may not.
    const bad = request === PREDICT ? -1 : predictions.findIndex((value) => !(Math.abs(value) <= 1e140));
    if (bad >= 0) refuseReturn("model.predict", predictions[bad], at, `a finite number in element ${bad}`);
    session.fill(answers, predictions);
    return 0;
  });
  const [lower, upper] = [session.write(model.lower), session.write(model.upper)];
  return session.wasm.userPredictor(lower, upper, callback, parameters, input, answers);
}
