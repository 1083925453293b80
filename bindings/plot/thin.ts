export type Point = [number, number];

/** Both in pixels, and too small to see. */
const COLUMN_WIDTH = 0.25;
const TOLERANCE = 0.15;

function distanceFromSegment([x, y]: Point, [x0, y0]: Point, [x1, y1]: Point): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return Math.sqrt((x - x0 - share * dx) ** 2 + (y - y0 - share * dy) ** 2);
}

/** Douglas and Peucker's method: split at the farthest point until every point is near its chord. */
function simplified(points: Point[]): Point[] {
  const isKept = points.map((_, i) => i === 0 || i === points.length - 1);
  const spans = [[0, points.length - 1]];
  for (const [first, last] of spans) {
    let [farthest, greatest] = [-1, TOLERANCE];
    for (let i = first + 1; i < last; i++) {
      const distance = distanceFromSegment(points[i], points[first], points[last]);
      if (distance > greatest) [farthest, greatest] = [i, distance];
    }
    if (farthest < 0) continue;
    isKept[farthest] = true;
    spans.push([first, farthest], [farthest, last]);
  }
  return points.filter((_, i) => isKept[i]);
}

/**
 * Collects a line from left to right, and keeps what can be seen of it. Each narrow column keeps its
 * first, highest, lowest and last points, so the size is bounded by the width and no spike is lost.
 */
export class ThinnedLine {
  private readonly kept: Point[] = [];
  private column: Point[] = [];

  add(x: number, y: number): void {
    const point: Point = [x, y];
    const { column } = this;
    if (column.length === 0 || x - column[0][0] >= COLUMN_WIDTH) {
      this.closeColumn();
      this.column = [point, point, point, point];
      return;
    }
    if (y < column[1][1]) column[1] = point;
    if (y > column[2][1]) column[2] = point;
    column[3] = point;
  }

  finish(): Point[] {
    this.closeColumn();
    return simplified(this.kept);
  }

  private closeColumn(): void {
    this.kept.push(...new Set(this.column.sort((a, b) => a[0] - b[0])));
    this.column = [];
  }
}
