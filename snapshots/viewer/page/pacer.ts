/** Browsers refuse a page that changes its history more than 100 or 200 times in ten seconds. This keeps it to 85. */
const WINDOW_MILLISECONDS = 10_000;
const MOST_URGENT = 60;
const QUIET_MILLISECONDS = 400;

/** Paces the writes to the history. */
export class Pacer {
  private times: number[] = [];
  private quiet: ReturnType<typeof setTimeout> | undefined;
  private isWanted = false;

  constructor(private readonly write: () => void) {}

  /** Writes at once if all is quiet, or if it `isUrgent` and there have been few writes of late. Otherwise soon. */
  request(isUrgent: boolean): void {
    this.isWanted = true;
    this.times = this.times.filter((time) => time > performance.now() - WINDOW_MILLISECONDS);
    if (this.quiet === undefined || (isUrgent && this.times.length < MOST_URGENT)) this.flush();
  }

  flush(): void {
    if (!this.isWanted) return;
    this.isWanted = false;
    this.times.push(performance.now());
    this.hold(QUIET_MILLISECONDS);
    this.write();
  }

  /** Puts off all but urgent writes. */
  hold(milliseconds: number): void {
    clearTimeout(this.quiet);
    this.quiet = setTimeout(() => {
      this.quiet = undefined;
      this.flush();
    }, milliseconds);
  }
}
