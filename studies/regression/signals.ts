// The test curves of Donoho and Johnstone (1994), and the piecewise polynomial of Nason and Silverman (1994).
import { mean } from "../harness/lists";

const PLACES = [0.1, 0.13, 0.15, 0.23, 0.25, 0.4, 0.44, 0.65, 0.76, 0.78, 0.81];
const STEPS = [4, -5, 3, -4, 5, -4.2, 2.1, 4.3, -3.1, 2.1, -4.2];
const HEIGHTS = [4, 5, 3, 4, 5, 4.2, 2.1, 4.3, 3.1, 5.1, 4.2];
const WIDTHS = [5, 5, 6, 10, 10, 30, 10, 10, 5, 8, 5];

const CURVES = {
  Blocks: (x: number): number => PLACES.reduce((sum, t, k) => sum + (STEPS[k] * (1 + Math.sign(x - t))) / 2, 0),
  Bumps: (x: number): number =>
    PLACES.reduce((sum, t, k) => sum + HEIGHTS[k] * (1 + (1000 * Math.abs(x - t)) / WIDTHS[k]) ** -4, 0),
  Doppler: (x: number): number => Math.sqrt(x * (1 - x)) * Math.sin((2.1 * Math.PI) / (x + 0.05)),
  Heavisine: (x: number): number => 4 * Math.sin(4 * Math.PI * x) - Math.sign(x - 0.3) - Math.sign(0.72 - x),
  Ppoly(x: number): number {
    if (x <= 0.5) return 4 * x * x * (3 - 4 * x);
    return x <= 0.75 ? (4 / 3) * x * (4 * x * x - 10 * x + 7) - 1.5 : (16 / 3) * x * (x - 1) ** 2;
  },
};

export type SignalName = keyof typeof CURVES;

export const SIGNAL_NAMES = Object.keys(CURVES) as SignalName[];

/** A curve at i/length, scaled to this standard deviation. */
export function signal(name: SignalName, length: number, deviation: number): number[] {
  const values = Array.from({ length }, (_, i) => CURVES[name](i / length));
  const own = Math.sqrt(mean(values.map((value) => value * value)) - mean(values) ** 2);
  return values.map((value) => (value * deviation) / own);
}
