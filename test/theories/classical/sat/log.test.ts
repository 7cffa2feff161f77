import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { binary, binaryLrat, CORNER, SQUARE, SQUARE_LRAT } from "./support.js";

const VERIFIED = { verdict: "verified", conclusion: "unsatisfiable" };
const joined = (...parts: (string | Uint8Array)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

/** Each is a first step and the rest. */
const PROOFS = {
  DRAT: ["2 0\n", "d 1 2 0\n0\n"],
  LRAT: ["5 2 0 1 2 0\n", "6 0 5 3 4 0\n"],
  FRAT: ["o 1 1 2 0\n", "a 5 2 0\na 6 0\n"],
  TraceCheck: ["1 1 2 0 0\n", "2 -1 2 0 0\n3 1 -2 0 0\n4 -1 -2 0 0\n5 2 0 1 2 0\n6 0 5 3 4 0\n"],
  "binary DRAT": [binary("a", 5, 2, 0), binary("a", 2, 0, "a", 0)],
  "binary LRAT": SQUARE_LRAT.trim().split("\n").map(binaryLrat),
  "binary FRAT": [binary("o", [1], 1, 2, 0), binary("a", [5], 2, 0, "a", [6], 0)],
  "dsr-trim's DSR": [binary([1], 2, 0), binary([2], 1, 2, 0, [1], 0)],
  "dsr-trim's LSR": [binary([3], 5, 2, 0, 1, 2, 0), binary([4], 5, 1, 0, [3], 6, 0, 5, 3, 4, 0)],
};

describe.each(Object.entries(PROOFS))("%s", (_, [first, rest]) => {
  test.each([
    "",
    "s UNSATISFIABLE\no proof DRUP\n",
    "UNSAT\r\n",
    "\x1b[1ms UNSATISFIABLE\x1b[0m\n",
    "+ solve problem.cnf\n-----\n16\n2 workers started\ndecisions : 0\n\n",
    "c thinking\n".repeat(30_000),
  ])("is read after a log (%#)", async (log) => {
    expect(await check(SQUARE, joined(log, first, rest))).toMatchObject(VERIFIED);
    expect((await check(CORNER, joined(log, first, rest))).verdict).toBe("rejected");
  });

  test("is read between comments", async () => {
    const output = joined("c a\n", first, "c b 0\nc\n", rest, "s UNSATISFIABLE\nc exit 20\nEOF\n");
    expect(await check(SQUARE, output)).toMatchObject(VERIFIED);
  });
});

test("counts a log's lines and bytes in the place of a fault", async () => {
  const log = "Starting up\n".repeat(20_000);
  expect(await check(SQUARE, `${log}5 0 1 0\n`)).toMatchObject({ verdict: "rejected", line: 20_001 });
  expect(await check(SQUARE, joined(log, binary("a", 0)))).toMatchObject({
    verdict: "rejected",
    offset: log.length,
  });
});

test.each([5, 50, 51, 1000])("reads pgbdd's binary LRAT from the id %i on", async (id) => {
  const [add, remove] = [97, 100];
  const proof = binary(id, add, 2, 0, 1, 2, 0, id, remove, 1, 0, id + 1, add, 0, id, 3, 4, 0);
  expect(await check(SQUARE, proof)).toMatchObject(VERIFIED);
  expect(await check(CORNER, proof)).toMatchObject({ verdict: "rejected" });
});

test("does not take a deletion that starts with variable 97 for pgbdd's", async () => {
  expect(await check(SQUARE, binary("d", 97, 0, "a", 2, 0, "a", 0))).toMatchObject(VERIFIED);
});

test("skips a message between steps, but holds nothing against the steps after it", async () => {
  expect(await check(SQUARE, "1 2 0\nwarning: disk is slow\n2 0\n0\n")).toMatchObject(VERIFIED);
  expect(await check(SQUARE, "1 2 0\nlearn 2\n0\n")).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("line 2 is no step"),
  });
  expect(await check(SQUARE, "1 2 0\n0\nJob ended\n")).toMatchObject({ verdict: "rejected" });
});

test("leaves a step with an unknown letter undecided", async () => {
  expect(await check(SQUARE, "1 2 0\nb 2 0\n0\n")).toMatchObject({ verdict: "undecided", line: 2 });
});

test("takes an answer alone only for a problem that needs no steps", async () => {
  expect(await check("p cnf 1 2\n1 0\n-1 0\n", "s UNSATISFIABLE\n")).toMatchObject(VERIFIED);
  expect(await check("p cnf 1 2\n1 0\n-1 0\n", "Segmentation fault\n")).toMatchObject({ verdict: "error" });
});
