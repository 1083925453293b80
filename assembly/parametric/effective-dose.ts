import { Progress } from "../numeric/host";
import { chainStart } from "../numeric/mixing";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Gates } from "./dose-gates";

const SHIFTS = 3;

/** The chains' draws of the dose with response p, and last the share of them with a falling line. Doses ascend. */
export function effectiveDoseDraws(
  doses: Numbers,
  events: Numbers,
  others: Numbers,
  p: f64,
  chains: i32,
  burnIn: i32,
  draws: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const origin = doses[0];
  const unit = doses[doses.length - 1] - origin;
  for (let i = 0; i < doses.length; i++) doses[i] = (doses[i] - origin) / unit;
  const target = Math.log(p / (1 - p));
  const progress = new Progress(onProgress, draws + f64(chains) * burnIn);
  const result = allocate(draws + 1);
  for (let chain = 0; chain < chains; chain++) {
    const random = new Random(seed, chain);
    const gates = new Gates(doses, events, others, random);
    const first = chainStart(chain, chains, draws);
    gates.start();
    for (let step = first - burnIn, end = chainStart(chain + 1, chains, draws); step < end; step++) {
      progress.reach(step + f64(chain + 1) * burnIn);
      for (let i = 0; i < doses.length; i++) gates.redraw(i);
      if (step <= first) gates.tune();
      gates.shift(SHIFTS, step < first - burnIn / 4);
      if (step < first) continue;
      gates.chooseVertex();
      result[step] = origin + unit * (gates.pivot + (target - gates.height) / gates.slope);
      result[draws] += f64(gates.slope < 0);
    }
  }
  result[draws] /= draws;
  return result;
}
