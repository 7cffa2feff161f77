import { check } from "maxchecker";
import { expect, test } from "vitest";
import { binary, CORNER, SQUARE } from "./support.js";

const ORIGINALS = "o 40 -2 -1 0\no 30 -2 1 0\no 20 2 -1 0\no 10 2 1 0\n";

test.each([
  ["hints", "a 50 2 0 l 10 20 0\na 60 0 l 50 30 40 0\nf 60 0\n"],
  ["no hints", "a 50 2 0\na 60 0\n"],
  ["hints that are wrong, absent or out of order", "a 50 2 0 l 30 77 -40 0\na 60 0 l 40 30 50 0\n"],
  [
    "renumbering, markers and comments",
    "r 10 20 20 10 0\nt 3 0\nc fine.\na 50 2 0 l 20 10 0\nd 10 -1 2 0\na 60 0\n",
  ],
  ["a second name for a clause", "d 10 1 2 0\no 11 1 2 0\na 50 2 0 l 11 20 0\n"],
])("accepts a proof with %s", async (_, steps) => {
  expect(await check(SQUARE, ORIGINALS + steps)).toMatchObject({ verdict: "verified" });
});

test("reads binary FRAT, whose step ids are unsigned", async () => {
  const originals = [
    [1, 2],
    [-1, 2],
    [1, -2],
    [-1, -2],
  ].flatMap((clause, i) => ["o", [i + 1], ...clause, 0]);
  const proof = binary(
    ...originals,
    "a",
    [5],
    2,
    0,
    "l",
    1,
    2,
    0,
    "d",
    [1],
    1,
    2,
    0,
    "a",
    [6],
    0,
    "f",
    [6],
    0,
  );
  expect(await check(SQUARE, proof)).toMatchObject({ verdict: "verified" });
});

test("follows deletions", async () => {
  expect(await check(SQUARE, `${ORIGINALS}d 10 1 2 0\na 50 2 0 l 10 20 0\n`)).toMatchObject({
    verdict: "rejected",
    step: "50",
    line: 6,
  });
});

test("rejects an original that the problem lacks", async () => {
  const reason = "the input clause (-2 -1) is not in the problem";
  expect(await check(CORNER, `${ORIGINALS}a 50 2 0\n`)).toMatchObject({
    verdict: "rejected",
    step: "40",
    reason,
  });
});
