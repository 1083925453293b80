// Needs redis-server on the path, and a build.
import { methodG } from "fiducial/distributed";
import { queueExecutor, threadExecutor } from "fiducial/distributed/node";
import { Redis } from "ioredis";
import { afterEach, expect, onTestFinished, test } from "vitest";
import {
  expectRejection,
  expectRising,
  FILES,
  folderOf,
  LIFETIME_FILES,
  lifetimes,
  REGRESSION_FILES,
  regression,
} from "../distributed/support";
import { exponentialModel, uniformModel } from "../support/models";
import { launchScript, launchWorker, startRedis, startWorker, stopAll, unreachableRedis } from "./processes";

const directory = folderOf(FILES);
const uniform = `const { log } = Math; export default (${uniformModel})(500);`;
const folders = lifetimes.map((hours) => folderOf({ "hours.json": JSON.stringify(hours), "uniform.mjs": uniform }));
const SLOW = { module: "slow.mjs" };
afterEach(stopAll);

function executorFor(redis, options) {
  const executor = queueExecutor({ redis, ...options });
  onTestFinished(() => executor.close());
  return executor;
}

async function cluster(workerCount, options) {
  const server = await startRedis();
  const workers = await Promise.all(Array.from({ length: workerCount }, () => startWorker(server.url, directory)));
  return { server, workers, executor: executorFor(server.url, options) };
}

test("two workers give the bits of this process and of threads, and leave no job behind", async () => {
  const { server, workers, executor } = await cluster(2);
  const threads = threadExecutor({ directory, threads: 2 });
  onTestFinished(() => threads.close());
  for (const variant of [{}, { method: "direct", exactJacobian: true }]) {
    const options = { seed: 2021, rawDraws: true, ...variant };
    const expected = await methodG("cauchy-regression", regression, options);
    expect(await methodG("cauchy-regression", REGRESSION_FILES, { ...options, executor })).toEqual(expected);
    expect(await methodG("cauchy-regression", REGRESSION_FILES, { ...options, executor: threads })).toEqual(expected);
  }
  for (const { output } of workers) expect(output).toContain("Finished");

  const client = new Redis(server.url);
  const keys = await client.keys("*");
  client.disconnect();
  expect(keys).toContain("fiducial:default:events");
  expect(keys.filter((key) => /[\da-f]{8}-/.test(key))).toEqual([]);
});

test("a worker killed in a job costs a retry, and changes nothing", async () => {
  const { workers, executor } = await cluster(2);
  const options = { draws: 600, burnIn: 50 };
  const fractions = [];
  const fit = methodG(SLOW, LIFETIME_FILES, { ...options, executor, onProgress: (each) => fractions.push(each) });
  await workers[0].says(/Started sample/);
  await workers[0].stop("SIGKILL");
  expect(workers[0].output).not.toContain("Finished");
  expect(await fit).toEqual(await methodG(exponentialModel(), lifetimes, options));
  expect(workers[1].output.match(/Retrying sample/g)).toHaveLength(1);
  // There are 6 steps, so some of these came from inside one.
  expectRising(fractions, 10);
});

test("each shard goes to its own site, and infinities survive the trip", async () => {
  const { url } = await startRedis();
  const sites = ["east", "west"];
  await Promise.all(sites.map((site, i) => startWorker(url, folders[i], "--site", site, "--prefix", "trial")));
  const shards = sites.map((site) => ({ file: "hours.json", site }));
  const fit = await methodG({ module: "uniform.mjs" }, shards, { executor: executorFor(url, { prefix: "trial" }) });
  expect(fit).toEqual(await methodG(uniformModel(500), lifetimes));
});

test("an abort stops the running job, and removes the waiting one", async () => {
  const {
    workers: [worker],
    executor,
  } = await cluster(1);
  const controller = new AbortController();
  const fit = methodG(SLOW, LIFETIME_FILES, { executor, draws: 500_000, signal: controller.signal });
  await worker.says(/Started sample/);
  controller.abort();
  await expectRejection(fit, "aborted", "AbortError");
  await worker.says(/Dropped sample/);
  expect(worker.output.match(/Started/g)).toHaveLength(1);
  expect((await methodG("normal", LIFETIME_FILES, { executor })).rows).toEqual([6, 6]);
  expect(await worker.stop("SIGTERM")).toBe(0);
});

