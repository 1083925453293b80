// Answers the questions of assembly/models/user-model.ts by calling a user's functions on every observation.
import { InputError, refuse } from "../input/input-error";
import { MAX_CELLS } from "../input/limits";
import { isArrayLike } from "../input/values";
import type { ModeHandle, ModelHandle, ModelKernels } from "../wasm/model";
import type { SessionWith } from "../wasm/summary";
import { type Declared, type ParameterValues, valuesByName } from "./parameters";
import { copyReturned, refuseReturn, returnedNumber, showValues } from "./user-functions";
import { type CheckedModel, type Observation, SOURCES } from "./user-model";

const LOG_DENSITIES = 0;
const EQUATION = 1;
export const PREPARE = 2;
export const FIRST_COLUMN = 3;

const FOUND = -1;
const NO_PEAK = -2;

/** Past this, differences of the distribution function have few digits left. */
const HIGHEST_CDF = 1 - 1e-11;
const MAX_NAN_SHARE = 0.02;

/** The mode of any model's fiducial density, or an error that says why it has none. */
export function locate(
  session: SessionWith<Omit<ModelKernels, "userModel">>,
  model: ModelHandle,
  { names, start }: Pick<Declared, "names" | "start">,
): ModeHandle {
  const mode = session.wasm.modeOf(model);
  const status = session.wasm.locateModel(model, mode, session.write(start));
  if (status === FOUND) return mode;
  throw new InputError(
    status === NO_PEAK
      ? `the model's density has no peak that can be reached from ${showValues(valuesByName(names, start))}: ` +
          "the data may be too few or too alike, or a parameter may need a bound or a better start"
      : `the data cannot determine the parameter ${names[status]}: at the best fit it has no effect of its own, ` +
          "or its derivative is not a number",
  );
}

export class HostedModel {
  readonly handle: ModelHandle;
  /** The length of what `generate` returns, or 0 for a number. */
  private readonly responses: number;
  private readonly answers: Float64Array;
  /** Each observation's noise or gradient, at the point last prepared. */
  private prepared: unknown[] = [];
  private points = 0;
  private pointsWithNaN = 0;

  constructor(
    private readonly session: SessionWith<ModelKernels>,
    private readonly model: CheckedModel,
    private readonly observations: Observation[],
  ) {
    const { names, start, lower, upper, source } = model;
    this.responses = this.countResponses(valuesByName(names, start));
    const count = observations.length * Math.max(this.responses, 1);
    if (count < names.length) refuse("the number of observations", count, `at least ${names.length}, one a parameter`);
    if (count * names.length > MAX_CELLS)
      refuse("responses × parameters", count * names.length, `at most ${MAX_CELLS}`);
    this.answers = new Float64Array(count);

    const question = session.wasm.allocate(names.length);
    const answers = session.wasm.allocate(count);
    const callback = session.lend((request) => {
      const reply = this.answer(request, valuesByName(names, session.read(question)));
      session.fill(answers, this.answers);
      return reply;
    });
    const [lowers, uppers] = [session.write(lower), session.write(upper)];
    this.handle = session.wasm.userModel(lowers, uppers, SOURCES.indexOf(source), callback, question, answers);
  }

  /** Checks the functions at the start and at the mode. The warnings are complete once the draws are made. */
  locate(): { mode: ModeHandle; warnings(): string[] } {
    const { names, start } = this.model;
    this.checkDensities(valuesByName(names, start));
    const mode = locate(this.session, this.handle, this.model);
    const atPeak = this.checkEquation(
      valuesByName(names, this.session.read(this.session.wasm.modelPeak(this.handle, mode))),
    );
    this.points = this.pointsWithNaN = 0;
    return { mode, warnings: () => [...atPeak, ...this.nanWarnings()] };
  }

  private answer(request: number, at: ParameterValues): number {
    if (request === LOG_DENSITIES) return this.logLikelihood(at);
    if (request === PREPARE) this.prepare(at);
    else if (request === EQUATION) this.evaluateEquation(at);
    else this.copyColumn(this.model.names[request - FIRST_COLUMN], at);
    return 0;
  }

