import { check } from "maxchecker";
import { expect, test } from "vitest";
import { Numbers } from "../../../../src/base/lists.js";
import { SAT_FORMATS } from "../../../../src/theories/classical/sat/options.js";
import { BinaryScanner } from "../../../../src/theories/classical/sat/scan/binary.js";
import { TextScanner } from "../../../../src/theories/classical/sat/scan/text.js";
import {
  binary,
  binaryLrat,
  type Clause,
  CORNER,
  dimacs,
  mutated,
  randomClauses,
  randomness,
  SQUARE,
  SQUARE_LRAT,
} from "./support.js";

const OUR_FAULT = /internal error|the kernel refused/;

const PROOFS = {
  "text LRAT": SQUARE_LRAT,
  "binary LRAT": binaryLrat(SQUARE_LRAT),
  LSR: "5 1 1 1 2 -2 0 -1 -2 -3 -4 0\n6 0 5 2 4 0\n",
  "text DRAT": "3 1 0\nd 3 1 0\n2 0\n0\n",
  "binary DRAT": binary("a", 3, 1, 0, "d", 1, 3, 0, "a", 2, 0, "a", 0),
  DSR: "1 1 1 2 -2 0\n0\n",
  FRAT: "o 1 1 2 0\no 2 -1 2 0\nr 2 3 0\nt 1 0\na 5 2 0 l 1 3 0\nd 1 1 2 0\na 6 0\nf 6 0\n",
  "binary FRAT": binary("o", [1], 1, 2, 0, "r", [1, 3, 0], "a", [5], 2, 0, "l", 3, 0, "a", [6], 0),
  TraceCheck: "6 * 4 5 3 0\n5 2 0 2 1 0\n1 1 2 0 0\n2 -1 2 0 0\n3 1 -2 0 0\n4 -1 -2 0 0\n",
  model: "s SATISFIABLE\nv 1 2 0\n",
};

test.each(Object.entries(PROOFS))(
  "damaged %s never gives a wrong conclusion or a crash",
  async (_, proof) => {
    const random = randomness(11);
    for (let i = 0; i < 200; i++) {
      const bytes = mutated(random, Buffer.from(proof));
      const format = random(3) === 0 ? SAT_FORMATS[random(SAT_FORMATS.length)] : undefined;
      for (const [problem, truth] of [
        [SQUARE, "unsatisfiable"],
        [CORNER, "satisfiable"],
      ]) {
        const result = await check(problem, bytes, { format });
        if (result.verdict === "verified") expect(result.conclusion).toBe(truth);
        else expect(result.reason, JSON.stringify([format, [...bytes]])).not.toMatch(OUR_FAULT);
      }
    }
  },
);

test.each(["text LRAT", "binary LRAT"])("no part of a %s proof verifies", async (name) => {
  const bytes = Buffer.from(typeof PROOFS[name] === "string" ? PROOFS[name].trim() : PROOFS[name]);
  const problem = SQUARE.replace("2 4", "9 4");
  for (let length = 0; length < bytes.length; length++) {
    expect((await check(problem, bytes.subarray(0, length))).verdict).toMatch(/rejected|error/);
  }
});

test("the kernel accepts whatever hints are found for random lemmas, witnesses and deletions", async () => {
  const random = randomness(12);
  const literal = () => (1 + random(7)) * (random(2) ? 1 : -1);
  const literals = (most: number): Clause => Array.from({ length: random(most + 1) }, literal);
  const verdicts = { verified: 0, rejected: 0 };
  for (let i = 0; i < 1500; i++) {
    const clauses = randomClauses(random, 5, 15 + random(20));
    const steps = Array.from({ length: 12 }, () => {
      const pivot = literal();
      const witness = [[], [], [pivot, ...literals(2)], [pivot, pivot, Math.abs(literal()), literal()]][
        i % 2 ? random(4) : 0
      ];
      const others = literals(2).filter((other) => other !== pivot);
      return random(6) > 0 ? [pivot, ...others, ...witness] : ["d", ...clauses[random(clauses.length)]];
    });
    const proof = steps.map((step) => `${step.join(" ")} 0\n`).join("");
    const { verdict, reason = "" } = await check(dimacs(clauses), proof, { format: i % 2 ? "dsr" : "drat" });
    expect(reason, dimacs(clauses) + proof).not.toMatch(OUR_FAULT);
    verdicts[verdict]++;
  }
  expect(Math.min(verdicts.verified, verdicts.rejected)).toBeGreaterThan(100);
});

test.each([
  [TextScanner, (list: number[]) => Buffer.from(`c ${list.length}\n${[...list, 0].join(" ")}\n`)],
  [BinaryScanner, (list: number[]) => binary(...list, 0)],
])("a scanner reads the same numbers wherever the bytes are cut (%#)", (Scanner, write) => {
  const random = randomness(13);
  const number = () => (2 ** random(52) + random(99)) * (random(2) ? 1 : -1);
  const lists = Array.from({ length: 300 }, () => Array.from({ length: random(40) }, number));
  const bytes = Buffer.concat(lists.map(write));
  for (const most of [1, 7, 500]) {
    const [scanner, numbers, read] = [new Scanner("file"), new Numbers(), []];
    const step = () => {
      scanner.list(numbers);
      read.push([...numbers.view()]);
    };
    for (let at = 0; at < bytes.length;) scanner.feed(bytes.subarray(at, (at += 1 + random(most))), step);
    scanner.finish(step);
    expect(read).toEqual(lists);
  }
});
