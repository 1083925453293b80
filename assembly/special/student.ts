import { Beta } from "./beta";
import { Distribution } from "./distribution";
import { LOG_ROOT_TWO_PI, logRisingExcess } from "./log-gamma";

/** Beyond this t² would soon overflow, and the tail is a pure power. */
const FAR: f64 = 1e100;

/** Student's t, through P(|T| > t) = I(ν/(ν + t²); ν/2, ½). */
export class Student extends Distribution {
  private readonly beta: Beta;
  private readonly logPeak: f64;

  constructor(readonly degrees: f64) {
    super();
    this.beta = new Beta(0.5 * degrees, 0.5);
    this.logPeak = logRisingExcess(0.5 * degrees, 0.5) - LOG_ROOT_TWO_PI;
  }

  evaluate(x: f64, y: f64): void {
    const t = min(abs(x), FAR);
    const total = this.degrees + t * t;
    const tail = 0.5 * this.beta.tail(this.degrees / total, (t * t) / total, false);
    this.setTail(t < FAR ? tail : tail * Math.exp(this.degrees * Math.log(FAR / abs(x))), x > 0);
    this.kernel = Math.exp(this.logKernel(x, y));
  }

  logKernel(x: f64, _y: f64): f64 {
    const scaled = abs(x) / sqrt(this.degrees);
    return this.logPeak - (this.degrees + 1) * (scaled < FAR ? 0.5 * Math.log1p(scaled * scaled) : Math.log(scaled));
  }

  quantile(p: f64, upperTail: bool): f64 {
    const x = this.beta.quantile(2 * min(p, 1 - p), false);
    const t = sqrt((this.degrees * this.beta.complement) / x);
    return p < 0.5 === upperTail ? t : -t;
  }
}
