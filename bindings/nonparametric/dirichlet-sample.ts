// The two kinds of data, behind one face.
import { InputError } from "../input/input-error";
import { readArray, readFields } from "../input/values";
import { meanOf } from "../models/arrays";
import { type RiskColumns, readSurvival, riskColumns, type SurvivalArrays, tabulate } from "../survival/data";
import type { NonparametricSession, Posterior, Prior } from "../wasm/nonparametric";
import { type CheckedInspections, isRightCensored, MAX_SUBJECTS, readInspections } from "./inspections";

export type Lifetimes = SurvivalArrays | CheckedInspections;

export interface DirichletSample {
  /** 0 and the distinct finite times. */
  times: number[];
  /** At those times, for right-censored data. */
  risk?: RiskColumns;
  /** The last time at which each subject was seen alive, or failed. */
  seen: Float64Array;
  /** Of each subject's last finite time. */
  meanTime: number;
  hasEvents: boolean;
  isStepped: boolean;
  /** Of one draw, in nanoseconds. */
  cost(mass: number): number;
  posterior(prior: Prior): Posterior;
}

export function isInspected(lifetimes: Lifetimes): lifetimes is CheckedInspections {
  return "left" in lifetimes;
}

export function readLifetimes(data: unknown): Lifetimes {
  const { time, status, left, right } = readFields(data, "data", "{ time, status } or { left, right }");
  if (left !== undefined || right !== undefined) {
    if (time === undefined || status === undefined) return readInspections(data);
    throw new InputError("data has both { time, status } and { left, right }; it must have one pair");
  }
  readArray(time, "time", 1, MAX_SUBJECTS);
  return readSurvival(data, "data");
}

function rightCensored(session: NonparametricSession, arrays: SurvivalArrays): DirichletSample {
  const { table, rows, events } = tabulate(session, arrays);
  const risk = riskColumns(session, table);
  const { time: times, atRisk } = risk;
  const seen = new Float64Array(rows);
  times.forEach((time, row) => void seen.fill(time, rows - atRisk[row], rows - (atRisk[row + 1] ?? 0)));
  return {
    times,
    risk,
    seen,
    meanTime: meanOf(seen),
    hasEvents: events > 0,
    isStepped: true,
    cost: (mass) => 30 * rows + 300 * Math.min(10 * mass, rows - events),
    posterior: (prior) => session.wasm.rightCensoredPosterior(table, prior),
  };
}

function inspected(session: NonparametricSession, inspections: CheckedInspections): DirichletSample {
  const { wasm } = session;
  const { left, right } = inspections;
  const table = wasm.tabulateInspections(session.write(left), session.write(right));
  const censored = right.reduce((count, end, i) => count + Number(end !== left[i]), 0);
  const cost = (mass: number): number => {
    const clusters = Math.min(wasm.fewestLifetimes(table) + 10 * mass, left.length);
    return 60 * left.length + clusters * (censored + 300);
  };
  return {
    times: session.read(wasm.inspectionTimes(table)),
    seen: left.slice().sort(),
    meanTime: meanOf(right.map((end, i) => (end < Infinity ? end : left[i]))),
    hasEvents: right.some(Number.isFinite),
    isStepped: isRightCensored(inspections),
    cost,
    posterior: (prior) => wasm.intervalCensoredPosterior(table, prior),
  };
}

export function dirichletSample(session: NonparametricSession, lifetimes: Lifetimes): DirichletSample {
  return isInspected(lifetimes) ? inspected(session, lifetimes) : rightCensored(session, lifetimes);
}
