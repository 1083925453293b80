// A worker's whole task: a pure function of a step, a shard and a model.
import { InputError, refuse } from "../input/input-error";
import { choiceOption, readOptions } from "../input/options";
import { ProgressReport, SAMPLING_OPTIONS } from "../input/sampling";
import { COUNT, type Range, REAL, readFields, readNumber, readNumbers } from "../input/values";
import { HostedModel, locate } from "../models/hosted-model";
import { chainOptions, requireDrawsFit, stepsOf } from "../models/options";
import type { Declared } from "../models/parameters";
import {
  type CheckedModel,
  callsPerObservation,
  type FiducialModel,
  type Observation,
  readModel,
} from "../models/user-model";
import { type DistributedSession, runDistributed } from "../wasm/distributed";
import type { ModeHandle, ModelHandle } from "../wasm/model";
import { BUILT_IN_NAMES, BUILT_INS } from "./built-in";
import { type EvaluateTask, JACOBIAN_PARTS, type ModelAddress, PROTOCOL, type Reply, type Step } from "./messages";
import { readShard, type Shard } from "./shard";

const MAX_STEP_SECONDS = 300;
const NANOSECONDS_A_CALL = 50;
const STEP_SIZE: Range = { min: 0, max: Number.MAX_VALUE, text: "a finite number, at least 0" };

/** A model with its shard, in wasm. */
interface Loaded extends Pick<Reply, "parameters" | "observations"> {
  handle: ModelHandle;
  nanoseconds: number;
  locate(): { mode: ModeHandle; warnings(): string[] };
}

export function declaredIn(parameters: Reply["parameters"]): Omit<Declared, "start"> {
  return {
    names: parameters.map(([name]) => name),
    lower: parameters.map(([, lower]) => lower ?? -Infinity),
    upper: parameters.map(([, , upper]) => upper ?? Infinity),
  };
}

function loadBuiltIn(session: DistributedSession, { builtIn, threshold = 0 }: ModelAddress, shard: Shard): Loaded {
  const name = choiceOption(BUILT_IN_NAMES)(builtIn, "model");
  const { kernel, data, ...rest } = BUILT_INS[name](shard.table, readNumber(threshold, "threshold", REAL));
  const { names, lower, upper } = declaredIn(rest.parameters);
  const handle = session.wasm[kernel](session.write(lower), session.write(upper), session.write(data));
  const start = (): number[] => session.read(session.wasm.guessStart(handle));
  return {
    ...rest,
    handle,
    locate: () => ({ mode: locate(session, handle, { names, start: start() }), warnings: () => [] }),
  };
}

function loadOwn(session: DistributedSession, model: CheckedModel, shard: Shard): Loaded {
  const hosted = new HostedModel(session, model, shard.observations);
  const bound = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return {
    handle: hosted.handle,
    parameters: model.names.map((name, j) => [name, bound(model.lower[j]), bound(model.upper[j])]),
    observations: shard.table.rows,
    nanoseconds: NANOSECONDS_A_CALL * callsPerObservation(model) * shard.table.rows,
    locate: () => hosted.locate(),
  };
}

function requireAffordable({ nanoseconds, observations }: Loaded, particles: number): void {
  if (particles * nanoseconds <= MAX_STEP_SECONDS * 1e9) return;
  throw new InputError(
    `${particles} steps over ${observations} observations would take more than about ${MAX_STEP_SECONDS} s; ` +
      "use more shards or fewer draws",
  );
}

type Computed = Pick<Reply, "values" | "warnings">;

function sample(session: DistributedSession, model: Loaded, { task, shard }: Step, onProgress: number): Computed {
  const { kind: _kind, ...options } = task;
  const { draws, chains, burnIn, seed } = readOptions(options, chainOptions(0, 0));
  const stream = readNumber(shard.index, "step.shard.index", COUNT);
  requireDrawsFit(model.parameters.length, { draws, chains });
  requireAffordable(model, stepsOf({ draws, chains, burnIn }));
  const { mode, warnings } = model.locate();
  const values = session.readDraws(session.wasm.sampleShard(mode, draws, chains, burnIn, seed, stream, onProgress));
  return { values, warnings: warnings() };
}

function evaluate(session: DistributedSession, model: Loaded, task: EvaluateTask, onProgress: number): Computed {
  const { particles } = task;
  const size = model.parameters.length;
  if (!(particles instanceof Float64Array) || particles.length % size !== 0)
    refuse("step.task.particles", particles, `a Float64Array of rows of ${size}, one for each parameter here`);
  const wanted = JACOBIAN_PARTS.indexOf(choiceOption(JACOBIAN_PARTS)(task.jacobian, "step.task.jacobian"));
  const differences = readNumbers(task.differences, "step.task.differences", STEP_SIZE, size, size);
  session.fill(session.wasm.derivativeSteps(model.handle), differences);
  requireAffordable(model, particles.length / size);
  const values = session.wasm.evaluateShard(model.handle, session.write(particles), wanted, onProgress);
  return { values: session.readDraws(values), warnings: [] };
}

export function readStep(value: unknown): Step {
  const step = readFields(value, "step", "from methodG");
  if (step.protocol !== PROTOCOL)
    refuse("step.protocol", step.protocol, `${PROTOCOL}: workers need the same version of fiducial as the caller`);
  for (const part of ["model", "shard", "task"]) readFields(step[part], `step.${part}`, "from methodG");
  return value as Step;
}

/** `own` is the user's model, where the step names no built-in one. */
export function runOnShard(
  step: Step,
  shard: Shard,
  own: CheckedModel | undefined,
  onProgress: ((fraction: number) => void) | undefined,
): Reply {
  return runDistributed((session) => {
    const model = own ? loadOwn(session, own, shard) : loadBuiltIn(session, step.model, shard);
    const report = session.lend(new ProgressReport(onProgress).stage());
    const { task } = step;
    const computed =
      task.kind === "evaluate" ? evaluate(session, model, task, report) : sample(session, model, step, report);
    const { parameters, observations } = model;
    const { header, checksum, table } = shard;
    const differences = session.read(session.wasm.derivativeSteps(model.handle));
    return { ...computed, differences, parameters, observations, header, checksum, rows: table.rows };
  });
}

export interface StepOptions {
  /** The user's model, where the step's is not built in. */
  model?: FiducialModel<string, never, never>;
  onProgress?: (fraction: number) => void;
}

/**
 * Answers one step of `methodG` from a shard's rows. It is all that an executor of your own has to call, in a web
 * worker or on a server. Steps and replies survive `structuredClone`.
 *
 * @example
 * ```js
 * import { methodG, runStep } from "fiducial/distributed";
 *
 * const held = { east: [4.1, 5.3, 4.8, 5.9, 5.2], west: [4.6, 5.5, 3.9, 5.0, 6.1] };
 * const executor = { run: async (step, { onProgress }) => runStep(step, held[step.shard.file], { onProgress }) };
 * const fit = await methodG("normal", ["east", "west"], { executor });
 * fit.parameters.mean; // => { estimate: 5.0, lower: 4.5, upper: 5.6 }
 * ```
 */
export function runStep(step: Step, data: ArrayLike<Observation>, options?: StepOptions): Reply {
  const checked = readStep(step);
  const { model, onProgress } = readOptions(options, {
    model: (value) => (checked.model.builtIn === undefined ? readModel(value) : undefined),
    onProgress: SAMPLING_OPTIONS.onProgress,
  });
  return runOnShard(checked, readShard(data, "data"), model, onProgress);
}
