import { Readable } from "node:stream";
import { check, elaborate, verify } from "maxchecker";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { kernel } from "../../../../src/kernel/classical/index.js";
import { satFrontEnd } from "../../../../src/theories/classical/sat/index.js";
import type { SatOptions } from "../../../../src/theories/classical/sat/options.js";
import { folderWith } from "../../../support/command.js";
import { binaryLrat, dimacs, randomClauses, randomness, solve, SOLVERS } from "./support.js";

/** The square, as clauses 2, 3, 5 and 6. */
const PROBLEM = "p cnf 4 7\n3 4 0\n1 2 0\n-1 2 0\n-3 4 0\n1 -2 0\n-1 -2 0\n-4 3 0\n";
const LRAT = "8 4 0 1 4 0\n9 2 0 2 3 0\n10 0 9 5 6 0\n";

/** What the kernel makes of the front end's certificate. */
async function run(problem: string, proof: string | Uint8Array, options: SatOptions = { wantsCore: true }) {
  const [bytes, head] = [Buffer.from(problem), Buffer.from(proof)];
  const warnings: string[] = [];
  const session = kernel.open(bytes);
  for await (const chunk of satFrontEnd({
    problem: { name: "problem", bytes, include: () => undefined },
    proof: { name: "proof", head, chunks: Readable.from([head]) },
    options,
    budget: new Budget(),
    warn: (warning) => warnings.push(warning),
  })) {
    const outcome = session.feed(chunk.bytes);
    if (outcome?.kind === "refused") throw chunk.explain(outcome);
  }
  return { ...session.finish(), warnings } as {
    kind: string;
    details?: { core: number[] };
    warnings: string[];
  };
}

function file() {
  const pieces: Uint8Array[] = [];
  return {
    sink: (bytes: Uint8Array) => void pieces.push(bytes),
    text: () => Buffer.concat(pieces).toString(),
  };
}

test.each([
  ["LRAT", LRAT],
  ["binary LRAT", binaryLrat(LRAT)],
  ["LRAT that uses an id again", "8 1 0 2 5 0\n8 2 0 8 3 0\n9 0 8 5 6 0\n"],
  ["LRAT that takes a clause's id", "2 2 0 2 3 0\n1 0 2 5 6 0\n"],
  ["LRAT with an absent hint after the conflict", "9 2 0 2 3 99 0\n10 0 9 5 6 0\n"],
  ["DRAT", "4 0\n2 0\n0\n"],
  ["FRAT", "o 1 1 2 0\no 2 -1 2 0\no 3 1 -2 0\no 4 -1 -2 0\na 5 2 0 l 1 2 0\na 6 0\n"],
  ["TraceCheck", "11 2 1 0 0\n12 -1 2 0 0\n13 1 -2 0 0\n14 -1 -2 0 0\n15 2 0 11 12 0\n16 0 15 13 14 0\n"],
])("the kernel checks the core of %s", async (_, proof) => {
  expect(await run(PROBLEM, proof)).toMatchObject({
    conclusion: "unsatisfiable",
    details: { core: [2, 3, 5, 6] },
  });
});

describe("a redundant lemma", () => {
  // Exactly one of 1 and 2 holds, and either one is refuted through 3. Clauses 7 and 8 play no part.
  const problem = "p cnf 5 8\n1 2 0\n-1 -2 0\n-1 3 0\n-1 -3 0\n-2 3 0\n-2 -3 0\n4 5 0\n1 2 4 0\n";
  const rest = "10 2 0 9 1 0\n11 0 10 5 6 0\n";

  test.each([
    ["RAT", "9 -1 0 -1 3 4 -8 3 4 0\n", [1, 3, 4, 5, 6, 8]],
    ["RAT, with a candidate that is deleted", "8 d 8 0\n9 -1 0 -8 7 -1 3 4 0\n", [1, 3, 4, 5, 6]],
    ["SR", "9 -1 -1 2 -1 0 -2 -5 3 -6 4 0\n", [1, 2, 3, 4, 5, 6]],
  ])("by %s keeps the clauses that its hints name", async (_, step, core) => {
    expect((await run(problem, step + rest)).details).toEqual({ core });
  });

  test("may define a variable that only clauses outside the core have", async () => {
    const proof = "7 d 1 4 7 0\n8 3 -1 0 0\n9 -3 1 0 -8 0\n10 3 2 0 8 2 0\n11 2 0 10 9 3 0\n12 0 11 5 6 0\n";
    expect((await run(PROBLEM, proof)).details).toEqual({ core: [2, 3, 5, 6] });
  });
});

