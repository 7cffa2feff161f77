import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { Failure } from "../../../base/failure.js";
import { aborted } from "../../../library/limits.js";
import { codeOf, onFile } from "../../../library/node/system-error.js";
import { type Case, keyOf } from "../cases/case.js";
import { asUtf8, isTorn, splitLines } from "../text.js";
import { type Keeping, stillHolds } from "./basis.js";
import { asEntry, type Entry, ENTRY_START } from "./entry.js";

/** A file's entries, but for a last one that was cut off. A file that does not exist has none. */
export function readEntries(file: string): Entry[] {
  const lines = splitLines(asUtf8(onFile("read", file, () => readIfThere(file))));
  return lines.flatMap((bytes, i) => {
    const place = { file, line: i + 1 };
    const text = bytes.toString().trim();
    if (text === "") return [];
    try {
      return asEntry(JSON.parse(text), place);
    } catch (error) {
      if (error instanceof Failure) throw error;
      if (i === lines.length - 1 && isTorn(text, ENTRY_START)) return [];
      throw new Failure("error", "this line is damaged, or is not a result of maxchecker batch", place);
    }
  });
}

function readIfThere(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return Buffer.alloc(0);
    throw error;
  }
}

/** Stored entries, by what they are worth to a batch. */
export interface Sorted {
  readonly current: Map<Case, Entry>;
  /** About a case of the batch but no longer true of it, or never more than a stand-in. */
  readonly outdated: Set<Entry>;
}

export async function sortEntries(
  entries: readonly Entry[],
  cases: readonly Case[],
  keeping: Keeping,
): Promise<Sorted> {
  const byKey = new Map(cases.map((item) => [keyOf(item), item]));
  const paired = new Set(cases.map(({ proofFile }) => keyOf({ problemFile: null, proofFile })));
  const sorted: Sorted = { current: new Map(), outdated: new Set() };
  for (const entry of entries) {
    // The second look finds the files of a folder that was moved as a whole.
    const item = byKey.get(keyOf(entry, entry.basis?.folder)) ?? byKey.get(keyOf(entry));
    // A result that rests on the proof's own statement gives way once the proof has a problem.
    const superseded = entry.problemFile === null && paired.has(keyOf(entry, entry.basis?.folder));
    if (item === undefined && entry.basis !== undefined && !superseded) continue;
    const open = item !== undefined && !("cause" in item) && !sorted.current.has(item);
    const holds = open && (await stillHolds(entry, item, keeping));
    // Small files are hashed without a pause, which would starve Ctrl-C and the lock's heartbeat.
    await setImmediate();
    if (keeping.signal.aborted) throw aborted();
    if (holds) sorted.current.set(item, entry);
    else sorted.outdated.add(entry);
  }
  return sorted;
}
