import { medianLethalDose } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { expectHonestError, expectSampler, expectShare, mapped, reference } from "./support";

const { data, p, points } = reference.lethalDose;
const williams = (events) => ({ dose: [-2, -1, 0, 1, 2], trials: [5, 5, 5, 5, 5], events });

describe("medianLethalDose", () => {
  it("matches plain rejection sampling, for another share than a half", () => {
    const { rawDraws } = medianLethalDose(data, { p, draws: 50_000, rawDraws: true });
    for (const point of points) expectShare(rawDraws, point, 20_000);
  });

  it("gives E's interval for set 1 of Williams (1986)", () => {
    const result = medianLethalDose(williams([1, 3, 2, 4, 5]), { draws: 50_000 });
    expectClose(result.estimate, -0.61, 0, 0.05);
    expectClose(result.lower, -2.62, 0, 0.18);
    expectClose(result.upper, 0.61, 0, 0.07);
    expect(result.warnings).toBeUndefined();
  });

  it("agrees with the delta method in a huge assay, and still mixes", () => {
    const dose = [1, 2, 3, 4, 5];
    const shares = dose.map((x) => 1 / (1 + Math.exp(6 - 2 * x)));
    const error = 1 / (2 * Math.sqrt(shares.reduce((sum, share) => sum + 1e7 * share * (1 - share), 0)));
    const events = shares.map((share) => Math.round(1e7 * share));
    const result = medianLethalDose({ dose, trials: dose.map(() => 1e7), events }, { draws: 10_000 });
    expectClose(result, { lower: 3 - 1.96 * error, upper: 3 + 1.96 * error }, 0, 0.2 * error);
    expect(result.effectiveSampleSize).toBeGreaterThan(2000);
  });

  it("pools repeated doses in any order, and follows a change of units", () => {
    const plain = medianLethalDose(data, { draws: 400 });
    const split = { dose: [3, 1, 0, 1.5, 1], trials: [5, 4, 4, 3, 2], events: [5, 1, 0, 2, 1] };
    expect(medianLethalDose(split, { draws: 400 })).toEqual(plain);
    for (const unit of [1e-99, 1e99]) {
      const move = (dose) => (dose + 2) * unit;
      expectClose(medianLethalDose({ ...data, dose: data.dose.map(move) }, { draws: 400 }), mapped(plain, move), 1e-7);
    }
  });

  it("reports a falling response, and warns where dose has no clear effect", () => {
    const run = (events) => medianLethalDose(williams(events), { draws: 4000 });
    expect(run([5, 5, 3, 0, 0]).negativeSlope).toBe(1);
    expectClose(run([2, 3, 2, 3, 2]).negativeSlope, 0.5, 0, 0.05);
    expect(run([2, 3, 2, 3, 2]).warnings[0]).toContain("do not show that dose has an effect");
    expect(run([0, 0, 0, 0, 0]).warnings[0]).toContain("No subject responded");
    expect(run([5, 5, 5, 5, 5]).warnings[0]).toContain("Every subject responded");
  });

  it("has limits for separated data, and warns of them", () => {
    const run = (events) => medianLethalDose(williams(events), { draws: 20_000 });
    const result = run([0, 0, 5, 5, 5]);
    // From plain rejection sampling.
    expectClose(result, { estimate: -0.5, lower: -0.987, upper: -0.015 }, 0, 0.02);
    for (const { warnings } of [result, run([5, 5, 3, 0, 0])])
      expect(warnings).toEqual([expect.stringContaining("The data are separated")]);
  });

  it("is a sampler, with an honest error", () => {
    expectSampler((options) => medianLethalDose(data, { draws: 300, burnIn: 20, ...options }));
    expectHonestError((options) => medianLethalDose(data, { draws: 2000, burnIn: 50, ...options }));
  });

  it("refuses bad input", () => {
    expectRefusal(
      () => medianLethalDose(williams([1, 2, 6, 4, 5])),
      "events[2] is 6; it must be at most trials[2] (5)",
    );
    expectRefusal(() => medianLethalDose(williams([1, 2])), "events has length 2");
    expectRefusal(() => medianLethalDose({ ...data, dose: [1, 1, 1, 1] }), "the range of dose is 0");
    const singles = (count) => {
      const dose = Array.from({ length: count }, (_, i) => i);
      return { dose, trials: dose.map(() => 1), events: dose.map((i) => i % 2) };
    };
    expectRefusal(() => medianLethalDose(singles(201)), "the number of distinct doses is 201");
    expectRefusal(() => medianLethalDose(singles(200), { draws: 200_000 }), "with 200 distinct doses");
  });
});
