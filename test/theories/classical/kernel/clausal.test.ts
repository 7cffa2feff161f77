import { describe, expect, test } from "vitest";
import type { Outcome } from "../../../../src/kernel/index.js";
import {
  ALL_HELD,
  bytesOf,
  certificate,
  check,
  CLAUSAL,
  deletion,
  dimacs,
  frame,
  lemma,
  outcomeOf,
  refused,
  SQUARE,
  SQUARE_PROOF,
  TRUE,
  UNSATISFIABLE,
  variables,
  type Words,
} from "./clausal-certificates.js";

const NO_CONFLICT = "hints end without a conflict";
const NOT_UNIT = "hint is not unit";
const NOT_LIVE = "hint is not a live clause";
const NO_GROUP = "affected clause has no group";
const OPEN_GROUP = "group ends without a conflict";

// prettier-ignore
describe("a propagation chain", () => {
  test.each<[string, Outcome]>([
    ["in order", check(SQUARE, ...SQUARE_PROOF)],
    ["with hints left over", check([[1], [-1]], lemma(3, [], [1, 2, 99, 0, -7]))],
    ["with a hint that is true already", check([[1], [-1]], lemma(3, [], [1, 1, 2]))],
    ["with repeated literals", check([[1, 1], [2, -1, 2, -1], [-2, -2]], lemma(4, [2, 2], [1, 2]), lemma(5, [], [4, 3]))],
    ["from an empty clause in the problem", check([[], [1]], lemma(3, [], [1]))],
    ["into a slot that it uses", check(SQUARE, lemma(1, [2], [1, 2]), lemma(1, [], [1, 3, 4]))],
    ["after deleting what is not there", check(SQUARE, deletion(9, 0, -1, 2 ** 31 - 1), ...SQUARE_PROOF)],
  ])("concludes %s", (_, outcome) => expect(outcome).toEqual(UNSATISFIABLE));

  test("is not needed for a tautology", () => {
    expect(check(SQUARE, lemma(5, [1, 2, -1], []))).toEqual(ALL_HELD);
  });

  test.each<[string, Outcome, Outcome]>([
    ["no hints", check(SQUARE, lemma(5, [], [])), refused(0, NO_CONFLICT, 0)],
    ["a missing hint", check(SQUARE, lemma(5, [2], [1])), refused(0, NO_CONFLICT, 0)],
    ["a true hint as the conflict", check([[1]], lemma(2, [], [1, 1])), refused(0, NO_CONFLICT, 0)],
    ["two open literals", check([[3], [-3, 1, 2]], lemma(3, [], [1, 2])), refused(0, NOT_UNIT, 1)],
    ["open literals whose bits nest", check([[1, 3, 1], [-3]], lemma(3, [], [1, 2])), refused(0, NOT_UNIT, 0)],
    ["a tautology as a unit", check([[1, -1], [-1]], lemma(3, [], [1, 2])), refused(0, NOT_UNIT, 0)],
    ["a deleted hint", check(SQUARE, deletion(2), ...SQUARE_PROOF), refused(1, NOT_LIVE, 1)],
    ["the lemma as its own hint", check(SQUARE, lemma(5, [2], [5])), refused(0, NOT_LIVE, 0)],
    ["a clause that was replaced", check([[1], [-1]], lemma(2, [1], [1]), lemma(3, [], [1, 2])), refused(1, NO_CONFLICT, 0)],
    ["an earlier lemma's assignment", check([[1, 2], [2]], lemma(3, [1, 2], [1]), lemma(4, [], [1])), refused(1, NOT_UNIT, 0)],
  ])("is refused with %s", (_, outcome, expected) => expect(outcome).toEqual(expected));

  test.each([0, 3, 2 ** 30 + 1, 2 ** 31 - 1])("finds no clause in slot %i", (slot) => {
    expect(check([[], []], lemma(3, [], [slot]))).toEqual(refused(0, NOT_LIVE, 0));
  });
});

