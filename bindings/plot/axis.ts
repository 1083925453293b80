import { scaleLinear, scaleLog } from "d3-scale";
import { FONT_SIZE, formatShort, textWidth, widest } from "./text";

export type Extent = [number, number];
export type AxisScale = "linear" | "log";

export interface Tick {
  value: number;
  label: string;
}

export interface Axis {
  domain: Extent;
  range: Extent;
  ticks: Tick[];
  /** The pixel of a value. One outside the domain is put on the edge. */
  position(value: number): number;
  valueAt(pixel: number): number;
}

export interface AxisSettings {
  scale?: AxisScale;
  /** Chosen to fit, if absent. */
  ticks?: number[];
  /** The least distance between chosen ticks, in pixels. */
  spacing?: number;
}

/** Equally many decimals on every label, unless they need exponents. */
function labelled(values: number[], isAligned: boolean): Tick[] {
  const labels = values.map((value) => formatShort(value));
  const decimals = labels.map((label) => label.split(".")[1]?.length ?? 0);
  const most = isAligned && !labels.some((label) => label.includes("e")) ? Math.max(...decimals) : 0;
  return values.map((value, i) => {
    const padding = most > decimals[i] && value !== 0 ? (decimals[i] ? "" : ".") + "0".repeat(most - decimals[i]) : "";
    return { value, label: labels[i] + padding };
  });
}

/** Sets of ticks, from dense to sparse. */
function linearCandidates(domain: Extent): Tick[][] {
  return [10, 8, 6, 4, 3, 2, 1].map((count) => labelled(scaleLinear(domain, [0, 1]).ticks(count), true));
}

function logCandidates([low, high]: Extent): Tick[][] {
  if (high / low < 6) return linearCandidates([low, high]);
  const least = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - least + 1 }, (_, i) => least + i);
  const multiples = (leads: number[], stride: number): Tick[] => {
    const kept = powers.filter((power) => power % stride === 0);
    const values = kept.flatMap((power) => leads.map((lead) => Number(`${lead}e${power}`)));
    return labelled(
      values.filter((value) => value >= low && value <= high),
      false,
    );
  };
  return [
    multiples([1, 2, 5], 1),
    multiples([1, 3], 1),
    ...[1, 2, 5, 10, 20, 50, 100, 200].map((n) => multiples([1], n)),
  ];
}

function axis(domain: Extent, range: Extent, settings: AxisSettings, room: (labels: string[]) => number): Axis {
  const isLog = settings.scale === "log";
  const scale = (isLog ? scaleLog(domain, range) : scaleLinear(domain, range)).clamp(true);
  const fits = (ticks: Tick[]): boolean => {
    const gap = Math.max(room(ticks.map(({ label }) => label)), settings.spacing ?? 0);
    return ticks.every(({ value }, i) => i === 0 || Math.abs(scale(value) - scale(ticks[i - 1].value)) >= gap);
  };
  const given = settings.ticks?.filter((value) => value >= domain[0] && value <= domain[1]);
  const ticks = given ? labelled(given, true) : ((isLog ? logCandidates : linearCandidates)(domain).find(fits) ?? []);
  return { domain, range, ticks, position: scale, valueAt: scale.invert };
}

export function horizontalAxis(domain: Extent, range: Extent, settings: AxisSettings = {}): Axis {
  return axis(domain, range, settings, (labels) => Math.max(widest(labels) + 14, 34));
}

/** The domain rises from `bottom` to `top`. */
export function verticalAxis(domain: Extent, top: number, bottom: number, settings: AxisSettings = {}): Axis {
  return axis(domain, [bottom, top], settings, () => 2.75 * FONT_SIZE);
}

/** How far an axis's first or last label may stick out past its end. */
export function overhang({ ticks }: Axis): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label) / 2));
}

/** Widens an extent to round numbers. */
export function rounded(extent: Extent): Extent {
  return scaleLinear(extent, [0, 1]).nice(8).domain() as Extent;
}

/** The least and greatest of any number of values. */
export function extentOf(...columns: ArrayLike<number>[]): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      low = Math.min(low, column[i]);
      high = Math.max(high, column[i]);
    }
  }
  return [low, high];
}
