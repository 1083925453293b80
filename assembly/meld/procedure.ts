import { Numbers } from "../numeric/scratch";

/** One side of a nested confidence procedure. Its limits and p-values are inverses, so they cannot disagree. */
export abstract class Side {
  /** The limit that misses with this probability, which is above 0. */
  abstract limit(error: f64): f64;

  /** The least error at which the limit excludes the value. */
  abstract pValue(nullValue: f64): f64;

  /** How far the limit moves for one standard error of a tail share among this many draws. */
  monteCarloError(error: f64, draws: f64): f64 {
    if (error === 0 || draws === 0) return 0;
    const shift = min(sqrt((error * (1 - error)) / draws), 0.9 * min(error, 1 - error));
    const outer = this.limit(error - shift);
    const inner = this.limit(error + shift);
    return outer === inner ? 0 : 0.5 * abs(inner - outer);
  }
}

/** Both sides, and the bounds of the parameter. */
export class Procedure {
  constructor(
    readonly lower: Side,
    readonly upper: Side,
    readonly least: f64,
    readonly most: f64,
  ) {}
}

/** `below` and `above` are the errors allowed on each side; one of them is 0 for a one-sided test. */
export function combinePValues(greater: f64, less: f64, below: f64, above: f64): f64 {
  return min(below === 0 ? less : above === 0 ? greater : 2 * min(greater, less), 1);
}

function testNull(procedure: Procedure, below: f64, above: f64, nullValue: f64, seemsGreater: bool): f64 {
  const fromLower = above === 0 || (below > 0 && seemsGreater);
  const first = (fromLower ? procedure.lower : procedure.upper).pValue(nullValue);
  // The two one-sided p-values add up to at least 1, so one under ½ is the smaller.
  const needsBoth = below > 0 && above > 0 && first > 0.5;
  const second = needsBoth ? (fromLower ? procedure.upper : procedure.lower).pValue(nullValue) : 1;
  return fromLower ? combinePValues(first, second, below, above) : combinePValues(second, first, below, above);
}

/** The limits, the p-value (NaN for a null value of NaN) and the Monte Carlo error (0 for no draws). */
export function summarise(procedure: Procedure, below: f64, above: f64, nullValue: f64, draws: f64): Numbers {
  const least = procedure.least;
  const lower = below === 0 ? least : min(max(procedure.lower.limit(below), least), procedure.most);
  const upper = above === 0 ? procedure.most : min(max(procedure.upper.limit(above), lower), procedure.most);
  const seemsGreater = nullValue - lower < upper - nullValue;
  const pValue = isNaN(nullValue) ? NaN : testNull(procedure, below, above, nullValue, seemsGreater);
  const error = max(procedure.lower.monteCarloError(below, draws), procedure.upper.monteCarloError(above, draws));
  return [lower, upper, pValue, error];
}
