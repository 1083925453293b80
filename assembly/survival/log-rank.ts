import { Numbers } from "../numeric/scratch";
import { normalCdf } from "../special/normal";
import { isBy, lastTime, pooledTimes, RiskTable } from "./risk-table";

export enum Weights {
  LogRank,
  Gehan,
  TaroneWare,
  Peto,
  FlemingHarrington,
}

function power(base: f64, exponent: f64): f64 {
  return exponent === 0 ? 1 : Math.exp(exponent * Math.log(base));
}

/**
 * The weighted log-rank test (Klein and Moeschberger 2003, §7.3). Returns z, the two one-sided p-values
 * (greater, then less), the variance, and each group's expected events.
 */
export function logRank(first: RiskTable, second: RiskTable, weights: Weights, rho: f64, gamma: f64): Numbers {
  const times = pooledTimes(first, second, max(lastTime(first), lastTime(second)));
  let survival: f64 = 1;
  let failed: f64 = 0;
  let petoSurvival: f64 = 1;
  let score: f64 = 0;
  let variance: f64 = 0;
  let firstExpected: f64 = 0;
  let secondExpected: f64 = 0;
  let firstAtRisk = first.atRisk[0];
  let secondAtRisk = second.atRisk[0];
  for (let k = 0, i = 0, j = 0; k < times.length; k++) {
    let firstEvents: f64 = 0;
    let secondEvents: f64 = 0;
    const isLast = k + 1 === times.length;
    for (; i < first.rows && (isLast || isBy(first.time[i], times[k])); i++) firstEvents += first.events[i];
    for (; j < second.rows && (isLast || isBy(second.time[j], times[k])); j++) secondEvents += second.events[j];
    const events = firstEvents + secondEvents;
    const atRisk = firstAtRisk + secondAtRisk;
    if (events > 0) {
      petoSurvival *= 1 - events / (atRisk + 1);
      let weight: f64 = 1;
      if (weights === Weights.Gehan) weight = atRisk;
      else if (weights === Weights.TaroneWare) weight = sqrt(atRisk);
      else if (weights === Weights.Peto) weight = petoSurvival;
      else if (weights === Weights.FlemingHarrington) weight = power(survival, rho) * power(failed, gamma);
      failed += (survival * events) / atRisk;
      survival *= (atRisk - events) / atRisk;

      const firstShare = firstAtRisk / atRisk;
      const secondShare = secondAtRisk / atRisk;
      firstExpected += events * firstShare;
      secondExpected += events * secondShare;
      score += weight * (firstEvents * secondShare - secondEvents * firstShare);
      if (atRisk > 1)
        variance += (weight * weight * firstShare * secondShare * events * (atRisk - events)) / (atRisk - 1);
    }
    firstAtRisk = i < first.rows ? first.atRisk[i] : 0;
    secondAtRisk = j < second.rows ? second.atRisk[j] : 0;
  }
  const z = variance > 0 ? score / sqrt(variance) : 0;
  return [z, normalCdf(-z), normalCdf(z), variance, firstExpected, secondExpected];
}
