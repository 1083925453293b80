import { Bench } from "tinybench";
import { processorTime } from "../../studies/harness/command";

/**
 * How both JavaScript and R are timed. A pass goes through the inputs often enough to last `passTime`, so
 * that it pays for its garbage. Passes go on for `totalTime`, and the quickest counts, since other work on
 * the machine can only slow one down. Times are in milliseconds of processor time.
 */
export const PLAN = { passTime: 100, totalTime: 1000, leastPasses: 3 };

/** Results are kept, so that the compiler cannot drop the calls. */
export let lastResult: unknown;

/** Milliseconds for one call, averaged over the inputs. */
export function timeEach<Input>(inputs: Input[], call: (input: Input) => unknown): number {
  let repeats = 1;
  const pass = (): void => {
    for (let repeat = 0; repeat < repeats; repeat++) for (const input of inputs) lastResult = call(input);
  };
  // Finding the number of repeats is also the warm-up.
  for (; ; repeats *= 2) {
    const start = processorTime();
    pass();
    if (processorTime() - start >= PLAN.passTime) break;
  }
  const options = {
    now: processorTime,
    time: PLAN.totalTime,
    iterations: PLAN.leastPasses,
    warmup: false,
    throws: true,
  };
  const [{ result }] = new Bench(options).add("pass", pass).runSync();
  if (!result) throw new Error("The benchmark gave no result.");
  return result.latency.min / (repeats * inputs.length);
}
