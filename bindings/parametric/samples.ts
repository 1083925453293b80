// Checks and small steps that the family's functions share.
import { InputError, refuse } from "../input/input-error";
import { MIN_MAGNITUDE } from "../input/limits";
import type { ProgressReport, Sampling } from "../input/sampling";
import { isArrayLike, readArray } from "../input/values";
import type { ParametricSession, Run } from "../wasm/parametric";

/** `least` is the range under which rounding would decide the result, and `rule` words it. */
export function requireRange(name: string, range: number, least: number, rule: string): void {
  if (range >= Math.max(least, MIN_MAGNITUDE)) return;
  throw new InputError(
    `the range of ${name} is ${range}; it must be at least ${least < MIN_MAGNITUDE ? 1e-100 : rule}`,
  );
}

export function readGroupList(groups: unknown, most: number): unknown[] {
  if (!isArrayLike(groups)) refuse("groups", groups, "an array of groups");
  return Array.from(readArray(groups, "groups", 2, most));
}

export function runOf(
  session: ParametricSession,
  { draws, seed }: Sampling,
  progress: ProgressReport,
  stage = 0,
  stages = 1,
): Run {
  return [draws, seed, session.lend(progress.stage(stage, stages))];
}

export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))}%`;
}

/** For draws with importance weights. */
export function weightWarnings(effectiveSize: number): string[] {
  return effectiveSize < 200 ? [`The effective sample size is only ${Math.round(effectiveSize)}. Use more draws.`] : [];
}
