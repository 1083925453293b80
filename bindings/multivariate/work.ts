import { InputError } from "../input/input-error";
import type { ChainSettings } from "../models/options";

/** In multiplications, which is several minutes of them. */
const MAX_WORK = 1e12;

export function stepsOf(
  { draws, chains, burnIn }: Pick<ChainSettings, "draws" | "chains" | "burnIn">,
  thinning = 1,
): number {
  return draws * thinning + chains * burnIn;
}

export function requireAffordable(work: number, task: string, remedy: string): void {
  if (work <= MAX_WORK) return;
  throw new InputError(`${task} would take about ${work.toExponential(1)} operations; the most is 1e12: ${remedy}`);
}
