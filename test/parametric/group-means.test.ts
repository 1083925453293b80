import { groupMeans } from "fiducial/parametric";
import { describe, expect, it } from "vitest";
import { expectClose, expectRefusal } from "../support/close";
import { fc, logUniform, property, uniform } from "../support/property";
import { normals, reference } from "./support";

const { groups } = reference.groupMeans;
const samples = (count, size = 4) => Array.from({ length: count }, (_, g) => normals(size + g, g + 1));

describe.each([
  ["common", "common-variance", 1e-9],
  ["unequal", "unequal-variances", 1e-4],
])("groupMeans with %s variances", (variances, fixture, tolerance) => {
  it("matches the thesis's formulas on unequal sizes", () => {
    expectClose(groupMeans(groups, { variances }).groupings, reference.groupMeans[fixture], tolerance);
  });

  it("lists all 203 groupings of six, from which the other probabilities follow", () => {
    const { groupings, equal, together } = groupMeans(samples(6), { variances, top: 1000, sets: [[0, 2, 5], [3]] });
    const chance = (set) =>
      groupings
        .filter(({ blocks }) => blocks.some((block) => set.every((g) => block.includes(g))))
        .reduce((sum, { probability }) => sum + probability, 0);
    expect(new Set(groupings.map(({ blocks }) => JSON.stringify(blocks))).size).toBe(203);
    expectClose(
      equal,
      equal.map((row, i) => row.map((_, j) => chance([i, j]))),
      1e-12,
    );
    expectClose(together, [chance([0, 2, 5]), 1], 1e-12);
    expect(groupMeans(samples(6), { variances, top: 3 }).groupings).toEqual(groupings.slice(0, 3));
  });

  it("ignores the origin, the unit and the groups' order", () => {
    property(
      [fc.integer({ min: 2, max: 5 }), uniform(-100, 100), logUniform(1e-97, 1e97), fc.constantFrom(1, -1)],
      (count, origin, unit, sign) => {
        const moved = samples(count).map((values) => values.map((value) => (value + origin) * unit * sign));
        const { equal } = groupMeans(moved.reverse(), { variances });
        expectClose(
          equal.reverse().map((row) => row.reverse()),
          groupMeans(samples(count), { variances }).equal,
          tolerance,
        );
      },
      15,
    );
  });

  it("finds the true grouping of large samples", () => {
    const large = samples(5, 5000).map((values, g) => values.map((value) => value + [0, 1e4, 0, 1e4, 0.3][g]));
    const [best] = groupMeans(large, { variances }).groupings;
    expect(best.blocks).toEqual([[0, 2], [1, 3], [4]]);
    expect(best.probability).toBeGreaterThan(0.8);
  });
});

describe("groupMeans", () => {
  it("refuses bad input", () => {
    expectRefusal(() => groupMeans([[1, 2]]), "groups.length is 1");
    expectRefusal(() => groupMeans(samples(13)), "groups.length is 13; it must be at most 12");
    expectRefusal(
      () =>
        groupMeans([
          [1, 1],
          [2, 2],
        ]),
      "the range of the most varied group is 0",
    );
    expectRefusal(
      () =>
        groupMeans(
          [
            [1, 2],
            [2, 2],
          ],
          { variances: "unequal" },
        ),
      "the range of groups[1] is 0",
    );
    expectRefusal(
      () =>
        groupMeans([
          [0, 0],
          [1, 2],
          [0, 0, 0],
        ]),
      "the range of groups[0] and groups[2] together is 0",
    );
    expectRefusal(() => groupMeans(groups, { sets: [[0, 3]] }), "sets[0][1] is 3");
    expectRefusal(() => groupMeans(groups, { level: 0.9 }), '"level" is not an option');
  });
});
