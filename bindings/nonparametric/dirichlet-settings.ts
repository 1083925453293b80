import { describe, InputError } from "../input/input-error";
import { choiceOption, flagOption, numberOption, readOptions, type Settings } from "../input/options";
import { NON_NEGATIVE, POSITIVE, readFields, SHARE } from "../input/values";
import { type ChainSettings, chainOptions, drawOptions, valuesOption } from "../models/options";
import type { DirichletPrior } from "./dirichlet-types";
import { gridOption } from "./grid";

const PRIOR = {
  shape: numberOption({ min: 0.01, max: 1e6, text: "a number from 0.01 to 1e6" }, 0.1),
  rate: numberOption(POSITIVE, 0.1),
  mass: numberOption({ min: 1e-12, max: 1e6, text: "a number from 1e-12 to 1e6" }, 0.1),
};

function priorOption(value: unknown, name: string): DirichletPrior {
  const fields = value === undefined ? {} : readFields(value, name, "{ shape, rate, mass }");
  const stray = Object.keys(fields).find((part) => !Object.hasOwn(PRIOR, part));
  if (stray !== undefined)
    throw new InputError(`${describe(stray)} is not part of ${name}; its parts are shape, rate, mass`);
  const part = (key: keyof DirichletPrior): number => PRIOR[key](fields[key], `${name}.${key}`);
  return { shape: part("shape"), rate: part("rate"), mass: part("mass") };
}

const OWN_OPTIONS = {
  method: choiceOption(["dirichlet", "edgeworth", "credible-band"]),
  at: gridOption(NON_NEGATIVE),
  p: valuesOption(SHARE, 100),
  prior: priorOption,
  rescale: flagOption,
};

/** `chains` is 0 where the draws are independent. */
export type DirichletSettings = ChainSettings & Settings<typeof OWN_OPTIONS>;

export function readDirichletOptions(options: unknown, isChained: boolean): DirichletSettings {
  if (isChained) return readOptions(options, { ...chainOptions(20_000, 500), ...OWN_OPTIONS });
  const set = { ...drawOptions(10_000), ...OWN_OPTIONS };
  return { ...readOptions(options, set, "for { time, status }, whose draws are independent"), chains: 0, burnIn: 0 };
}
