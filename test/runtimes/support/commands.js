import { execFile } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const HERE = join(ROOT, "test/runtimes");

/** No telemetry, crash reports or update checks. */
const QUIET = {
  DO_NOT_TRACK: "1",
  BUN_ENABLE_CRASH_REPORTING: "0",
  DENO_NO_UPDATE_CHECK: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  npm_config_update_notifier: "false",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

export const tool = (name) => join(HERE, "node_modules/.bin", name);

/** Gives the program's output, or throws with it. */
export function run(cwd, program, args, env = {}) {
  const options = { cwd, env: { ...process.env, ...QUIET, ...env }, timeout: 900_000, maxBuffer: 2 ** 26 };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** The npm that started this script. An old one, which a test tool depends on, stands before it on a script's PATH. */
export function npm(cwd, args) {
  const script = process.env.npm_execpath;
  return script ? run(cwd, process.execPath, [script, ...args]) : run(cwd, "npm", args);
}
