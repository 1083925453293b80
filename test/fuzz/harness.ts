// Every call must give a valid result or an InputError, promptly, and leave the next call right.
import { Source } from "./source";

/** What test/fuzz/imports/NAME.ts exports by default. */
export interface Target {
  /** The import's exports. */
  library: Record<string, unknown>;
  /** For each exported function, a maker of arguments that are awkward but mostly valid. */
  cases: Record<string, (source: Source) => unknown[]>;
  /** The share of its turns that a slow function takes. */
  frequency?: Record<string, number>;
  /** How many cases the tests run, in a few seconds, and how many the study runs. */
  quickCases: number;
  studyCases: number;
  /** A quick call whose result must never change. */
  canary(): unknown;
}

export interface FuzzReport {
  faults: string[];
  results: number;
  refusals: number;
  slowest: { milliseconds: number; call: string };
}

const JUNK: unknown[] = [
  ...[Number.NaN, Infinity, -Infinity, -1, -0, 0, 0.5, 1.5, 5e-324, 1e308, 2 ** 53, 1e19],
  ...[null, undefined, "3", "", "ratio", true, 10n, Symbol("junk"), () => Number.NaN, () => "1"],
  ...[{}, Object.create(null), [], [[1]], new Array(3), new BigInt64Array(2), new Set([1]), { length: 2 ** 40 }],
];

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (typeof value === "object" && value !== null && !ArrayBuffer.isView(value));
}

/** A copy with one part replaced, removed or added. */
function spoil(value: unknown, source: Source, depth = 0): unknown {
  if (!isPlain(value) || Object.keys(value).length === 0 || (depth > 0 && source.chance(0.25)))
    return source.pick(JUNK);
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  const key = source.pick(Object.keys(value));
  if (source.chance(0.1)) delete copy[key];
  else if (depth > 0 && source.chance(0.05)) copy[source.pick(["unknown", "draws", "midP", "contrast"])] = 50;
  else copy[key] = spoil(copy[key], source, depth + 1);
  return copy;
}

function freeze(value: unknown): void {
  if (isPlain(value)) for (const part of Object.values(Object.freeze(value))) freeze(part);
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value) || value instanceof Float64Array) return `[${Array.from(value, show)}]`;
  if (ArrayBuffer.isView(value)) return `[${value}]`;
  if (isPlain(value)) return `{${Object.entries(value).map(([key, part]) => `${key}:${show(part)}`)}}`;
  return String(value);
}

/** Why a result, or any part of it, is not valid. */
function flawIn(value: unknown, path: string): string | undefined {
  if (value === undefined || Number.isNaN(value)) return `${path} is ${value}`;
  if (value instanceof Float64Array) return value.some(Number.isNaN) ? `${path} holds NaN` : undefined;
  if (!isPlain(value)) return undefined;
  const [lowers, uppers] = [value.lower, value.upper].map((limit) => [limit].flat() as number[]);
  if (lowers.length !== uppers.length || lowers.some((lower, i) => lower > uppers[i])) return `${path} is inverted`;
  if (typeof value.pValue === "number" && !(value.pValue >= 0 && value.pValue <= 1))
    return `${path}.pValue is ${value.pValue}`;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const flaw = flawIn(value[key], `${path}.${key}`);
    if (flaw) return flaw;
  }
  return undefined;
}

/** Yields each call, and takes back its result or has its error thrown in, so that it serves both kinds of library. */
function* trials(target: Target, seed: number, cases: number): Generator<() => unknown, FuzzReport> {
  const report: FuzzReport = { faults: [], results: 0, refusals: 0, slowest: { milliseconds: 0, call: "" } };
  const names = Object.keys(target.cases);
  const canary = show(yield target.canary);
  for (let index = seed; index < seed + cases; index++) {
    const source = new Source(index);
    let name = source.pick(names);
    while (!source.chance(target.frequency?.[name] ?? 1)) name = source.pick(names);
    const valid = target.cases[name](source);
    const args = source.chance(0.25) ? (spoil(valid, source) as unknown[]) : valid;
    freeze(args);
    const call = (): string => `case ${index}: ${name}(${show(args).slice(1, -1).slice(0, 600)})`;

    let flaw: string | undefined;
    const start = performance.now();
    try {
      flaw = flawIn(yield () => (target.library[name] as (...args: unknown[]) => unknown)(...args), "result");
      report.results++;
    } catch (error) {
      if ((error as Error).name === "InputError") report.refusals++;
      else flaw = String(error);
    }
    const milliseconds = performance.now() - start;
    if (milliseconds > report.slowest.milliseconds) report.slowest = { milliseconds, call: call() };
    if (!flaw && show(yield target.canary) !== canary) flaw = "the next call was wrong";
    if (flaw) report.faults.push(`${flaw} in ${call()}`);
  }
  return report;
}

/** Case i depends on `seed + i` alone, so `fuzz(target, thatNumber, 1)` repeats it. */
export function fuzz(target: Target, seed: number, cases: number): FuzzReport {
  const run = trials(target, seed, cases);
  for (let next = run.next(); ; )
    try {
      if (next.done) return next.value;
      next = run.next(next.value());
    } catch (error) {
      next = run.throw(error);
    }
}

/** The same, for functions that may give promises. */
export async function fuzzAwaiting(target: Target, seed: number, cases: number): Promise<FuzzReport> {
  const run = trials(target, seed, cases);
  for (let next = run.next(); ; )
    try {
      if (next.done) return next.value;
      next = run.next(await next.value());
    } catch (error) {
      next = run.throw(error);
    }
}
