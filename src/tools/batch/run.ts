import type { ShardOption } from "../../library/options.js";
import type { Case, Pair } from "./cases/case.js";
import { joined, partOf } from "./parts.js";
import { checkAll, type PoolOptions } from "./pool/index.js";
import { type Entry, entryOf } from "./results/entry.js";
import type { ResultsFile } from "./results/file.js";
import { readEntries, sortEntries } from "./results/stored.js";

export interface BatchOptions extends PoolOptions {
  /** Take only this share of the cases. */
  readonly part?: ShardOption;
  /** Check nothing, and take the entries from these files of parts. */
  readonly join?: readonly string[];
  /** The results of an earlier run to go on with. */
  readonly resumed?: ResultsFile;
}

export interface BatchListener {
  /** Comes first. `kept` are the earlier entries that still hold, and `outdated` counts those that were set aside. */
  start(total: number, kept: readonly Entry[], outdated: number): void;
  add(entry: Entry): void;
}

/** Gives each case one entry, unless the signal ends the batch first. */
export async function runBatch(
  all: readonly Case[],
  settings: BatchOptions,
  listener: BatchListener,
): Promise<void> {
  const { part, join, resumed, options, signal } = settings;
  const cases = all.filter((_, i) => !part || partOf(i, part.count) === part.index);
  // Read before anything is written, so that a damaged part changes nothing.
  const saved = join?.flatMap(readEntries);
  const { current, outdated } = await sortEntries(resumed?.entries ?? [], cases, { options, signal });
  resumed?.setAside(outdated);
  listener.start(cases.length, [...current.values()], outdated.size);

  const pairs: Pair[] = [];
  for (const item of cases)
    if ("cause" in item) listener.add(entryOf(item, { ...item.cause, warnings: [] }, { part }));
    else if (!current.has(item)) pairs.push(item);

  if (saved !== undefined) for (const entry of await joined(all, pairs, saved, settings)) listener.add(entry);
  else
    await checkAll(pairs, settings, (pair, { result, seconds, basis }) => {
      listener.add(entryOf(pair, result, { seconds, part, basis }));
    });
}
