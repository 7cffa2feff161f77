import type { ShardOption } from "../../library/options.js";
import type { NotVerified } from "../../library/result.js";
import { type Case, keyOf, type Pair } from "./cases/case.js";
import type { PoolOptions } from "./pool/index.js";
import { type Entry, entryOf } from "./results/entry.js";
import { sortEntries } from "./results/stored.js";

/** The cases are dealt out like cards, so that a family of hard proofs is spread over the parts. */
export const partOf = (position: number, count: number): number => (position % count) + 1;

/** An entry for each pair: its part's, if that still holds. */
export async function joined(
  all: readonly Case[],
  pairs: readonly Pair[],
  saved: readonly Entry[],
  { options, signal }: PoolOptions,
): Promise<Entry[]> {
  const { current, outdated } = await sortEntries(saved, pairs, { options, signal, anyRelease: true });
  const earlier = new Map([...outdated].map((entry) => [keyOf(entry, entry.basis?.folder), entry]));
  const positions = new Map(all.map((item, i) => [item, i]));
  const count = saved.find(({ part }) => part !== undefined)?.part?.count;
  return pairs.map((pair) => {
    const stale = earlier.get(keyOf(pair));
    // A failure without a basis, such as a missing file, says more than that there is no result.
    const entry = current.get(pair) ?? (stale?.basis || stale?.verdict === "verified" ? undefined : stale);
    if (entry) return entry;
    const part = count === undefined ? undefined : { index: partOf(positions.get(pair) ?? 0, count), count };
    return entryOf(pair, lost(part, stale !== undefined), { part });
  });
}

function lost(part: ShardOption | undefined, stale: boolean): NotVerified {
  const name = part === undefined ? "its part" : `part ${part.index}/${part.count}`;
  const reason = stale
    ? `the result in ${name} is for other files or options, or of another release`
    : `${name} has no result for it`;
  return { verdict: "undecided", code: "incomplete", reason, warnings: [] };
}
