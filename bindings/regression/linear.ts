import { numberOption } from "../input/options";
import { POSITIVE } from "../input/values";
import { readQuadratureOptions } from "../models/options";
import {
  type AtOption,
  atOption,
  type InterceptOption,
  interceptOption,
  type Predictors,
  readRegressionData,
} from "../models/regression";
import type { DrawOptions } from "../models/types";
import { runRegression } from "../wasm/regression";
import { factorDesign, type LinearFit, linearResult, requireLinearSize, requireResiduals } from "./least-squares";
import { requireSize } from "./variation";

export type { LinearFit };

export interface LinearOptions extends DrawOptions, AtOption, InterceptOption {
  /** The standard deviation of the errors, if it is known. */
  sigma?: number;
}

const MAX_COLUMNS = 1000;
const MAX_CELLS = 20_000_000;

/**
 * Intervals for a linear model with normal errors. The fiducial law has a closed form (Liang, Kim and Sun 2024), whose
 * limits are the classical t and χ² ones, so coverage is exact. `rawDraws` gives joint draws, for any other function.
 *
 * @example
 * ```js
 * import { linearRegression } from "fiducial/regression";
 *
 * const dose = [1, 2, 3, 4, 5, 6, 7, 8];
 * const response = [1.1, 1.9, 2.9, 4.2, 4.8, 6.2, 7.1, 7.9];
 * const fit = linearRegression(dose, response, { at: [10] });
 * fit.coefficients[1]; // => { estimate: 1.001, lower: 0.938, upper: 1.064 }
 * fit.predicted[0]; // => { estimate: 10.02, lower: 9.46, upper: 10.58 }
 * ```
 */
export function linearRegression(x: Predictors, y: ArrayLike<number>, options?: LinearOptions): LinearFit {
  const data = readRegressionData(x, y, { maxColumns: MAX_COLUMNS });
  const settings = readQuadratureOptions(options, {
    at: atOption(data.x),
    intercept: interceptOption,
    sigma: numberOption(POSITIVE, undefined),
  });
  const { sigma } = settings;
  requireLinearSize(data.x, settings, sigma === undefined ? 1 : 0, MAX_CELLS);
  requireSize(data.y, "y");

  return runRegression((session) => {
    const design = factorDesign(session, data.x, settings.intercept);
    const fits = session.wasm.fitLinear(design, session.write(data.y), sigma ?? 0);
    if (sigma === undefined) requireResiduals(session, fits, data.y, "y", "x");
    return linearResult(session, design, fits, settings, "fiducial");
  });
}
