// Every flag, described once for both the parser and the help.

export interface Flag {
  /** What the help calls its value. A switch has none. */
  value?: string;
  /** The library checks a number's range, and a text's choices. */
  kind?: "number" | "numbers";
  help: string;
}

/** Each key is the option's name in the library or the reader; the flag is that name in kebab case. */
export const FLAGS = {
  time: { value: "COL", help: "column of times to the event or to censoring" },
  status: { value: "COL", help: "column that marks events: 1/0, true/false, yes/no or dead/alive" },
  censored: { value: "COL", help: "in place of --status: a column that marks censoring, as CDISC's CNSR" },
  event: { value: "VALUE", help: "the status that marks an event; every other is a censoring" },
  value: { value: "COL", help: "column of numbers" },
  group: { value: "COL", help: "column of group labels" },
  reference: { value: "LABEL", help: "the group that others are compared against (default: the file's first)" },
  dropMissing: { help: "leave out rows with a missing or unreadable cell, and count them" },
  decimal: { value: "MARK", help: "point or comma, where a number such as 1.234 could be read two ways" },
  encoding: { value: "NAME", help: "the file's encoding, if it is not UTF-8, UTF-16 or Windows-1252" },

  at: { value: "T,...", kind: "numbers", help: "times at which to give and compare survival (default: whole curves)" },
  level: { value: "P", kind: "number", help: "confidence level (default 0.95)" },
  alternative: { value: "SIDE", help: "two-sided (default), less or greater; of the comparison, if there is one" },
  contrast: { value: "NAME", help: "difference (default), ratio, odds-ratio or efficacy" },
  nullValue: { value: "X", kind: "number", help: "the value to test; of the comparison, if there is one" },
  midP: { help: "shorter limits that cover on average, but not always" },
  method: { value: "NAME", help: "each group's own interval" },
  knownSd: { value: "SD", kind: "number", help: "the population's standard deviation, for z intervals" },
  computation: { value: "NAME", help: "of the beta product: moments (default), exact or monte-carlo" },
  estimator: { value: "NAME", help: "kaplan-meier (default) or median-unbiased" },
  resolution: { value: "T", kind: "number", help: "for grouped times: s stands for a time after s - T and up to s" },
  draws: { value: "N", kind: "number", help: "simulated draws (default 10000, and fewer for large files)" },
  seed: { value: "N", kind: "number", help: "seed of the draws (default 1)" },
  endTime: { value: "T", kind: "number", help: "the fiducial test compares the curves up to this time" },
  weights: { value: "NAME", help: "log-rank (default), gehan, tarone-ware, peto or fleming-harrington" },
  rho: { value: "X", kind: "number", help: "Fleming-Harrington power of S (default 1)" },
  gamma: { value: "X", kind: "number", help: "Fleming-Harrington power of 1 - S (default 0)" },

  plot: { value: "OUT.svg", help: "also draw each group's interval" },
  json: { help: "write JSON, with every digit" },
  csv: { help: "write CSV, with every digit" },
} as const satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

type ValueOf<F> = F extends { kind: "numbers" }
  ? number[]
  : F extends { kind: "number" }
    ? number
    : F extends { value: string }
      ? string
      : boolean;

export type Flags = { [Name in FlagName]?: ValueOf<(typeof FLAGS)[Name]> };

export const FILE_FLAGS: FlagName[] = ["group", "reference", "dropMissing", "decimal", "encoding"];
export const TEST_FLAGS: FlagName[] = ["level", "alternative", "contrast", "nullValue"];
export const OUTPUT_FLAGS: FlagName[] = ["plot", "json", "csv"];

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
