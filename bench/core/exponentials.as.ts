// AssemblyScript: the library's generator with nothing round it.
import { Random } from "../../assembly/numeric/random";
import { release } from "../../assembly/numeric/scratch";
import { allocatePairs } from "../../assembly/numeric/vector";

/** Adds an exponential to every draw, so many times over. */
export function addExponentials(steps: i32, draws: i32): f64 {
  const random = new Random(1);
  const sums = allocatePairs(draws);
  for (let step = 0; step < steps; step++) random.addExponentials(sums, 1, sums);
  const first = sums[0];
  release();
  return first;
}