  private logLikelihood(at: ParameterValues): number {
    const { observations, answers } = this;
    const { logDensity } = this.model;
    let sum = 0;
    for (let i = 0; i < observations.length && sum > -Infinity; i++) {
      answers[i] = returnedNumber(logDensity(observations[i], at), "model.logDensity", at);
      sum += answers[i];
    }
    this.points++;
    if (!(sum < Infinity)) this.pointsWithNaN++;
    return sum;
  }

  private prepare(at: ParameterValues): void {
    const { noise, equation } = this.model;
    const each = noise ?? equation;
    this.prepared = this.observations.map((observation) => each(observation, at));
  }

  private evaluateEquation(at: ParameterValues): void {
    const { observations, answers, prepared, responses } = this;
    const { equation, source } = this.model;
    for (let i = 0; i < observations.length; i++) {
      if (source === "cdf") answers[i] = returnedNumber(equation(observations[i], at), "model.cdf", at);
      else {
        const response = equation(prepared[i], at, observations[i]);
        if (responses === 0) answers[i] = returnedNumber(response, "model.generate", at);
        else copyReturned(response, responses, "model.generate", at, answers, i * responses);
      }
    }
  }

  private copyColumn(name: string, at: ParameterValues): void {
    for (let i = 0; i < this.prepared.length; i++) {
      const value = (this.prepared[i] as Partial<ParameterValues> | undefined)?.[name];
      if (typeof value !== "number")
        refuseReturn("model.gradient", this.prepared[i], at, `a record with a number for ${name}`);
      this.answers[i] = value;
    }
  }

  private countResponses(at: ParameterValues): number {
    const { noise, equation } = this.model;
    const [first] = this.observations;
    const response = noise && equation(noise(first, at), at, first);
    return isArrayLike(response) ? response.length : 0;
  }

  private checkDensities(at: ParameterValues): void {
    for (const [i, observation] of this.observations.entries()) {
      const value = this.model.logDensity(observation, at);
      if (!Number.isFinite(value))
        refuseReturn(`model.logDensity of data[${i}]`, value, at, "a finite number at the start");
    }
  }

  private checkEquation(at: ParameterValues): string[] {
    const { source } = this.model;
    if (source === "gradient") return [];
    if (source === "generate") this.prepare(at);
    this.evaluateEquation(at);
    if (source === "generate") this.checkInverse(at);
    else {
      const bad = this.answers.findIndex((value) => !(value > -1e-9 && value < 1 + 1e-9));
      if (bad >= 0) refuseReturn(`model.cdf of data[${bad}]`, this.answers[bad], at, "a number from 0 to 1");
      const far = this.answers.findIndex((value) => value > HIGHEST_CDF);
      if (far >= 0 && this.model.names.length > 1)
        return [`model.cdf is too near 1 at data[${far}] to be differentiated. Give generate or gradient instead.`];
    }
    return [];
  }

  /** Each response that `generate` gives back must be a cell of its observation. */
  private checkInverse(at: ParameterValues): void {
    const width = Math.max(this.responses, 1);
    const tolerance = 1e-6 * this.answers.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
    for (const [index, value] of this.answers.entries()) {
      const i = Math.floor(index / width);
      const cells = [this.observations[i]].flat() as number[];
      if (!cells.some((cell) => Math.abs(cell - value) <= tolerance))
        refuseReturn(`model.generate, from the noise of data[${i}],`, value, at, "that observation's response");
    }
  }

  private nanWarnings(): string[] {
    if (this.pointsWithNaN <= MAX_NAN_SHARE * this.points) return [];
    return [
      `model.logDensity was NaN or Infinity at ${Math.round((100 * this.pointsWithNaN) / this.points)}% of the ` +
        "points tried, which were taken as impossible. If they are, return -Infinity or bound the parameters.",
    ];
  }
}
