import { InputError } from "../input/input-error";
import type { Confidence } from "../intervals/interval";
import { chainIntervals } from "../models/intervals";
import type { Pointer } from "../wasm/bridge";
import { type NonparametricSession, type Posterior, type PosteriorCurve, readColumns } from "../wasm/nonparametric";
import type { DirichletSample } from "./dirichlet-sample";
import type { DirichletSettings } from "./dirichlet-settings";
import { evenGrid } from "./grid";

export const BAND_POINTS = 100;
const BAND_SHARES = [0.15, 0.85];
/** The band ends while this many are still at risk, or a quarter of a smaller sample. */
const LEAST_AT_RISK = 10;
const PILOT_DRAWS = 500;

export const BAND_WARNING =
  "This is a credible band, not a confidence band. In small samples it covers far less often than its level: " +
  "at 95%, 80% to 85% of the time with 50 subjects and 90% with 100.";

/** A band's error all lies in the upper tail of the curves' distances. */
export function bandConfidence({ level }: Confidence): Confidence {
  return { level, alternative: "less" };
}

/** From where about 15% have failed to where 85% have, by a short run of the sampler. */
export function bandGrid(
  session: NonparametricSession,
  posterior: Posterior,
  { seen }: DirichletSample,
  settings: DirichletSettings,
): number[] {
  const { wasm } = session;
  const [draws, chains] = [Math.min(PILOT_DRAWS, settings.draws), Math.min(settings.chains, 1)];
  const shares = session.write(BAND_SHARES);
  const pilot = wasm.posteriorCurve(
    posterior,
    wasm.allocate(0),
    shares,
    draws,
    chains,
    settings.burnIn,
    settings.seed,
    -1,
  );
  const times = chainIntervals(session, wasm.failureTimes(pilot), { ...settings, draws, chains: 0 }, settings.method);
  const [start, late] = times.map(({ estimate }) => estimate as number);
  const end = Math.min(late, seen[seen.length - Math.min(LEAST_AT_RISK, Math.ceil(seen.length / 4))]);
  if (start < end) return evenGrid(start, end, BAND_POINTS);
  throw new InputError("too few subjects fail while others are at risk to choose the band's times; give them as at");
}

/** The columns of the limits and their Monte Carlo errors, and the critical value. */
export function bandColumns(
  session: NonparametricSession,
  curve: PosteriorCurve,
  distances: Pointer,
  settings: DirichletSettings,
): [number[][], number] {
  const { alternative, method } = settings;
  const [{ upper, monteCarloError }] = chainIntervals(
    session,
    distances,
    { ...settings, ...bandConfidence(settings) },
    method,
  );
  const limits = session.wasm.bandLimits(
    curve,
    upper,
    monteCarloError,
    alternative !== "less",
    alternative !== "greater",
  );
  return [readColumns(session, limits, 3), upper];
}
