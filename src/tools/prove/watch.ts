import { Failure } from "../../base/failure.js";
import { aborted, onAbort, outOfTime } from "../../library/limits.js";
import { MEGABYTE, memoryLimit, outOfMemory } from "../../library/node/supervision.js";
import type { ProcessTree } from "./process-tree.js";

const MILLISECONDS_BETWEEN_SAMPLES = 50;
/** Listing a busy machine's processes is slow. So sampling also rests this many times as long as it took, up to a point. */
const REST_FACTOR = 20;
const LONGEST_REST = 500;

/** One deadline and one memory limit for this process and the prover together. */
export class Watch {
  /** Its reason is a `Failure`. */
  readonly signal: AbortSignal;
  readonly megabytes: number;
  /** What is going on, as the end of a sentence. */
  activity = "while reading the problem";
  prover: ProcessTree | undefined;
  private readonly stopped = new AbortController();
  private readonly start = performance.now();
  private readonly timeout: number;
  private readonly stopListening: () => void;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    { timeout = Infinity, maxMemory }: { readonly timeout?: number; readonly maxMemory?: number },
    interrupt: AbortSignal | undefined,
    /** The resident memory, in bytes, that does not count. */
    private readonly memoryInUse: number,
  ) {
    this.signal = this.stopped.signal;
    this.timeout = timeout;
    this.megabytes = memoryLimit(maxMemory);
    this.stopListening = onAbort(interrupt, () => this.stop(aborted()));
    if (interrupt?.aborted) this.stop(aborted());
    this.sample();
  }

  /** Stops waiting for the work once a limit is reached. */
  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const stop = (): void => reject(this.signal.reason as Failure);
      if (this.signal.aborted) stop();
      this.signal.addEventListener("abort", stop);
      work.then(resolve, reject);
    });
  }

  close(): void {
    clearTimeout(this.timer);
    this.stopListening();
  }

  private sample(): void {
    const now = performance.now();
    const left = this.start + 1000 * this.timeout - now;
    const resident = process.memoryUsage.rss() - this.memoryInUse + (this.prover?.residentBytes() ?? 0);
    const rest = Math.min(LONGEST_REST, REST_FACTOR * (performance.now() - now));
    if (left <= 0) this.stop(outOfTime(this.timeout));
    else if (resident > this.megabytes * MEGABYTE) this.stop(outOfMemory(this.megabytes));
    else this.timer = setTimeout(() => this.sample(), Math.min(left, MILLISECONDS_BETWEEN_SAMPLES + rest));
  }

  private stop({ verdict, reason, details }: Failure): void {
    this.stopped.abort(new Failure(verdict, `${reason}, ${this.activity}`, details));
  }
}
