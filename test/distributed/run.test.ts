import { serialize } from "node:v8";
import { methodG, runStep } from "fiducial/distributed";
import { describe, expect, test } from "vitest";
import { cauchyRows, deal } from "../../studies/distributed/data";
import { seededUniforms } from "../../studies/harness/simulate";
import { exponentialModel, uniformModel } from "../support/models";
import { expectRejection, expectRising, lifetimes, regression } from "./support";

const draws = 1000;
const namesOf = (shards) => shards.map((_, index) => `part-${index}`);

/** An executor with copied messages, which notes them and answers each after a delay. */
function postal(shards, delay = () => 0) {
  const letters = [];
  const run = async (step) => {
    await new Promise((resolve) => setTimeout(resolve, delay()));
    const reply = runStep(structuredClone(step), shards[step.shard.index]);
    letters.push(step, reply);
    return structuredClone(reply);
  };
  return { run, letters };
}

describe("messages", () => {
  test.each([{}, { method: "direct" }, { refresh: false, exactJacobian: true }])(
    "the order of the replies changes nothing, with %j",
    async (options) => {
      const shards = deal(regression.flat(), 5);
      const expected = await methodG("cauchy-regression", shards, { draws, ...options });
      const orders = new Set();
      for (const seed of [1, 2]) {
        const uniforms = seededUniforms(seed);
        const executor = postal(shards, () => 15 * uniforms());
        expect(await methodG("cauchy-regression", namesOf(shards), { draws, executor, ...options })).toEqual(expected);
        orders.add(executor.letters.map(({ shard }) => shard?.index).join());
      }
      expect(orders.size).toBe(2);
    },
  );

  test("their size does not grow with the rows, and `bytes` counts nearly all of it", async () => {
    const sizes = [];
    for (const rows of [200, 20_000]) {
      const shards = deal(cauchyRows(rows, 1, seededUniforms(2)), 2);
      const executor = postal(shards);
      const { bytes } = await methodG("cauchy-regression", namesOf(shards), { draws, executor });
      // Each shard sends its particles of 3 numbers, and weighs two sets.
      expect(bytes).toEqual({ sent: 2 * 2 * 3 * 8 * draws, received: 2 * (3 + 2) * 8 * draws });
      sizes.push(executor.letters.reduce((sum, letter) => sum + serialize(letter).length, 0));
      expect(sizes.at(-1)).toBeLessThan(1.02 * (bytes.sent + bytes.received));
    }
    expect(Math.abs(sizes[1] - sizes[0])).toBeLessThan(100);
  });

  test("a shard that changes between steps is an error", () => {
    const shards = structuredClone(lifetimes);
    const run = async (step) => runStep(step, step.task.kind === "sample" ? shards[0] : shards[1]);
    return expectRejection(methodG("normal", ["a", "b"], { executor: { run }, draws }), "changed during the call");
  });

  test("so is an answer that is no reply, or a step of another version", async () => {
    const withRun = (run) => methodG("normal", ["a"], { executor: { run } });
    await expectRejection(
      withRun(async () => ({})),
      'shards[0] ("a"): the executor\'s answer is not the reply',
    );
    await expectRejection(
      withRun(async (step) => runStep({ ...step, protocol: 0 }, [1, 2])),
      "same version",
    );
  });
});

describe("in this process", () => {
  const run = (options) => methodG("cauchy-regression", regression, { draws, ...options });

  test("the seed decides the result", async () => {
    expect(await run({ seed: 1 })).toEqual(await run());
    expect((await run({ seed: 2 })).sigma).not.toEqual((await run()).sigma);
  });

  test.each([{}, { method: "direct" }, { refresh: false }])("progress rises evenly to 1, with %j", async (options) => {
    const fractions = [];
    await run({ ...options, onProgress: (fraction) => fractions.push(fraction) });
    expectRising(fractions, 95);
  });

  test("a signal stops it: before, from a timer, and inside a step", async () => {
    await expectRejection(run({ signal: AbortSignal.abort() }), "aborted", "AbortError");
    let last = 0;
    const onProgress = (fraction) => {
      last = fraction;
    };
    await expectRejection(
      run({ draws: 100_000, signal: AbortSignal.timeout(1), onProgress }),
      "timeout",
      "TimeoutError",
    );
    expect(last).toBeLessThan(0.5);

    const controller = new AbortController();
    let calls = 0;
    const { logDensity, ...rest } = exponentialModel();
    const model = {
      ...rest,
      logDensity: (...args) => (++calls === 3000 && controller.abort(new Error("enough"))) || logDensity(...args),
    };
    await expectRejection(methodG(model, lifetimes, { signal: controller.signal }), "enough", "Error");
    await new Promise((resolve) => setTimeout(resolve, 20));
    expect(calls).toBeLessThan(4000);
  });

  test("so does a throw from onProgress", () => {
    const onProgress = () => {
      throw new RangeError("mine");
    };
    return expectRejection(run({ onProgress }), "mine", "RangeError");
  });
});

