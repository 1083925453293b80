import { refuse } from "../input/input-error";
import { MAX_RAW_DRAWS } from "../input/limits";
import { requireDerivedFit } from "../models/derived";
import type { FiducialModel, Observation } from "../models/user-model";
import { combine, plannedSteps } from "./combine";
import { Fleet, triangleSize } from "./fleet";
import { readPlan, readSettings, type Settings } from "./input";
import { type AnyFit, resultOf, shareBeyond } from "./result";
import { declaredIn } from "./run-step";
import type {
  CauchyFit,
  CauchyName,
  MethodGFit,
  MethodGOptions,
  ModelModule,
  NamedShard,
  ParetoFit,
  ParetoOptions,
} from "./types";

type Shards<Each> = ArrayLike<ArrayLike<Each>> | ArrayLike<NamedShard>;
type MixtureName = "lowerMean" | "upperMean" | "weight";

/** The checks that must wait for the shards to say what the parameters are. */
function requireFit(fleet: Fleet, settings: Settings): void {
  requireDerivedFit(declaredIn(fleet.leaves[0].parameters).names, settings);
  if (settings.p !== undefined) shareBeyond(fleet, settings.p);
  const most = Math.floor(MAX_RAW_DRAWS / (fleet.leaves.length * triangleSize(fleet.size)));
  if (settings.exactJacobian && settings.draws > most)
    refuse("draws", settings.draws, `at most ${most} with exactJacobian and so many shards and parameters`);
}

/**
 * Fiducial intervals from data that are split into shards, without bringing the rows together (Lai, Hannig and Lee
 * 2021). Each shard draws particles from its own fiducial law, and the others' likelihoods weight them. Coverage is
 * asymptotic.
 *
 * @example
 * ```js
 * import { methodG } from "fiducial/distributed";
 *
 * const east = [4.1, 5.3, 4.8, 5.9, 5.2];
 * const west = [4.6, 5.5, 3.9, 5.0, 6.1];
 * const fit = await methodG("normal", [east, west]);
 * fit.parameters.mean; // => { estimate: 5.0, lower: 4.5, upper: 5.6 }
 * ```
 */
export function methodG<Derived extends string = never>(
  model: "normal",
  shards: Shards<number>,
  options?: MethodGOptions<"mean" | "sd", Derived>,
): Promise<MethodGFit<"mean" | "sd", Derived>>;
export function methodG<Derived extends string = never>(
  model: "cauchy-regression",
  shards: Shards<Observation>,
  options?: MethodGOptions<CauchyName, Derived>,
): Promise<CauchyFit<Derived>>;
export function methodG<Derived extends string = never>(
  model: "normal-mixture",
  shards: Shards<number>,
  options?: MethodGOptions<MixtureName, Derived>,
): Promise<MethodGFit<MixtureName, Derived>>;
export function methodG<Derived extends string = never>(
  model: "pareto-tail",
  shards: Shards<number>,
  options: ParetoOptions<Derived>,
): Promise<ParetoFit<Derived>>;
export function methodG<
  Name extends string,
  Each extends Observation = number,
  Noise = number,
  Derived extends string = never,
>(
  model: FiducialModel<Name, Each, Noise> | ModelModule,
  shards: Shards<Each>,
  options?: MethodGOptions<Name, Derived>,
): Promise<MethodGFit<Name, Derived>>;
export async function methodG(model: unknown, shards: unknown, options?: unknown): Promise<AnyFit> {
  const settings = readSettings(model, options);
  const plan = readPlan(model, shards, settings);
  const { draws, chains, burnIn, seed } = settings;
  const fleet = new Fleet(plan, plannedSteps(plan.shards.length, settings), settings.onProgress);
  return fleet.supervise(settings.signal, async () => {
    await fleet.sample({ kind: "sample", draws, chains, burnIn, seed });
    requireFit(fleet, settings);
    return resultOf(fleet, await combine(fleet, settings), settings);
  });
}
