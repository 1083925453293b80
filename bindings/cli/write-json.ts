import type { Report } from "./report";
import { printable } from "./terminal";

function scalar(value: unknown): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : `"${value}"`;
  return printable(JSON.stringify(value));
}

/** In pieces, because a large curve may be longer than the longest string. A column of numbers keeps to one line. */
function* pieces(value: unknown, indent: string): Generator<string> {
  if (typeof value !== "object" || value === null) return yield scalar(value);
  const isArray = Array.isArray(value);
  if (isArray && typeof value[0] !== "object") {
    yield "[";
    for (let i = 0; i < value.length; i++) yield (i > 0 ? ", " : "") + scalar(value[i]);
    return yield "]";
  }
  let separator = isArray ? "[" : "{";
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    yield `${separator}\n${indent}  ${isArray ? "" : `"${key}": `}`;
    yield* pieces(member, `${indent}  `);
    separator = ",";
  }
  yield `\n${indent}${isArray ? "]" : "}"}`;
}

export function* writeJson({ data, warnings }: Report): Generator<string> {
  yield* pieces({ ...data, warnings }, "");
  yield "\n";
}
