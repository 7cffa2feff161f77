import { basename, dirname, sep } from "node:path";
import { unpackedName } from "../../../base/archive-names.js";
import { PROBLEM_EXTENSIONS, TRANSLATED_EXTENSIONS } from "../../../library/theories.js";
import { canonical, type Case } from "./case.js";

const endingIn = (extensions: readonly string[]): RegExp => new RegExp(`\\.(${extensions.join("|")})$`, "i");
const READ_BY_KERNEL = endingIn(PROBLEM_EXTENSIONS);
const TRANSLATED = endingIn(TRANSLATED_EXTENSIONS);
/** Any other file counts as a proof, since one with a strange name must not go unchecked. */
const NEITHER =
  /\.(ax|md|pdf|html|png|xlsx?|ods|tsv|csv|jsonl|old|err|sh|py|js|ts)$|^(README|LICEN[CS]E|Makefile)(\.txt)?$/i;

interface File {
  readonly path: string;
  /** Without the ending of an archive. */
  readonly name: string;
  readonly folder: string;
}

export interface Pairing {
  readonly cases: Case[];
  /** The files that are neither problems nor proofs. */
  readonly passedOver: string[];
  /** The problems that gave way to one of the same name in another syntax. */
  readonly shadowed: string[];
}

/** Finds each proof's problem by the rules in docs/batch.md. Every path ends up in the answer. */
export function pairFiles(paths: readonly string[]): Pairing {
  const files = paths.map((path) => ({
    path,
    name: unpackedName(basename(path)),
    folder: dirname(canonical(path)),
  }));
  const passedOver = files.filter(({ name }) => NEITHER.test(name)).map(({ path }) => path);
  const problems = files.filter(isProblem);
  const proofs = files.filter((file) => !isProblem(file) && !NEITHER.test(file.name));
  if (problems.length === 0)
    return {
      cases: proofs.map(({ path }) => ({ problemFile: null, proofFile: path })),
      passedOver,
      shadowed: [],
    };

  const candidates = candidatesOf(proofs, problems);
  // One problem may be there in two syntaxes.
  const chosen = membersOf(candidates);
  const used = new Set([...chosen].map(stemPath));
  const unused = problems.filter((problem) => !used.has(stemPath(problem)));
  return {
    cases: [...proofs.map((proof, i) => caseOf(proof, candidates[i])), ...unused.map(withoutProof)],
    passedOver,
    shadowed: problems
      .filter((problem) => used.has(stemPath(problem)) && !chosen.has(problem))
      .map(({ path }) => path),
  };
}

/** For each proof, the problems that fit it best. */
function candidatesOf(proofs: readonly File[], problems: readonly File[]): File[][] {
  const byName = indexBy(problems, (problem) => [problem.name, stemOf(problem)]);
  const byPath = indexBy(problems, (problem) => [problem.folder + sep + problem.name, stemPath(problem)]);
  const byFolder = indexBy(problems, ({ folder }) => [folder]);
  const nearest = nearestFinder();
  const namesakes = proofs.map((proof) => {
    const names = beginningsOf(proof.name);
    const beside = names.map((name) => proof.folder + sep + name);
    return nearest(proof, firstOf(byPath, beside) ?? firstOf(byName, names) ?? []);
  });
  const named = membersOf(namesakes);
  return proofs.map((proof, i) => {
    if (namesakes[i].length > 0) return namesakes[i];
    const neighbours = byFolder.get(proof.folder) ?? [];
    const alone = neighbours.every(
      (problem) => stemOf(problem) === stemOf(neighbours[0]) && !named.has(problem),
    );
    return nearest(
      proof,
      alone && neighbours.length > 0 ? neighbours : (byName.get(basename(proof.folder)) ?? []),
    );
  });
}

/**
 * Picks the problems that need no translation, then those in the closest folder, then those whose folders are named
 * alike. Thousands of problems may share a name, so each list is indexed once.
 */
function nearestFinder(): (proof: File, problems: File[]) => File[] {
  const folders = (file: File): string[] => file.folder.split(sep);
  const merits = [
    bestMatching(
      (problem) => (READ_BY_KERNEL.test(problem.name) ? ["read"] : []),
      () => ["read"],
    ),
    bestMatching(folders),
    bestMatching((file) => folders(file).reverse()),
  ];
  return (proof, problems) =>
    merits.reduce((left, pick) => (left.length > 1 ? pick(proof, left) : left), problems);
}

/** Picks the problems whose trail of names has the longest beginning in common with the proof's. */
function bestMatching(
  trailOf: (problem: File) => string[],
  wanted = trailOf,
): (proof: File, problems: File[]) => File[] {
  const beginnings = (trail: string[]): string[] =>
    trail.map((_, i) => trail.slice(0, trail.length - i).join(sep));
  const indexes = new Map<File[], Map<string, File[]>>();
  return (proof, problems) => {
    const index = indexes.get(problems) ?? indexBy(problems, (problem) => beginnings(trailOf(problem)));
    indexes.set(problems, index);
    return firstOf(index, beginnings(wanted(proof))) ?? problems;
  };
}

/** Many of the lists are one and the same. */
const membersOf = (lists: readonly File[][]): Set<File> => new Set([...new Set(lists)].flat());

function firstOf(index: Map<string, File[]>, keys: string[]): File[] | undefined {
  return keys.map((key) => index.get(key)).find((found) => found !== undefined);
}

function caseOf({ path }: File, problems: readonly File[]): Case {
  if (problems.length === 1) return { problemFile: problems[0].path, proofFile: path };
  const reason =
    problems.length === 0
      ? "no problem was found for this proof: name the two alike, or list them in a manifest"
      : `the problem could be ${problems[0].path} or ${problems[1].path}: list the pair in a manifest`;
  return {
    problemFile: null,
    proofFile: path,
    cause: { verdict: "error", code: "mismatch", reason, file: path },
  };
}

function withoutProof({ path }: File): Case {
  const reason = "no proof was found for this problem";
  return {
    problemFile: path,
    proofFile: null,
    cause: { verdict: "undecided", code: "incomplete", reason, file: path },
  };
}

const isProblem = ({ name }: File): boolean => READ_BY_KERNEL.test(name) || TRANSLATED.test(name);
const stemOf = ({ name }: File): string => name.slice(0, name.lastIndexOf("."));
const stemPath = (file: File): string => file.folder + sep + stemOf(file);

/** `a.b.c`, `a.b` and `a`. */
function beginningsOf(name: string): string[] {
  const pieces = name.split(".");
  return pieces.map((_, i) => pieces.slice(0, pieces.length - i).join("."));
}

function indexBy(files: readonly File[], keysOf: (file: File) => string[]): Map<string, File[]> {
  const index = new Map<string, File[]>();
  for (const file of files)
    for (const key of keysOf(file)) {
      const listed = index.get(key);
      if (listed === undefined) index.set(key, [file]);
      else listed.push(file);
    }
  return index;
}