test("the problem's own empty clause is its core", async () => {
  expect((await run("p cnf 1 2\n1 0\n0\n", "", { wantsCore: true, format: "lrat" })).details).toEqual({
    core: [2],
  });
});

test.each([
  ["9 2 0 2 77 0\n10 0 9 5 6 0\n", "hint number 2, clause 77, is not a live clause"],
  ["7 d 3 0\n9 2 0 2 3 0\n10 0 9 5 6 0\n", "hint number 2, clause 3, is not a live clause"],
  ["90 2 1 0 2 0\n100 0 90 5 6 0\n", "hint number 1, clause 90, is neither unit nor false"],
])("a wrong step of %j is told in the proof's own ids", async (proof, reason) => {
  await expect(run(PROBLEM, proof)).rejects.toMatchObject({ verdict: "rejected", reason });
});

test("the file has the kernel's numbers, and then their clauses", async () => {
  const core = file();
  expect((await run(PROBLEM, LRAT, { core: core.sink })).details).toEqual({ core: [2, 3, 5, 6] });
  expect(core.text()).toMatch(/^c .*\nc 2 3 5 6\np cnf 4 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n$/);
});

test("a model has no core, and that is no error", async () => {
  const core = file();
  const { details } = await run("p cnf 2 1\n1 -2 0\n", "s SATISFIABLE\nv 1 2 0\n", { core: core.sink });
  expect([details, core.text()]).toEqual([{ assignment: [1, 2] }, ""]);
});

test("plain LKF writes the file, but gives no core, and says so", async () => {
  const core = file();
  const outcome = await run(PROBLEM, LRAT, { lkf: true, core: core.sink });
  expect(outcome).toEqual({
    kind: "accepted",
    conclusion: "unsatisfiable",
    warnings: [expect.stringContaining("checks no core")],
  });
  expect(core.text()).toContain("\nc 2 3 5 6\n");
});

test.each(Object.entries(SOLVERS))("a solver refutes the core of its own %s", async (_, solver) => {
  const folder = folderWith();
  const clauses = randomClauses(randomness(1), 60, 500);
  const { proof } = solve(folder, dimacs(clauses), solver);
  const core = (await run(dimacs(clauses), proof)).details?.core ?? [];
  expect(core.length).toBeLessThan(clauses.length);
  expect(solve(folder, dimacs(core.map((number) => clauses[number - 1])), solver).satisfiable).toBe(false);
});

describe("the library", () => {
  const core = [2, 3, 5, 6];

  test("gives the core of a saved certificate again", async () => {
    const elaborated = await elaborate(PROBLEM, LRAT, { core: true });
    expect(elaborated).toMatchObject({ verdict: "verified", core });
    expect(await verify(PROBLEM, elaborated.certificate)).toMatchObject({ verdict: "verified", core });
  });

  test("gives the core of a proof that is long enough to be shared among threads", async () => {
    const last = 150_000;
    const copies = Array.from({ length: last - 9 }, (_, i) => `${i + 10} 2 0 ${i + 9} 0\n`).join("");
    const proof = (end: string) => `9 2 0 2 3 0\n${copies}${last + 1} 0 ${last} ${end} 0\n`;
    const options = { core: true, threads: 3 };
    expect(await check(PROBLEM, proof("5 6"), options)).toMatchObject({ verdict: "verified", core });
    const wrong = await check(PROBLEM, proof("5"), options);
    expect([wrong.verdict, wrong.core]).toEqual(["rejected", undefined]);
  });
});
