import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/**
 * Runs a function in a fresh Node process, and gives its result through JSON. The function gets the exports of the
 * built package, then `input`, and can see nothing else of its file. The cap covers wasm and typed arrays on Linux,
 * and the JavaScript heap everywhere.
 */
export function runInChild(task, input = null, { megabytes = 1000, seconds = 40 } = {}) {
  const script = `
    import * as root from "fiducial";
    import * as special from "fiducial/special";
    console.log(JSON.stringify(await (${task})({ ...root, ...special }, ${JSON.stringify(input)})));`;
  const node = [process.execPath, "--expose-gc", `--max-old-space-size=${megabytes}`, "--input-type=module"];
  const cap = process.platform === "linux" ? ["sh", "-c", `ulimit -d ${megabytes * 1000} && exec "$@"`, "sh"] : [];
  const [command, ...args] = [...cap, ...node];
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  return JSON.parse(execFileSync(command, args, { cwd, input: script, encoding: "utf8", timeout: seconds * 1000 }));
}