describe("refusals", () => {
  const executor = { run: () => expect.fail("no step should run") };
  const between = {
    parameters: { middle: { start: 0 } },
    logDensity: ([y], { middle }) => (Math.abs(y - middle) < 1 ? -((y - middle) ** 2) : -Infinity),
    gradient: () => ({ middle: 1 }),
  };

  test.each([
    ["gamma", lifetimes, {}, 'model is "gamma"; it must be one of "normal", "cauchy-regression"'],
    [undefined, lifetimes, {}, "model is missing"],
    ["normal", [], {}, "shards.length is 0; it must be from 1 to 256"],
    ["normal", [1, 2, 3], {}, "shards[0] is 1; it must be an array of numbers or rows"],
    ["normal", ["a.csv"], {}, "a file needs an executor"],
    [
      "normal",
      [
        [1, 2],
        [3, null],
      ],
      {},
      "shards[1][1] is null",
    ],
    ["normal", [[1, 2], [3]], {}, "shards[1]: the number of values is 1; it must be at least 2"],
    [
      "normal",
      [
        [1, 2],
        [3, 3],
      ],
      {},
      "shards[1]: the model's density has no peak",
    ],
    ["normal", regression, {}, "the number of columns is 2; it must be 1"],
    ["normal", lifetimes, { threshold: 1 }, '"threshold" is not an option for this model'],
    ["normal", lifetimes, { method: "direct", refresh: true }, '"refresh" is not an option'],
    ["normal", lifetimes, { draws: 50 }, "draws is 50; it must be a whole number from 200"],
    ["normal", lifetimes, { columns: ["y"] }, "columns applies only to shards that are files"],
    ["normal", lifetimes, { signal: {} }, "signal is an object; it must be an AbortSignal"],
    ["normal", lifetimes, { executor }, "rows are never sent to an executor"],
    ["normal", ["a", { file: "a" }], { executor }, 'shards[1] is "a"; it must be named only once'],
    ["normal", [{ file: "a", site: "x:y" }], { executor }, 'shards[0].site is "x:y"'],
    ["normal", Array(256).fill([1, 2]), { draws: 20_000 }, "at most 10000 with 256 shards"],
    [exponentialModel(), ["a"], { executor }, "cannot be sent to an executor"],
    [{ module: "model.js" }, lifetimes, {}, "named by its module, which needs an executor"],
    ["pareto-tail", lifetimes, {}, "threshold is missing"],
    ["pareto-tail", lifetimes, { threshold: 100 }, "the number of values above the threshold is 1"],
    ["pareto-tail", lifetimes, { threshold: 30, p: 0.1 }, "p is 0.1; it must be above 0.1666"],
    ["cauchy-regression", [regression[0], lifetimes[0]], {}, "shards[1] has the parameters"],
    ["cauchy-regression", [regression[0].map(([x, y]) => [x, 2 * x, y])], {}, "cannot determine the parameter slope2"],
    ["normal-mixture", [new Float64Array(1e6)], {}, "would take more than about 300 s"],
    [uniformModel(150), lifetimes, {}, "shards[1]: model.logDensity of data[5] returned -Infinity"],
    [between, [[[0.999999]], [[-0.999999]]], { draws: 200 }, "shards 0 to 1 conflict"],
  ])("%#", (model, shards, options, message) => expectRejection(methodG(model, shards, options), message));
});
