/**
 * Bad input. The message names the argument, its index and value, and the rule it breaks.
 *
 * @example
 * ```js
 * import { proportionInterval } from "fiducial";
 *
 * let message;
 * try {
 *   proportionInterval({ events: 11, trials: 10 });
 * } catch (error) {
 *   message = `${error.name}: ${error.message}`;
 * }
 * message; // => "InputError: events is 11; it must be at most trials (10)"
 * ```
 */
export class InputError extends Error {
  override name = "InputError";
}

/** A value as a message shows it. Never calls into the value, which may be anything. */
export function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) || ArrayBuffer.isView(value) ? "an array" : "an object";
}

export function refuse(name: string, value: unknown, rule: string): never {
  throw new InputError(`${name} is ${describe(value)}; it must be ${rule}`);
}