test("a missing shard, a site with no worker and a wrong password are clear errors", async () => {
  const { server, workers, executor } = await cluster(1, { timeout: 3 });
  const run = (shards, chosen = executor) => methodG("normal", shards, { executor: chosen });
  await expectRejection(run(["early.csv", "none.csv"]), 'shards[1] ("none.csv"): there is no file "none.csv"');
  expect(workers[0].output).not.toContain("Retrying");
  await expectRejection(run([{ file: "early.csv", site: "north" }]), 'site "north" has had no worker for 3 s', "Error");
  const stranger = executorFor(server.url.replace(server.password, "wrong"), { timeout: 2 });
  await expectRejection(run(LIFETIME_FILES, stranger), "WRONGPASS", "Error");
});

test("so is the loss of the last worker, or of Redis, in a job", async () => {
  const { server, workers, executor } = await cluster(1, { timeout: 3 });
  const run = () => methodG(SLOW, ["early.csv"], { executor, draws: 500_000 });
  const orphaned = expectRejection(run(), "has had no worker for 3 s", "Error");
  await (await workers[0].says(/Started/)).stop();
  await orphaned;

  const successor = await startWorker(server.url, directory);
  const cutOff = expectRejection(run(), /Redis at 127.0.0.1:\d+ did not answer within 3 s/, "Error");
  await successor.says(/Started/);
  await server.stop();
  await cutOff;
});

test("an unreachable Redis ends a caller and a worker in time, and shows no password", async () => {
  const url = await unreachableRedis();
  const caller = launchScript(`
    import { methodG } from "fiducial/distributed";
    import { queueExecutor } from "fiducial/distributed/node";
    const executor = queueExecutor({ redis: "${url}", timeout: 1 });
    await methodG("normal", ["early.csv"], { executor }).catch(({ message }) => console.log(message));
    await executor.close();`);
  const worker = launchWorker(url, directory, "--timeout", "1");
  expect([await caller.ended, await worker.ended]).toEqual([0, 1]);
  for (const { output } of [caller, worker]) {
    expect(output).toMatch(/^(fiducial: )?Redis at 127.0.0.1:\d+ did not answer within 1 s.*\n$/);
    expect(output).not.toContain("secret");
  }
});

test("a caller and an idle worker can still end once Redis has gone", async () => {
  const server = await startRedis();
  const worker = await startWorker(server.url, directory);
  const caller = launchScript(`
    import { once } from "node:events";
    import { methodG } from "fiducial/distributed";
    import { queueExecutor } from "fiducial/distributed/node";
    const executor = queueExecutor({ redis: "${server.url}" });
    const { rows } = await methodG("normal", ["early.csv"], { executor });
    const told = once(process, "SIGTERM");
    console.log(rows.join());
    await told;
    await executor.close();`);
  await caller.says(/6/);
  await server.stop();
  await worker.says(/Trouble with Redis/);
  expect(await Promise.all([caller, worker].map((each) => each.stop("SIGTERM")))).toEqual([0, 0]);
  expect(caller.output).toBe("6\n");
});

test("both ends carry on after Redis restarts, and an interrupted worker finishes its job", async () => {
  const { server, workers, executor } = await cluster(1);
  await methodG("normal", ["late.csv"], { executor });
  await server.stop();
  await startRedis(server);
  const options = { draws: 600, burnIn: 50 };
  const fit = methodG(SLOW, ["early.csv"], { ...options, executor });
  await workers[0].says(/Started sample.*early/);
  expect(await workers[0].stop("SIGTERM")).toBe(0);
  expect(await fit).toEqual(await methodG(exponentialModel(), [lifetimes[0]], options));
});
