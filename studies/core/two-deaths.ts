// One cell of Table 2 of Fay, Brittain and Proschan (2013), found without simulation and without the library.
// At time 1 the null S = exp(−0.01) stands after one death and falls after three. After two, it depends on
// how many were at risk at each.
import { binomialMasses } from "./binomial";

const SUBJECTS = 30;
const NULL_HAZARD = 0.01;
const NODES = 50;

// For one subject, with an exponential lifetime of mean 10 and censoring uniform on 0 to 5.
const deathDensity = (time: number): number => 0.1 * Math.exp(-time / 10) * (1 - time / 5);
const censoredBy = (time: number): number => -2 * Math.expm1(-time / 10);
const STILL_AT_RISK = 0.8 * Math.exp(-0.1);

const factorial = (count: number): number => (count > 1 ? count * factorial(count - 1) : 1);

/** The chance of just two deaths, with so many at risk at each: the midpoint rule over their times. */
function chanceOf(atFirst: number, atSecond: number): number {
  const [before, between, after] = [SUBJECTS - atFirst, atFirst - atSecond - 1, atSecond - 1];
  let sum = 0;
  for (let i = 0.5; i < NODES; i++) {
    const second = i / NODES;
    const rest = second * deathDensity(second) * (censoredBy(1) - censoredBy(second) + STILL_AT_RISK) ** after;
    for (let j = 0.5; j < NODES; j++) {
      const first = (second * j) / NODES;
      const censored = censoredBy(first);
      sum += censored ** before * deathDensity(first) * (censoredBy(second) - censored) ** between * rest;
    }
  }
  return (factorial(SUBJECTS) / (factorial(before) * factorial(between) * factorial(after))) * (sum / NODES ** 2);
}

/** The chance that Beta(r, 1)·Beta(s, 1) exceeds the null: minus its log is a sum of two exponentials. */
function pValueOf(r: number, s: number): number {
  return 1 - (r * Math.exp(-s * NULL_HAZARD) - s * Math.exp(-r * NULL_HAZARD)) / (r - s);
}

/** The power in percent, where `rejects` gives the chance of rejecting at an exact one-sided p-value. */
export function powerAtTimeOne(rejects: (pValue: number) => number): number {
  const deaths = binomialMasses(SUBJECTS, 1 - STILL_AT_RISK - censoredBy(1));
  let power = 1 - deaths[0] - deaths[1] - deaths[2];
  for (let atFirst = 2; atFirst <= SUBJECTS; atFirst++)
    for (let atSecond = 1; atSecond < atFirst; atSecond++)
      power += chanceOf(atFirst, atSecond) * rejects(pValueOf(atFirst, atSecond));
  return 100 * power;
}

/** The chance that fewer than 2.5% of so many draws pass the null. */
export function rejectsWith(draws: number): (pValue: number) => number {
  return (pValue) => {
    let [sum, logMass] = [0, draws * Math.log1p(-pValue)];
    for (let count = 0; count < 0.025 * draws; count++) {
      sum += Math.exp(logMass);
      logMass += Math.log(((draws - count) * pValue) / ((count + 1) * (1 - pValue)));
    }
    return sum;
  };
}
