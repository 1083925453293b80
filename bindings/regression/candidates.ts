// What the regressions that weigh a list of candidates share.
import { InputError, refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { choiceOption, type Option, peekOption } from "../input/options";

/** Each limit at a new row is a root of a sum over the candidates. */
const MAX_ROWS_TIMES_CANDIDATES = 5_000_000;

/** The papers' weights depend on the units of y, and the default's do not. */
export type WeightMethod = "fiducial" | "fiducial-raw-units";

export const weightMethodOption: Option<WeightMethod> = choiceOption(["fiducial", "fiducial-raw-units"]);

export function requireSearchOptionsAbsent(options: unknown, names: string[]): void {
  for (const name of names)
    if (peekOption(options, name, (value) => value !== undefined))
      throw new InputError(`"${name}" is not an option with candidates, since there is then no search`);
}

export function requireFewIntervals(candidates: number, at: Matrix | undefined): void {
  const most = Math.floor(MAX_ROWS_TIMES_CANDIDATES / candidates);
  if (at && at.rows > most) refuse("at.length", at.rows, `at most ${most} with ${candidates} candidates`);
}

export function totalProbability(candidates: { probability: number }[]): number {
  return Math.min(
    candidates.reduce((sum, { probability }) => sum + probability, 0),
    1,
  );
}
