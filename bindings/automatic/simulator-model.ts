// A user's simulator: its checks, and the callback through which the kernel runs it.
import { readFields } from "../input/values";
import {
  type Declared,
  type Parameter,
  type ParameterValues,
  readParameters,
  valuesByName,
} from "../models/parameters";
import { readFunction, refuseReturn, requireKnownFields, returnedNumber } from "../models/user-functions";
import type { AutomaticSession, Simulator } from "../wasm/automatic";

/** A model that is given only by a way to simulate it. */
export interface SimulatorModel<Name extends string = string> {
  parameters: Record<Name, Parameter>;
  /** One response, from standard normal noise and that observation's row of `x`. It must be smooth in both. */
  generate(noise: number, parameters: ParameterValues<Name>, row: readonly number[]): number;
}

interface CheckedSimulator extends Declared {
  generate(noise: number, parameters: ParameterValues, row: readonly number[]): unknown;
}

export function readSimulator(value: unknown): CheckedSimulator {
  const fields = readFields(value, "model", "{ parameters, generate }");
  requireKnownFields(fields, "model", ["parameters", "generate"]);
  const generate = readFunction<CheckedSimulator["generate"]>(fields.generate, "model.generate").bind(value);
  return { ...readParameters(fields.parameters), generate };
}

export function hostSimulator(
  session: AutomaticSession,
  model: CheckedSimulator,
  y: Float64Array,
  rows: number[][],
): Simulator {
  const { names, generate } = model;
  const start = valuesByName(names, model.start);
  for (const row of rows) {
    const response = generate(0, start, row);
    if (!Number.isFinite(response)) refuseReturn("model.generate", response, start, "a finite number at the start");
  }
  const responses = new Float64Array(y.length);
  const callback = session.lend(() => {
    const [at, noise] = [valuesByName(names, session.read(arrays[0])), session.read(arrays[1])];
    for (let i = 0; i < rows.length; i++)
      responses[i] = returnedNumber(generate(noise[i], at, rows[i]), "model.generate", at);
    session.fill(arrays[2], responses);
    return 0;
  });
  const simulator = session.wasm.userSimulator(
    session.write(model.lower),
    session.write(model.upper),
    session.write(y),
    callback,
  );
  const arrays = [0, 1, 2].map((index) => session.wasm.simulatorArray(simulator, index));
  return simulator;
}
