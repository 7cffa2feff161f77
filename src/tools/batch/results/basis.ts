import { createHash } from "node:crypto";
import { createReadStream, readFileSync, statSync } from "node:fs";
import packageManifest from "../../../../package.json" with { type: "json" };
import type { Source } from "../../../base/front-end.js";
import { includeFinder } from "../../../library/node/includes.js";
import type { CheckOptions } from "../../../library/options.js";
import type { Result } from "../../../library/result.js";
import { THEORIES, THEORY_OPTIONS, theoryCalled } from "../../../library/theories.js";
import type { Theory } from "../../../theories/shared/theory.js";
import type { Pair } from "../cases/case.js";

/** Up to this size, a stream would cost more than the hash. */
const SMALL_BYTES = 1 << 20;

/** The options of a batch that bear on a verdict. */
export type ProofOptions = Omit<CheckOptions, "signal" | "onProgress" | "onTrace" | "fpc"> & {
  readonly fpc?: string;
};

/** Unlike a limit, each of these must be as it was for a stored result to hold. */
const EXACT_OPTIONS = [
  "theory",
  "expect",
  "format",
  ...Object.keys(THEORY_OPTIONS),
] as (keyof ProofOptions)[];

/** An include that a check asked for. It has no hash if there was no such file. */
export interface Include {
  readonly path: string;
  readonly sha256: string | null;
}

/** The SHA-256 of a pair's files, as they lie on disk. */
export interface Hashes {
  readonly problem: string | null;
  readonly proof: string;
  /** Of the module that `--fpc` names. */
  readonly family?: string;
}

/** All that a verdict depends on. */
export interface Basis extends Hashes {
  /** Where the entry's paths start. */
  readonly folder: string;
  readonly release: string;
  readonly kernel: string;
  readonly options: ProofOptions;
  readonly includes: readonly Include[];
}

/** A check that ended before it had a theory, and any result of the first release, counts as the first theory's. */
const theoryOf = (result: Pick<Result, "theory">): Theory => theoryCalled(result.theory) ?? THEORIES[0];

export function basisOf(
  result: Result,
  hashes: Hashes,
  includes: readonly Include[],
  options: ProofOptions,
): Basis {
  const kernel = theoryOf(result).manifest.kernel.sha256;
  return { folder: process.cwd(), release: packageManifest.version, kernel, options, ...hashes, includes };
}

export interface Keeping {
  readonly options: ProofOptions;
  readonly signal: AbortSignal;
  /** A join checks nothing, so it takes an earlier release's results too. */
  readonly anyRelease?: boolean;
}

export const isEarlierRelease = (result: Result, { release, kernel }: Basis): boolean =>
  release !== packageManifest.version || kernel !== theoryOf(result).manifest.kernel.sha256;

/** Whether a check of this pair, now and with these options, would give the stored result again. */
export async function stillHolds(
  { basis, ...result }: Result & { readonly basis?: Basis; readonly seconds?: number },
  pair: Pair,
  { options, signal, anyRelease = false }: Keeping,
): Promise<boolean> {
  if (basis === undefined) return false;
  if (
    isEarlierRelease(result, basis) &&
    !(anyRelease && theoryOf(result).released.includes(basis.kernel) && !mayBeMisread(result, basis))
  )
    return false;
  const reached = result.verdict === "verified" ? undefined : result.limit;
  if (!optionsAgree(basis.options, options, reached, result.seconds)) return false;
  const hashes = await hashesOf(pair, options, signal);
  return (
    hashes?.proof === basis.proof &&
    hashes.problem === basis.problem &&
    hashes.family === basis.family &&
    includesAgree(basis, pair)
  );
}

/** The first release, whose results list no steps, could unpack an archive wrongly. */
function mayBeMisread(result: Result, basis: Basis): boolean {
  const unlisted = result.verdict === "verified" && result.problem.decoded === undefined;
  return unlisted && basis.problem !== null && basis.problem !== result.problem.sha256;
}

/** More room changes only a result that ran out of it, and less time only one that took longer. */
function optionsAgree(
  then: ProofOptions,
  now: ProofOptions,
  reached: string | undefined,
  seconds = Infinity,
): boolean {
  const allows = (limit: string, before = Infinity, after = Infinity): boolean =>
    reached === limit ? after === before : after >= before;
  return (
    EXACT_OPTIONS.every((name) => JSON.stringify(then[name]) === JSON.stringify(now[name])) &&
    allows(
      "time",
      reached === "time" ? then.timeout : Math.min(then.timeout ?? Infinity, seconds),
      now.timeout,
    ) &&
    allows("memory", then.maxMemory, now.maxMemory)
  );
}

/** Each is looked for anew, since another file may now come first. */
function includesAgree({ includes }: Basis, { problemFile }: Pair): boolean {
  const find = includeFinder(problemFile ?? "");
  try {
    return includes.every(({ path, sha256 }) => includeOf(path, find(path)).sha256 === sha256);
  } catch {
    return false;
  }
}

export function includeOf(path: string, source: Source | undefined): Include {
  return { path, sha256: source ? createHash("sha256").update(source.bytes).digest("hex") : null };
}

/** Undefined if a file cannot be read, or could be read only once. */
export async function hashesOf(
  { problemFile, proofFile }: Pair,
  { fpc }: ProofOptions,
  signal?: AbortSignal,
): Promise<Hashes | undefined> {
  try {
    const problem = problemFile === null ? null : await hashFile(problemFile, signal);
    const family = fpc === undefined ? undefined : await hashFile(fpc, signal);
    return { problem, proof: await hashFile(proofFile, signal), family };
  } catch {
    return undefined;
  }
}

async function hashFile(path: string, signal: AbortSignal | undefined): Promise<string> {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error("only a regular file can be hashed");
  const hash = createHash("sha256");
  if (stats.size <= SMALL_BYTES) hash.update(readFileSync(path));
  else for await (const chunk of createReadStream(path, { signal })) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** It differs once any of the files has been written or replaced. */
export function stampOf({ problemFile, proofFile }: Pair, { fpc }: ProofOptions): string | undefined {
  try {
    const stats = [problemFile ?? [], proofFile, fpc ?? []]
      .flat()
      .map((path) => statSync(path, { bigint: true }));
    return stats.map(({ ino, size, mtimeNs, ctimeNs }) => [ino, size, mtimeNs, ctimeNs]).join();
  } catch {
    return undefined;
  }
}
