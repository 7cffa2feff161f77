// Runs coqchk, Coq's independent checker, on our compiled files. It takes the installed standard library as checked.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { execa } from "execa";
import { compiled, importsOf, LOAD_PATH, moduleOf } from "./coq.js";
import { sha256 } from "./manifest.js";

/** Holds an empty file for each fingerprint that coqchk has passed. */
const PASSED = "_build/rechecked";

export async function recheck(sources: readonly string[]): Promise<void> {
  const { stdout: checker } = await execa("coqchk", ["-v"]);
  const fingerprint = fingerprints(checker, (path) => readFileSync(path));
  const mark = (source: string): string => `${PASSED}/${fingerprint(source)}`;
  const pending = sources.filter((source) => !existsSync(mark(source)));
  const count = Math.min(availableParallelism(), pending.length);
  const shares = Array.from({ length: count }, (_, share) => pending.filter((_, i) => i % count === share));
  mkdirSync(PASSED, { recursive: true });
  await Promise.all(
    shares.map(async (share) => {
      const modules = share.flatMap((source) => ["-norec", moduleOf(source)]);
      await execa("coqchk", ["-silent", ...LOAD_PATH, ...modules]);
      for (const source of share) writeFileSync(mark(source), "");
    }),
  );
}

/**
 * A hash of all that a file's check depends on: the checker, the compiled file, and in turn each of ours that it loads.
 * A compiled file holds the digests of those that it loads from the standard library.
 */
export function fingerprints(checker: string, read: (path: string) => Buffer): (source: string) => string {
  const known = new Map<string, string>();
  return function fingerprint(source: string): string {
    const hash =
      known.get(source) ??
      sha256(
        JSON.stringify([
          checker,
          sha256(read(compiled(source))),
          importsOf(read(source).toString()).map(fingerprint),
        ]),
      );
    known.set(source, hash);
    return hash;
  };
}