// prettier-ignore
describe("a RAT step", () => {
  // The lemma (1) has the candidates 1 and 2, and each resolvent needs two hints.
  const CANDIDATES = [[-1, 2], [-1, 3], [2, 4], [2, -4], [3, 4], [3, -4]];

  test.each<[string, Outcome]>([
    ["with a group for each candidate", check(CANDIDATES, lemma(7, [1], [-1, 3, 4, -2, 5, 6]))],
    ["with groups in any order", check(CANDIDATES, lemma(7, [1], [-2, 5, 6, 99, -1, 3, 4]))],
    ["once a candidate is deleted", check(CANDIDATES, deletion(2), lemma(7, [1], [-1, 3, 4, -2, 99]))],
    ["when a leading hint satisfies the candidate", check([[-1, 2], [2]], lemma(3, [1], [2]))],
    ["when each group needs the leading hint", check([[-1, 2], [-1, 3], [4], [-4, 2], [-4, 3]], lemma(6, [1], [3, -1, 3, 4, -2, 5]))],
    ["that defines a new variable", check(SQUARE, variables(3), lemma(5, [3, -1, -2], []), lemma(6, [-3, 1], []), lemma(7, [-3, 2], [-5]))],
  ])("holds %s", (_, outcome) => expect(outcome).toEqual(ALL_HELD));

  test.each<[string, Outcome, Outcome]>([
    ["a group is missing", check(CANDIDATES, lemma(7, [1], [-1, 3, 4])), refused(0, NO_GROUP, 2)],
    ["one group comes twice", check(CANDIDATES, lemma(7, [1], [-1, 3, 4, -1, 3, 4])), refused(0, NO_GROUP, 2)],
    ["a group is short", check(CANDIDATES, lemma(7, [1], [-1, 3, 4, -2, 5])), refused(0, OPEN_GROUP, 3)],
    ["a group leans on the one before", check(CANDIDATES, lemma(7, [1], [-1, 3, 4, -2, 4])), refused(0, NOT_UNIT, 4)],
    ["only an earlier lemma had the group", check(CANDIDATES, lemma(7, [1], [-1, 3, 4, -2, 5, 6]), lemma(8, [1], [-1, 3, 4])), refused(1, NO_GROUP, 2)],
    ["the candidate is an earlier RAT lemma", check([[1]], variables(2), lemma(2, [2], []), lemma(3, [-2], [])), refused(2, NO_CONFLICT, 0)],
    ["the candidate is in a reused slot", check([[1], [2]], lemma(3, [2], []), lemma(2, [-2, 1], [1]), lemma(4, [2], [])), refused(2, NO_CONFLICT, 0)],
    ["its variable is not declared", check([[1]], lemma(2, [9], [])), refused(0, "variable is not declared", 9)],
  ])("is refused when %s", (_, outcome, expected) => expect(outcome).toEqual(expected));
});

// prettier-ignore
describe("a witness", () => {
  const EXACTLY_ONE = [[1, 2], [-1, -2]];

  test.each<[string, Outcome]>([
    ["assigns (PR)", check(EXACTLY_ONE, lemma(3, [1], [], [[-2, TRUE]]))],
    ["maps a variable to false", check(EXACTLY_ONE, lemma(3, [1], [], [[2, -TRUE]]))],
    ["swaps two variables (SR)", check(EXACTLY_ONE, lemma(3, [1, -2], [], [[1, 2], [2, 1]]))],
    ["negates a variable, with groups", check([[2, 3], [-2, -3]], lemma(3, [1], [-1, 2, -2, 1], [[2, -2], [3, -3]]))],
  ])("holds when it %s", (_, outcome) => expect(outcome).toEqual(ALL_HELD));

  test.each<[string, Outcome, Outcome]>([
    ["breaks a clause", check(EXACTLY_ONE, lemma(3, [1], [], [[2, TRUE]])), refused(0, NO_GROUP, 2)],
    ["breaks a clause through the other sign", check([[2]], lemma(2, [1], [], [[2, -2]])), refused(0, NO_GROUP, 1)],
    ["takes back the first literal", check([[-1]], lemma(2, [1], [], [[1, 1]])), refused(0, "witness does not satisfy the lemma", 0)],
    ["maps false to true", check([[-1]], lemma(2, [1], [], [[-TRUE, TRUE]])), refused(0, NO_GROUP, 1)],
    ["is for the empty clause", check([[1]], lemma(2, [], [], [[1, TRUE]])), refused(0, NO_CONFLICT, 0)],
    ["belongs to an earlier lemma", check(EXACTLY_ONE, lemma(3, [1], [], [[-2, TRUE]]), lemma(4, [1], [])), refused(1, NO_CONFLICT, 0)],
  ])("is refused when it %s", (_, outcome, expected) => expect(outcome).toEqual(expected));
});

