// The number of trials behind m binomial counts with known p (Murph, Hannig and Williams, section 3.2).
//
// The sizes that fit the uniforms form a range. A size a fits with probability L(a), its likelihood, and both a and
// a + 1 with qᵐL(a), since Fₐ₊₁(y) = Fₐ(y) − p·fₐ(y). So the right end has mass (1 − qᵐ)L(a), and the left
// L(a) − qᵐL(a − 1) = L(a)(1 − Π(1 − y/a)).
import { allocate, Numbers } from "../numeric/scratch";
import { Beta } from "../special/beta";
import { Counts, logBinomial } from "./counts";

/** Sizes whose likelihood is this far below the greatest are left out. */
const FALL: f64 = 32;

class SizeLaw {
  private readonly beta: Beta = new Beta(1, 1);

  constructor(
    readonly counts: Counts,
    readonly p: f64,
  ) {}

  logLikelihood(n: f64): f64 {
    const counts = this.counts;
    let log: f64 = 0;
    for (let i = 0; i < counts.values.length; i++)
      log += counts.repeats[i] * logBinomial(this.beta, counts.values[i], n, this.p, 1 - this.p);
    return log;
  }

  /** log Π(1 − y/n) */
  logShortfall(n: f64): f64 {
    const counts = this.counts;
    let log: f64 = 0;
    for (let i = 0; i < counts.values.length; i++) log += counts.repeats[i] * Math.log1p(-counts.values[i] / n);
    return log;
  }

  /** log L(n) − log L(n − 1), which falls with n. */
  rise(n: f64): f64 {
    return this.counts.size * Math.log1p(-this.p) - this.logShortfall(n);
  }

  mode(): f64 {
    let low = this.counts.fewestTrials;
    for (let high = Math.ceil(low / this.p) + 1; high - low > 1; ) {
      const middle = Math.floor(0.5 * (low + high));
      if (this.rise(middle) > 0) low = middle;
      else high = middle;
    }
    return low;
  }

  /** A size on one side of the mode beyond which all are negligible. */
  edge(mode: f64, direction: f64): f64 {
    const floor = this.logLikelihood(mode) - FALL;
    let n = mode;
    for (let reach: f64 = 1; reach < 1e16; reach = Math.ceil(1.1 * reach)) {
      n = max(mode + direction * reach, this.counts.fewestTrials);
      if ((direction < 0 && n === this.counts.fewestTrials) || this.logLikelihood(n) < floor) break;
    }
    return n;
  }
}

/** The first and the last size that matter. */
export function sizeSpan(counts: Counts, p: f64): Numbers {
  const law = new SizeLaw(counts, p);
  const mode = law.mode();
  return [law.edge(mode, -1), law.edge(mode, 1)];
}

/** The law of the range's left end, that of its right end, and last the probability that it is not empty. */
export function sizeMasses(counts: Counts, p: f64, first: f64, length: i32): Numbers {
  const law = new SizeLaw(counts, p);
  const masses = allocate(2 * length + 1);
  const height = law.logLikelihood(law.mode());
  const logMiss = counts.size * Math.log1p(-p);
  let log = law.logLikelihood(first) - height;
  let leftTotal: f64 = 0;
  let total: f64 = 0;
  for (let i = 0; i < length; i++) {
    const shortfall = law.logShortfall(first + i);
    if (i > 0) log += logMiss - shortfall;
    total += masses[length + i] = Math.exp(log);
    leftTotal += masses[i] = masses[length + i] * (first + i === 1 ? 1 : abs(Math.expm1(shortfall)));
  }
  for (let i = 0; i < length; i++) {
    masses[i] /= leftTotal;
    masses[length + i] /= total;
  }
  masses[2 * length] = min(-Math.expm1(logMiss) * total * Math.exp(height), 1);
  return masses;
}
