import { InputError } from "../input/input-error";

/** In multiplications, which is several minutes of them. */
const MAX_WORK = 1e12;

export function requireAffordable(work: number, task: string, remedy: string): void {
  if (work <= MAX_WORK) return;
  throw new InputError(`${task} would take about ${work.toExponential(1)} operations; the most is 1e12: ${remedy}`);
}
