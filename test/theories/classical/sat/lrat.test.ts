import { check, elaborate } from "maxchecker";
import { describe, expect, test } from "vitest";
import { binary, binaryLrat, longLrat, SQUARE, SQUARE_LRAT, unsigned } from "./support.js";

const VERIFIED = { verdict: "verified", conclusion: "unsatisfiable" };

const RIGHT = {
  "a plain proof": SQUARE_LRAT,
  "ids above 32 bits": "4294967301 2 0 1 2 0\n4503599627370495 0 4294967301 3 4 0\n",
  "ids that decrease": "9 2 0 1 2 0\n7 0 9 3 4 0\n",
  "an id used again": "5 1 0 1 3 0\n5 2 0 5 2 0\n6 0 5 3 4 0\n",
  "empty deletions, and those of absent clauses": `4 d 0\n4 d 77 0\n${SQUARE_LRAT}`,
  "a satisfied hint": "5 2 0 1 2 0\n6 0 5 5 3 4 0\n",
  "hints after the conflict": "5 2 0 1 2 99 0\n6 0 5 3 4 0\n",
  "a tautology": `9 1 -1 0 0\n${SQUARE_LRAT}`,
  "a repeated first literal": "5 2 2 1 0 1 0\n6 2 0 5 2 0\n7 0 6 3 4 0\n",
  "steps after the empty clause": `${SQUARE_LRAT}7 1 0 99 0\n`,
};

describe.each([{ lkf: false }, { lkf: true }])("with %o", (options) => {
  test.each(Object.entries(RIGHT))("accepts %s", async (_, proof) => {
    expect(await check(SQUARE, proof, options)).toMatchObject(VERIFIED);
    expect(await check(SQUARE, binaryLrat(proof), options)).toMatchObject(VERIFIED);
  });

  test.each([
    ["5 2 0 1 2 0\n6 0 3 4 0\n", "6", 2, "hint number 1, clause 3, is neither unit nor false"],
    ["5 2 0 1 77 0\n", "5", 1, "hint number 2, clause 77, is not a live clause"],
    ["4 d 2 0\n5 2 0 1 2 0\n", "5", 2, "hint number 2, clause 2, is not a live clause"],
    ["c a comment\n\n5 2 0 1 0\n", "5", 3, "the hints end without a conflict"],
    ["4 d 4 0\n50 1 2 0 1 0\n60 0 50 0\n", "60", 3, "hint number 1, clause 50, is neither unit nor false"],
  ])("names the lemma, line and hint in %j", async (proof, step, line, reason) => {
    expect(await check(SQUARE, proof, options)).toMatchObject({ verdict: "rejected", step, line, reason });
  });

  test("needs no step where the problem holds the empty clause", async () => {
    expect(await check("p cnf 1 2\n1 0\n0\n", "", { ...options, format: "lrat" })).toMatchObject(VERIFIED);
  });

  test("spends no memory on the size of a variable's number", async () => {
    const problem = "p cnf 2000000000 3\n2000000000 7 0\n-2000000000 0\n-7 0\n";
    const proof = "4 7 900000000000 0 2 1 0\n5 0 2 3 1 0\n";
    expect(await check(problem, proof, options)).toMatchObject(VERIFIED);
  });
});

test("names a hint whose slot a later lemma has taken", async () => {
  const proof = "50 1 2 0 1 0\n60 3 0 50 0\n60 d 50 0\n70 1 2 0 1 0\n";
  const { reason } = await check(SQUARE, proof);
  expect(reason).toBe("hint number 1, clause 50, is neither unit nor false");
});

test("gives the byte offset in a binary proof", async () => {
  const result = await check(SQUARE, binaryLrat("5 2 0 1 2 0\n6 0 3 4 0"));
  expect(result).toMatchObject({ verdict: "rejected", step: "6", offset: 7 });
});

test("reads the binary dialect with unsigned ids", async () => {
  const proof = binary("a", unsigned(5), 2, 0, 1, 2, 0, "a", unsigned(6), 0, 5, 3, 4, 0);
  expect(await check(SQUARE, proof)).toMatchObject(VERIFIED);
});

