import { Distribution, PointMass } from "../special/distribution";
import { Normal } from "../special/normal";
import { SurvivalLaw } from "./law";
import { RiskTable } from "./risk-table";

export enum Transform {
  Log,
  LogLog,
  Plain,
}

/** Normal on a transformed scale, and clipped to the unit interval. */
class GreenwoodVariable extends Distribution {
  survival: f64 = 1;
  /** The standard error of log S. */
  logError: f64 = 0;
  private readonly normal: Normal = new Normal();

  constructor(readonly transform: Transform) {
    super();
  }

  evaluate(x: f64, _y: f64): void {
    const log = Math.log(this.survival);
    let distance = x / this.survival - 1;
    if (this.transform === Transform.Log) distance = Math.log(x) - log;
    else if (this.transform === Transform.LogLog) distance = log * Math.log(Math.log(x) / log);
    this.normal.evaluate(distance / this.logError, 1);
    this.cdf = x >= 1 ? 1 : this.normal.cdf;
    this.sf = x <= 0 ? 1 : this.normal.sf;
  }

  quantile(p: f64, upperTail: bool): f64 {
    const shift = this.normal.quantile(p, upperTail) * this.logError;
    const log = Math.log(this.survival);
    let limit = this.survival * (1 + shift);
    if (this.transform === Transform.Log) limit = Math.exp(log + shift);
    else if (this.transform === Transform.LogLog) limit = Math.exp(log * Math.exp(shift / log));
    return min(max(limit, 0), 1);
  }
}

/** Greenwood's (1926) variance. The limits are (1, 1) before any event, and (0, 1) once the curve is 0. */
class GreenwoodLaw extends SurvivalLaw {
  private readonly variable: GreenwoodVariable;
  private readonly zero: Distribution = new PointMass(0);
  private readonly one: Distribution = new PointMass(1);
  private variance: f64 = 0;
  private summed: i32 = 0;

  constructor(table: RiskTable, transform: Transform) {
    super(table);
    this.variable = new GreenwoodVariable(transform);
  }

  protected update(_time: f64): void {
    for (; this.summed <= this.row; this.summed++) {
      const atRisk = this.table.atRisk[this.summed];
      const events = this.table.events[this.summed];
      this.variance += events / (atRisk * (atRisk - events));
    }
    this.variable.survival = this.kaplanMeier;
    this.variable.logError = sqrt(this.variance);
    if (this.kaplanMeier > 0 && this.kaplanMeier < 1) this.lower = this.upper = this.variable;
    else {
      this.lower = this.kaplanMeier === 0 ? this.zero : this.one;
      this.upper = this.one;
    }
  }
}

export function greenwoodLaw(table: RiskTable, transform: Transform): SurvivalLaw {
  return new GreenwoodLaw(table, transform);
}
