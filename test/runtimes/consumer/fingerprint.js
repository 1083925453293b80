// Runs in every runtime. analyses.js and libraries.js are written beside it, from the package's exports.
import { analyses } from "./analyses.js";

/** Writes every number as its 64 bits. */
function exactly(_, value) {
  if (ArrayBuffer.isView(value)) return Array.from(value);
  if (typeof value !== "number") return value;
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  return view.getBigUint64(0).toString(16).padStart(16, "0");
}

export async function fingerprint(libraries) {
  const results = {};
  for (const [name, analysis] of Object.entries(analyses)) results[name] = await analysis(libraries);
  return JSON.stringify(results, exactly);
}