test("blames a wrong lemma before the damage that follows it", async () => {
  expect(await check(SQUARE, "5 2 0 1 0\n6 0 5 x")).toMatchObject({ verdict: "rejected", step: "5" });
});

test.each([
  ["5 2 0 1 2 0\n6 0 5 3x 4 0\n", { verdict: "error", line: 2, column: 8 }],
  ["5 2 0 1 2 0\n6 0 5 3", { verdict: "error", line: 2, reason: expect.stringContaining("cut off") }],
  ["4 d -1 0\n", { verdict: "error", reason: "the deleted id -1 is negative" }],
  ["5 2 0 1 2 0\n", { verdict: "rejected", reason: "the proof ends without deriving the empty clause" }],
  ["9007199254740993 2 0 1 2 0\n", { verdict: "undecided", reason: expect.stringContaining("2^53") }],
])("says what is wrong with %j", async (proof, expected) => {
  expect(await check(SQUARE, proof)).toMatchObject(expected);
});

test("takes a file as an editor saves it", async () => {
  const proof = Buffer.from("\xef\xbb\xbfc caf\xe9\r\n5\t2 0  1 2 0 \r\n\r\n6 0 5\r\n 3 4 0", "latin1");
  expect(await check(SQUARE, proof)).toMatchObject(VERIFIED);
  expect(await check(SQUARE, `c old\n${SQUARE_LRAT}`.replaceAll("\n", "\r"))).toMatchObject(VERIFIED);
  expect(await check(SQUARE, Buffer.from(SQUARE_LRAT, "utf16le"))).toMatchObject(VERIFIED);
});

describe("redundant lemmas", () => {
  const DEFINITION = `5 3 -1 -2 0 0\n6 -3 1 0 -5 0\n7 2 0 1 2 0\n8 0 7 3 4 0\n`;

  test("accepts RAT on a new variable, which LKF cannot", async () => {
    expect(await check(SQUARE, DEFINITION)).toMatchObject(VERIFIED);
    expect(await check(SQUARE, DEFINITION, { lkf: true })).toMatchObject({ verdict: "undecided", step: "5" });
  });

  test("names a candidate that has no hints", async () => {
    expect((await check("p cnf 3 2\n-1 2 0\n-1 3 0\n", "3 1 -2 0 -1 0\n")).reason).toContain(
      "candidate clause 2",
    );
  });

  test.each([
    ["LPR", "5 -1 -1 2 0 -2 0\n"],
    ["LSR", "5 -1 -1 -1 2 1 0 -1 -2 0\n"],
  ])("finds the witness of an %s step, unless told that the file is LRAT", async (_, step) => {
    // Exactly one of 1 and 2 holds, and it may as well be 2. The rest of the problem is unsatisfiable by itself.
    const problem = "p cnf 3 4\n1 2 0\n-1 -2 0\n3 0\n-3 0\n";
    const proof = `${step}6 2 0 5 1 0\n7 0 3 4 0\n`;
    expect(await check(problem, proof)).toMatchObject(VERIFIED);
    expect(await check(problem, proof, { format: "lrat" })).toMatchObject({ verdict: "rejected" });
  });
});

test("elaborates to the same bytes however the proof arrives", async () => {
  const proof = Buffer.from(longLrat(9000));
  async function* inPieces(size: number) {
    for (let at = 0; at < proof.length; at += size) yield proof.subarray(at, at + size);
  }
  const { certificate } = await elaborate(SQUARE, proof);
  expect(Buffer.compare((await elaborate(SQUARE, inPieces(997))).certificate, certificate)).toBe(0);
});

test("rejects a wrong lemma while the proof is still being written", async () => {
  async function* endless() {
    yield Buffer.from(longLrat(9000).replace(/\d+ 0 \d+ 3 4 0\n$/, ""));
    yield Buffer.from("99999 1 0 1 0\n");
    await new Promise(() => undefined);
  }
  expect(await check(SQUARE, endless())).toMatchObject({ verdict: "rejected", step: "99999" });
});

test("warns of deleting a clause that is not there", async () => {
  const { warnings } = await check(SQUARE, `4 d 77 78 0\n${SQUARE_LRAT}`);
  expect(warnings).toEqual([expect.stringContaining("2 deletions")]);
});
