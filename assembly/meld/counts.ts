// The confidence variables of binomial and Poisson counts.
import { Mixture } from "../numeric/mixture";
import { Link } from "../numeric/solved";
import { Beta, Gamma } from "../special/beta";
import { Distribution, PointMass } from "../special/distribution";
import { logRisingExcess } from "../special/log-gamma";
import { MAX_WHOLE_TOTAL, WholeBeta } from "../special/whole-beta";
import { Procedure } from "./procedure";
import { LinearScale, UnitScale, Variables } from "./variables";

function betaOrEnd(a: f64, b: f64): Distribution {
  if (a === 0 || b === 0) return new PointMass(f64(b === 0));
  return new Beta(a, b);
}

function wholeBetaOrEnd(a: f64, b: f64): Distribution {
  if (a * b > 0 && a + b <= MAX_WHOLE_TOTAL) return new WholeBeta(i32(a), i32(b));
  return betaOrEnd(a, b);
}

/** Clopper and Pearson (1934). */
export function binomialVariables(events: f64, trials: f64, midP: bool): Variables {
  const others = trials - events;
  const variables = new Variables(wholeBetaOrEnd(events, others + 1), wholeBetaOrEnd(events + 1, others));
  return midP ? variables.midP(Link.Logit) : variables;
}

/** With no events the lower limit is 0, and with no others the upper is 1 (Brown, Cai and DasGupta 2001). */
export function jeffreysVariables(events: f64, trials: f64): Variables {
  const a = events + 0.5;
  const b = trials - events + 0.5;
  return new Variables(betaOrEnd(events === 0 ? 0 : a, b), betaOrEnd(a, events === trials ? 0 : b));
}

/** The power mean, of order ⅓, of the two Clopper–Pearson densities (Murph, Hannig and Williams). */
export function powerMeanVariables(events: f64, trials: f64): Variables {
  const others = trials - events;
  if (events === 0 || others === 0) return binomialVariables(events, trials, true);
  const third = 1.0 / 3;
  const nearUpper = 3 * Math.exp(logRisingExcess(events, 2 * third) + logRisingExcess(others, third));
  const nearLower = 3 * Math.exp(logRisingExcess(events, third) + logRisingExcess(others, 2 * third));
  const total = 2 + nearLower + nearUpper;
  const weights: StaticArray<f64> = [1 / total, nearLower / total, nearUpper / total, 1 / total];
  const parts = new StaticArray<Distribution>(4);
  for (let i = 0; i < 4; i++) parts[i] = new Beta(events + f64(i) / 3, others + f64(3 - i) / 3);
  const mixture = new Mixture(Link.Logit, parts, weights);
  return new Variables(mixture, mixture);
}

/** For the expected count (Garwood 1936). */
export function poissonVariables(events: f64, midP: bool): Variables {
  let lower: Distribution = new PointMass(0);
  if (events > 0) lower = new Gamma(events);
  const variables = new Variables(lower, new Gamma(events + 1));
  return midP ? variables.midP(Link.Log) : variables;
}

export function proportionProcedure(variables: Variables): Procedure {
  return variables.procedure(new UnitScale(), 0, 1);
}

export function rateProcedure(variables: Variables, exposure: f64): Procedure {
  return variables.procedure(new LinearScale(0, 1 / exposure), 0, Infinity);
}
