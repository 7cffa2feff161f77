// Warnings that a theory adds once the verdict is known. Nothing here can change that verdict.
import type { Budget } from "../base/budget.js";
import { concatenate } from "../base/bytes.js";
import { causeOf } from "../base/cause.js";
import type { ProblemSource } from "../base/front-end.js";
import type { Caution, Reviewer } from "../theories/shared/review.js";
import type { Opened } from "./opening.js";
import type { Verified } from "./result.js";

const MOST_MEGABYTES = 100;

export function reviewOf({ checker, problem, syntax }: Opened): PendingReview | undefined {
  const reviewer = checker.reviewer?.(syntax);
  return reviewer && new PendingReview(reviewer, problem);
}

/** Keeps the certificate, so that no untrusted code need be loaded until the kernel has accepted it. */
class PendingReview {
  private pieces: Uint8Array[] = [];
  private size = 0;

  constructor(
    private readonly reviewer: Reviewer,
    private readonly problem: ProblemSource,
  ) {}

  add(bytes: Uint8Array): void {
    this.size += bytes.length;
    if (this.isTooLarge) this.pieces = [];
    else this.pieces.push(bytes);
  }

  clear(): void {
    [this.pieces, this.size] = [[], 0];
  }

  async of(result: Verified, budget: Budget): Promise<Verified> {
    const skipped = (reason: string): Verified => ({
      ...result,
      warnings: [...result.warnings, `it is not known which axioms the proof needs: ${reason}`],
    });
    if (this.isTooLarge) return skipped(`its certificate has over ${MOST_MEGABYTES} MB`);
    try {
      const maximal = concatenate(this.pieces.splice(0));
      const { cautions, witnesses } = await this.reviewer({
        problem: this.problem,
        maximal,
        findings: result,
        budget,
      });
      const kinds = Object.keys(cautions) as Caution[];
      return {
        ...result,
        ...(witnesses && { witnesses }),
        ...(kinds.length > 0 && { cautions: kinds }),
        warnings: [...result.warnings, ...Object.values(cautions)],
      };
    } catch (error) {
      const { limit, reason } = causeOf(error);
      if (limit === "aborted") throw error;
      return skipped(reason);
    }
  }

  private get isTooLarge(): boolean {
    return this.size > MOST_MEGABYTES * 1e6;
  }
}

/** Hints are a courtesy, so a failure to find them is not reported. */
export async function hintsFor({ checker, problem, syntax, readable }: Opened): Promise<string[]> {
  return (readable ? await checker.hints?.(problem, syntax).catch(() => undefined) : undefined) ?? [];
}
