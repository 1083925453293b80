// The commands whose data are on the command line: proportions and rates.
import {
  type Counts,
  compareProportions,
  compareRates,
  proportionInterval,
  type RateCounts,
  rateInterval,
} from "../index";
import { describe } from "../input/input-error";
import { parseNumber } from "./arguments";
import type { Command } from "./command";
import { UsageError } from "./errors";
import { OUTPUT_FLAGS, TEST_FLAGS } from "./flags";
import { type Procedure, reportSamples } from "./samples";

interface Fraction {
  label: string;
  events: number;
  size: number;
}

function parseFractions(operands: string[], form: string): Fraction[] {
  if (operands.length === 0) throw new UsageError(`at least one ${form} is needed`);
  return operands.map((label) => {
    const parts = label.split("/");
    if (parts.length !== 2) throw new UsageError(`${describe(label)} must be written ${form}, such as 4/11`);
    const [events, size] = parts.map((part) => parseNumber(part, `part of ${describe(label)}`));
    return { label, events, size };
  });
}

const PROPORTION: Procedure<Counts> = {
  quantity: "proportion",
  shared: ["midP"],
  interval: proportionInterval,
  compare: compareProportions,
};

export const proportions: Command = {
  summary: "Exact intervals for proportions, and their melded comparison",
  usage: "EVENTS/TRIALS [EVENTS/TRIALS ...]",
  example: "4/11 13/24 --contrast odds-ratio",
  flags: [...TEST_FLAGS, "midP", "method", ...OUTPUT_FLAGS],
  help: { method: "each group's own interval: clopper-pearson (default), jeffreys or power-mean" },
  async run(operands, flags) {
    const samples = parseFractions(operands, "EVENTS/TRIALS").map(({ label, events, size }) => ({
      label,
      data: { events, trials: size },
      sizes: { n: size, events },
    }));
    return reportSamples(PROPORTION, samples, flags);
  },
};

const RATE: Procedure<RateCounts> = {
  quantity: "rate",
  shared: ["midP"],
  interval: rateInterval,
  compare: compareRates,
};

export const rates: Command = {
  summary: "Exact intervals for Poisson rates, and their melded comparison",
  usage: "EVENTS/EXPOSURE [EVENTS/EXPOSURE ...]",
  example: "3/1200 12/1150 --contrast ratio",
  flags: [...TEST_FLAGS, "midP", ...OUTPUT_FLAGS],
  help: { contrast: "difference (default), ratio or efficacy" },
  async run(operands, flags) {
    const samples = parseFractions(operands, "EVENTS/EXPOSURE").map(({ label, events, size }) => {
      const data = { events, exposure: size };
      return { label, data, sizes: data };
    });
    return reportSamples(RATE, samples, flags);
  },
};
