/** Arrows between nodes that are counted from 0. */
export class Graph {
  private readonly outward: number[][];
  private readonly inward: number[][];

  constructor(size: number) {
    this.outward = Array.from({ length: size }, () => []);
    this.inward = Array.from({ length: size }, () => []);
  }

  add(from: number, to: number): void {
    this.outward[from].push(to);
    this.inward[to].push(from);
  }

  /** The first node that no chain of arrows, followed either way, joins to node 0; or −1. */
  firstDisconnected(): number {
    return this.firstUnreached([this.outward, this.inward]);
  }

  /** Two nodes such that no chain of arrows leads from the first to the second, if there are any. */
  oneWayPair(): [number, number] | undefined {
    const [unreached, unreaching] = [this.firstUnreached([this.outward]), this.firstUnreached([this.inward])];
    return unreached >= 0 ? [0, unreached] : unreaching >= 0 ? [unreaching, 0] : undefined;
  }

  private firstUnreached(directions: number[][][]): number {
    const reached = new Set([0]);
    for (const node of reached) for (const arrows of directions) for (const next of arrows[node]) reached.add(next);
    return this.outward.findIndex((_, node) => !reached.has(node));
  }
}
