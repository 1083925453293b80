import { ChainSchedule } from "../numeric/chain-schedule";

/** What each sweep gives, with −9 at the start of each chain. */
function listed(schedule: ChainSchedule): i32[] {
  const draws: i32[] = [];
  while (schedule.nextChain()) {
    draws.push(-9);
    for (let sweep = 1; schedule.nextSweep(); sweep++) {
      expect(schedule.sweep).toBe(f64(sweep));
      draws.push(schedule.draw);
    }
  }
  return draws;
}

describe("a schedule of chains", () => {
  it("gives every draw once, where they do not divide evenly", () => {
    expect(listed(new ChainSchedule(5, 2, 0, -1))).toStrictEqual([-9, 0, 1, -9, 2, 3, 4]);
  });

  it("burns in each chain, and then keeps the last of every so many sweeps", () => {
    expect(listed(new ChainSchedule(3, 2, 1, -1, 2))).toStrictEqual([-9, -1, -1, 0, -9, -1, -1, 1, -1, 2]);
  });
});
