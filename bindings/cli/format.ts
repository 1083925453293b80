// Numbers and tables for reading.
import { printable, widthOf } from "./terminal";

const DIGITS = 4;

/** Whole numbers are shown in full. No other is rounded to 1, which as a probability would claim certainty. */
export function formatNumber(value: number, digits = DIGITS): string {
  const size = Math.abs(value);
  if (size === Infinity || (Number.isInteger(value) && size <= 1e15)) return String(value);
  if (size < 1e-4 || size > 1e15) return value.toExponential(digits - 1);
  if (size >= 10 ** (digits - 1)) return value.toFixed(0);
  const text = value.toPrecision(digits);
  return size < 1 - 1e-12 && Math.abs(Number(text)) === 1 ? formatNumber(value, digits + 1) : text;
}

/** Enough digits to show an interval's width to three, however far it lies from 0. */
export function digitsFor(values: number[]): number {
  const finite = values.filter(Number.isFinite);
  const width = Math.max(...finite) - Math.min(...finite);
  const order = (value: number): number => Math.floor(Math.log10(value));
  const needed = order(Math.max(...finite.map(Math.abs))) - order(width) + 3;
  return width > 0 ? Math.min(Math.max(needed, DIGITS), 15) : DIGITS;
}

export interface TextColumn {
  heading: string;
  cells: string[];
  isNumeric: boolean;
}

function alignPoints(cells: string[]): string[] {
  const tails = cells.map((cell) =>
    cell.includes(".") ? cell.length - cell.indexOf(".") : /^-?\d+$/.test(cell) ? 0 : -1,
  );
  const longest = tails.reduce((most, tail) => Math.max(most, tail), 0);
  return cells.map((cell, i) => (tails[i] < 0 ? cell : cell + " ".repeat(longest - tails[i])));
}

function padded({ heading, cells, isNumeric }: TextColumn): string[] {
  const texts = [heading, ...(isNumeric ? alignPoints(cells) : cells.map(printable))];
  const width = texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  return texts.map((text) => {
    const space = " ".repeat(width - widthOf(text));
    return isNumeric ? space + text : text + space;
  });
}

/** The table's lines, with text to the left and numbers aligned on their points. */
export function formatTable(columns: TextColumn[]): string[] {
  const cells = columns.map(padded);
  return cells[0].map((_, row) => `  ${cells.map((column) => column[row]).join("  ")}`.trimEnd());
}
