import { type Cause, causeOf, exhausted } from "../base/cause.js";
import { Failure } from "../base/failure.js";
import type { Accepted, Outcome } from "../kernel/index.js";
import type { KernelRun } from "./kernel-run.js";
import type { Opened } from "./opening.js";

/** Words any outcome but acceptance. `file` names the proof. */
export function causeOfOutcome(
  outcome: Exclude<Outcome, Accepted>,
  chunk: KernelRun["chunk"],
  { problem, checker }: Pick<Opened, "problem" | "checker">,
  file: string | undefined,
): Cause {
  // With no proof, the certificate came from our own search.
  if (file === undefined && (outcome.kind === "refused" || outcome.kind === "no-conclusion"))
    return causeOf(new Error("the kernel refused what the built-in search found"));
  switch (outcome.kind) {
    case "refused":
    case "too-large": {
      const failure = chunk?.explain(outcome) ?? new Failure("rejected", outcome.reason);
      const cause = causeOf(failure.at({ file }));
      return outcome.kind === "too-large" ? { ...cause, verdict: "undecided", code: "unsupported" } : cause;
    }
    case "unreadable":
    case "unsupported":
      return causeOf(problem.explain(outcome, checker));
    case "bad-header":
      return { verdict: "error", code: "mismatch", reason: outcome.reason, file, offset: 0 };
    case "no-conclusion":
      return causeOf(
        new Failure("rejected", "the proof ends before its conclusion: is it cut off?", { file }),
      );
    case "shard-accepted":
      return {
        verdict: "undecided",
        code: "incomplete",
        reason: `shard ${outcome.index + 1}/${outcome.count} is accepted: save the result of each shard with --json, and join them`,
      };
    case "exhausted":
      return exhausted(outcome.resource);
  }
}
