import { Failure } from "../base/failure.js";
import type { Accepted, Outcome } from "../kernel/index.js";
import type { KernelRun } from "./kernel-run.js";
import type { LoadedProblem } from "./problem/index.js";
import { type Cause, causeOf, exhausted } from "./result.js";

/** Words any outcome but acceptance. `file` names the proof. */
export function causeOfOutcome(
  outcome: Exclude<Outcome, Accepted>,
  chunk: KernelRun["chunk"],
  problem: LoadedProblem,
  file: string,
): Cause {
  switch (outcome.kind) {
    case "refused":
    case "too-large": {
      const failure = chunk?.explain(outcome) ?? new Failure("rejected", outcome.reason);
      const cause = causeOf(failure.at({ file }));
      return outcome.kind === "too-large" ? { ...cause, verdict: "undecided" } : cause;
    }
    case "unreadable":
    case "unsupported":
      return causeOf(problem.explain(outcome));
    case "bad-header":
      return { verdict: "error", reason: outcome.reason, file, offset: 0 };
    case "no-conclusion":
      return { verdict: "rejected", reason: "the proof ends before its conclusion: is it cut off?", file };
    case "shard-accepted":
      return {
        verdict: "undecided",
        reason: `shard ${outcome.index + 1}/${outcome.count} is accepted: save the result of each shard with --json, and join them`,
      };
    case "exhausted":
      return exhausted(outcome.resource);
  }
}
