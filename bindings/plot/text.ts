import type { Attributes } from "./svg";
import { text } from "./svg";

export const FONT_FAMILY = "Helvetica, Arial, sans-serif";
export const FONT_SIZE = 12;
export const LINE_HEIGHT = 1.25;
/** From the middle of a line of text down to its baseline. */
export const BASELINE = 4;

// With no DOM to measure text, widths in em are estimated for Helvetica, erring on the wide side.
const WIDTHS: [RegExp, number][] = [
  [/\p{M}/u, 0],
  [/[ fijltI.,:;!'|/]/, 0.29],
  [/[r()[\]-]/, 0.35],
  [/[mwMW@%\u2026\u2014\u221e\u2600-\u{10ffff}]/u, 1],
  [/[\p{Lu}&]/u, 0.74],
  [/[a-z\d]/, 0.56],
];

export function textWidth(content: string, size = FONT_SIZE): number {
  let width = 0;
  for (const character of content) width += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 0.64;
  return width * size;
}

export function widest(contents: string[], size = FONT_SIZE): number {
  return contents.reduce((width, content) => Math.max(width, textWidth(content, size)), 0);
}

/** The longest start of the text that fits, and at least one character. */
function fittingStart(content: string, width: number, size: number): string {
  let start = "";
  let used = 0;
  for (const character of content) {
    used += textWidth(character, size);
    if (used > width + 1e-6 && start) break;
    start += character;
  }
  return start;
}

/** Breaks at spaces where it can. What does not fit in `maxLines` gives way to an ellipsis. */
export function wrap(content: string, width: number, maxLines: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (let rest = content; rest; ) {
    let line = fittingStart(rest, width, size);
    if (line !== rest) {
      if (lines.length === maxLines - 1) return [...lines, `${fittingStart(rest, width - size, size).trimEnd()}…`];
      const space = rest.lastIndexOf(" ", line.length);
      if (space > 0) line = rest.slice(0, space);
    }
    lines.push(line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines;
}

/** A piece of a figure, and the y just below it. */
export interface Block {
  markup: string;
  bottom: number;
}

export function paragraph(lines: string[], x: number, top: number, attributes?: Attributes, size = FONT_SIZE): Block {
  const step = size * LINE_HEIGHT;
  const sized = { ...attributes, "font-size": size === FONT_SIZE ? undefined : size };
  return {
    markup: lines.map((line, i) => text(x, top + i * step + size * 0.95, line, sized)).join(""),
    bottom: top + lines.length * step,
  };
}

/** To so many significant digits. Whole numbers below ten million are never rounded further. */
export function formatNumber(value: number, digits: number): string {
  const size = Math.abs(value);
  const rounded = Number(size.toPrecision(digits));
  let written = "∞";
  if (size === 0) written = "0";
  else if (rounded >= 1e-4 && size < 1e7)
    written = rounded >= 10 ** (digits - 1) ? size.toFixed(0) : size.toPrecision(digits);
  else if (size < Infinity) written = size.toExponential(digits - 1).replace("+", "");
  return `${value < 0 ? "−" : ""}${written.replace("e-", "e−")}`;
}

/** As `formatNumber`, without trailing zeros. */
export function formatShort(value: number, digits = 15): string {
  return formatNumber(value, digits).replace(/(?:(\.\d*[1-9])|\.)0*(?=e|$)/, "$1");
}

export function formatLevel(level: number): string {
  return `${formatShort(100 * level, 14)}%`;
}
