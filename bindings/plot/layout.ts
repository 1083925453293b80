import type { Settings } from "../input/options";
import { type AxisSettings, type Extent, horizontalAxis, overhang, verticalAxis } from "./axis";
import { type Figure, MARGIN } from "./figure";
import type { TIME_OPTIONS } from "./options";
import { bottomAxis, leftAxis, leftAxisRoom, type Panel } from "./panel";
import type { Series } from "./series";

export interface PanelPlan {
  width: number;
  height: number;
  xDomain: Extent;
  yDomain: Extent;
  xLabel: string;
  yLabel: string;
  xAxis?: AxisSettings;
  /** The least room beside the panel, for whatever lines up under it. */
  left?: number;
  right?: number;
}

/** Room for the top label of the vertical axis. */
const HEADROOM = 8;

/** The panel's left and right edges. */
export function panelSides(plan: PanelPlan): Extent {
  const left = Math.max(leftAxisRoom(verticalAxis(plan.yDomain, 0, plan.height), plan.yLabel), plan.left ?? 0);
  const trial = horizontalAxis(plan.xDomain, [left, plan.width - MARGIN], plan.xAxis);
  return [Math.ceil(left), Math.floor(plan.width - Math.max(MARGIN + overhang(trial), plan.right ?? 0))];
}

/** Adds a panel and its axes to the figure. What is drawn afterwards lies over the grid. */
export function addPanel(figure: Figure, plan: PanelPlan): Panel {
  const top = Math.ceil(figure.bottom + HEADROOM);
  const panel = {
    x: horizontalAxis(plan.xDomain, panelSides(plan), plan.xAxis),
    y: verticalAxis(plan.yDomain, top, top + plan.height),
  };
  figure.draw(leftAxis(panel, plan.yLabel));
  figure.add(bottomAxis(panel.x, top + plan.height, plan.xLabel));
  return panel;
}

/** From 0 to the end time, or else to the last time or tick. */
export function timeDomain(curves: Series[], { endTime, xTicks = [] }: Settings<typeof TIME_OPTIONS>): Extent {
  return [0, endTime ?? (Math.max(...curves.map(({ x }) => x[x.length - 1]), ...xTicks) || 1)];
}
