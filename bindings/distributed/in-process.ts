import type { Executor, Reply, Step } from "./messages";

/** How long steps may hold the event loop before it gets a turn, in which an abort can arrive. */
const TURN_MILLISECONDS = 25;

const nextTurn = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** Runs steps in this thread, one after another. */
export function inProcess(
  perform: (step: Step, onProgress: (fraction: number) => void) => Reply | Promise<Reply>,
): Executor {
  let last: Promise<unknown> = Promise.resolve();
  let turnStart = Date.now();
  return {
    run(step, { signal, onProgress }) {
      const reply = last.then(async () => {
        if (Date.now() - turnStart > TURN_MILLISECONDS) {
          await nextTurn();
          turnStart = Date.now();
        }
        signal.throwIfAborted();
        return perform(step, (fraction) => {
          onProgress(fraction);
          signal.throwIfAborted();
        });
      });
      // The wait lets a failure abort its call before the next step starts.
      last = reply.catch(() => (signal.aborted ? undefined : nextTurn()));
      return reply;
    },
  };
}
