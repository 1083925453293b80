import { LogDensity } from "../numeric/grid";

const SCAN_END: f64 = 60;
const SCAN_STEP: f64 = 2;
/** A peak this far below the highest holds no probability. */
const NEGLIGIBLE_FALL: f64 = 28;

/** The log of a ratio of variances may have several peaks, where parts of a design disagree. The grid must span them. */
export abstract class ScannedDensity extends LogDensity {
  locate(_start: f64, scale: f64): void {
    const peaks: f64[] = [];
    let best = 0;
    let before: f64 = -Infinity;
    let here = this.at(-SCAN_END);
    for (let v = -SCAN_END; v <= SCAN_END; v += SCAN_STEP) {
      const after = v < SCAN_END ? this.at(v + SCAN_STEP) : -Infinity;
      if (here > before && here >= after) {
        super.locate(v, scale);
        peaks.push(this.height);
        peaks.push(this.centre);
        peaks.push(this.width);
        if (this.height > peaks[best]) best = peaks.length - 3;
      }
      before = here;
      here = after;
    }
    if (peaks.length === 0) throw new Error("the search for the density's peak");
    this.height = peaks[best];
    this.centre = peaks[best + 1];
    // A flat top ends in shoulders about 1 wide.
    this.width = min(peaks[best + 2], 2);
    // The grid is even, and never ends, within three widths of its centre.
    for (let k = 0; k < peaks.length; k += 3)
      if (peaks[k] > this.height - NEGLIGIBLE_FALL) this.width = max(this.width, abs(peaks[k + 1] - this.centre) / 3);
  }
}
