import type { Axis } from "./axis";
import { MARGIN } from "./figure";
import { GRID, group, INK, MUTED, rule, text } from "./svg";
import { BASELINE, type Block, FONT_SIZE, LINE_HEIGHT, paragraph, widest, wrap } from "./text";

/** The plotting area. */
export interface Panel {
  x: Axis;
  y: Axis;
}

const TICK = 5;
/** Axis lines stand off the panel, so that they never hide a curve that runs along its edge. */
const OFFSET = 5;

export const REFERENCE_LINE = { class: "reference", stroke: MUTED, "stroke-dasharray": "4 3" };

function titleLines(y: Axis, label: string): string[] {
  return wrap(label, y.range[0] - y.range[1], 2);
}

/** The least x at which a panel leaves room for this vertical axis and its label. */
export function leftAxisRoom(y: Axis, label: string): number {
  const title = titleLines(y, label).length * FONT_SIZE * LINE_HEIGHT;
  return MARGIN + title + 8 + widest(y.ticks.map((tick) => tick.label)) + 3 + TICK + OFFSET;
}

/** With its grid lines. */
export function leftAxis({ x, y }: Panel, label: string): string {
  const [left, right] = x.range;
  const [bottom, top] = y.range;
  const edge = left - OFFSET;
  const levels = y.ticks.map(({ value }) => y.position(value));
  const title = paragraph(titleLines(y, label), -(top + bottom) / 2, left - leftAxisRoom(y, label) + MARGIN);
  return [
    group(
      { stroke: GRID },
      levels.map((level) => rule(left, level, right, level)),
    ),
    group({ stroke: INK }, [rule(edge, top, edge, bottom), ...levels.map((at) => rule(edge - TICK, at, edge, at))]),
    group(
      { class: "y-ticks", "text-anchor": "end" },
      y.ticks.map((tick, i) => text(edge - TICK - 3, levels[i] + BASELINE, tick.label)),
    ),
    group({ transform: "rotate(-90)", "text-anchor": "middle" }, [title.markup]),
  ].join("");
}

export function bottomAxis(x: Axis, panelBottom: number, label: string): Block {
  const [left, right] = x.range;
  const edge = panelBottom + OFFSET;
  const places = x.ticks.map(({ value }) => x.position(value));
  const baseline = edge + TICK + FONT_SIZE + 1;
  const title = paragraph(wrap(label, right - left, 2), (left + right) / 2, baseline + 6, { "text-anchor": "middle" });
  const markup = [
    group({ stroke: INK }, [rule(left, edge, right, edge), ...places.map((at) => rule(at, edge, at, edge + TICK))]),
    group(
      { class: "x-ticks", "text-anchor": "middle" },
      x.ticks.map((tick, i) => text(places[i], baseline, tick.label)),
    ),
    title.markup,
  ].join("");
  return { markup, bottom: title.bottom };
}

export function horizontalReference({ x, y }: Panel, value: number): string {
  return rule(x.range[0], y.position(value), x.range[1], y.position(value), REFERENCE_LINE);
}
