import { combinePValues } from "../meld/procedure";
import { UnitScale, VariableSide } from "../meld/variables";
import { allocate, Numbers } from "../numeric/scratch";
import { SurvivalLaw } from "./law";
import { isBy } from "./risk-table";

/** One limit and its one-sided p-value, followed along the curve. */
class Track extends VariableSide {
  value: f64;
  tail: f64;
  error: f64 = 0;

  constructor(
    readonly law: SurvivalLaw,
    isUpper: bool,
    readonly allowed: f64,
    readonly nullValue: f64,
  ) {
    super(law.upper, isUpper, new UnitScale());
    this.value = allowed === 0 ? f64(isUpper) : 1;
    this.tail = f64(isUpper);
  }

  update(): void {
    if (this.allowed === 0) return;
    const law = this.law;
    this.variable = this.isUpper ? law.upper : law.lower;
    const value = this.variable.quantile(this.allowed, this.isUpper);
    this.value = law.mayRise ? min(value, this.value) : value;
    if (law.draws > 0) this.error = this.monteCarloError(this.allowed, law.draws);
    if (isNaN(this.nullValue)) return;
    // This is the test that goes with the running minimum.
    const tail = this.pValue(this.nullValue);
    this.tail = !law.mayRise ? tail : this.isUpper ? min(tail, this.tail) : max(tail, this.tail);
  }
}

/**
 * Pointwise intervals at ascending times, as columns: the estimate, the lower and upper limits, the
 * p-value unless the null value is NaN, and the Monte Carlo error if the law has draws.
 */
export function curveColumns(law: SurvivalLaw, times: Numbers, below: f64, above: f64, nullValue: f64): Numbers {
  const count = times.length;
  const isTest = !isNaN(nullValue);
  const columns = allocate(count * (3 + i32(isTest) + i32(law.draws > 0)));
  const table = law.table;
  const lower = new Track(law, false, below, nullValue);
  const upper = new Track(law, true, above, nullValue);

  for (let i = 0; i < count; ) {
    // A running minimum has to see every row on the way.
    const skipsRow = law.mayRise && law.row + 1 < table.rows && !isBy(times[i], table.time[law.row + 1]);
    law.moveTo(skipsRow ? table.time[law.row + 1] : times[i]);
    lower.update();
    if (law.upperMoved) upper.update();
    columns[i] = law.estimate();
    if (skipsRow) continue;

    columns[count + i] = min(lower.value, upper.value);
    columns[2 * count + i] = upper.value;
    if (isTest) columns[3 * count + i] = combinePValues(lower.tail, upper.tail, below, above);
    if (law.draws > 0) columns[(3 + i32(isTest)) * count + i] = max(lower.error, upper.error);
    i++;
  }
  return columns;
}
