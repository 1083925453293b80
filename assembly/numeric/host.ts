/** Calls the function that the bridge lent under this index. If it throws, the whole call ends. */
export declare function callHost(callback: i32, value: f64): f64;

/** Tells the host of each hundredth of the work. The callback is −1 if nobody is listening. */
export class Progress {
  private next: f64 = 0;

  constructor(
    readonly callback: i32,
    readonly total: f64,
  ) {}

  reach(done: f64): void {
    if (this.callback < 0 || done < this.next) return;
    this.next = done + 0.01 * this.total;
    callHost(this.callback, done / this.total);
  }
}
