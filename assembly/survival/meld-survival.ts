import { Contrast, contrastOf, leastContrast, mostContrast } from "../meld/contrast";
import { DrawnSide } from "../meld/draws";
import { meldProportions } from "../meld/meld-variables";
import { Procedure } from "../meld/procedure";
import { Variables } from "../meld/variables";
import { allocate } from "../numeric/scratch";
import { Distribution } from "../special/distribution";
import { HazardDraws } from "./hazard-draws";
import { SurvivalLaw } from "./law";

/** Moves the law to a time, and gives its estimate there. */
export function estimateAt(law: SurvivalLaw, time: f64): f64 {
  const table = law.table;
  // A running minimum has to see every row on the way.
  for (let row = 0, end = law.mayRise ? table.rowAt(time, 0) : 0; row < end; row++) {
    law.moveTo(table.time[row]);
    law.estimate();
  }
  law.moveTo(time);
  return law.estimate();
}

function drawnSide(
  first: Distribution,
  second: Distribution,
  draws: i32,
  contrast: Contrast,
  isUpper: bool,
): DrawnSide {
  const firsts = changetype<HazardDraws>(first).order;
  const seconds = changetype<HazardDraws>(second).order;
  const values = allocate(firsts.count);
  for (let i = 0; i < values.length; i++) {
    // Mid-p pools alternate their two variables, and this pairs them in all four ways.
    const x = firsts.values[i];
    const y = seconds.values[firsts.count > draws ? i ^ ((i >> 1) & 1) : i];
    const value =
      contrast === Contrast.Efficacy
        ? contrastOf(contrast, 0 - Math.expm1(-x), 0 - Math.expm1(-y))
        : contrastOf(contrast, Math.exp(-x), Math.exp(-y));
    values[i] = !isNaN(value) ? value : isUpper ? Infinity : -Infinity;
  }
  return new DrawnSide(values, values.length, isUpper);
}

/** Melds two laws where they stand. Efficacy is about failures: 1 − F₂/F₁. */
export function meldSurvival(first: SurvivalLaw, second: SurvivalLaw, contrast: Contrast): Procedure {
  if (first.draws > 0) {
    const lower = drawnSide(first.upper, second.lower, first.draws, contrast, false);
    const upper = drawnSide(first.lower, second.upper, first.draws, contrast, true);
    return new Procedure(lower, upper, leastContrast(contrast, 1), mostContrast(contrast, 1));
  }
  const firsts = new Variables(first.lower, first.upper);
  const seconds = new Variables(second.lower, second.upper);
  if (contrast === Contrast.Efficacy) return meldProportions(firsts.reflected(), seconds.reflected(), contrast);
  return meldProportions(firsts, seconds, contrast);
}
