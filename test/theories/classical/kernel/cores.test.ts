import fc from "fast-check";
import { expect, test } from "vitest";
import { joinShards, type Outcome, type ShardAccepted } from "../../../../src/kernel/index.js";
import {
  certificate,
  CORE,
  dimacs,
  lemma,
  outcomeOf,
  refused,
  refutedBy,
  type Words,
} from "./clausal-certificates.js";

// Clauses 2, 3, 5 and 6 are the square. As a core they start in slots 1 to 4.
// prettier-ignore
const PROBLEM = dimacs([[3], [1, 2], [-1, 2], [-3, 1], [1, -2], [-1, -2], [4]]);
const SQUARE = [2, 3, 5, 6];
const STEPS = [...lemma(5, [2], [1, 2]), ...lemma(6, [], [5, 3, 4])];

const withCore = (core: Words, steps = STEPS, names: Words = []): Outcome =>
  outcomeOf(PROBLEM, [certificate(CORE, core, names, steps)]);

test("the outcome has the numbers of a core that is refuted alone", () => {
  expect(withCore(SQUARE)).toEqual(refutedBy(...SQUARE));
  expect(withCore([...SQUARE, 7])).toEqual(refutedBy(...SQUARE, 7));
});

test("only the core's variables need names", () => {
  expect(withCore(SQUARE, STEPS, [1, 2])).toEqual(refutedBy(...SQUARE));
});

test("the bytes may come one at a time", () => {
  const bytes = Array.from(certificate(CORE, SQUARE, [], STEPS), (byte) => Uint8Array.of(byte));
  expect(outcomeOf(PROBLEM, bytes)).toEqual(refutedBy(...SQUARE));
});

test("a core that is too small is refused, though the whole problem has the missing clause", () => {
  expect(withCore([2, 3, 5])).toEqual(refused(1, "hint is not a live clause", 2));
  expect(withCore([], lemma(1, [], [1]))).toEqual(refused(0, "hint is not a live clause", 0));
});

test.each([
  ["past the last clause", [2, 3, 5, 6, 8], 4],
  ["0", [0, 2, 3, 5, 6], 0],
  ["0 at the end", [2, 3, 5, 6, 0], 4],
  ["negative", [-2, 3, 5, 6], 0],
  ["repeated", [2, 3, 3, 5, 6], 2],
  ["out of order", [3, 2, 5, 6], 1],
])("a number that is %s is refused", (_, core, place) => {
  expect(withCore(core)).toEqual(refused(0, "core is not an increasing list of clause numbers", place));
});

test("a core alone concludes nothing", () => {
  expect(outcomeOf(PROBLEM, [certificate(CORE, SQUARE)])).toEqual({ kind: "no-conclusion" });
});

test("a TPTP problem has no core", () => {
  const problem = Buffer.from("cnf(a, axiom, $false).");
  expect(outcomeOf(problem, [certificate(CORE, [1], [], lemma(2, [], [1]))]).kind).toBe("bad-header");
});

test("shards give the core once all have accepted", () => {
  const chunks = [certificate(CORE, SQUARE, [], STEPS)];
  const shards = [1, 0].map((index) => outcomeOf(PROBLEM, chunks, { index, count: 2 }) as ShardAccepted);
  expect(joinShards(shards, "unsatisfiable")).toEqual(refutedBy(...SQUARE));
  expect(joinShards(shards.slice(1), "unsatisfiable")).toBeUndefined();
});

test("of unit clauses, a core is accepted just when it holds a clash", () => {
  const units = fc.array(fc.constantFrom(1, -1, 2, -2), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(units, fc.nat(63), (units, chosen) => {
      const core = units.flatMap((_, i) => ((chosen >> i) & 1 ? [i + 1] : []));
      const problem = dimacs(units.map((unit) => [unit]));
      const slots = units.map((_, i) => i + 1);
      const attempts = slots.flatMap((a) =>
        slots.map((b) => certificate(CORE, core, [], lemma(9, [], [a, b]))),
      );
      const hasClash = core.some((a) => core.some((b) => units[a - 1] === -units[b - 1]));
      expect(attempts.some((bytes) => outcomeOf(problem, [bytes]).kind === "accepted")).toBe(hasClash);
    }),
    { seed: 1, numRuns: 200 },
  );
});
