// The options of gradedResponse, and the limits on what they ask for.
import { InputError } from "../../input/input-error";
import { choiceOption, flagOption, numberOption, peekOption, readOptions } from "../../input/options";
import { readNumbers } from "../../input/values";
import { sumOf } from "../../models/arrays";
import {
  type ChainSettings,
  chainOptions,
  countOption,
  optional,
  requireDrawsFit,
  stepsOf,
} from "../../models/options";
import { requireAffordable } from "../work";
import { checkWork } from "./checks";
import { curveDraws, curveWork } from "./curves";
import {
  countCategories,
  echelonPattern,
  MAX_TRAITS,
  parameterCounts,
  type Questionnaire,
  readRespondents,
  readResponses,
  readTraitPattern,
} from "./questionnaire";

export interface GradedSettings extends ChainSettings {
  bound: number;
  thinning: number;
  scores: boolean;
  respondents: number[][] | undefined;
  checks: "centred" | "partial" | undefined;
  replicates: number;
  at: Float64Array | undefined;
  isRotated: boolean;
}

const BOUND = { min: 3, max: 100, text: "from 3 to 100" };
const TRAIT = { min: -10, max: 10, text: "from -10 to 10" };
const MAX_POINTS = 200;

function requireGradedFit(test: Questionnaire, settings: GradedSettings): void {
  const { rows, columns } = test.responses;
  const { draws, at = [], respondents = [] } = settings;
  const sizes = parameterCounts(test);
  // Each summary of a respondent or an item has working space of its own.
  const curves = Math.ceil(((columns + 1) * test.traits * at.length * curveDraws(settings)) / draws);
  const scores = (settings.scores ? rows * test.traits : 0) + respondents.length * (test.traits + 5);
  requireDrawsFit(3 * sumOf(sizes) + (5 + test.traits) * columns + scores + curves, settings);

  const steps = stepsOf(settings, settings.thinning);
  const cycle = sumOf(sizes.map((size) => 100 * size * (rows + size * size)));
  requireAffordable(
    steps * cycle,
    `${steps} cycles for ${rows} people and ${columns} items`,
    "use fewer draws or less thinning",
  );
  if (settings.checks) requireAffordable(checkWork(test, settings), "the checks", 'use fewer replicates, or "partial"');
  requireAffordable(curveWork(test, settings), "the curves", "give fewer values in at");
  requireAffordable(
    1000 * respondents.length * draws * columns * test.traits,
    "the respondents' scores",
    "use fewer draws",
  );
}

export function readGraded(value: unknown, options: unknown): { test: Questionnaire; settings: GradedSettings } {
  const responses = readResponses(value);
  const counts = countCategories(responses);
  const explored = peekOption(options, "traits", countOption(1, MAX_TRAITS, undefined));
  const given = peekOption(
    options,
    "pattern",
    optional((each) => readTraitPattern(each, counts.length)),
  );
  if (given && explored !== undefined) throw new InputError("traits and pattern are both given; give one or the other");
  const pattern = given ?? echelonPattern(counts.length, explored ?? 1);
  const traits = pattern[0].length;

  const read = readOptions(options, {
    ...chainOptions(4000, 500),
    traits: () => traits,
    pattern: () => pattern,
    bound: numberOption(BOUND, traits === 1 ? 20 : 50),
    thinning: countOption(1, 1000, traits === 1 ? 3 : 10),
    scores: flagOption,
    respondents: optional((each, name) => readRespondents(each, name, counts)),
    checks: optional(choiceOption(["centred", "partial"])),
    replicates: countOption(10, 10_000, undefined),
    at: optional((each, name) => readNumbers(each, name, TRAIT, 1, MAX_POINTS)),
  });
  if (read.replicates !== undefined && !read.checks) throw new InputError("replicates is an option only with checks");
  const test = { responses, counts, pattern, traits };
  const settings = { ...read, replicates: read.replicates ?? 500, isRotated: !given && traits > 1 };
  requireGradedFit(test, settings);
  return { test, settings };
}
