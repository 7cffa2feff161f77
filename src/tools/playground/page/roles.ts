// Guesses what each of the dropped files is for. The page shows the guess, and formats are still told by content.
import { unpackedName } from "../../../base/archive-names.js";
import { FORMATS, PROBLEM_EXTENSIONS, TRANSLATED_EXTENSIONS } from "../../../library/theories.js";

const INCLUDE = /\.(ax|eq)$/i;
const PROOF_EXTENSIONS = ["out|s|proof|json|b?[dlf]rat|[dl][ps]r|d?rup|trace", ...Object.keys(FORMATS)];
const ending = (extensions: readonly string[]): RegExp => new RegExp(`\\.(${extensions.join("|")})$`, "i");

/** What each sign in a name says for a proof, or against. `proof.p` is a proof, and `model.cnf` is a problem. */
const SIGNS: readonly (readonly [RegExp, number])[] = [
  [ending(PROOF_EXTENSIONS), 4],
  [/^(proof|certificate)\b/i, 3],
  [/^model\b/i, 1],
  [/^problem\b/i, -1],
  [ending([...PROBLEM_EXTENSIONS, ...TRANSLATED_EXTENSIONS]), -2],
];

const leaningOf = (name: string): number =>
  SIGNS.reduce((sum, [sign, weight]) => sum + (sign.test(unpackedName(name)) ? weight : 0), 0);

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
  /** The first of those that lean furthest that way. */
  const take = (way: 1 | -1): T | undefined => {
    const leanings = left.map(({ name }) => way * leaningOf(name));
    const most = Math.max(...leanings);
    return most > 0 ? left.splice(leanings.indexOf(most), 1)[0] : undefined;
  };
  let proof = take(1);
  let problem = take(-1);
  if (!hasProblem || left.length > (proof ? 0 : 1)) problem ??= left.shift();
  proof ??= left.shift();
  return { problem, proof, includes: files.filter((file) => file !== problem && file !== proof) };
}
