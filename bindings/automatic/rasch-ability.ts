import { InputError } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { type Range, readFields, readNumbers, requireSameLength } from "../input/values";
import { type DrawSettings, requireDrawsFit } from "../models/options";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { requireKnownFields } from "../models/user-functions";
import { Graph } from "./graph";
import { BINARY, REFIT_OPTIONS, requireWork } from "./options";
import { type Refitted, refit } from "./outcome";

export interface RaschData {
  /** A row for each person: 1 for a right answer, 0 for a wrong one, and null for an item that was not put. */
  responses: ArrayLike<ArrayLike<number | null>>;
  /** In log odds, one for each item. Without them, they are estimated. */
  difficulties?: ArrayLike<number>;
}

export interface RaschFit extends Refitted {
  /** In log odds, one for each person. */
  abilities: DrawnInterval[];
  /** Present where they were not given. They sum to 0. */
  difficulties?: DrawnInterval[];
  rawDraws?: { abilities: Float64Array[]; difficulties?: Float64Array[] };
}

const MAX_ITEMS = 1000;
const DIFFICULTY: Range = { min: -100, max: 100, text: "a number from -100 to 100" };

/** Each person's answers, with NaN for an item that was not put. */
function answersOf({ rows, columns, values }: Matrix): Float64Array[] {
  const persons = Array.from({ length: rows }, (_, i) => values.subarray(i * columns, (i + 1) * columns));
  const absent = persons.findIndex((answers) => answers.every(Number.isNaN));
  if (absent >= 0) throw new InputError(`responses[${absent}] is all null; it must have an answer`);
  return persons;
}

function isExtreme(answers: Float64Array): boolean {
  return !(answers.includes(0) && answers.includes(1));
}

function extremeWarnings(persons: Float64Array[]): string[] {
  if (!persons.some(isExtreme)) return [];
  return ["Some scores are zero or perfect. They were moved by 0.3, so their outer limit is only a convention."];
}

/** A joint fit stretches the difficulties by about n/(n − 1) where a person has n items. */
function stretchWarnings(persons: Float64Array[], difficulties: DrawnInterval[]): string[] {
  const answers = persons.reduce((sum, each) => sum + each.filter((answer) => answer >= 0).length, 0);
  const share = persons.length / answers;
  const isOff = ({ estimate, lower, upper }: DrawnInterval): boolean =>
    share * Math.abs(estimate as number) > (upper - lower) / 4;
  if (!difficulties.some(isOff)) return [];
  return [
    `With so few items to a person, the difficulties are about ${Math.round(100 * share)}% too far from 0, ` +
      "which their intervals do not allow for.",
  ];
}

/** Persons with the same items and the same score share their draws. */
function withKnownItems(persons: Float64Array[], difficulties: Float64Array, settings: DrawSettings): RaschFit {
  const kinds = new Map<string, number>();
  const examples: number[] = [];
  const kindOf = persons.map((answers) => {
    const key = `${answers.filter((answer) => answer === 1).length} ${Array.from(answers, (answer) => Number(answer >= 0)).join("")}`;
    if (!kinds.has(key)) {
      kinds.set(key, kinds.size);
      examples.push(...answers);
    }
    return kinds.get(key) as number;
  });
  requireDrawsFit(settings.rawDraws ? persons.length : kinds.size, settings);
  requireWork(settings.draws, 150 * (examples.length + 10 * kinds.size));

  return refit(
    settings,
    {},
    (session, sampler) => session.wasm.raschAbilities(session.write(examples), session.write(difficulties), sampler),
    (outcome) => {
      const intervals = outcome.intervals();
      const abilities = kindOf.map((kind) => ({ ...intervals[kind] }));
      const result: RaschFit = { abilities, ...outcome.run(intervals, extremeWarnings(persons)) };
      const draws = settings.rawDraws && outcome.rawDraws();
      if (draws) result.rawDraws = { abilities: kindOf.map((kind) => draws[kind].slice()) };
      return result;
    },
  );
}

/** The difficulties are finite only if every item can be shown harder than every other by some chain (Fischer 1981). */
function requireComparable(persons: Float64Array[], items: number): void {
  const mixed = persons.filter((answers) => !isExtreme(answers));
  const graph = new Graph(items + mixed.length);
  for (const [i, answers] of mixed.entries())
    for (const [item, answer] of answers.entries()) {
      if (answer === 1) graph.add(items + i, item);
      if (answer === 0) graph.add(item, items + i);
    }
  const apart = graph.firstDisconnected();
  if (apart >= 0)
    throw new InputError(
      `the responses are disconnected: no chain of persons with both right and wrong answers joins item 0 to item ${apart}`,
    );
  const pair = graph.oneWayPair();
  if (pair)
    throw new InputError(
      `the responses are separated: no chain of answers shows item ${pair[0]} to be harder than item ${pair[1]}, ` +
        "so their difficulties are infinitely far apart",
    );
}

function withUnknownItems(
  persons: Float64Array[],
  { rows, columns, values }: Matrix,
  settings: DrawSettings,
): RaschFit {
  if (columns < 2) throw new InputError("responses has 1 item; it must have at least 2, unless difficulties is given");
  requireDrawsFit(rows + columns, settings);
  requireWork(settings.draws, rows * columns * (2000 + 30 * columns) + 6 * columns * columns * columns);
  requireComparable(persons, columns);
  const inBlocks = <Each>(all: Each[]): { abilities: Each[]; difficulties: Each[] } => ({
    abilities: all.slice(0, rows),
    difficulties: all.slice(rows),
  });

  return refit(
    settings,
    { separated: () => "the responses are so nearly separated that the difficulties cannot be found" },
    (session, sampler) => session.wasm.raschModel(session.write(values), columns, sampler),
    (outcome) => {
      const intervals = outcome.intervals();
      const warnings = [...extremeWarnings(persons), ...stretchWarnings(persons, intervals.slice(rows))];
      const result: RaschFit = { ...inBlocks(intervals), ...outcome.run(intervals, warnings) };
      if (settings.rawDraws) result.rawDraws = inBlocks(outcome.rawDraws());
      return result;
    },
  );
}

/**
 * Each person's ability in the Rasch model, from right and wrong answers to items of known or unknown difficulty. The
 * intervals are approximate (Du 2024).
 *
 * @example
 * ```js
 * import { raschAbility } from "fiducial/automatic";
 *
 * const difficulties = [-1.5, -1, -0.5, 0, 0, 0.5, 1, 1.5];
 * const { abilities } = raschAbility({ responses: [[1, 1, 1, 0, 1, 1, 0, 0]], difficulties });
 * abilities[0]; // => { estimate: 0.63, lower: -0.90, upper: 2.12 }
 * ```
 */
export function raschAbility(data: RaschData, options?: DrawOptions): RaschFit {
  const fields = readFields(data, "data", "{ responses, difficulties }, whose difficulties are optional");
  requireKnownFields(fields, "data", ["responses", "difficulties"]);
  const responses = readMatrix(fields.responses, "responses", {
    range: BINARY,
    allowsNull: true,
    maxColumns: MAX_ITEMS,
    maxRows: 100_000,
  });
  const persons = answersOf(responses);
  const settings = readOptions(options, REFIT_OPTIONS);
  if (fields.difficulties === undefined) return withUnknownItems(persons, responses, settings);
  const difficulties = readNumbers(fields.difficulties, "difficulties", DIFFICULTY, 1, MAX_ITEMS);
  requireSameLength("responses[0]", responses.columns, "difficulties", difficulties.length);
  return withKnownItems(persons, difficulties, settings);
}
