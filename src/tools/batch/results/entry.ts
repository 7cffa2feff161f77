import * as v from "valibot";
import { Failure, type Place } from "../../../base/failure.js";
import { jsonLine } from "../../../base/hidden.js";
import type { ShardOption } from "../../../library/options.js";
import type { Result } from "../../../library/result.js";
import type { Case, Files } from "../cases/case.js";
import type { Basis } from "./basis.js";

const VERSION = 1;
/** How every line starts. */
export const ENTRY_START = '{"version":';

/** A line of results: what `check --json` prints, and these fields. Every later release must read it. Those of the first have no `theory` or `code`. */
export type Entry = Result &
  Files & {
    readonly version: typeof VERSION;
    readonly listedAt?: string;
    readonly part?: ShardOption;
    readonly seconds?: number;
    /** Without it, the entry says nothing that a later run could keep. */
    readonly basis?: Basis;
  };

const PATH = v.nullable(v.string());
const COUNT = v.pipe(v.number(), v.integer(), v.minValue(1));
const COMMON = {
  version: v.literal(VERSION),
  problemFile: PATH,
  proofFile: PATH,
  warnings: v.array(v.string()),
  part: v.optional(v.object({ index: COUNT, count: COUNT })),
  seconds: v.optional(v.number()),
  basis: v.optional(
    v.object({
      folder: v.string(),
      release: v.string(),
      kernel: v.string(),
      options: v.record(v.string(), v.unknown()),
      problem: PATH,
      proof: v.string(),
      family: v.optional(v.string()),
      includes: v.array(v.object({ path: v.string(), sha256: PATH })),
    }),
  ),
};
const ENTRY = v.variant("verdict", [
  v.object({
    ...COMMON,
    verdict: v.literal("verified"),
    conclusion: v.string(),
    cautions: v.optional(v.array(v.string())),
    problem: v.object({ sha256: v.string() }),
    statement: v.object({ translated: v.boolean() }),
  }),
  v.object({ ...COMMON, verdict: v.picklist(["rejected", "error", "undecided"]), reason: v.string() }),
]);

export function entryOf(
  item: Case,
  result: Result,
  more: Pick<Entry, "part" | "seconds" | "basis"> = {},
): Entry {
  const { problemFile, proofFile } = item;
  const listedAt = "listedAt" in item ? item.listedAt : undefined;
  return { version: VERSION, problemFile, proofFile, ...result, listedAt, ...more };
}

export const lineOf = (entry: Entry): string => jsonLine(entry);

/** Fields that this release does not know stay in the entry. */
export function asEntry(value: unknown, place: Place): Entry {
  if (v.is(ENTRY, value)) return value as unknown as Entry;
  const { version } = Object(value) as { version?: unknown };
  const reason =
    typeof version === "number" && version > VERSION
      ? `version ${version} of the results needs a later release of maxchecker`
      : "this is not a result of maxchecker batch";
  throw new Failure("error", reason, place);
}