describe("a frame", () => {
  test.each<[string, Words]>([
    ["an unknown tag", [4, 0]],
    ["a cut-off lemma", lemma(5, [2], [1, 2]).slice(0, -1)],
    ["a negative length", [1, 5, -3, 0, 0]],
    ["a length that would wrap", [2, 2 ** 31 - 1]],
    ["slot 0", lemma(0, [2], [1, 2])],
    ["half a pair", [1, 5, 1, 4, 1, 4, 0]],
    ["a tag alone", [3]],
  ])("is malformed with %s", (_, step) => {
    expect(check(SQUARE, deletion(), step)).toEqual(refused(1, "malformed step", 2));
  });

  test.each<[string, Words]>([
    ["slot is too high", lemma(2 ** 28, [2], [1, 2])],
    ["too many variables", variables(2 ** 27)],
  ])("meets the limit: %s", (reason, step) => {
    expect(check(SQUARE, step)).toMatchObject({ kind: "too-large", reason });
  });

  test("may be empty, and steps are counted across frames", () => {
    const bytes = certificate(CLAUSAL, [], [], SQUARE_PROOF[0], [], lemma(6, [], [5, 3]));
    expect(outcomeOf(dimacs(SQUARE), [bytes])).toEqual(refused(1, NO_CONFLICT, 0));
  });

  test.each([
    [-1, "refused"],
    [2 ** 28, "too-large"],
  ])("of length %i is %s", (length, kind) => {
    expect(outcomeOf(dimacs(SQUARE), [certificate(CLAUSAL), bytesOf([length])])).toMatchObject({ kind });
  });

  test("survives a caller that reuses its buffer", () => {
    function* byteByByte(bytes: Uint8Array): Iterable<Uint8Array> {
      const buffer = Buffer.alloc(1);
      for (const byte of bytes) yield buffer.fill(byte);
    }
    const bytes = certificate(CLAUSAL, [], SQUARE_PROOF.flat());
    expect(outcomeOf(dimacs(SQUARE), byteByByte(bytes))).toEqual(UNSATISFIABLE);
  });
});

describe("variable names", () => {
  const HUGE = 2 ** 31 - 1;
  const sparse = dimacs(SQUARE.map(([a, b]) => [7 * a, Math.sign(b) * HUGE]));
  const withNames = (names: Words): Outcome =>
    outcomeOf(sparse, [certificate(CLAUSAL, names, SQUARE_PROOF.flat())]);

  test("make huge numbers small", () => expect(withNames([7, HUGE])).toEqual(UNSATISFIABLE));

  test("cannot merge two variables", () => {
    expect(withNames([7, 7])).toEqual(refused(0, "variable is not among the names", HUGE));
  });

  test("are needed past the limit", () => {
    expect(withNames([])).toEqual({ kind: "too-large", step: 0, reason: "too many variables", detail: HUGE });
  });
});

describe("a long proof", () => {
  function afterMany(steps: Words, times: number, last: Words): Outcome {
    const repeated = Array<Uint8Array>(times).fill(frame(steps));
    return outcomeOf(dimacs([...SQUARE, [-3, 4]]), [certificate(CLAUSAL, []), ...repeated, frame(last)]);
  }

  test("keeps its clauses and finds its candidates as the store and the index are rebuilt", () => {
    const churn = [...lemma(6, [4, ...Array<number>(999).fill(1)], []), ...deletion(6)];
    const proof = [...lemma(6, [2], [1, 2]), ...lemma(7, [], [6, 3, 4])];
    expect(afterMany(churn, 300, proof)).toEqual(UNSATISFIABLE);
    expect(afterMany(churn, 300, lemma(6, [3], [-9]))).toEqual(refused(600, NO_GROUP, 5));
  });

  test("forgets old marks when its stamps start again", () => {
    // Each hint takes a stamp, so the last lemma is the first after 2^28 of them.
    const spender = lemma(6, [1, 2], Array<number>(2 ** 16 - 1).fill(1));
    expect(afterMany(spender, 2 ** 12, lemma(7, [], [1]))).toEqual(refused(2 ** 12, NOT_UNIT, 0));
  }, 60_000);
});
