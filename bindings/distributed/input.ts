// The checks of methodG's arguments, which end in a plan: which model, which shards, and what runs them.
import { describe, InputError, refuse } from "../input/input-error";
import { choiceOption, flagOption, numberOption, type Option, peekOption, readOptions } from "../input/options";
import { isArrayLike, REAL, readFields, readNumber, SHARE } from "../input/values";
import { type DerivedFunctions, derivedOption } from "../models/derived";
import { type ChainSettings, chainOptions, countOption, requireDrawsFit } from "../models/options";
import { requireKnownFields } from "../models/user-functions";
import { type CheckedModel, readModel } from "../models/user-model";
import { BUILT_IN_NAMES } from "./built-in";
import { type CombineSettings, MAX_SHARDS } from "./combine";
import type { Plan } from "./fleet";
import { inProcess } from "./in-process";
import type { Executor, ModelAddress, ShardAddress } from "./messages";
import { runOnShard } from "./run-step";
import { readShard } from "./shard";

export interface Settings extends ChainSettings, CombineSettings {
  derived: DerivedFunctions;
  executor: Executor | undefined;
  columns: string[] | undefined;
  signal: AbortSignal | undefined;
  threshold?: number;
  p?: number;
}

const MAX_PARTICLES = 2_560_000;
const NEEDS_EXECUTOR = "an executor, such as those of fiducial/distributed/node";

function checkedOption<Value>(isValid: (value: Value) => boolean, rule: string): Option<Value | undefined> {
  return (value, name) =>
    value === undefined || (value !== null && isValid(value as Value)) ? (value as Value) : refuse(name, value, rule);
}

const isName = (value: unknown): value is string => typeof value === "string" && value !== "";

const OPTIONS = {
  ...chainOptions(10_000, 250),
  draws: countOption(200, 1_000_000, 10_000),
  derived: derivedOption,
  method: choiceOption(["tree", "direct"]),
  exactJacobian: flagOption,
  executor: checkedOption<Executor>(({ run }) => typeof run === "function", "an object with a method run"),
  columns: checkedOption<string[]>(
    (names) => Array.isArray(names) && names.length > 0 && Array.from(names).every(isName),
    "an array of names",
  ),
  signal: checkedOption<AbortSignal>((signal) => signal instanceof AbortSignal, "an AbortSignal"),
};
const TREE_OPTIONS = { refresh: (value: unknown, name: string) => value === undefined || flagOption(value, name) };
const PARETO_OPTIONS = {
  threshold: (value: unknown, name: string) => readNumber(value, name, REAL),
  p: numberOption(SHARE, undefined),
};

export function readSettings(model: unknown, options: unknown): Settings {
  const method = peekOption(options, "method", OPTIONS.method);
  const set = { ...OPTIONS, ...(method === "tree" && TREE_OPTIONS), ...(model === "pareto-tail" && PARETO_OPTIONS) };
  const settings = { refresh: false, ...readOptions(options, set, `for this model with method ${describe(method)}`) };
  requireDrawsFit(1, settings);
  return settings as Settings;
}

/** Part of a queue's name. */
export function readSite(value: unknown, name: string): string {
  return typeof value === "string" && /^[\w-]{1,64}$/.test(value)
    ? value
    : refuse(name, value, "1 to 64 letters, digits, _ or -");
}

function readNamedShard(value: unknown, index: number, columns: string[] | undefined): ShardAddress {
  const name = `shards[${index}]`;
  if (isArrayLike(value)) refuse(name, value, "a file's name, since rows are never sent to an executor");
  const fields =
    typeof value === "string" ? { file: value } : readFields(value, name, "{ file, site }, or a file's name");
  requireKnownFields(fields, name, ["file", "site"]);
  const address: ShardAddress = {
    index,
    file: isName(fields.file) ? fields.file : refuse(`${name}.file`, fields.file, "a name"),
  };
  if (fields.site !== undefined) address.site = readSite(fields.site, `${name}.site`);
  if (columns) address.columns = [...columns];
  return address;
}

function readAddress(model: unknown, { threshold }: Settings): [ModelAddress, CheckedModel?] {
  if (typeof model !== "object" || model === null) {
    const builtIn = choiceOption(BUILT_IN_NAMES)(model ?? refuse("model", model, "a name or a model"), "model");
    return [threshold === undefined ? { builtIn } : { builtIn, threshold }];
  }
  if (!("module" in model)) return [{}, readModel(model)];
  requireKnownFields(model, "model", ["module"]);
  return [{ module: isName(model.module) ? model.module : refuse("model.module", model.module, "a file's name") }];
}

function remotePlan(model: ModelAddress, list: unknown[], executor: Executor, { columns }: Settings): Plan {
  const shards = list.map((shard, index) => readNamedShard(shard, index, columns));
  const places = shards.map(({ file, site }) => JSON.stringify([file, site]));
  const again = places.findIndex((place, index) => places.indexOf(place) < index);
  if (again >= 0) refuse(`shards[${again}]`, shards[again].file, "named only once, or its rows would count twice");
  return { model, shards, executor };
}

function localPlan(model: ModelAddress, own: CheckedModel | undefined, list: unknown[], { columns }: Settings): Plan {
  if (model.module !== undefined) throw new InputError(`model is named by its module, which needs ${NEEDS_EXECUTOR}`);
  if (columns) throw new InputError(`columns applies only to shards that are files, which need ${NEEDS_EXECUTOR}`);
  const held = list.map((data, index) =>
    isArrayLike(data)
      ? readShard(data, `shards[${index}]`)
      : refuse(`shards[${index}]`, data, `an array of numbers or rows; a file needs ${NEEDS_EXECUTOR}`),
  );
  const executor = inProcess((step, onProgress) => runOnShard(step, held[step.shard.index], own, onProgress));
  return { model, shards: held.map((_, index) => ({ index })), executor };
}

export function readPlan(model: unknown, shards: unknown, settings: Settings): Plan {
  const [address, own] = readAddress(model, settings);
  if (!isArrayLike(shards)) refuse("shards", shards, "an array");
  if (shards.length < 1 || shards.length > MAX_SHARDS)
    refuse("shards.length", shards.length, `from 1 to ${MAX_SHARDS}`);
  const most = Math.floor(MAX_PARTICLES / shards.length);
  if (settings.draws > most) refuse("draws", settings.draws, `at most ${most} with ${shards.length} shards`);
  const { executor } = settings;
  if (!executor) return localPlan(address, own, Array.from(shards), settings);
  if (own)
    throw new InputError('model holds functions, which cannot be sent to an executor; give { module: "file.js" }');
  return remotePlan(address, Array.from(shards), executor, settings);
}
