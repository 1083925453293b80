import { Distribution, PointMass } from "../special/distribution";
import { RiskTable } from "./risk-table";

/** A method's confidence variables for S(t), at a time that only moves forward. */
export abstract class SurvivalLaw {
  /** The last row at or before the present time. */
  row: i32 = -1;
  kaplanMeier: f64 = 1;
  lower: Distribution = new PointMass(0);
  upper: Distribution = new PointMass(1);
  /** Whether the last move may have changed `upper`. */
  upperMoved: bool = true;
  /** Whether the limits are approximations, which must be kept from rising by a running minimum. */
  mayRise: bool = false;
  /** The number of draws behind the variables, or 0. */
  draws: i32 = 0;

  constructor(readonly table: RiskTable) {}

  moveTo(time: f64): void {
    const table = this.table;
    const target = table.rowAt(time, max(this.row, 0));
    this.upperMoved = this.row < 0;
    while (this.row < target) {
      const row = ++this.row;
      if (table.events[row] === 0) continue;
      this.kaplanMeier *= (table.atRisk[row] - table.events[row]) / table.atRisk[row];
      this.upperMoved = true;
    }
    this.update(time);
  }

  /** Brings the variables up to the time, whose row is already set. */
  protected abstract update(time: f64): void;

  estimate(): f64 {
    return this.kaplanMeier;
  }
}
