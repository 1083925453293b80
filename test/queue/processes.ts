// A Redis server and workers of the tests' own, on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";

const started = [];

/** A process whose output can be awaited. */
function launch(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  const ended = new Promise((resolve) => child.on("close", resolve));
  const running = {
    output: "",
    ended,
    async says(pattern) {
      for (const deadline = Date.now() + 45_000; !pattern.test(running.output); ) {
        if (child.exitCode !== null || Date.now() > deadline)
          throw new Error(`${command} did not say ${pattern}:\n${running.output}`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      return running;
    },
    stop(signal = "SIGKILL") {
      child.kill(signal);
      return ended;
    },
  };
  const note = (text) => {
    running.output += text;
  };
  child.on("error", note);
  for (const stream of [child.stdout, child.stderr]) stream.on("data", note);
  started.push(running);
  return running;
}

export const stopAll = () => Promise.all(started.splice(0).map((each) => each.stop()));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Given a server that was stopped, it takes that one's place. */
export async function startRedis(former) {
  const { port, password } = former ?? { port: await freePort(), password: crypto.randomUUID() };
  const settings = { bind: "127.0.0.1", port, requirepass: password, save: "", dir: tmpdir() };
  const server = launch(
    "redis-server",
    Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  await server.says(/Ready to accept connections/);
  return { url: `redis://:${password}@127.0.0.1:${port}`, port, password, stop: server.stop };
}

/** The address of a port that was opened here and closed again. */
export const unreachableRedis = async () => `redis://:secret@127.0.0.1:${await freePort()}`;

export function launchWorker(url, directory, ...flags) {
  const args = ["dist/cli.js", "worker", "--directory", directory, "--threads", "1", "--lease", "2", ...flags];
  return launch(process.execPath, args, { FIDUCIAL_REDIS: url });
}

export const startWorker = (...args) => launchWorker(...args).says(/Ready/);

export const launchScript = (code) => launch(process.execPath, ["--input-type=module", "-e", code]);
