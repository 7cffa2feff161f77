import { Failure } from "./failure.js";

const TICKS_BETWEEN_CHECKS = 1024;

/** The limits of a check. Every loop that can run long ticks it. */
export class Budget {
  private unreported = 0;

  /**
   * `spend` hears of the work done since its last call. It throws an undecided `Failure` once time or memory is
   * used up, or the caller has aborted.
   */
  constructor(private readonly spend: (work: number) => void = () => undefined) {}

  tick(work = 1): void {
    this.unreported += work;
    if (this.unreported < TICKS_BETWEEN_CHECKS) return;
    const done = this.unreported;
    this.unreported = 0;
    this.spend(done);
  }

  /**
   * Runs a search on a share of `work` ticks, and gives undefined if that runs out. Shares count work and not
   * time, so that a verdict does not depend on the machine.
   */
  attempt<T>(work: number, search: (share: Budget) => T): T | undefined {
    let left = work;
    let ranOut: Failure | undefined;
    const share = new Budget((done) => {
      this.tick(done);
      left -= done;
      if (left >= 0) return;
      ranOut ??= new Failure("undecided", "the search ran out of its budget", { limit: "search" });
      throw ranOut;
    });
    try {
      return search(share);
    } catch (error) {
      if (error === ranOut) return undefined;
      throw error;
    }
  }
}
