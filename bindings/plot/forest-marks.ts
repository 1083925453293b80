import type { Axis, AxisScale, Extent } from "./axis";
import { extentOf } from "./axis";
import type { ForestRow } from "./forest-rows";
import { MIN_RELATIVE_SPAN } from "./options";
import { colourOf } from "./palette";
import { element, group, pixels, rule } from "./svg";

/** Past these, an axis's own arithmetic would overflow, so such a value gets an arrow. */
const [SMALLEST, LARGEST] = [1e-250, 1e250];
const ARROW = 8;
const SQUARE = 8;

/** Holds every value that the scale can show, with more room on a side that has an arrow. */
export function forestDomain(rows: ForestRow[], reference: number | null, scale: AxisScale): Extent {
  const isLog = scale === "log";
  const least = isLog ? SMALLEST : -LARGEST;
  const values = [reference, ...rows.flatMap(({ estimate, lower, upper }) => [estimate, lower, upper])];
  const shown = values.filter((value): value is number => value !== null && value >= least && value <= LARGEST);
  const [low, high] = shown.length > 0 ? extentOf(isLog ? shown.map(Math.log10) : shown) : [0, 0];
  const isPoint = high - low <= Math.max(MIN_RELATIVE_SPAN * Math.max(Math.abs(low), isLog ? 1 : 0), SMALLEST);
  const span = isPoint ? 10 * (isLog ? 1 : Math.max(Math.abs(low), 1)) : high - low;
  const below = low - span * (rows.some(({ lower }) => lower < least) ? 0.12 : 0.04);
  const above = high + span * (rows.some(({ upper }) => upper > LARGEST) ? 0.12 : 0.04);
  return isLog ? [10 ** Math.max(below, -300), 10 ** Math.min(above, 300)] : [below, above];
}

function arrow(tip: number, y: number, direction: number): string {
  return element("path", {
    class: direction < 0 ? "arrow-left" : "arrow-right",
    d: `M${pixels(tip)},${pixels(y)}l${-direction * ARROW},-4v8z`,
    stroke: "none",
  });
}

/** An interval's line, its ends and its estimate. An end that is open or off the axis is an arrow. */
export function intervalMarks({ estimate, lower, upper, confidence }: ForestRow, x: Axis, y: number): string {
  const [low, high] = x.domain;
  const [left, right] = [x.position(lower), x.position(upper)];
  if (upper < low || lower > high) return group({ fill: colourOf(0) }, [arrow(left, y, upper < low ? -1 : 1)]);

  const opensLeft = lower < low || confidence?.alternative === "less";
  const opensRight = upper > high || confidence?.alternative === "greater";
  const cap = (at: number): string => rule(at, y - 4, at, y + 4);
  // A line that ran to an arrow's tip would blunt it.
  const inset = Math.min(ARROW / 2, (right - left) / 2);
  const marks = [
    rule(left + (opensLeft ? inset : 0), y, right - (opensRight ? inset : 0), y),
    opensLeft ? arrow(left, y, -1) : cap(left),
    opensRight ? arrow(right, y, 1) : cap(right),
  ];
  if (estimate !== null && estimate >= low && estimate <= high) {
    const corner = { x: x.position(estimate) - SQUARE / 2, y: y - SQUARE / 2 };
    marks.push(element("rect", { class: "estimate", ...corner, width: SQUARE, height: SQUARE, stroke: "none" }));
  }
  return group({ class: "interval", fill: colourOf(0), stroke: colourOf(0), "stroke-width": 1.5 }, marks);
}
