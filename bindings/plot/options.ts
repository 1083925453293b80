import { refuse } from "../input/input-error";
import { flagOption, numberOption, type Option } from "../input/options";
import { NON_NEGATIVE, POSITIVE, REAL, readNumbers } from "../input/values";
import type { AxisScale, Extent } from "./axis";

/** Options of every plot. */
export interface PlotOptions {
  /** A heading, which screen readers also take as the figure's name. */
  title?: string;
  /** For screen readers alone. By default it summarises the results. */
  description?: string;
  /** In pixels, from 320 to 4000. Default 640. */
  width?: number;
  /** The horizontal axis's label. `""` leaves it out. */
  xLabel?: string;
}

/** Options of the plots that have two axes. */
export interface PanelOptions extends PlotOptions {
  /** The height of the plotting area in pixels, from 100 to 4000. Default 280. The figure grows to hold the rest. */
  height?: number;
  yLabel?: string;
}

/** Options of the plots against time. */
export interface TimePlotOptions extends PanelOptions {
  /** Where the time axis ends. Default: the last time. */
  endTime?: number;
  /** The times to mark on the axis. Default: round numbers. */
  xTicks?: ArrayLike<number>;
}

const MAX_TICKS = 100;
/** Axis labels have 15 digits, so a narrower axis could not be labelled. */
export const MIN_RELATIVE_SPAN = 1e-12;

/** On one line, as SVG would show it. */
export function readText(value: unknown, name: string): string {
  return typeof value === "string" ? value.replace(/\s+/g, " ").trim() : refuse(name, value, "a string");
}

function optionalText(value: unknown, name: string): string | undefined {
  return value === undefined ? undefined : readText(value, name);
}

/** A flag whose default depends on the data. */
export function optionalFlag(value: unknown, name: string): boolean | undefined {
  return value === undefined ? undefined : flagOption(value, name);
}

export function readRange(value: unknown, name: string, scale: AxisScale): Extent {
  const ends = scale === "log" ? { ...POSITIVE, text: `${POSITIVE.text}, on a log scale` } : REAL;
  const [from, to] = readNumbers(value, name, ends, 2, 2);
  if (!(to - from > Math.max(MIN_RELATIVE_SPAN * Math.abs(from), 1e-200)))
    refuse(`${name}[1]`, to, `clearly above ${name}[0] (${from})`);
  return [from, to];
}

function pixelOption(min: number, fallback: number): Option<number> {
  return numberOption({ min, max: 4000, whole: true, text: `a whole number from ${min} to 4000` }, fallback);
}

export const PLOT_OPTIONS = {
  title: optionalText,
  description: optionalText,
  width: pixelOption(320, 640),
  xLabel: optionalText,
};

export const PANEL_OPTIONS = { ...PLOT_OPTIONS, height: pixelOption(100, 280), yLabel: optionalText };

export const TIME_OPTIONS = {
  ...PANEL_OPTIONS,
  endTime: numberOption(POSITIVE, undefined),
  xTicks: (value: unknown, name: string): number[] | undefined =>
    value === undefined ? undefined : Array.from(readNumbers(value, name, NON_NEGATIVE, 1, MAX_TICKS)),
};
