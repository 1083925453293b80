// The simulation of Gao, Lai, Lee and Li (2019, section 5.1).
import { standardNormal, type Uniforms, uniform } from "../harness/simulate";
import { sampleRows } from "./measures";

/** The 6 multiplies all five terms. The paper closes its brace early. */
export function fourthFunction(x: number): number {
  const [s, c] = [Math.sin(2 * Math.PI * x), Math.cos(2 * Math.PI * x)];
  return 6 * (0.1 * s + 0.2 * c + 0.3 * s * s + 0.4 * c ** 3 + 0.5 * s ** 3);
}

function meanResponse([a, b, c, d]: number[]): number {
  const sine = Math.sin(2 * Math.PI * c);
  return 5 * a + 3 * (2 * b - 1) ** 2 + (4 * sine) / (2 - sine) + fourthFunction(d);
}

export function additiveData(
  rows: number,
  columns: number,
  sigma: number,
  uniforms: Uniforms,
): { x: number[][]; y: number[]; means: number[] } {
  const x = sampleRows(uniform(0, 1), rows, columns, uniforms);
  const means = x.map(meanResponse);
  return { x, means, y: means.map((value) => value + sigma * standardNormal(uniforms)) };
}
