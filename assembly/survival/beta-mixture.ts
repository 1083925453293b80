import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution, toLink } from "../numeric/solved";
import { linePair, loadPair, storePair } from "../numeric/vector";
import { Beta } from "../special/beta";

const NEGLIGIBLE: f64 = 1e-16;
/** The terms taken between two looks at their size. */
const BLOCK = 8;

/** The ratios of neighbouring binomial coefficients: C(n, j + 1)/C(n, j) for each j, and then zeros. */
export function binomialRatios(n: i32): Numbers {
  const ratios = allocate(n + 2 + BLOCK);
  for (let j = 0; j <= n; j++) ratios[j] = f64(n - j) / (j + 1);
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
  /** From 4(m + 1) on: the weight below m, that from m on, and (n − m)·weight(m), for m from `first` − 1 to `last` + 1. */
  private readonly sums: Numbers;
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
    this.sums = allocate(4 * (n + 3));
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
    const sums = this.sums;
    const first = this.first;
    const last = this.last;
    let below: f64 = 0;
    let above: f64 = 0;
    for (let up = first, down = last; up <= last; up++, down--) {
      sums[4 * up + 4] = below;
      sums[4 * up + 6] = weights[up] * (this.n - up);
      below += weights[up];
      sums[4 * down + 5] = above += weights[down];
    }
    storePair(sums, 4 * first, f64x2(0, above));
    storePair(sums, 4 * last + 8, f64x2(below, 0));
    sums[4 * first + 2] = sums[4 * last + 10] = 0;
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
    const sums = this.sums;
    const ratios = this.ratios;
    const start = 4 * this.first;
    const end = 4 * this.last + 8;
    const mode = min(i32((n + 1) * x), n);
    let tails = f64x2.splat(0);
    let kernel: f64 = 0;
    for (let stride = 4; stride >= -4; stride -= 8) {
      const rising = stride > 0;
      // Odds that overflow meet only ratios of 0, which must win.
      const odds = min(rising ? x / y : y / x, f64.MAX_VALUE);
      let at = rising ? 4 * mode + 4 : 4 * mode;
      let k = rising ? mode : n - mode + 1;
      let term: f64 = rising ? 1 : mode > 0 ? odds * ratios[n - mode] : 0;
      while (term > NEGLIGIBLE * (rising ? f64x2.extract_lane(tails, 0) : f64x2.extract_lane(tails, 1)) + 1e-320) {
        for (const stop = k + BLOCK; k < stop; k++, at += stride) {
          const inside = min(max(at, start), end);
          tails = linePair(tails, f64x2.splat(term), loadPair(sums, inside));
          kernel += term * sums[inside + 2];
          term *= odds * ratios[k];
        }
      }
    }
    const cdf = f64x2.extract_lane(tails, 0);
    const sf = f64x2.extract_lane(tails, 1);
    const scale = 1 / (cdf + sf);
    this.cdf = cdf * scale;
    this.sf = sf * scale;
    this.kernel = kernel * x * scale;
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
