import { Failure, type Place } from "../../../base/failure.js";
import type { Job } from "../../../base/front-end.js";
import type { Numbers } from "../../../base/lists.js";
import type { Locate } from "./scan/scanner.js";

const SHOWN_LITERALS = 8;

/** The place of a lemma. Position 0 without a name stands for the problem's own clauses. */
export function placeOf(locate: Locate, position: number, name: number): Place {
  return position === 0 && name === 0
    ? { file: locate(0).file }
    : { ...locate(position), step: String(name) };
}

export function showClause(literals: readonly number[]): string {
  return `(${literals.slice(0, SHOWN_LITERALS).join(" ")}${literals.length > SHOWN_LITERALS ? " ..." : ""})`;
}

export function notInProblem(literals: Numbers, place: Place): Failure {
  return new Failure(
    "rejected",
    `the input clause ${showClause([...literals.view()])} is not in the problem`,
    place,
  );
}

export function noEmptyClause(file: string | undefined): Failure {
  return new Failure("rejected", "the proof ends without deriving the empty clause", { file });
}

/** What can be wrong with a lemma's hints. `place` counts them from 0. */
export const hintFaults = {
  notLive: (id: number, place: number): string =>
    `hint number ${place + 1}, clause ${id}, is not a live clause`,
  notUnit: (id: number, place: number): string =>
    `hint number ${place + 1}, clause ${id}, is neither unit nor false`,
  noConflict: (): string => "the hints end without a conflict",
  groupWithoutConflict: (id: number): string =>
    `the hints for the candidate clause ${id} end without a conflict`,
  noGroup: (id: number): string =>
    `the hints end without a conflict, and there are none for the candidate clause ${id}`,
};

export function warnOfAbsentDeletions(job: Job<unknown>, count: number): void {
  const what = count === 1 ? "1 deletion of a clause that was" : `${count} deletions of clauses that were`;
  if (count > 0) job.warn(`${job.proof.name}: ignored ${what} not there`);
}
