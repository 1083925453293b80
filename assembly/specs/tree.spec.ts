import { shuffle } from "../numeric/choice";
import { Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { LEAF, Tree } from "../regression/tree";
import { expectClose } from "./close";

const ROWS = 240;
const GROWING = 120;

function squaresAboutMean(y: Numbers, rows: i32[]): f64 {
  let mean: f64 = 0;
  for (let i = 0; i < rows.length; i++) mean += y[rows[i]] / rows.length;
  let squares: f64 = 0;
  for (let i = 0; i < rows.length; i++) squares += (y[rows[i]] - mean) * (y[rows[i]] - mean);
  return squares;
}

function side(x: Matrix, rows: i32[], feature: i32, cut: f64, isRight: bool): i32[] {
  const kept: i32[] = [];
  for (let i = 0; i < rows.length; i++) if (x.get(rows[i], feature) > cut === isRight) kept.push(rows[i]);
  return kept;
}

/** Infinite if a side is too small. */
function squaresAfterCut(tree: Tree, x: Matrix, rows: i32[], feature: i32, cut: f64): f64 {
  const left = side(x, rows, feature, cut, false);
  const right = side(x, rows, feature, cut, true);
  if (min(left.length, right.length) < tree.minLeaf) return Infinity;
  return squaresAboutMean(tree.response, left) + squaresAboutMean(tree.response, right);
}

/** Tries every cut of every column at this node and those below it, and counts the leaves. */
function expectBestCuts(tree: Tree, x: Matrix, node: i32, rows: i32[]): i32 {
  let least = Infinity;
  for (let j = 0; j < x.columns; j++)
    for (let i = 0; i < rows.length; i++) least = min(least, squaresAfterCut(tree, x, rows, j, x.get(rows[i], j)));
  const feature = tree.features[node];
  expect(feature === LEAF).toBe(least === Infinity);
  if (feature === LEAF) {
    for (let i = 0; i < rows.length; i++) expect(tree.leafOf(x, rows[i])).toBe(node);
    return 1;
  }
  const cut = tree.cuts[node];
  expectClose(squaresAfterCut(tree, x, rows, feature, cut), least, 1e-9);
  const onLeft = expectBestCuts(tree, x, tree.lefts[node], side(x, rows, feature, cut, false));
  return onLeft + expectBestCuts(tree, x, tree.lefts[node] + 1, side(x, rows, feature, cut, true));
}

describe("a regression tree", () => {
  it("makes the best cut at every node, with tied values and on each new sample", () => {
    const random = new Random(1);
    const x = new Matrix(ROWS, 3);
    const y = allocate(ROWS);
    const rows = new StaticArray<i32>(ROWS);
    for (let i = 0; i < ROWS; i++) {
      for (let j = 0; j < 3; j++) x.set(i, j, floor(random.uniform() * (j === 0 ? 1e6 : 4 * j)));
      y[i] = x.get(i, 1) * x.get(i, 2) + random.normal();
      rows[i] = i;
    }
    for (let minLeaf = 1; minLeaf <= 5; minLeaf += 2) {
      const tree = new Tree(x, y, GROWING, minLeaf);
      for (let sample = 0; sample < 3; sample++) {
        shuffle(random, rows);
        tree.grow(rows, random);
        expect(expectBestCuts(tree, x, 0, rows.slice<i32[]>(0, GROWING))).toBe(tree.leafCount());
      }
    }
  });
});
