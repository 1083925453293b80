import { describe, InputError, refuse } from "./input-error";
import { type Range, readFields, readNumber } from "./values";

/** Checks one option, and gives its default when it is undefined. */
export type Option<Value> = (value: unknown, name: string) => Value;
export type OptionSet = Record<string, Option<unknown>>;
export type Settings<Set extends OptionSet> = { [Name in keyof Set]: ReturnType<Set[Name]> };

export function numberOption<Default extends number | undefined>(
  range: Range,
  fallback: Default,
): Option<number | Default> {
  return (value, name) => (value === undefined ? fallback : readNumber(value, name, range));
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(choices: readonly Choice[]): Option<Choice> {
  return (value, name) => {
    if (value === undefined) return choices[0];
    if (choices.includes(value as Choice)) return value as Choice;
    return refuse(name, value, `${choices.length > 1 ? "one of " : ""}${choices.map(describe).join(", ")}`);
  };
}

export function flagOption(value: unknown, name: string): boolean {
  return value === undefined || typeof value === "boolean" ? value === true : refuse(name, value, "true or false");
}

const NO_OPTIONS: Record<string, unknown> = {};

function given(options: unknown): Record<string, unknown> {
  return options === undefined ? NO_OPTIONS : readFields(options, "options", "such as { level: 0.9 }");
}

/** One option ahead of the rest, where it decides which others apply. */
export function peekOption<Value>(options: unknown, name: string, option: Option<Value>): Value {
  return option(given(options)[name], name);
}

/** `context` finishes the sentence "… is not an option", where the valid set depends on another option. */
export function readOptions<Set extends OptionSet>(options: unknown, set: Set, context = "here"): Settings<Set> {
  const values = given(options);
  for (const name in values) {
    if (Object.hasOwn(set, name) || values[name] === undefined) continue;
    throw new InputError(
      `${describe(name)} is not an option ${context}; the options are ${Object.keys(set).join(", ")}`,
    );
  }
  const settings: Record<string, unknown> = {};
  for (const name in set) settings[name] = set[name](values[name], name);
  return settings as Settings<Set>;
}
