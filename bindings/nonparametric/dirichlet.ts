import { InputError } from "../input/input-error";
import { mappedLike, type Values } from "../input/mapped";
import { ProgressReport } from "../input/sampling";
import { isWithin, POSITIVE } from "../input/values";
import { errorAbove, errorBelow, withWarnings } from "../intervals/interval";
import { chainIntervals, drawnIntervals, HALF_LINE } from "../models/intervals";
import { requireDrawsFit } from "../models/options";
import { chainedRun, sampledRun } from "../models/run";
import type { DrawnInterval } from "../models/types";
import type { SurvivalData } from "../survival/types";
import { type NonparametricSession, type PosteriorCurve, readColumns, runNonparametric } from "../wasm/nonparametric";
import { BAND_POINTS, BAND_WARNING, bandColumns, bandConfidence, bandGrid } from "./credible-band";
import { type DirichletSample, dirichletSample, isInspected, readLifetimes } from "./dirichlet-sample";
import { type DirichletSettings, readDirichletOptions } from "./dirichlet-settings";
import type { DirichletCurve, DirichletOptions, DirichletPrior } from "./dirichlet-types";
import { thinnedGrid } from "./grid";
import type { InspectionData } from "./inspections";
import { requireWorkFits } from "./work";

/** In nanoseconds, for each draw. */
const TIME_COST = 300;
const SHARE_COST = 4000;
/** With fewer expected on one side of a time, the posterior there is nearly a point. */
const LEAST_SUBJECTS = 0.5;

type Limits = Pick<DirichletCurve, "lower" | "upper" | "fallback" | "criticalValue" | "rawDraws"> & {
  errors: number[];
};

function priorOf({ prior, rescale }: DirichletSettings, { meanTime }: DirichletSample): DirichletPrior {
  if (!rescale) return prior;
  const rate = prior.rate * meanTime;
  if (isWithin(rate, { ...POSITIVE, min: 1e-110, max: 1e110 })) return { ...prior, rate };
  throw new InputError(`prior.rate times the mean observed time is ${rate}; for rescale it must be ${POSITIVE.text}`);
}

function limitsOf(
  session: NonparametricSession,
  curve: PosteriorCurve,
  rows: number,
  settings: DirichletSettings,
  onProgress: number,
): Limits {
  const { wasm } = session;
  const { method, alternative } = settings;
  const raw = settings.rawDraws ? wasm.allocate(rows * settings.draws) : 0;
  const sides = [alternative !== "less", alternative !== "greater"] as const;
  const rawDraws = (): Pick<Limits, "rawDraws"> => (raw ? { rawDraws: session.readDraws(raw) } : {});
  if (method === "credible-band") {
    const distances = wasm.drawCurves(curve, ...sides, raw, onProgress);
    const [[lower, upper, errors], criticalValue] = bandColumns(session, curve, distances, settings);
    return { lower, upper, errors, criticalValue, ...rawDraws() };
  }
  const isShortcut = method === "edgeworth";
  const columns = wasm.pointwiseLimits(curve, errorBelow(settings), errorAbove(settings), isShortcut, onProgress);
  const [lower, upper, errors, isMixture] = readColumns(session, columns, 4);
  if (raw) wasm.drawCurves(curve, ...sides, raw, -1);
  return { lower, upper, errors, ...(isShortcut && { fallback: isMixture.map(Boolean) }), ...rawDraws() };
}

function quantilesOf(
  session: NonparametricSession,
  curve: PosteriorCurve,
  settings: DirichletSettings,
  lastTime: number,
): DrawnInterval[] {
  const summarise = settings.chains > 0 ? chainIntervals : drawnIntervals;
  return summarise(session, session.wasm.failureTimes(curve), settings, "dirichlet", HALF_LINE).map((quantile) => {
    const { estimate, lower, upper } = quantile;
    const isPriorDriven = [estimate as number, lower, upper].some((time) => time > lastTime && time < Infinity);
    return withWarnings(quantile, isPriorDriven ? [followUpWarning(lastTime)] : []);
  });
}

function followUpWarning(lastTime: number): string {
  return `The data end at time ${lastTime}; what lies beyond comes from the prior's exponential tail.`;
}

