import { listOf } from "../../models/arrays";
import { type Bounds, drawnIntervals, HALF_LINE } from "../../models/intervals";
import type { Pointer } from "../../wasm/bridge";
import type { GradedHandle, MultivariateSession } from "../../wasm/multivariate";
import type { Questionnaire } from "./questionnaire";
import type { GradedSettings } from "./settings";
import type { GradedCurves, TraitCurve } from "./types";

/** The band's density estimate is quadratic in the draws. */
const MAX_CURVE_DRAWS = 2000;
/** The quadrature's points along each of the other traits, by the number of traits. */
const POINTS = [0, 2, 11, 11, 7, 5];

export function curveDraws({ draws }: GradedSettings): number {
  return Math.min(draws, MAX_CURVE_DRAWS);
}

export function curveWork({ counts, traits }: Questionnaire, settings: GradedSettings): number {
  const points = (settings.at?.length ?? 0) * traits * POINTS[traits] ** (traits - 1);
  return 200 * points * counts.length * curveDraws(settings);
}

export function curvesOf(
  session: MultivariateSession,
  fit: GradedHandle,
  { counts, pattern, traits }: Questionnaire,
  settings: GradedSettings,
  values: Float64Array,
): GradedCurves {
  const { wasm } = session;
  const { level } = settings;
  const draws = curveDraws(settings);
  const at = session.write(values);
  const pointwise = (columns: Pointer, bounds: Bounds): TraitCurve => {
    const intervals = drawnIntervals(session, columns, { ...settings, draws }, "", bounds);
    const column = (field: "estimate" | "lower" | "upper"): number[] => intervals.map((each) => each[field] as number);
    return { at: [...values], estimate: column("estimate"), lower: column("lower"), upper: column("upper") };
  };

  const expectedResponse = pattern.map((row, item) => {
    const kept = wasm.densestDraws(fit, item, draws, level);
    return row.map((isFree, trait) => {
      if (!isFree) return null;
      const columns = wasm.expectedResponseDraws(fit, item, trait, at, draws);
      const curve = pointwise(columns, [0, counts[item].length - 1]);
      const envelope = wasm.envelope(columns, draws, kept);
      // A band holds the pointwise limits, which also opens the side that is not asked for.
      const lower = session.read(envelope, 0, 2).map((limit, i) => Math.min(limit, curve.lower[i]));
      const upper = session.read(envelope, 1, 2).map((limit, i) => Math.max(limit, curve.upper[i]));
      return { ...curve, band: { lower, upper } };
    });
  });
  const standardError = listOf(traits, (trait) =>
    pointwise(wasm.standardErrorDraws(fit, trait, at, draws, POINTS[traits]), HALF_LINE),
  );
  return { expectedResponse, standardError };
}
