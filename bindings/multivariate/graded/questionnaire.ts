// The responses, and which traits each item measures.
import { InputError, refuse } from "../../input/input-error";
import { type Matrix, readMatrix } from "../../input/matrix";
import { type Range, requireSameLength } from "../../input/values";
import { listOf, rowsOf, sumOf } from "../../models/arrays";
import { readPattern } from "../pattern";

export const MAX_TRAITS = 5;
const MAX_ITEMS = 200;
const MAX_PEOPLE = 100_000;
const MAX_RESPONDENTS = 1000;
/** As in assembly/multivariate/graded/items.ts. */
const RESPONSE: Range = { min: 0, max: 11, whole: true, text: "a whole number from 0 to 11" };

export interface Questionnaire {
  /** A missing response is NaN. */
  responses: Matrix;
  /** For each item, how many people chose each category. */
  counts: number[][];
  /** For each item, 1 for each trait that it measures. */
  pattern: number[][];
  traits: number;
}

export function readResponses(value: unknown): Matrix {
  const sizes = { minRows: 2, maxRows: MAX_PEOPLE, minColumns: 2, maxColumns: MAX_ITEMS };
  return readMatrix(value, "responses", { ...sizes, range: RESPONSE, allowsNull: true });
}

export function countCategories({ rows, columns, values }: Matrix): number[][] {
  return listOf(columns, (j) => {
    const tally: number[] = [];
    for (let i = 0; i < rows; i++) {
      const response = values[i * columns + j];
      if (response >= 0) tally[response] = (tally[response] ?? 0) + 1;
    }
    if (tally.filter(Boolean).length < 2)
      throw new InputError(`item ${j} of responses has fewer than two different responses: leave it out`);
    const empty = tally.findIndex((count) => !count);
    if (empty < 0) return tally;
    const remedy = empty === 0 ? "categories count from 0, so subtract the lowest" : "renumber those above it";
    throw new InputError(`nobody chose category ${empty} of item ${j} in responses: ${remedy}`);
  });
}

/** Item j measures the first j + 1 traits, which fixes their rotation. */
export function echelonPattern(items: number, traits: number): number[][] {
  if (items <= traits) refuse("traits", traits, `fewer than the items (${items})`);
  return listOf(items, (j) => listOf(traits, (d) => Number(d <= j)));
}

export function itemsPerTrait(pattern: number[][]): number[] {
  return pattern[0].map((_, d) => sumOf(pattern.map((row) => row[d])));
}

export function readTraitPattern(value: unknown, items: number): number[][] {
  const { values, columns } = readPattern(value, items, "item", [1, MAX_TRAITS]);
  const pattern = rowsOf([...values], columns);
  for (const [d, count] of itemsPerTrait(pattern).entries()) {
    if (count < 2) throw new InputError(`pattern gives trait ${d} fewer than two items, so it cannot be measured`);
    const twin = pattern[0].findIndex((_, other) => pattern.every((row) => row[other] === row[d]));
    if (twin < d)
      throw new InputError(
        `pattern gives traits ${twin} and ${d} the same items, so they cannot be told apart: use traits`,
      );
  }
  return pattern;
}

export function readRespondents(value: unknown, name: string, counts: number[][]): number[][] {
  const rules = { minRows: 0, maxRows: MAX_RESPONDENTS, minColumns: 2, maxColumns: MAX_ITEMS };
  const { rows, columns, values } = readMatrix(value, name, { ...rules, range: RESPONSE, allowsNull: true });
  if (rows > 0) requireSameLength(`${name}[0]`, columns, "responses[0]", counts.length);
  for (const [at, response] of values.entries()) {
    const top = counts[at % columns].length - 1;
    if (response > top)
      refuse(
        `${name}[${Math.floor(at / columns)}][${at % columns}]`,
        response,
        `at most ${top}, the item's top category`,
      );
  }
  return rowsOf([...values], columns);
}

/** The intercepts and slopes of each item. */
export function parameterCounts({ counts, pattern }: Questionnaire): number[] {
  return counts.map((tally, j) => tally.length - 1 + sumOf(pattern[j]));
}

export function designWarnings({ counts, pattern }: Questionnaire): string[] {
  const sparse = counts.flatMap((tally, j) => (tally.includes(1) ? [j] : []));
  const warnings: string[] = [];
  if (sparse.length > 0)
    warnings.push(
      `The theory needs two responses in each category, but these items have one with only one: ${sparse.join(", ")}.`,
    );
  if (itemsPerTrait(pattern).some((count) => count < 3))
    warnings.push(
      "A trait has only two items, so the data can determine little more than the product of their loadings.",
    );
  return warnings;
}
