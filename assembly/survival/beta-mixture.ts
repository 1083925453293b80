import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution, toLink } from "../numeric/solved";
import { Beta } from "../special/beta";

const NEGLIGIBLE: f64 = 1e-16;

/** The ratios of neighbouring binomial coefficients: C(n, j + 1)/C(n, j) for each j. */
export function binomialRatios(n: i32): Numbers {
  const ratios = allocate(n + 1);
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
  /** The weight below each m and from it on, for m from `first` to `last` + 1. */
  private readonly below: Numbers;
  private readonly above: Numbers;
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
    this.below = allocate(n + 2);
    this.above = allocate(n + 2);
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
      const share = carry * (1 / f64(m));
      to[m - 1] = share * r;
      carry *= f64(m - r) / m;
    }
    while (last > m && to[last] < floor) last--;
    while (m < last && to[m] < floor) m++;
    this.first = m;
    this.last = last;
    this.isSummed = false;
  }

  private sum(): void {
    const weights = this.weights;
    const first = this.first;
    const last = this.last;
    let below: f64 = 0;
    let above: f64 = 0;
    this.below[first] = 0;
    this.above[last + 1] = 0;
    for (let i = 0; i <= last - first; i++) {
      this.below[first + i + 1] = below += weights[first + i];
      this.above[last - i] = above += weights[last - i];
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
    const first = this.first;
    const end = this.last + 1;
    const mode = min(i32((n + 1) * x), n);
    let cdf: f64 = 0;
    let sf: f64 = 0;
    let kernel: f64 = 0;
    for (let direction = 1; direction >= -1; direction -= 2) {
      const rising = direction > 0;
      const odds = rising ? x / y : y / x;
      let j = rising ? mode : mode - 1;
      let term: f64 = rising ? 1 : mode > 0 ? odds * this.ratios[n - mode] : 0;
      for (; term > NEGLIGIBLE * (rising ? cdf : sf) + 1e-320; j += direction) {
        const inside = min(max(j, first), end);
        cdf += term * this.below[inside];
        sf += term * this.above[inside];
        if (j >= first && j < end) kernel += term * this.weights[j] * (n - j);
        if (j === (rising ? n : 0)) break;
        term *= odds * this.ratios[rising ? j : n - j];
      }
    }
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
