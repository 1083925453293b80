import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { OrderStatistics, quickSelect, sampledTail, tailRank } from "../numeric/selection";
import { sort } from "../numeric/sort";

const SIZES: StaticArray<i32> = [1, 2, 3, 50, 95, 96, 97, 299, 300, 1001, 4000];

enum Pattern {
  Wide,
  FewValues,
  Constant,
  Rising,
  Falling,
  SomeInfinite,
  LastBits,
  Count,
}

function sample(pattern: i32, size: i32): Numbers {
  const random = new Random(size, pattern);
  const values = allocate(size);
  for (let i = 0; i < size; i++) {
    const z = random.normal();
    if (pattern === Pattern.Wide) values[i] = z * Math.exp(150 * random.normal());
    else if (pattern === Pattern.FewValues) values[i] = floor(z);
    else if (pattern === Pattern.Constant) values[i] = -2.5;
    else if (pattern === Pattern.Rising) values[i] = i;
    else if (pattern === Pattern.Falling) values[i] = -1 - i;
    else if (pattern === Pattern.SomeInfinite) values[i] = abs(z) > 0.5 ? z * Infinity : z;
    else values[i] = 1 + floor(abs(z) * 50) * f64.EPSILON;
  }
  return values;
}

/** The standard library's sort is the oracle. */
function ordered(values: Numbers): Numbers {
  return values.slice<Numbers>().sort();
}

function differences(first: Numbers, second: Numbers): i32 {
  let count = 0;
  for (let i = 0; i < first.length; i++) count += i32(first[i] !== second[i]);
  return count;
}

function forEachSample(check: (values: Numbers) => void): void {
  for (let pattern = 0; pattern < Pattern.Count; pattern++)
    for (let k = 0; k < SIZES.length; k++) check(sample(pattern, SIZES[k]));
}

describe("the sort", () => {
  it("agrees with a comparison sort", () => {
    forEachSample((values) => {
      const expected = ordered(values);
      sort(values);
      expect(differences(values, expected)).toBe(0);
    });
  });

  it("leaves the rest of the array alone", () => {
    forEachSample((values) => {
      const from = values.length / 5;
      const to = values.length - from;
      const expected = values.slice<Numbers>();
      const part = ordered(values.slice<Numbers>(from, to));
      for (let i = from; i < to; i++) expected[i] = part[i - from];
      sort(values, from, to);
      expect(differences(values, expected)).toBe(0);
    });
  });
});

describe("selection", () => {
  it("finds what sorting would, and leaves the smaller values before it", () => {
    forEachSample((values) => {
      const expected = ordered(values);
      const index = values.length / 3;
      expect(quickSelect(values, index, 0, values.length)).toBe(expected[index]);
      expect(differences(ordered(values.slice<Numbers>(0, index)), expected)).toBe(0);
      expect(differences(ordered(values), expected)).toBe(0);
    });
  });

  it("gives any order statistic without changing the draws, even if the first few mislead", () => {
    forEachSample((values) => {
      const size = values.length;
      const before = values.slice<Numbers>();
      const expected = ordered(values);
      const order = new OrderStatistics(size).load(values);
      for (let k = 0; k <= 20; k++) {
        const index = (((k * 13) % 21) * (size - 1)) / 20;
        expect(order.at(index + 1)).toBe(expected[index]);
      }
      expect(differences(values, before)).toBe(0);
    });
  });

  it("forgets earlier draws, and counts ties on both sides", () => {
    const order = new OrderStatistics(4);
    expect(order.load([4, 1, 3, 2]).median()).toBe(2.5);
    expect(order.load([7, 9, 7, 5]).median()).toBe(7);
    expect(order.countAtMost(7)).toBe(3);
    expect(order.countAtLeast(7)).toBe(3);
  });

  it("picks the rank at which the test just rejects", () => {
    expect(tailRank(0.025, 38)).toBe(0);
    expect(tailRank(0.025, 39)).toBe(1);
    expect(tailRank(1 - 0.9, 999)).toBe(100);
    expect(sampledTail(24, 999)).toBe(0.025);
  });
});
