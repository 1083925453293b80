const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that says what a long run is doing. It is shown on a terminal alone. */
export class Progress {
  private due = performance.now() + QUIET_MS;
  private isShown = false;

  constructor(private readonly stream: { isTTY?: boolean; write(text: string): unknown }) {}

  /** Starts a step, and gives the callback for its fraction done. */
  step(name: string): (fraction: number) => void {
    if (this.isShown || performance.now() >= this.due) this.draw(`${name}...`);
    return (fraction) => {
      if (performance.now() >= this.due) this.draw(`${name}: ${Math.floor(100 * fraction)}%`);
    };
  }

  clear(): void {
    if (this.isShown) this.stream.write(ERASE_LINE);
    this.isShown = false;
  }

  private draw(text: string): void {
    if (!this.stream.isTTY) return;
    this.stream.write(ERASE_LINE + text);
    this.isShown = true;
    this.due = performance.now() + REDRAW_MS;
  }
}

export const progress = new Progress(process.stderr);
