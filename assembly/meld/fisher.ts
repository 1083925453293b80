// At equality the melded p-values of two binomial counts are Fisher's, whose sum is quicker than the integral.
import { Contrast } from "./contrast";
import { binomialVariables } from "./counts";
import { meldProportions } from "./meld-variables";
import { Procedure, Side } from "./procedure";

/** The sum's length grows with the root of a table's smallest margin. Past this the integral is quicker. */
const LONGEST_MARGIN: f64 = 4000;

/** The probabilities of the tables reached by moving counts from b and c to a and d, over that of this one. */
function tablesBeyond(a: f64, b: f64, c: f64, d: f64): f64 {
  let sum: f64 = 0;
  for (let moved: f64 = 0, term: f64 = 1; term > 1e-17 * sum; moved++) {
    term *= ((b - moved) * (c - moved)) / ((a + moved + 1) * (d + moved + 1));
    sum += term;
  }
  return sum;
}

class FisherSide extends Side {
  /** The table's cells by rows. It is more extreme on this side when a and d are larger. */
  constructor(
    readonly melded: Side,
    readonly equality: f64,
    readonly a: f64,
    readonly b: f64,
    readonly c: f64,
    readonly d: f64,
  ) {
    super();
  }

  limit(error: f64): f64 {
    return this.melded.limit(error);
  }

  pValue(nullValue: f64): f64 {
    if (nullValue !== this.equality) return this.melded.pValue(nullValue);
    const tail = 1 + tablesBeyond(this.a, this.b, this.c, this.d);
    return 1 / (1 + tablesBeyond(this.b, this.a, this.d, this.c) / tail);
  }
}

export function meldCounts(
  firstEvents: f64,
  firstTrials: f64,
  secondEvents: f64,
  secondTrials: f64,
  contrast: Contrast,
  midP: bool,
): Procedure {
  const first = binomialVariables(firstEvents, firstTrials, midP);
  const melded = meldProportions(first, binomialVariables(secondEvents, secondTrials, midP), contrast);
  const firstOthers = firstTrials - firstEvents;
  const secondOthers = secondTrials - secondEvents;
  const margin = min(min(firstTrials, secondTrials), min(firstEvents + secondEvents, firstOthers + secondOthers));
  if (midP || margin > LONGEST_MARGIN) return melded;

  const equality = f64(contrast === Contrast.Ratio || contrast === Contrast.OddsRatio);
  const falls = contrast === Contrast.Efficacy;
  const rising = new FisherSide(
    falls ? melded.upper : melded.lower,
    equality,
    secondEvents,
    secondOthers,
    firstEvents,
    firstOthers,
  );
  const falling = new FisherSide(
    falls ? melded.lower : melded.upper,
    equality,
    firstEvents,
    firstOthers,
    secondEvents,
    secondOthers,
  );
  return new Procedure(falls ? falling : rising, falls ? rising : falling, melded.least, melded.most);
}
