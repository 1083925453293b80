import { readOptions } from "../input/options";
import { PROBABILITY, readNumber } from "../input/values";
import { UNIT_DIFFERENCE } from "../intervals/contrast";
import type { SurvivalDifference } from "../survival/types";
import { extentOf, rounded } from "./axis";
import { Figure } from "./figure";
import { addPanel, timeDomain } from "./layout";
import { TIME_OPTIONS, type TimePlotOptions } from "./options";
import { horizontalReference } from "./panel";
import { readCurve } from "./results";
import { bandPath, estimatePath } from "./series";
import { formatShort } from "./text";

/** The vertical axis reaches at least this far each side of the null value. */
const LEAST_REACH = 0.01;

function testNote({ pValue }: SurvivalDifference, nullValue: number | null): string {
  const p = formatShort(readNumber(pValue, "difference.pValue", PROBABILITY), 2);
  if (nullValue === null) return `Test of the given null difference: p = ${p}.`;
  return `Test of ${nullValue === 0 ? "equal curves" : `a difference of ${formatShort(nullValue, 6)}`}: p = ${p}.`;
}

/**
 * Draws a result of `compareSurvivalCurves`: the second curve minus the first, its band and the null value.
 *
 * @example
 * ```js
 * import { compareSurvivalCurves } from "fiducial";
 * import { differencePlot } from "fiducial/plot";
 *
 * const control = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
 * const treated = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] };
 * const svg = differencePlot(compareSurvivalCurves(control, treated), { yLabel: "Treated − control" });
 * svg.includes("95% simultaneous confidence band"); // => true
 * ```
 */
export function differencePlot(difference: SurvivalDifference, options?: TimePlotOptions): string {
  const curve = readCurve(difference, "difference", UNIT_DIFFERENCE);
  const nullValue =
    difference.nullValue === null ? null : readNumber(difference.nullValue, "difference.nullValue", UNIT_DIFFERENCE);
  const test = testNote(difference, nullValue);
  const settings = readOptions(options, TIME_OPTIONS);
  const { width, height, xLabel = "Time", yLabel = "Difference in survival (second − first)" } = settings;
  const centre = nullValue ?? 0;
  const reach = [Math.max(centre - LEAST_REACH, -1), Math.min(centre + LEAST_REACH, 1)];
  const yDomain = rounded(extentOf(curve.lower, curve.upper, curve.estimate, reach));
  const xDomain = timeDomain([curve], settings);

  const figure = new Figure(settings);
  const xAxis = { ticks: settings.xTicks };
  const panel = addPanel(figure, { width, height, xDomain, yDomain, xLabel, yLabel, xAxis });
  figure.draw(bandPath(panel, curve, 0));
  if (nullValue !== null) figure.draw(horizontalReference(panel, nullValue));
  figure.draw(estimatePath(panel, curve, 0));
  figure.note(`Shading: ${curve.limitsName}. ${test}`);

  const [least, most] = extentOf(curve.estimate).map((value) => formatShort(value, 3));
  return figure.finish(
    "Difference between two survival curves",
    `The second group's survival minus the first's, against time, with its ${curve.limitsName}. ` +
      `The estimate lies between ${least} and ${most}. ${test}`,
  );
}
