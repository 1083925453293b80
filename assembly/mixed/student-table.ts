import { allocate, Numbers } from "../numeric/scratch";
import { Student } from "../special/student";

const CELLS_PER_UNIT: f64 = 64;
const CELLS = 4096;
const NEGLIGIBLE_TAIL: f64 = 1e-25;

/**
 * One t law for the thousands of terms of a mixture: Hermite's cubic for the log of its tail against log(1 + |t|),
 * good to about 1e-7 of the tail. Nodes are computed as they are needed.
 */
export class StudentTable {
  /** P(T > |t|) and the density, at the point last evaluated. */
  tail: f64 = 0;
  density: f64 = 0;
  /** The log at each node, which is 0 until it is computed, and its slope over a cell. */
  private readonly logs: Numbers = allocate(CELLS + 1);
  private readonly slopes: Numbers = allocate(CELLS + 1);
  /** The first cell that is known to be negligible. */
  private end: f64 = CELLS;

  constructor(private readonly student: Student) {}

  evaluate(t: f64): void {
    const place = CELLS_PER_UNIT * Math.log(1 + abs(t));
    this.tail = 0;
    this.density = 0;
    if (!(place < this.end)) return;
    const cell = i32(place);
    if (!(this.has(cell) && this.has(cell + 1))) return;
    const along = place - cell;
    const rise = this.logs[cell + 1] - this.logs[cell];
    const first = this.slopes[cell];
    const third = first + this.slopes[cell + 1] - 2 * rise;
    const second = rise - first - third;
    this.tail = Math.exp(this.logs[cell] + along * (first + along * (second + along * third)));
    this.density = (-CELLS_PER_UNIT * this.tail * (first + along * (2 * second + 3 * along * third))) / (1 + abs(t));
  }

  private has(node: i32): bool {
    if (this.logs[node] !== 0) return true;
    const t = Math.expm1(node / CELLS_PER_UNIT);
    const tail = this.student.tail(t, 1, true);
    if (tail < NEGLIGIBLE_TAIL) {
      this.end = node - 1;
      return false;
    }
    this.logs[node] = Math.log(tail);
    this.slopes[node] = (-this.student.kernel * (1 + t)) / (tail * CELLS_PER_UNIT);
    return true;
  }
}
