import { normaliseLogWeights, shuffle, WeightedChoice } from "../numeric/choice";
import { Random } from "../numeric/random";
import { allocate } from "../numeric/scratch";
import { expectClose } from "./close";

const DRAWS = 12_000;

describe("random choices", () => {
  it("gives each ordered pair of four items the same chance", () => {
    const random = new Random(1);
    const counts = allocate(16);
    for (let draw = 0; draw < DRAWS; draw++) {
      const items: StaticArray<i32> = [0, 1, 2, 3];
      shuffle(random, items, 0, 2);
      counts[4 * items[0] + items[1]]++;
    }
    for (let pair = 0; pair < 16; pair++) expectClose(counts[pair], pair % 5 === 0 ? 0 : DRAWS / 12, 0.12);
  });

  it("follows weights whose logs are beyond overflow, and never picks a weight of 0", () => {
    const weights = normaliseLogWeights([-Infinity, 1000, 1000 + Math.log(3), -Infinity]);
    expectClose(weights[2], 0.75, 1e-12);
    const choice = new WeightedChoice(weights);
    const random = new Random(2);
    const counts = allocate(4);
    for (let draw = 0; draw < DRAWS; draw++) {
      const picked = choice.draw(random);
      counts[picked]++;
    }
    for (let i = 0; i < 4; i++) expectClose(counts[i], DRAWS * weights[i], 0.06);
  });
});
