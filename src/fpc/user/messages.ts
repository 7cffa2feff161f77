// All that passes between the library and a user's family, on this thread or another. An answer is plain data, is
// validated, and has no way to spell `verified`.
import * as v from "valibot";
import type { ElaborationRequest } from "../runner.js";

export interface Question {
  /** A text is a problem to translate. */
  readonly request: ElaborationRequest | string;
  readonly traced: boolean;
  /** A report wants the names of the steps, and what was written before a failure. */
  readonly recorded: boolean;
}

const PLACE = { step: v.optional(v.string()), line: v.optional(v.number()) };
const COUNT = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

const WRITTEN = v.object({
  // A copy: the family could still write to its own buffer, even from another thread.
  bytes: v.pipe(
    v.instance(Uint8Array<ArrayBufferLike>),
    v.transform((bytes): Uint8Array => new Uint8Array(bytes)),
  ),
  /** Each step of the family's, with the kernel's counts of the steps that it wrote. */
  steps: v.array(v.object({ ...PLACE, counts: v.array(COUNT) })),
  introduced: v.array(v.string()),
});

export const ANSWER = v.variant("kind", [
  v.object({ kind: v.literal("translation"), tptp: v.optional(v.string()) }),
  v.object({ kind: v.literal("proof"), written: WRITTEN, witnesses: v.record(v.string(), v.string()) }),
  v.object({
    kind: v.literal("bad field"),
    path: v.array(v.union([v.string(), v.number()])),
    expected: v.string(),
  }),
  v.object({
    kind: v.literal("failure"),
    verdict: v.picklist(["rejected", "error", "undecided"]),
    reason: v.string(),
    details: v.object({
      ...PLACE,
      code: v.optional(v.picklist(["family", "not-rebuilt"])),
      file: v.optional(v.string()),
      column: v.optional(v.number()),
      limit: v.optional(v.picklist(["time", "memory", "search", "aborted"])),
      counterModel: v.optional(v.string()),
      stack: v.optional(v.string()),
    }),
    /** Its last step is the one that failed. */
    unsent: v.optional(WRITTEN),
  }),
]);

export type Answer = v.InferOutput<typeof ANSWER>;
export type Written = v.InferOutput<typeof WRITTEN>;
