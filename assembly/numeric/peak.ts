const MAX_STEPS = 200;
/** A parabola describes the peak once its three points are within this much of the top. */
const CLOSE_DROP: f64 = 4;

/** The log of a function with one peak, and a rough search for that peak: enough to place a quadrature. */
export abstract class LogPeak {
  centre: f64 = 0;
  /** The standard deviation of the normal curve that fits the top. */
  width: f64 = 1;
  height: f64 = 0;

  /** May be −∞, but not NaN. */
  abstract at(x: f64): f64;

  locate(start: f64, scale: f64): void {
    let middle = start;
    let left = start - scale;
    let right = start + scale;
    let top = this.at(middle);
    let leftValue = this.at(left);
    let rightValue = this.at(right);
    this.width = scale;

    for (let step = 0; step < MAX_STEPS; step++) {
      let trial: f64;
      if (leftValue > top && leftValue >= rightValue) {
        right = middle;
        rightValue = top;
        middle = left;
        top = leftValue;
        left -= 2 * (right - middle);
        leftValue = this.at(left);
        continue;
      }
      if (rightValue > top) {
        left = middle;
        leftValue = top;
        middle = right;
        top = rightValue;
        right += 2 * (middle - left);
        rightValue = this.at(right);
        continue;
      }
      if (top === -Infinity) break;

      const rise = (top - leftValue) / (middle - left);
      const fall = (top - rightValue) / (right - middle);
      const curvature = (2 * (rise + fall)) / (right - left);
      const vertex = 0.5 * (left + middle) + rise / curvature;
      const gain = 0.5 * curvature * (vertex - middle) * (vertex - middle);
      if (top - min(leftValue, rightValue) <= CLOSE_DROP && !(gain > 0.5)) {
        if (curvature > 0) {
          middle = vertex;
          this.width = 1 / sqrt(curvature);
        }
        break;
      }
      if (gain > 0.5 && gain < Infinity && step % 2 === 0) trial = vertex;
      else {
        const goesLeft = gain > 0.5 ? middle - left > right - middle : leftValue < rightValue;
        const share = min(max(sqrt(0.5 / (top - (goesLeft ? leftValue : rightValue))), 0.1), 0.4);
        trial = middle + ((goesLeft ? left : right) - middle) * (gain > 0.5 ? 0.4 : share);
      }
      if (!(trial > left && trial < right) || trial === middle) break;

      let value = this.at(trial);
      if (value > top) {
        const lowerPoint = middle;
        const lowerValue = top;
        middle = trial;
        top = value;
        trial = lowerPoint;
        value = lowerValue;
      }
      if (trial < middle) {
        left = trial;
        leftValue = value;
      } else {
        right = trial;
        rightValue = value;
      }
    }
    this.centre = middle;
    this.height = top;
  }
}
