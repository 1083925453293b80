import { Random } from "../numeric/random";
import { allocate } from "../numeric/scratch";
import { LogLinearChain } from "../survival/log-linear";
import { RiskTable, tabulateRisk } from "../survival/risk-table";

const DRAWS = 51;

/** Up to 25 subjects, with any share of events. Few distinct times make ties, at 0 too. */
function randomTable(seed: i32): RiskTable {
  const random = new Random(seed, 99);
  const times = allocate(1 + (seed % 25));
  const distinct: f64 = seed % 3 === 0 ? 1e6 : seed % 3 === 1 ? 12 : 3;
  for (let i = 0; i < times.length; i++) times[i] = floor(distinct * random.uniform());
  return tabulateRisk(times, i32((times.length + 1) * random.uniform()));
}

/** Follows every draw along the rows, between them and past the last, and counts the times it is out of place. */
function strays(table: RiskTable, seed: i32): i32 {
  const chain = new LogLinearChain(table, DRAWS, seed, 0, -1);
  const earlier = allocate(DRAWS);
  let count = 0;
  for (let row = 0; row < table.rows; row++) {
    const gap = row + 1 < table.rows ? table.time[row + 1] - table.time[row] : 50;
    for (let share = 0.0; share < 1; share += 0.333) {
      const hazards = chain.hazardsAt(table.time[row] + share * gap);
      for (let i = 0; i < DRAWS; i++) {
        const hazard = hazards[i];
        count += i32(!(hazard >= chain.behind[i] && hazard <= chain.ahead[i] && hazard >= earlier[i]));
        count += i32(share === 0 && table.events[row] > 0 && hazard !== chain.behind[i]);
        earlier[i] = hazard;
      }
    }
  }
  return count;
}

describe("the log-linear curve", () => {
  it("lies between the bounds, meets one at each event, and never rises, in every draw", () => {
    for (let seed = 0; seed < 600; seed++) expect(strays(randomTable(seed), seed)).toBe(0, `seed ${seed}`);
  });

  it("passes a level at the time that its inverse gives", () => {
    for (let seed = 0; seed < 150; seed++) {
      const table = randomTable(seed);
      const times = new LogLinearChain(table, 6, seed, 0, -1).inverse(0.7);
      for (let i = 0; i < 6; i++) {
        const chain = new LogLinearChain(table, 6, seed, 0, -1);
        if (times[i] > 0) expect(chain.hazardsAt(times[i] * (1 - 1e-9))[i]).toBeLessThan(0.7, `seed ${seed}`);
        expect(chain.hazardsAt(times[i] * (1 + 1e-9) + 1e-20)[i]).toBeGreaterThanOrEqual(0.7, `seed ${seed}`);
      }
    }
  });
});
