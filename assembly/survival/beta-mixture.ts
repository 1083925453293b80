import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution, toLink } from "../numeric/solved";
import { linePair, loadPair, sumOfLanes } from "../numeric/vector";
import { Beta } from "../special/beta";

const NEGLIGIBLE: f64 = 1e-16;
/** The terms taken between two looks at their size. */
const BLOCK = 8;
/** A table over j = 0 to n has this much room at each end, for a block that runs past it. */
const MARGIN = BLOCK + 2;

function tableSize(n: i32): i32 {
  return n + 1 + 2 * MARGIN;
}

/** Two tables of the ratios of neighbouring binomial coefficients: C(n, j + 1)/C(n, j), then C(n, j − 1)/C(n, j). */
export function binomialRatios(n: i32): Numbers {
  const ratios = allocate(2 * tableSize(n));
  for (let j = 0; j <= n; j++) ratios[MARGIN + j] = ratios[tableSize(n) + MARGIN + n - j] = f64(n - j) / (j + 1);
  return ratios;
}

/**
 * Σ weight(m)·Beta(m + 1, n − m), the law of a random one of n uniform order statistics. A product of
 * factors Beta(r, 1) with falling r ≤ n has this form, and every term in it is positive.
 */
export class BetaMixture extends SolvedDistribution {
  /** Only the weights from `first` to `last` matter. */
  private first: i32;
  private last: i32;
  private readonly weights: Numbers;
  /** Tables of the weight below m, that from m on, and (n − m)·weight(m), to a block past `first` and `last`. */
  private readonly below: Numbers;
  private readonly above: Numbers;
  private readonly heights: Numbers;
  private isSummed: bool = false;
  private readonly component: Beta = new Beta(1, 1);

  /** It starts as a point mass at 1. Weights under `floor` are dropped, and `guide` is a beta much like it. */
  constructor(
    readonly n: i32,
    readonly ratios: Numbers,
    readonly floor: f64,
    readonly guide: Beta,
  ) {
    super(Link.Logit);
    this.first = n;
    this.last = n;
    this.weights = allocate(n + 2);
    this.below = allocate(tableSize(n));
    this.above = allocate(tableSize(n));
    this.heights = allocate(tableSize(n));
    this.weights[n] = 1;
  }

  /** Becomes `source` times Beta(r, 1), for r below all its factors': each weight slides down until it is caught. */
  setProduct(source: BetaMixture, r: i32): void {
    const from = source.weights;
    const to = this.weights;
    const floor = this.floor;
    const sourceFirst = source.first;
    let last = source.last - 1;
    let m = source.last;
    let incoming = from[m];
    for (let carry: f64 = 0; m >= r && (m >= sourceFirst || carry > floor); m--) {
      carry += incoming;
      incoming = m > sourceFirst ? from[m - 1] : 0;
      const inverse = 1 / f64(m);
      to[m - 1] = carry * (r * inverse);
      carry *= f64(m - r) * inverse;
    }
    while (last > m && to[last] < floor) last--;
    while (m < last && to[m] < floor) m++;
    this.first = m;
    this.last = last;
    this.isSummed = false;
  }

  private sum(): void {
    const weights = this.weights;
    const below = this.below;
    const above = this.above;
    const heights = this.heights;
    const first = this.first;
    const last = this.last;
    const n = this.n;
    let rising: f64 = 0;
    let falling: f64 = 0;
    for (let up = first, down = last; up <= last; up++, down--) {
      below[MARGIN + up] = rising;
      heights[MARGIN + up] = weights[up] * (n - up);
      rising += weights[up];
      above[MARGIN + down] = falling += weights[down];
    }
    for (let past = 1; past <= BLOCK; past++) {
      const low = MARGIN + first - past;
      const high = MARGIN + last + past;
      below[low] = heights[low] = above[high] = heights[high] = 0;
      above[low] = falling;
      below[high] = rising;
    }
    this.isSummed = true;
  }

  /** P(W ≤ x) = Σ Binomial(j; n, x)·below(j). The terms run out from the mode, and their sum normalises them. */
  evaluate(x: f64, y: f64): void {
    if (x <= 0 || y <= 0) {
      this.kernel = 0;
      this.setTail(0, x > 0);
      return;
    }
    if (!this.isSummed) this.sum();
    const n = this.n;
    const below = this.below;
    const above = this.above;
    const heights = this.heights;
    const ratios = this.ratios;
    const mode = MARGIN + min(i32((n + 1) * x), n);
    let cdfs = f64x2.splat(0);
    let sfs = cdfs;
    let kernels = cdfs;
    for (let step = 1; step >= -1; step -= 2) {
      const rising = step > 0;
      // Odds that overflow meet only ratios of 0, which must win.
      const odds = min(rising ? x / y : y / x, f64.MAX_VALUE);
      const bothOdds = f64x2.splat(odds);
      const table = rising ? 0 : tableSize(n);
      const next = odds * ratios[table + mode];
      // The terms go two at a time: those of j and j + 1.
      let j = rising ? mode : mode - 2;
      let terms = rising ? f64x2(1, next) : f64x2(next * (odds * ratios[table + mode - 1]), next);
      // All blocks that lie wholly past an end have the sums of the nearest such.
      const start = MARGIN + this.first - (rising ? BLOCK : 2);
      const end = MARGIN + this.last + (rising ? 1 : BLOCK - 1);
      while (sumOfLanes(terms) > NEGLIGIBLE * sumOfLanes(rising ? cdfs : sfs) + 1e-320) {
        let inside = min(max(j, start), end);
        for (let pair = 0; pair < BLOCK / 2; pair++, j += 2 * step, inside += 2 * step) {
          cdfs = linePair(cdfs, terms, loadPair(below, inside));
          sfs = linePair(sfs, terms, loadPair(above, inside));
          kernels = linePair(kernels, terms, loadPair(heights, inside));
          const once = f64x2.mul(bothOdds, loadPair(ratios, table + j));
          const again = f64x2.mul(bothOdds, loadPair(ratios, table + j + step));
          terms = f64x2.mul(terms, f64x2.mul(once, again));
        }
      }
    }
    const scale = 1 / (sumOfLanes(cdfs) + sumOfLanes(sfs));
    this.cdf = sumOfLanes(cdfs) * scale;
    this.sf = sumOfLanes(sfs) * scale;
    this.kernel = sumOfLanes(kernels) * x * scale;
  }

  logKernel(x: f64, y: f64): f64 {
    this.evaluate(x, y);
    if (this.kernel > 1e-310) return Math.log(this.kernel);
    // Past underflow, the nearest component still shows which way the density rises.
    const m = min(max(i32(this.n * x), this.first), this.last);
    return Math.log(this.floor) + this.component.reshape(m + 1, this.n - m).logKernel(x, y);
  }

  guess(p: f64, upperTail: bool): f64 {
    return toLink(Link.Logit, this.guide.roughQuantile(p, upperTail), this.guide.complement);
  }

  roughQuantile(p: f64, upperTail: bool): f64 {
    const x = this.guide.roughQuantile(p, upperTail);
    this.complement = this.guide.complement;
    return x;
  }
}
