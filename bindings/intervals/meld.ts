import { InputError, refuse } from "../input/input-error";
import { isWithin, PROBABILITY, type Range, readFields, readNumber, readNumbers } from "../input/values";
import { type CoreSession, type Procedure, runCore } from "../wasm/core";
import {
  ANY_DIFFERENCE,
  ANY_SIZE,
  CONTRASTS,
  type Comparison,
  type ComparisonOptions,
  type Contrast,
  comparison,
  comparisonReader,
  contrastOf,
} from "./contrast";
import { summarise, withWarnings } from "./interval";

/** A one-sample procedure. Both functions take a one-sided level, and must widen as it rises. */
export interface OneSampleProcedure {
  lower(level: number): number;
  upper(level: number): number;
  estimate?: number | null;
  /** The least and greatest values of the parameter, which stand in for open limits. Default: unbounded. */
  range?: readonly [number, number];
}

const LIMIT_RANGES: Record<Contrast, Range> = {
  difference: ANY_DIFFERENCE,
  ratio: { ...ANY_SIZE, text: 'a number, 0 or more, for contrast "ratio"' },
  efficacy: { ...ANY_SIZE, text: 'a number, 0 or more, for contrast "efficacy"' },
  "odds-ratio": { ...PROBABILITY, text: 'a number from 0 to 1, for contrast "odds-ratio"' },
};

/** Calls a user's limit, checks each value, and remembers them all to see whether they are nested. */
class WatchedLimit {
  private readonly seen = new Map<number, number>();

  constructor(
    private readonly limit: (level: number) => unknown,
    private readonly name: string,
    private readonly range: Range,
    /** 1 if the limit rises with the level, and −1 if it falls. */
    private readonly direction: number,
  ) {}

  readonly at = (level: number): number => {
    const value = this.limit(level);
    if (!isWithin(value, this.range)) refuse(`${this.name}(${level})`, value, this.range.text);
    if (Math.abs(value) > 1e150 && Number.isFinite(value))
      refuse(`${this.name}(${level})`, value, "within ±1e150, or infinite");
    this.seen.set(level, value + 0);
    return value + 0;
  };

  /** How far a limit that was found numerically may stray: a small part of its usual movement. */
  slack(): number {
    const movement = Math.abs(this.at(0.9375) - this.at(0.0625));
    return Number.isFinite(movement) ? 1e-6 * movement : 0;
  }

  requireNested(): void {
    const slack = this.slack();
    const points = [...this.seen].sort(([a], [b]) => a - b);
    let [widestLevel, widest] = points[0];
    for (const [level, value] of points) {
      if (this.direction * value >= this.direction * widest) [widestLevel, widest] = [level, value];
      else if (!(Math.abs(widest - value) <= slack + 1e-9 * Math.min(Math.abs(value), Math.abs(widest))))
        throw new InputError(
          `${this.name}(${level}) is ${value} but ${this.name}(${widestLevel}) is ${widest}; the limits must be ` +
            `nested, so a higher level may not give a ${this.direction > 0 ? "lower upper" : "higher lower"} limit`,
        );
    }
  }
}

interface Watched {
  lower: WatchedLimit;
  upper: WatchedLimit;
  range: Range;
  estimate: number;
}

function readProcedure(procedure: unknown, name: string, allowed: Range): Watched {
  const fields = readFields(procedure, name, "{ lower(level), upper(level) }");
  let range = allowed;
  if (fields.range !== undefined) {
    const [min, max] = readNumbers(fields.range, `${name}.range`, allowed, 2, 2);
    if (!(min < max)) refuse(`${name}.range[1]`, max, `above ${name}.range[0] (${min})`);
    range = { min, max, text: `within ${name}.range, ${min} to ${max}` };
  }
  const [lower, upper] = (["lower", "upper"] as const).map((side) => {
    const limit = fields[side];
    if (typeof limit !== "function") refuse(`${name}.${side}`, limit, "a function of the level");
    return new WatchedLimit(
      (level) => limit.call(procedure, level),
      `${name}.${side}`,
      range,
      side === "upper" ? 1 : -1,
    );
  });
  const estimate = fields.estimate ?? undefined;
  return {
    lower,
    upper,
    range,
    estimate: estimate === undefined ? Number.NaN : readNumber(estimate, `${name}.estimate`, range),
  };
}

function tabulate(session: CoreSession, { lower, upper, range }: Watched, name: string): Procedure {
  const procedure = session.wasm.userProcedure(session.lend(lower.at), session.lend(upper.at), range.min, range.max);
  lower.requireNested();
  upper.requireNested();
  const [low, high] = [lower.at(0.625), upper.at(0.625)];
  if (low > high) refuse(`${name}.lower(0.625)`, low, `at most ${name}.upper(0.625), which is ${high}`);
  return procedure;
}

const readComparison = comparisonReader(CONTRASTS, ANY_DIFFERENCE, {});

/**
 * Melds any two nested one-sample procedures into an interval for the second against the first.
 * Limits may move in steps and may be infinite. Each function is called a few thousand times.
 *
 * @example
 * ```js
 * import { meld, proportionInterval } from "fiducial";
 *
 * const procedure = (counts) => ({
 *   lower: (level) => proportionInterval(counts, { level, alternative: "greater" }).lower,
 *   upper: (level) => proportionInterval(counts, { level, alternative: "less" }).upper,
 * });
 * meld(procedure({ events: 4, trials: 11 }), procedure({ events: 13, trials: 24 }));
 * // => { estimate: null, lower: -0.2321, upper: 0.5262, pValue: 0.5411 }
 * ```
 */
export function meld(first: OneSampleProcedure, second: OneSampleProcedure, options?: ComparisonOptions): Comparison {
  const settings = readComparison(options);
  const { contrast } = settings;
  const one = readProcedure(first, "first", LIMIT_RANGES[contrast]);
  const two = readProcedure(second, "second", LIMIT_RANGES[contrast]);
  return runCore((session) => {
    const { wasm } = session;
    const procedures = [tabulate(session, one, "first"), tabulate(session, two, "second")] as const;
    const summary = summarise(session, wasm.meldUsers(...procedures, CONTRASTS.indexOf(contrast)), settings);
    const doubt = Math.max(...procedures.map((procedure) => wasm.userDoubt(procedure)));
    return withWarnings(
      comparison(contrastOf(contrast, one.estimate, two.estimate), summary, settings, "melded"),
      doubt > 1e-6
        ? [
            `The limits are too rough to follow closely: tail probabilities may be off by ${doubt.toPrecision(1)} of their size.`,
          ]
        : [],
    );
  });
}
