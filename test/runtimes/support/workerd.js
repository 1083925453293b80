import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { run, tool } from "./commands.js";

export const COMPATIBILITY_DATE = "2025-07-01";

/** A dry run only bundles. It starts no Miniflare, which would fetch cf.json from Cloudflare. */
export async function bundleWithWrangler(folder, args = []) {
  const home = mkdtempSync(join(folder, "wrangler-"));
  // Wrangler 3 has no switch for its update check, but skips it while its record of the last one is fresh.
  mkdirSync(join(home, "update-check"));
  writeFileSync(join(home, "update-check/wrangler-latest.json"), JSON.stringify({ lastUpdate: Date.now() }));
  const bundle = join(home, "bundle");
  const env = { TMPDIR: home, XDG_CONFIG_HOME: home };
  await run(folder, tool("wrangler"), ["deploy", ...args, "--dry-run", "--outdir", bundle], env);
  return bundle;
}

/** Serves a bundle on loopback until the test ends, and gives its origin. */
export async function startWorkerd(t, bundle) {
  const modules = (ending, kind) =>
    readdirSync(bundle)
      .filter((file) => file.endsWith(ending))
      .map((file) => `(name = "${file}", ${kind} = embed "${file}")`);
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (
        modules = [${[...modules(".js", "esModule"), ...modules(".wasm", "wasm")]}],
        compatibilityDate = "${COMPATIBILITY_DATE}"))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`;
  writeFileSync(join(bundle, "config.capnp"), config);
  const { default: binary } = (await import("workerd")).default;
  const stdio = ["ignore", "inherit", "inherit", "pipe"];
  const server = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], { cwd: bundle, stdio });
  t.after(() => server.kill("SIGKILL"));
  const exited = once(server, "exit").then(([code]) => Promise.reject(new Error(`workerd ended with status ${code}`)));
  const [line] = await Promise.race([once(createInterface(server.stdio[3]), "line"), exited]);
  return `http://127.0.0.1:${JSON.parse(line).port}`;
}
