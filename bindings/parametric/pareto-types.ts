import type { Described, Interval } from "../intervals/interval";
import type { DrawSettings } from "../models/options";

export interface TailSettings extends DrawSettings {
  shares: number[];
  shortest: boolean;
  method: string;
}

/** The quantities run: shape, scale, the threshold if it was unknown, and then the quantiles. */
export interface TailFit extends Described {
  intervals: Interval[];
  columns?: Float64Array[];
  exceedances: number;
}
