// Guesses what each of the dropped files is for. The page shows the guess, and formats are still told by content.
import { unpackedName } from "../../../base/archive-names.js";
import { PROBLEM_EXTENSIONS, TRANSLATED_EXTENSIONS } from "../../../library/theories.js";

const INCLUDE = /\.(ax|eq)$/i;
const PROBLEM = new RegExp(
  `^problem\\b|\\.(${[...PROBLEM_EXTENSIONS, ...TRANSLATED_EXTENSIONS].join("|")})$`,
  "i",
);
const PROOF =
  /^(proof|model|certificate)\b|\.(out|s|tstp|proof|json|maxc|b?[dlf]rat|[dl][ps]r|d?rup|trace|model)$/i;

export interface Roles<T> {
  readonly problem?: T;
  readonly proof?: T;
  readonly includes: readonly T[];
}

/** A file whose name says nothing takes a free place: the proof's, where it comes alone and there is a problem. */
export function rolesOf<T extends { readonly name: string }>(
  files: readonly T[],
  hasProblem: boolean,
): Roles<T> {
  const left = files.filter(({ name }) => !INCLUDE.test(name));
  const take = (pattern: RegExp): T | undefined => {
    const index = left.findIndex(({ name }) => pattern.test(unpackedName(name)));
    return index < 0 ? undefined : left.splice(index, 1)[0];
  };
  let proof = take(PROOF);
  let problem = take(PROBLEM);
  if (!hasProblem || left.length > (proof ? 0 : 1)) problem ??= left.shift();
  proof ??= left.shift();
  return { problem, proof, includes: files.filter((file) => file !== problem && file !== proof) };
}
