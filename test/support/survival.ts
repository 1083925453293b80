// The survival procedures from their definitions, slowly.
import { betaCdf, betaProductCdf, betaQuantile } from "fiducial/special";

export const COMPUTATIONS = ["moments", "exact"];
export const GREENWOOD = ["greenwood-log", "greenwood-log-log", "greenwood-plain"];
export const CLASSICAL = [...GREENWOOD, "greenwood-arcsine", "thomas-grunkemeier"];

/** Every way to get a curve. */
export const VARIANTS = [
  ...COMPUTATIONS.flatMap((computation) => [{ computation }, { computation, midP: true }]),
  { estimator: "median-unbiased" },
  { computation: "monte-carlo", draws: 199 },
  { computation: "monte-carlo", draws: 199, midP: true },
  { method: "fiducial", draws: 199 },
  { method: "fiducial-conservative", draws: 199 },
  ...CLASSICAL.map((method) => ({ method })),
];

export const uncensored = (time) => ({ time, status: time.map(() => 1) });

export const countRows = ({ time, status }, isCounted) => time.filter((value, i) => isCounted(value, status[i])).length;

export const distinctTimes = (...samples) =>
  [...new Set([0, ...samples.flatMap(({ time }) => time)])].sort((a, b) => a - b);

export const riskAt = (data, time) => ({
  time,
  atRisk: countRows(data, (value) => value >= time),
  events: countRows(data, (value, status) => value === time && status),
  censored: countRows(data, (value, status) => value === time && !status),
});

const eventRows = (data, limit) =>
  distinctTimes(data)
    .map((time) => riskAt(data, time))
    .filter(({ time, events }) => events > 0 && time <= limit);

export const kaplanMeier = (data, time) =>
  eventRows(data, time).reduce((product, { atRisk, events }) => product * (1 - events / atRisk), 1);

/** The shapes [a, b] of each variable's beta factors (Fay, Brittain and Proschan 2013, §3). */
export function betaFactors(data, time) {
  const upper = eventRows(data, time).map(({ atRisk, events }) => [atRisk - events + 1, events]);
  return { upper, lower: [...upper, [countRows(data, (value) => value > time), 1]] };
}

/** The value of a product that is not random: no factors make 1, and a first shape of 0 makes 0. */
const pointMass = (factors) => (factors.length === 0 ? 1 : factors.some(([a]) => a === 0) ? 0 : undefined);

function matchedShapes(factors) {
  const mean = factors.reduce((product, [a, b]) => (product * a) / (a + b), 1);
  const square = factors.reduce((product, [a, b]) => (product * a * (a + 1)) / ((a + b) * (a + b + 1)), 1);
  const size = (mean - square) / (square - mean * mean);
  return [mean * size, (1 - mean) * size];
}

export const momentQuantile = (factors, p) => pointMass(factors) ?? betaQuantile(p, ...matchedShapes(factors));

/** The exact law comes from the contour integral, which shares nothing with the curve's mixture of betas. */
export function productCdf(factors, x, computation = "exact") {
  if (pointMass(factors) !== undefined) return Number(x >= pointMass(factors));
  if (computation === "moments") return betaCdf(x, ...matchedShapes(factors));
  return betaProductCdf(x, ...[0, 1].map((shape) => factors.map((factor) => factor[shape])));
}

/** One column of a list of intervals. */
export const column = (rows, name) => rows.map((row) => row[name]);

export const limitColumns = (rows) =>
  Object.fromEntries(["estimate", "lower", "upper"].map((name) => [name, column(rows, name)]));

export const neverRises = (values, slack = 0) => values.every((value, i) => i === 0 || value <= values[i - 1] + slack);

/** Each row's draws, from a result that was asked for `rawDraws`. */
export const drawsByRow = ({ time, rawDraws, draws }) =>
  time.map((_, row) => Array.from(rawDraws.subarray(row * draws, (row + 1) * draws)));
