import type { Attributes } from "./svg";

// Okabe and Ito's colours, less the yellow, which is faint on white.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"];
// Dashes tell the curves apart in grey print. Seven colours and six dashes make 42 distinct pairs.
const DASHES = [undefined, "7 2.5", "2 2", "9 2.5 2 2.5", "4 4", "13 3"];

export const MAX_SERIES = COLOURS.length * DASHES.length;

export function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

export function strokeOf(series: number): Attributes {
  return { stroke: colourOf(series), "stroke-width": 1.8, "stroke-dasharray": DASHES[series % DASHES.length] };
}

/** More bands than this would hide one another. */
export const MAX_SHADED_BY_DEFAULT = 4;
