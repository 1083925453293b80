import type { Axis } from "./axis";
import { MARGIN } from "./figure";
import { KEY_ROOM, legendEntry } from "./legend";
import { group, text } from "./svg";
import { type Block, FONT_SIZE, LINE_HEIGHT, paragraph, textWidth, widest, wrap } from "./text";

export interface RiskRow {
  /** Empty for a lone curve. */
  label: string;
  /** The curve's place in the palette. */
  series: number;
  time: ArrayLike<number>;
  atRisk: ArrayLike<number>;
  /** How many are still followed after the last row, as when a band stops early. */
  remaining: number;
}

export interface RiskTableLayout {
  /** The room needed beside the panel, and between its ticks. */
  left: number;
  right: number;
  spacing: number;
  /** Long labels stand above their rows, so that they do not squeeze the panel. */
  isStacked: boolean;
}

const ROW_HEIGHT = FONT_SIZE * LINE_HEIGHT + 2;
const MAX_LABEL_SHARE = 0.27;

/** Undefined past the last row, unless nobody is left. */
function atRiskAt({ time, atRisk, remaining }: RiskRow, at: number): number | undefined {
  // Times that differ only by rounding are ties.
  const least = at * (1 - 1e-12);
  let [low, high] = [0, time.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (time[middle] < least) low = middle + 1;
    else high = middle;
  }
  if (low < time.length) return atRisk[low];
  return remaining === 0 ? 0 : undefined;
}

export function riskTableLayout(rows: RiskRow[], width: number): RiskTableLayout {
  const count = widest(rows.map(({ atRisk }) => String(atRisk[0])));
  const label = widest(rows.map((row) => row.label));
  const beside = MARGIN + (label > 0 ? KEY_ROOM + label + 12 : 0) + count / 2;
  const isStacked = beside > MAX_LABEL_SHARE * width;
  const bare = MARGIN + count / 2;
  return { left: isStacked ? bare : beside, right: bare, spacing: count + textWidth("00"), isStacked };
}

/** The number at risk under each tick of the time axis. */
export function riskTable(rows: RiskRow[], x: Axis, top: number, isStacked: boolean): Block {
  const heading = paragraph(["Number at risk"], MARGIN, top, { "font-weight": "bold" });
  const parts = [heading.markup];
  let y = heading.bottom + 3;
  for (const row of rows) {
    if (row.label) {
      const entry = legendEntry(row.series, wrap(row.label, x.range[1] - MARGIN - KEY_ROOM, 2), MARGIN, y);
      parts.push(entry.markup);
      if (isStacked) y = entry.bottom + 1;
    }
    const baseline = y + 0.95 * FONT_SIZE;
    const counts = x.ticks.flatMap(({ value }) => {
      const count = atRiskAt(row, value);
      return count === undefined ? [] : [text(x.position(value), baseline, String(count))];
    });
    parts.push(group({ class: "at-risk", "text-anchor": "middle" }, counts));
    y += ROW_HEIGHT + (isStacked ? 3 : 0);
  }
  return { markup: parts.join("\n"), bottom: y - 2 };
}
