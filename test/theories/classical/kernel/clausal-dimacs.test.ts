import fc from "fast-check";
import { expect, test } from "vitest";
import type { Outcome } from "../../../../src/kernel/index.js";
import {
  certificate,
  CLAUSAL,
  outcomeOf,
  SQUARE,
  SQUARE_PROOF,
  UNSATISFIABLE,
} from "./clausal-certificates.js";

const CLEAN = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
const PROOF = certificate(CLAUSAL, [], SQUARE_PROOF.flat());

const read = (text: string): Outcome => outcomeOf(Buffer.from(text, "latin1"), [PROOF]);

test.each([
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["a byte order mark", `\xef\xbb\xbf${CLEAN}`],
  ["tabs and runs of spaces", ` ${CLEAN.replaceAll(" ", " \t ")}`],
  ["no last newline", CLEAN.trimEnd()],
  ["blank lines", `\n\n${CLEAN.replaceAll("\n", " \n\n")}`],
  ["comment lines", `c caf\xe9\nc p cnf 1 1\n${CLEAN.replaceAll("\n", "\nc 7 0 %\n")}c`],
  ["comments at the ends of lines", CLEAN.replaceAll("\n", " c 7 0\n")],
  ["clauses across lines", "p cnf 2 4\n1\n2\n0 -1 2 0 1\nc\n-2 0 -1 -2\n0"],
  ["leading zeros", CLEAN.replace(/\d/g, "000000000000$&")],
  ["the SATLIB trailer", `${CLEAN}%\n0\n\n`],
  ["unused variables", CLEAN.replace("cnf 2", "cnf 900")],
])("a file with %s reads as the clean one", (_, text) => expect(read(text)).toEqual(UNSATISFIABLE));

test.each([
  ["c no header\n1 2 0\n", 2, 1, "expected the header"],
  ["c nothing\n", 2, 1, "header is missing"],
  ["p cnf 2\n1 1 0\n", 1, 1, "expected the header"],
  ["p cnf 2 1 1 0\n", 1, 1, "expected the header"],
  ["p cnf -2 1\n", 1, 1, "expected the header"],
  ["p cnf 2 1\n1 0\n2 0\n", 3, 1, "more clauses"],
  ["p cnf 2 2\n1 0\n", 3, 1, "fewer clauses"],
  ["p cnf 2 2\n1 0\n%\n0\n", 3, 1, "fewer clauses"],
  ["p cnf 2 1\n1 2", 2, 4, "no closing 0"],
  ["p cnf 2 1\n1 -3 0\n", 2, 3, "above the header's count"],
  ["p cnf 2 1\np cnf 2 1\n", 2, 1, "expected a literal"],
  ...["-0", "-", "+1", "--1", "1-2", "1.0", "0x1", "1c"].map(
    (token) => [`p cnf 2 1\n1 ${token} 0\n`, 2, 3, "expected a literal"] as const,
  ),
])("%j is unreadable at %i:%i", (text, line, column, cause) => {
  expect(read(text)).toMatchObject({
    kind: "unreadable",
    line,
    column,
    cause: expect.stringContaining(cause) as string,
  });
});

test.each([
  "p cnf 4294967297 1\n1 0",
  "p cnf 1 4294967297\n1 0",
  "p cnf 1 1\n2147483648 0",
  "p cnf 1 1\n-4294967297 0",
])("%j is not wrapped", (text) => expect(read(text)).toMatchObject({ kind: "unsupported" }));

test("UTF-16 is named", () => {
  expect(outcomeOf(Buffer.from(`\ufeff${CLEAN}`, "utf16le"), [PROOF])).toMatchObject({
    cause: expect.stringContaining("UTF-16") as string,
  });
});

test("a changed file is verified only if it is still unsatisfiable", () => {
  const piece = fc.constantFrom(
    "",
    " ",
    "\n",
    "\r",
    "0",
    "1",
    "2",
    "-",
    "c",
    "%",
    "p",
    "\0",
    "\xff",
    "9999999999",
  );
  const property = fc.property(
    fc.integer({ min: 10, max: CLEAN.length }),
    fc.nat(2),
    piece,
    (at, cut, inserted) => {
      const text = CLEAN.slice(0, at) + inserted + CLEAN.slice(at + cut);
      const outcome = read(text);
      if (outcome.kind !== "accepted") {
        expect(outcome.kind).toMatch(/^(refused|unreadable|unsupported)$/);
        return;
      }
      const body = text
        .slice(CLEAN.indexOf("\n"))
        .replace(/\sc[^\n]*/g, "")
        .replace(/%.*/s, "");
      const numbers = body.trim().split(/\s+/).map(Number);
      const clauses = ` ${numbers.join(" ")}`
        .split(" 0")
        .slice(0, -1)
        .map((c) => c.split(" ").map(Number));
      expect(clauses).toHaveLength(4);
      // The clauses of the square are also the four assignments.
      expect(SQUARE.filter((model) => clauses.every((c) => c.some((l) => model.includes(l))))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
