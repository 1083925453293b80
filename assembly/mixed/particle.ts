// One particle of Cisewski and Hannig (2012, section 2.2): standard normals, and the polytope of the parameters that
// bring every response met so far into its interval. Standard deviations may have either sign.
import { addressOf, Matrix } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { MAX_VERTICES, Polytope } from "./polytope";
import { Schedule } from "./schedule";

export class Particle {
  /** The address of its normals. */
  normals: usize = 0;
  readonly polytope: Polytope;
  private readonly firstRows: Matrix;
  private readonly qr: PivotedQr;
  private readonly row: Numbers;
  private readonly solution: Numbers;
  private readonly known: Numbers;

  constructor(readonly schedule: Schedule) {
    const dimension = schedule.dimension;
    this.polytope = new Polytope(dimension, 2 * schedule.steps);
    this.firstRows = new Matrix(dimension, dimension);
    this.qr = new PivotedQr(dimension, dimension);
    this.row = allocate(dimension);
    this.solution = allocate(dimension);
    this.known = allocate(dimension);
  }

  /** The first steps, one for each dimension, allow any normals and bound a parallelotope. Returns the log weight. */
  start(random: Random): f64 {
    const schedule = this.schedule;
    for (let step = 0; step < schedule.dimension; step++)
      for (let e = 0; e < schedule.effects; e++) {
        const place = schedule.place(step, e);
        if (schedule.firstSteps[place] === step) store<f64>(this.normals + (usize(place) << 3), random.normal());
      }
    this.enclose();
    return this.polytope.count > 0 ? 0 : -Infinity;
  }

  /** Finds the polytope afresh from all the normals, when it holds just one point of it. */
  rebuild(): void {
    const schedule = this.schedule;
    const polytope = this.polytope;
    copyNumbers(polytope.vertices, this.known, schedule.dimension);
    this.enclose();
    for (let step = schedule.dimension; step < schedule.steps && polytope.count <= MAX_VERTICES; step++) {
      schedule.fillRow(step, this.normals, addressOf(this.row));
      polytope.measure(addressOf(this.row), schedule.dimension);
      polytope.clip(schedule.lowers[step], schedule.uppers[step], step);
    }
    // Rounding can lose a polytope that is hardly more than that point.
    if (polytope.count === 0) polytope.startAt(this.known);
  }

  private enclose(): void {
    const schedule = this.schedule;
    const dimension = schedule.dimension;
    for (let step = 0; step < dimension; step++) schedule.fillRow(step, this.normals, this.firstRows.row(step));
    this.polytope.count = 0;
    if (this.qr.factor(this.firstRows, 1e-12) < dimension) return;
    this.qr.solve(schedule.lowers, this.solution);
    this.polytope.startAt(this.solution);
    for (let step = 0; step < dimension; step++) {
      for (let i = 0; i < dimension; i++) this.row[i] = i === step ? schedule.uppers[i] - schedule.lowers[i] : 0;
      this.qr.solve(this.row, this.solution);
      this.polytope.extrude(step, this.solution);
    }
  }

  /** Draws a step's error so that the polytope survives, and cuts it. Returns the log weight. */
  observe(step: i32, random: Random): f64 {
    const schedule = this.schedule;
    const polytope = this.polytope;
    const last = schedule.dimension - 1;
    const lower = schedule.lowers[step];
    const upper = schedule.uppers[step];
    schedule.fillRow(step, this.normals, addressOf(this.row));
    polytope.measure(addressOf(this.row), last);

    // A vertex is too low or too high for the errors beyond two points, kept with signs that let one minimum serve both.
    const bounds = f64x2(lower, upper);
    let rising = f64x2.splat(Infinity);
    let falling = rising;
    const heights = polytope.heights;
    const count = polytope.count;
    for (let v = 0; v < count; v++) {
      const sigma = polytope.coordinate(v, last);
      const size = abs(sigma);
      const points = f64x2.div(f64x2.sub(bounds, f64x2.splat(heights[v])), f64x2(size, -size));
      if (sigma > 0) rising = f64x2.pmin(rising, points);
      else falling = f64x2.pmin(falling, points);
    }
    // Every vertex is too low for an error in (lowFrom, lowTo), and too high for one in (highFrom, highTo).
    const lowFrom = -f64x2.extract_lane(falling, 0);
    const lowTo = f64x2.extract_lane(rising, 0);
    const highFrom = -f64x2.extract_lane(rising, 1);
    const highTo = f64x2.extract_lane(falling, 1);
    // What is allowed is one arc of the angle atan z, modulo π. It passes through infinity if the signs are mixed.
    const from = lowTo < Infinity && lowFrom < lowTo ? lowTo : highFrom < highTo ? highTo : 0;
    const to = highFrom > -Infinity && highFrom < highTo ? highFrom : lowFrom < lowTo ? lowFrom : 0;
    const arc = from < to ? Math.atan2(to - from, 1 + from * to) : Math.PI - Math.atan2(from - to, 1 + from * to);
    const turn = Math.tan(arc * random.uniform());
    const z = (from + turn) / (1 - from * turn);
    store<f64>(this.normals + (usize(schedule.place(step, schedule.effects - 1)) << 3), z);

    for (let v = 0; v < count; v++) heights[v] += z * polytope.coordinate(v, last);
    polytope.clip(lower, upper, step);
    // The standard normal over the Cauchy proposal.
    const logWeight = Math.log(arc * (1 + z * z)) - 0.5 * z * z;
    if (!isFinite(logWeight)) polytope.count = 0;
    return polytope.count > 0 ? logWeight : -Infinity;
  }

  /** The least or the greatest value of a linear function on the polytope, with equal chances. */
  extreme(factors: usize, isDeviation: bool, random: Random): f64 {
    const polytope = this.polytope;
    polytope.measure(factors, polytope.dimension);
    let least: f64 = Infinity;
    let greatest: f64 = -Infinity;
    for (let v = 0; v < polytope.count; v++) {
      least = min(least, polytope.heights[v]);
      greatest = max(greatest, polytope.heights[v]);
    }
    const value = random.uniform() < 0.5 ? least : greatest;
    return !isDeviation ? value : greatest < 0 ? -value : max(value, 0);
  }
}
