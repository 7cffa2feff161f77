import { Field } from "./clauses.js";
import type { Proof } from "./proof.js";
import type { Trail } from "./trail.js";

/** A learned clause of at most this glue stays for good. */
const LASTING_GLUE = 2;
/** One of at most this glue stays while it has been in one of the latest conflicts. */
const GOOD_GLUE = 6;
const LATEST_CONFLICTS = 10_000;
const DELETED_SHARE = 0.5;

/** Deletes the learned clauses that promise least. */
export function forgetLearned({ clauses }: Trail, proof: Proof, conflicts: number): void {
  const words = clauses.arena.values;
  const candidates: number[] = [];
  clauses.forEach((clause) => {
    const glue = words[clause + Field.Glue];
    const idle = (conflicts - words[clause + Field.Used]) | 0;
    if (glue > (idle < LATEST_CONFLICTS ? GOOD_GLUE : LASTING_GLUE)) candidates.push(clause);
  });
  candidates.sort((a, b) => words[a + Field.Used] - words[b + Field.Used]);
  for (let i = 0; i < DELETED_SHARE * candidates.length; i++) proof.delete(candidates[i]);
}

/** At the root, with nothing left to propagate: deletes the true clauses, and takes false literals out of the others. */
export function dropFixed({ clauses, values }: Trail, proof: Proof): void {
  clauses.forEach((clause) => {
    const words = clauses.arena.values;
    let [isTrue, hasFalse] = [false, false];
    for (let at = clause, end = clause + words[clause + Field.Size]; at < end; at++) {
      isTrue ||= values[words[at]] > 0;
      hasFalse ||= values[words[at]] < 0;
    }
    if (hasFalse && !isTrue) {
      const id = proof.shorten(clause);
      const glue = Math.min(words[clause + Field.Glue], proof.literals.length);
      clauses.add(id, proof.literals, glue, words[clause + Field.Used]);
    }
    if (hasFalse || isTrue) proof.delete(clause);
  });
}
