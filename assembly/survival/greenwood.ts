import { argument, exponential, imaginary } from "../special/complex";
import { Distribution, PointMass } from "../special/distribution";
import { Normal } from "../special/normal";
import { SurvivalLaw } from "./law";
import { RiskTable } from "./risk-table";
import { LikelihoodRatio } from "./thomas-grunkemeier";

export enum Transform {
  Log,
  LogLog,
  Plain,
  Arcsine,
  /** The signed root of the deviance, which needs no variance. */
  LikelihoodRatio,
}

/** arcsin √x */
function angleOf(x: f64): f64 {
  return argument(f64x2(sqrt(1 - x), sqrt(x)));
}

/** Normal on a transformed scale, and clipped to the unit interval. */
class GreenwoodVariable extends Distribution {
  survival: f64 = 1;
  /** The standard error of log S. */
  logError: f64 = 0;
  private readonly normal: Normal = new Normal();

  constructor(
    readonly transform: Transform,
    readonly ratio: LikelihoodRatio,
  ) {
    super();
  }

  evaluate(x: f64, _y: f64): void {
    const log = Math.log(this.survival);
    let distance = x / this.survival - 1;
    if (this.transform === Transform.Log) distance = Math.log(x) - log;
    else if (this.transform === Transform.LogLog) distance = log * Math.log(Math.log(x) / log);
    else if (this.transform === Transform.Arcsine) distance = (angleOf(x) - angleOf(this.survival)) / this.angleSlope();
    distance /= this.logError;
    if (this.transform === Transform.LikelihoodRatio) {
      this.ratio.solve(Math.log(x), false);
      distance = this.ratio.deviate;
    }
    this.normal.evaluate(distance, 1);
    this.cdf = x >= 1 ? 1 : this.normal.cdf;
    this.sf = x <= 0 ? 1 : this.normal.sf;
  }

  quantile(p: f64, upperTail: bool): f64 {
    const deviate = this.normal.quantile(p, upperTail);
    const shift = deviate * this.logError;
    const log = Math.log(this.survival);
    let limit = this.survival * (1 + shift);
    if (this.transform === Transform.Log) limit = Math.exp(log + shift);
    else if (this.transform === Transform.LogLog) limit = Math.exp(log * Math.exp(shift / log));
    else if (this.transform === Transform.Arcsine) {
      const angle = min(max(angleOf(this.survival) + shift * this.angleSlope(), 0), Math.PI / 2);
      limit = imaginary(exponential(f64x2(0, angle)));
      limit = angle < Math.PI / 2 ? limit * limit : 1;
    } else if (this.transform === Transform.LikelihoodRatio) {
      this.ratio.solve(deviate, true);
      limit = Math.exp(this.ratio.logSurvival);
    }
    return min(max(limit, 0), 1);
  }

  /** The derivative of arcsin √S by log S. */
  private angleSlope(): f64 {
    return 0.5 * sqrt(this.survival / (1 - this.survival));
  }
}

/** The limits are (1, 1) before any event. Those from Greenwood's (1926) variance are (0, 1) once the curve is 0. */
class GreenwoodLaw extends SurvivalLaw {
  private readonly variable: GreenwoodVariable;
  private readonly zero: Distribution = new PointMass(0);
  private readonly one: Distribution = new PointMass(1);
  private variance: f64 = 0;
  private summed: i32 = 0;

  constructor(table: RiskTable, transform: Transform) {
    super(table);
    this.variable = new GreenwoodVariable(transform, new LikelihoodRatio(table));
  }

  protected update(_time: f64): void {
    for (; this.summed <= this.row; this.summed++) {
      const atRisk = this.table.atRisk[this.summed];
      const events = this.table.events[this.summed];
      this.variance += events / (atRisk * (atRisk - events));
      if (events > 0) this.variable.ratio.lastRow = this.summed;
    }
    this.variable.survival = this.kaplanMeier;
    this.variable.logError = sqrt(this.variance);
    if (this.kaplanMeier > 0 && this.kaplanMeier < 1) this.lower = this.upper = this.variable;
    else {
      this.lower = this.kaplanMeier === 0 ? this.zero : this.one;
      const isRatio = this.variable.transform === Transform.LikelihoodRatio;
      this.upper = isRatio && this.kaplanMeier === 0 ? this.variable : this.one;
    }
  }
}

export function greenwoodLaw(table: RiskTable, transform: Transform): SurvivalLaw {
  return new GreenwoodLaw(table, transform);
}
