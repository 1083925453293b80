// Likelihood-ratio limits (Thomas and Grunkemeier 1975). The likeliest curve through a given S(t) is the Kaplan-Meier
// curve with λ more at risk at each event, so one multiplier sets both S(t) and the deviance.
import { findRoot, Increasing } from "../numeric/root";
import { RiskTable } from "./risk-table";

/** Against the log of the number who outlive the last event once λ is added, which keeps every factor positive. */
export class LikelihoodRatio extends Increasing {
  /** The last row that has an event. */
  lastRow: i32 = 0;
  /** At the multiplier last tried: log S(t), and the signed root of the deviance. */
  logSurvival: f64 = 0;
  deviate: f64 = 0;
  private target: f64 = 0;
  private seeksDeviate: bool = false;

  constructor(readonly table: RiskTable) {
    super();
  }

  private survivors(): f64 {
    return this.table.atRisk[this.lastRow] - this.table.events[this.lastRow];
  }

  at(point: f64): f64 {
    const table = this.table;
    const least = Math.exp(point);
    const survivors = this.survivors();
    const multiplier = least - survivors;
    let logSurvival: f64 = 0;
    let deviance: f64 = 0;
    let slope: f64 = 0;
    for (let row = 0; row <= this.lastRow; row++) {
      const events = table.events[row];
      if (events === 0) continue;
      const left = table.atRisk[row] - events;
      const shifted = left - survivors + least;
      const fall = Math.log1p(events / shifted);
      logSurvival -= fall;
      deviance += events * Math.log((shifted + events) / (left + events));
      if (left > 0) deviance += left * (fall - Math.log1p(events / left));
      slope += (events * least) / (shifted * (shifted + events));
    }
    this.logSurvival = logSurvival;
    this.deviate = copysign(sqrt(2 * abs(deviance)), multiplier);
    this.slope = this.seeksDeviate ? (slope * multiplier) / this.deviate : slope;
    return (this.seeksDeviate ? this.deviate : logSurvival) - this.target;
  }

  /** Moves to the multiplier that gives this deviate, or this log S(t). */
  solve(target: f64, seeksDeviate: bool): void {
    this.target = target;
    this.seeksDeviate = seeksDeviate;
    this.mayKink = !seeksDeviate;
    this.at(findRoot(this, Math.log1p(this.survivors()), 1, -700, 100));
  }
}
