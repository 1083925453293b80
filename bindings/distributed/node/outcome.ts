// A step's failure as plain data, since an error's class does not survive a trip between threads or machines.
import { InputError } from "../../input/input-error";
import { ConvergenceError } from "../../wasm/convergence-error";
import type { Reply } from "../messages";

export type Outcome = { reply: Reply } | { error: { name: string; message: string } };

export function failure(error: unknown): Outcome {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  return { error: { name, message } };
}

export function replyOf(outcome: Outcome): Reply {
  if ("reply" in outcome) return outcome.reply;
  const { name, message } = outcome.error;
  const Kind = name === "InputError" ? InputError : name === "ConvergenceError" ? ConvergenceError : Error;
  throw Object.assign(new Kind(message), { name });
}
