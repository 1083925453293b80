import { InputError } from "../input/input-error";
import { stepsOf } from "../models/options";

/** In nanoseconds of a slow core: five minutes. */
const MAX_WORK = 3e11;

/** `cost` is that of one step, in nanoseconds. */
export function requireWorkFits(cost: number, run: { draws: number; chains: number; burnIn: number }): void {
  const steps = stepsOf(run);
  const most = Math.floor(MAX_WORK / cost);
  if (steps <= most) return;
  const name = run.chains > 0 ? "draws + chains × burnIn" : "draws";
  throw new InputError(`${name} is ${steps}; it must be at most ${most} for data of this size`);
}
