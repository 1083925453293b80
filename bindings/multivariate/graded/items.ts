// Each item's intervals, from the draws of its intercepts and then its free slopes.

import { rowsOf } from "../../models/arrays";
import { type Bounds, chainIntervals, UNBOUNDED } from "../../models/intervals";
import type { ChainInterval } from "../../models/types";
import type { Pointer } from "../../wasm/bridge";
import type { GradedHandle, MultivariateSession } from "../../wasm/multivariate";
import { parameterCounts, type Questionnaire } from "./questionnaire";
import type { GradedSettings } from "./settings";
import type { GradedItem, RotatedLoadings } from "./types";

export const METHOD = "fiducial";

interface ItemParts<Each> {
  intercepts: Each[];
  slopes: (Each | null)[];
}

function partsOf<Each>(values: Each[], { counts, pattern }: Questionnaire, item: number): ItemParts<Each> {
  let next = counts[item].length - 1;
  return { intercepts: values.slice(0, next), slopes: pattern[item].map((isFree) => (isFree ? values[next++] : null)) };
}

/** From one value for each parameter of all the items. */
export function splitByItem<Each>(values: Each[], test: Questionnaire): ItemParts<Each>[] {
  let end = 0;
  return parameterCounts(test).map((size, item) => {
    end += size;
    return partsOf(values.slice(end - size, end), test, item);
  });
}

export function itemsOf(
  session: MultivariateSession,
  fit: GradedHandle,
  columns: Pointer,
  test: Questionnaire,
  settings: GradedSettings,
): GradedItem[] {
  const { wasm } = session;
  const sizes = parameterCounts(test);
  const shares = session.read(wasm.boundShares(fit));
  const parameters = chainIntervals(session, columns, settings, METHOD, [-settings.bound, settings.bound]);
  return splitByItem(parameters, test).map((own, item) => {
    const bounds = (index: number): Bounds =>
      index >= own.intercepts.length && index < sizes[item] ? [-1, 1] : UNBOUNDED;
    const standardised = chainIntervals(session, wasm.standardisedDraws(fit, item), settings, METHOD, bounds);
    const { intercepts: thresholds, slopes: loadings } = partsOf(standardised, test, item);
    return { ...own, thresholds, loadings, difficulties: standardised.slice(sizes[item]), boundShare: shares[item] };
  });
}

export function intervalsOf({ intercepts, slopes }: GradedItem): ChainInterval[] {
  return [...intercepts, ...slopes.filter((slope) => slope !== null)];
}

/** Warns where more draws depend on the bound than lie beyond a limit. */
export function boundWarnings(items: GradedItem[], { bound, level }: GradedSettings): string[] {
  const bounded = items.flatMap(({ boundShare }, j) => (boundShare > (1 - level) / 2 ? [j] : []));
  if (bounded.length === 0) return [];
  return [
    `The bound (${bound}) has a part in many draws of these items, so their limits depend on it: ${bounded.join(", ")}.`,
  ];
}

export function rotatedOf(
  session: MultivariateSession,
  fit: GradedHandle,
  { counts, traits }: Questionnaire,
  settings: GradedSettings,
  warnings: string[],
): RotatedLoadings {
  const cells = counts.length * traits;
  const unsettled = session.wasm.allocate(1);
  const columns = session.wasm.rotatedDraws(fit, unsettled);
  const intervals = chainIntervals(session, columns, settings, METHOD, (index) =>
    index < cells ? UNBOUNDED : [-1, 1],
  );
  const [count] = session.read(unsettled);
  if (count > 0.01 * settings.draws)
    warnings.push(`The rotation did not settle in ${count} draws. There may be too many traits.`);
  return { loadings: rowsOf(intervals.slice(0, cells), traits), correlations: rowsOf(intervals.slice(cells), traits) };
}
