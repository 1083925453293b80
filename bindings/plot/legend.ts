import type { Extent } from "./axis";
import { strokeOf } from "./palette";
import { group, rule } from "./svg";
import { type Block, FONT_SIZE, LINE_HEIGHT, paragraph, widest, wrap } from "./text";

const KEY_LENGTH = 24;
export const KEY_ROOM = KEY_LENGTH + 6;
const COLUMN_GAP = 20;

/** A sample of a series' line, followed by its label. */
export function legendEntry(series: number, lines: string[], left: number, top: number): Block {
  const middle = top + (FONT_SIZE * LINE_HEIGHT) / 2;
  const label = paragraph(lines, left + KEY_ROOM, top);
  return { ...label, markup: rule(left, middle, left + KEY_LENGTH, middle, strokeOf(series)) + label.markup };
}

/** As many equal columns as fit. */
export function legend(labels: string[], [left, right]: Extent, top: number): Block {
  const wrapped = labels.map((label) => wrap(label, right - left - KEY_ROOM, 3));
  const pitch = KEY_ROOM + widest(wrapped.flat()) + COLUMN_GAP;
  const columns = Math.max(1, Math.floor((right - left + COLUMN_GAP) / pitch));
  let [rowTop, bottom] = [top, top];
  const entries = wrapped.map((lines, series) => {
    if (series > 0 && series % columns === 0) rowTop = bottom + 3;
    const entry = legendEntry(series, lines, left + (series % columns) * pitch, rowTop);
    bottom = Math.max(bottom, entry.bottom);
    return entry.markup;
  });
  return { markup: group({ class: "legend" }, entries), bottom };
}
