import { Failure } from "../base/failure.js";

/** Timers take a signed 32-bit count of milliseconds. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const outOfTime = (seconds: number): Failure =>
  new Failure("undecided", `out of time after ${seconds} s`, { limit: "time" });

export const aborted = (): Failure => new Failure("undecided", "the check was aborted", { limit: "aborted" });

const abortListeners = new WeakMap<AbortSignal, Set<() => void>>();

/** A server may give one signal to many calls, and Node warns of more than ten listeners. The answer stops listening. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal === undefined) return () => undefined;
  const listeners = abortListeners.get(signal) ?? listenTo(signal);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function listenTo(signal: AbortSignal): Set<() => void> {
  const listeners = new Set<() => void>();
  abortListeners.set(signal, listeners);
  signal.addEventListener("abort", () => listeners.forEach((listener) => listener()), { once: true });
  return listeners;
}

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
    const delay = this.deadline + this.grace - performance.now();
    const timer = delay > LONGEST_DELAY ? undefined : setTimeout(() => stop(outOfTime(this.timeout)), delay);
    const stopListening = onAbort(this.signal, () => stop(aborted()));
    try {
      return await Promise.race([work(), stopped]);
    } finally {
      clearTimeout(timer);
      stopListening();
    }
  }
}
