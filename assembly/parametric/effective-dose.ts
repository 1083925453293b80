import { ChainSchedule } from "../numeric/chain-schedule";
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
  const schedule = new ChainSchedule(draws, chains, burnIn, onProgress);
  const result = allocate(draws + 1);
  while (schedule.nextChain()) {
    const gates = new Gates(doses, events, others, new Random(seed, schedule.chain));
    gates.start();
    while (schedule.nextSweep()) {
      for (let i = 0; i < doses.length; i++) gates.redraw(i);
      if (schedule.sweep <= burnIn + 1) gates.tune();
      gates.shift(SHIFTS, schedule.sweep <= burnIn - burnIn / 4);
      if (schedule.draw < 0) continue;
      gates.chooseVertex();
      result[schedule.draw] = origin + unit * (gates.pivot + (target - gates.height) / gates.slope);
      result[draws] += f64(gates.slope < 0);
    }
  }
  result[draws] /= draws;
  return result;
}
