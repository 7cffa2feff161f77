import type { Cause } from "../base/cause.js";
import type { ProofSource } from "../base/front-end.js";
import { cleaned, type CleanedProof } from "./logs/clean.js";
import { unreadFormat } from "./logs/unread.js";

/** A tool's output, without what was added when it was logged. */
export interface Evidence extends ProofSource {
  excuse(cause: Cause): Cause;
}

export function evidenceOf(logged: ProofSource): Evidence {
  const proof = cleaned(logged);
  return { ...proof, excuse: (cause) => excused(cause, proof) };
}

/** A failure says nothing against a proof whose format is not read, or whose lines are mixed with another's. */
function excused(cause: Cause, { name: file, head, tasks }: CleanedProof): Cause {
  if (cause.limit || cause.code === "io") return cause;
  const unread = cause.step === undefined ? unreadFormat(head) : undefined;
  if (unread !== undefined) return { verdict: "undecided", code: "unsupported", reason: unread, file };
  if (tasks.size < 2 || cause.verdict !== "rejected") return cause;
  const mixed = `this log mixes the lines of tasks ${[...tasks].join(" and ")}, so give one task's lines alone`;
  return {
    ...cause,
    verdict: "undecided",
    code: "unsupported",
    reason: `${mixed}; read as one proof, ${cause.reason}`,
  };
}
