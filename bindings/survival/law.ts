import { refuse } from "../input/input-error";
import type { Sampling } from "../input/sampling";
import type { Confidence } from "../intervals/interval";
import type { Callback, Pointer } from "../wasm/bridge";
import type { Chain, CoreSession, Law, Product, RiskTable } from "../wasm/core";
import { type Sample, type SurvivalArrays, tabulate } from "./data";
import { CLASSICAL_METHODS, isFiducial, type MethodSettings, smallestError } from "./settings";

export type LawSettings = MethodSettings & Confidence & { nullValue?: number };

/** How one sample is simulated: samples that are compared take different streams. */
export interface Run {
  stream: number;
  onProgress: Callback | undefined;
}

/** The sample, with a row where each grouped time's interval opens. */
export function groupedSample(session: CoreSession, arrays: SurvivalArrays, resolution: number): Sample {
  const sample = tabulate(session, arrays);
  if (resolution === 0) return sample;
  const gap = session.wasm.gapBelow(sample.table, resolution);
  if (gap > 0) refuse("resolution", resolution, `at most the smallest gap between times (${gap})`);
  return { ...sample, table: session.wasm.withOpeningRows(sample.table, resolution) };
}

export function chainOf(session: CoreSession, table: RiskTable, { draws, seed }: Sampling, run: Run): Chain {
  return session.wasm.logLinearChain(table, draws, seed, run.stream, session.lend(run.onProgress));
}

function productOf(session: CoreSession, table: RiskTable, settings: LawSettings, run: Run): Product {
  const { wasm } = session;
  const { computation, draws, seed } = settings;
  if (computation === "moments") return wasm.momentProduct(table);
  if (computation === "monte-carlo")
    return wasm.sampledProduct(table, draws, seed, run.stream, session.lend(run.onProgress));
  // A p-value may be as small as you like, while a limit needs only its own tail.
  const error = smallestError(settings);
  return wasm.exactProduct(table, settings.nullValue === undefined ? Math.min(error, 1 - error) : 0);
}

/** The method's confidence variables along the curve. */
export function lawOf(
  session: CoreSession,
  table: RiskTable,
  settings: LawSettings,
  run: Run,
  rawDraws: Pointer | 0 = 0,
): Law {
  const { wasm } = session;
  const { method, resolution } = settings;
  if (isFiducial(settings))
    return wasm.fiducialLaw(chainOf(session, table, settings, run), method !== "fiducial", rawDraws);
  if (method !== "beta-product") return wasm.greenwoodLaw(table, CLASSICAL_METHODS.indexOf(method));
  const product = productOf(session, table, settings, run);
  const ahead = resolution > 0 ? productOf(session, table, settings, run) : product;
  return wasm.betaProductLaw(product, ahead, resolution, settings.midP, settings.estimator === "median-unbiased");
}

/** Past a last time that is censored, the data say nothing more about the curve. */
export function followUpWarnings(sample: Sample, time: number, estimate: number, name = "The"): string[] {
  if (time <= sample.lastTime * (1 + 1e-12) || estimate === 0) return [];
  return [`${name} data end at time ${sample.lastTime}, so the estimate at ${time} is an extrapolation.`];
}
