// Predictive checks of fit, from the rows of assembly/multivariate/graded/checks.ts.
import { refuse } from "../../input/input-error";
import { listOf, rowsOf, sumOf } from "../../models/arrays";
import type { GradedHandle, MultivariateSession } from "../../wasm/multivariate";
import type { Questionnaire } from "./questionnaire";
import type { GradedSettings } from "./settings";
import type { FitCheck, FitChecks } from "./types";

const GROUPS = 10;
const ROW_SIZE = 5;
/** The quadrature's points along each trait, by the number of traits. */
const POINTS = [0, 49, 21, 13, 9];
const TYPICAL_ROUNDS = 20;
const MAX_KEPT = 2e7;

export function checkWork({ responses, counts, traits }: Questionnaire, settings: GradedSettings): number {
  const { rows, columns } = responses;
  if (traits >= POINTS.length) refuse("the number of traits", traits, `at most ${POINTS.length - 1} for checks`);
  const most = Math.floor(MAX_KEPT / (GROUPS + (columns * (columns - 1)) / 2));
  if (settings.replicates > most) refuse("replicates", settings.replicates, `at most ${most} for ${columns} items`);
  const refit = settings.checks === "centred" ? TYPICAL_ROUNDS * columns * (2 * rows + 300) : 0;
  const moments = columns * columns + sumOf(counts.map(({ length }) => length)) ** 2;
  return settings.replicates * (POINTS[traits] ** traits * (refit + moments) + 3 * rows * columns * columns);
}

function checkOf([people, observed, expected, upperTail, effectiveSampleSize]: number[]): FitCheck {
  const pValue = Math.min(2 * Math.min(upperTail, 1 - upperTail), 1);
  return { people, observed, expected, pValue, direction: upperTail < 0.5 ? "above" : "below", effectiveSampleSize };
}

/** A statistic that nobody's responses bear on is left out. */
export function checksOf(
  session: MultivariateSession,
  fit: GradedHandle,
  { counts, traits }: Questionnaire,
  { checks, replicates, seed }: GradedSettings,
  onProgress: number,
): FitChecks {
  const table = session.wasm.checkFit(fit, checks === "centred", replicates, POINTS[traits], seed, onProgress);
  const rows = rowsOf(session.read(table), ROW_SIZE).map(checkOf);
  const sums = sumOf(counts.map(({ length }) => length - 1)) + 1;
  const least = (group: number): number => Math.ceil((group * sums) / GROUPS);
  const groups = listOf(GROUPS, (group) => ({ from: least(group), to: least(group + 1) - 1, ...rows[group] }));
  const pairs = counts.flatMap((_, j) => listOf(counts.length - 1 - j, (k): [number, number] => [j, j + 1 + k]));
  return {
    scoreGroups: groups.filter(({ from, to, people }) => from <= to && people > 0),
    pairs: pairs.map((items, at) => ({ items, ...rows[GROUPS + at] })).filter(({ people }) => people > 0),
  };
}