function curveWarnings(
  sample: DirichletSample,
  { time, estimate }: Pick<DirichletCurve, "time" | "estimate">,
  prior: DirichletPrior,
  settings: DirichletSettings,
): string[] {
  const lastTime = sample.times[sample.times.length - 1];
  const warnings = settings.method === "credible-band" ? [BAND_WARNING] : [];
  if (!sample.hasEvents)
    warnings.push("The data have no events, so the limits rest on the prior and are far too narrow.");
  else if (estimate.some((value, i) => time[i] > 0 && Math.min(value, 1 - value) * sample.seen.length < LEAST_SUBJECTS))
    warnings.push("The limits are too narrow where the estimate is next to 0 or 1, as before the first event.");
  if (time[time.length - 1] > lastTime * (1 + 1e-12)) warnings.push(followUpWarning(lastTime));
  if (!settings.rescale && prior.rate > sample.meanTime * sample.seen.length)
    warnings.push(
      `prior.rate (${prior.rate}) outweighs all the observed time; use a smaller unit of time, or rescale.`,
    );
  return warnings;
}

/**
 * Survival from right-censored or inspection data under a Dirichlet process prior (Tao 2013): pointwise credible
 * intervals, intervals for quantiles, or a credible band. They are not exact confidence intervals.
 *
 * @example
 * ```js
 * import { dirichletSurvival } from "fiducial/nonparametric";
 *
 * const data = { time: [0.2, 0.3, 0.5, 0.7, 0.9, 1.1, 1.4, 2, 2.5], status: [1, 0, 1, 0, 1, 0, 1, 1, 0] };
 * dirichletSurvival(data, { at: 1.2 }); // => { estimate: [0.607674], lower: [0.26], upper: [0.90] }
 *
 * const visits = { left: [0, 0, 2, 2, 4, 4, 6, 6], right: [2, 4, 4, 6, 6, Infinity, 8, Infinity] };
 * dirichletSurvival(visits, { at: 4 }).estimate; // => [0.6]
 * ```
 */
export function dirichletSurvival<Shares extends Values = number>(
  data: SurvivalData | InspectionData,
  options?: DirichletOptions<Shares>,
): DirichletCurve<Shares> {
  const lifetimes = readLifetimes(data);
  const settings = readDirichletOptions(options, isInspected(lifetimes));
  const { method, at, p, draws, chains, burnIn, seed } = settings;
  const isBand = method === "credible-band";
  const shares = [p ?? []].flat();
  const progress = new ProgressReport(settings.onProgress);

  const result = runNonparametric((session) => {
    const { wasm } = session;
    const sample = dirichletSample(session, lifetimes);
    const prior = priorOf(settings, sample);
    const knownGrid = at ?? (isBand ? undefined : thinnedGrid(sample.times));
    const rows = knownGrid?.length ?? BAND_POINTS;
    requireDrawsFit(rows + shares.length, settings);
    requireWorkFits(sample.cost(prior.mass) + TIME_COST * rows + SHARE_COST * shares.length, settings);

    const posterior = sample.posterior(wasm.dirichletPrior(prior.shape, prior.rate, prior.mass));
    const time = knownGrid ?? bandGrid(session, posterior, sample, settings);
    const [sampling, summarising] = [0, 1].map((stage) => session.lend(progress.stage(stage, 2)));
    const curve = wasm.posteriorCurve(
      posterior,
      session.write(time),
      session.write(shares),
      draws,
      chains,
      burnIn,
      seed,
      sampling,
    );
    const [estimate, sd, sizes, rHats] = readColumns(session, wasm.posteriorColumns(curve), 4);
    const { errors, ...limits } = limitsOf(session, curve, rows, settings, summarising);

    const figures = errors.map((monteCarloError, i) => ({
      monteCarloError,
      effectiveSampleSize: sizes[i],
      rHat: rHats[i],
    }));
    const summariseRun = chains > 0 ? chainedRun : sampledRun;
    const warnings = curveWarnings(sample, { time, estimate }, prior, settings);
    const run = summariseRun(
      isBand ? { ...settings, ...bandConfidence(settings) } : settings,
      method,
      figures,
      warnings,
    );
    const fit: DirichletCurve<Values> = {
      time,
      ...(time === sample.times && sample.risk),
      estimate,
      ...limits,
      sd,
      prior,
      ...run,
      alternative: settings.alternative,
    };
    if (time !== sample.times || !sample.isStepped) fit.interpolation = "linear";
    if (p !== undefined)
      fit.quantile = mappedLike(p, quantilesOf(session, curve, settings, sample.times[sample.times.length - 1]));
    return fit as DirichletCurve<Shares>;
  });
  progress.finish();
  return result;
}
