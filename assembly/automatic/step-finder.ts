/** A function of several parameters whose units are unknown, and so are the steps for its differences. */
export abstract class StepFinder {
  /** The length of the change in the function when one parameter takes a step. */
  abstract changeOver(index: i32, step: f64): f64;

  /** A step of at most `most` that changes the function by about `target`, or 0 if none changes it at all. */
  findStep(index: i32, value: f64, most: f64, target: f64): f64 {
    let step = min(value === 0 ? 1e-4 : 1e-4 * abs(value), most);
    let found: f64 = 0;
    for (let attempt = 0, limit = min(most, 1e200); attempt < 60; attempt++) {
      const change = this.changeOver(index, step);
      if (!isFinite(change)) limit = 1e-3 * step;
      else if (change > 0) found = step;
      if (abs(change / target - 1) < 0.01 || (step === limit && change < target)) break;
      step = min(isFinite(change) ? step * min(target / change, 1e6) : limit, limit);
    }
    return found;
  }
}
