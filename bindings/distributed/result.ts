// From the last particles to intervals.
import { refuse } from "../input/input-error";
import { methodName } from "../intervals/interval";
import { chainedFit } from "../models/derived";
import { chainIntervals } from "../models/intervals";
import { runDistributed } from "../wasm/distributed";
import type { Combined } from "./combine";
import type { Fleet } from "./fleet";
import type { Settings } from "./input";
import { declaredIn } from "./run-step";
import type { CauchyFit, MethodGFit, ParetoFit } from "./types";
import { degeneracyWarnings, disagreementWarnings, shardWarnings } from "./warnings";

export type AnyFit = MethodGFit<string, string> &
  Partial<Pick<CauchyFit, "coefficients" | "sigma"> & Pick<ParetoFit, "quantile">>;

/** The share of the excesses that lie beyond the quantile p of all the data. */
export function shareBeyond({ leaves }: Fleet, p: number): number {
  const total = (count: "rows" | "observations"): number => leaves.reduce((sum, leaf) => sum + leaf[count], 0);
  const tail = total("observations") / total("rows");
  return 1 - p < tail ? (1 - p) / tail : refuse("p", p, `above ${1 - tail}, the share of the data up to the threshold`);
}

/** Resampling keeps the particles' order, so a chain's measures of error take account of their copies too. */
export function resultOf(fleet: Fleet, { particles, merges }: Combined, settings: Settings): AnyFit {
  const { method, refresh, exactJacobian, threshold = 0, p } = settings;
  const name = methodName("method-g", method, refresh && "refreshed", exactJacobian && "exact Jacobian");
  const declared = declaredIn(fleet.leaves[0].parameters);
  const warnings = [...shardWarnings(fleet), ...disagreementWarnings(fleet), ...degeneracyWarnings(merges, refresh)];
  return runDistributed((session) => {
    const { wasm } = session;
    const columns = wasm.naturalColumns(
      session.write(particles),
      session.write(declared.lower),
      session.write(declared.upper),
    );
    const fit: AnyFit = {
      ...chainedFit(session, declared, session.readDraws(columns), settings, name, warnings),
      merges,
      rows: fleet.leaves.map(({ rows }) => rows),
      bytes: fleet.bytes,
    };
    if (fleet.plan.model.builtIn === "cauchy-regression") {
      fit.coefficients = Object.values(fit.parameters).slice(0, -1);
      fit.sigma = fit.parameters.sigma;
    }
    if (p !== undefined) {
      const quantiles = wasm.paretoQuantiles(columns, threshold, shareBeyond(fleet, p));
      [fit.quantile] = chainIntervals(session, quantiles, settings, name, [threshold, Infinity]);
    }
    return fit;
  });
}
