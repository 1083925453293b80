import { rowsOf } from "../models/arrays";
import { drawnIntervals, HALF_LINE, named } from "../models/intervals";
import type { DrawSettings } from "../models/options";
import type { CovarianceDraws, MultivariateSession, SampleHandle } from "../wasm/multivariate";

/** In the order of assembly/multivariate/balls.ts. */
const DISTANCES = ["forstnerMoonen", "stein", "spectral", "frobenius", "angle", "mean"] as const;

/** Joint regions. Each holds all that is within its radius of the centre, and so the share `level` of the draws. */
export interface Balls {
  centre: { mean: number[]; covariance: number[][] };
  radius: Record<(typeof DISTANCES)[number], number>;
}

export function ballsOf(
  session: MultivariateSession,
  sample: SampleHandle,
  draws: CovarianceDraws,
  isAboutMean: boolean,
  settings: DrawSettings,
  onProgress: number,
): Balls {
  const { wasm } = session;
  const mean = session.read(wasm.sampleCentre(sample));
  const centre = wasm.ballCentre(draws, isAboutMean);
  const distances = wasm.ballDistances(draws, centre, onProgress);
  const limits = drawnIntervals(session, distances, { ...settings, alternative: "less" }, "", HALF_LINE);
  return {
    centre: { mean, covariance: rowsOf(session.read(centre), mean.length) },
    radius: named(
      DISTANCES,
      limits.map(({ upper }) => upper),
    ),
  };
}
