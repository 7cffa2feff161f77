import { Failure } from "../base/failure.js";

/** Timers take a signed 32-bit count of milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const outOfTime = (seconds: number): Failure =>
  new Failure("undecided", `out of time after ${seconds} s`, { limit: "time" });

export const aborted = (): Failure => new Failure("undecided", "the check was aborted", { limit: "aborted" });

/** A check's deadline and its caller's signal. */
export class Limits {
  private readonly deadline: number;
  private reached: Failure | undefined;

  /** `grace` is how many milliseconds `race` leaves the work to notice the deadline by itself, and name its step. */
  constructor(
    private readonly timeout = Infinity,
    private readonly signal?: AbortSignal,
    private readonly grace = 0,
  ) {
    this.deadline = performance.now() + timeout * 1000;
  }

  /** Throws once a limit is reached. Synchronous work calls this, since no timer can interrupt it. */
  enforce(): void {
    if (this.signal?.aborted) this.reached ??= aborted();
    if (performance.now() > this.deadline) this.reached ??= outOfTime(this.timeout);
    if (this.reached) throw this.reached;
  }

  /** Stops waiting for the work when a limit is reached, even if it is blocked on its input. */
  async race<T>(work: () => Promise<T>): Promise<T> {
    this.enforce();
    let stop: (failure: Failure) => void;
    const stopped = new Promise<never>(
      (_, reject) => (stop = (failure) => reject((this.reached ??= failure))),
    );
    const abort = (): void => stop(aborted());
    const delay = this.deadline + this.grace - performance.now();
    const timer = delay > LONGEST_DELAY ? undefined : setTimeout(() => stop(outOfTime(this.timeout)), delay);
    this.signal?.addEventListener("abort", abort);
    try {
      return await Promise.race([work(), stopped]);
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", abort);
    }
  }
}
