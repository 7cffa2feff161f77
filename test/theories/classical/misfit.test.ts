import { readFileSync } from "node:fs";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { maxchecker } from "../../support/command.js";
import { SAMPLES } from "../../support/samples.js";

const example = (path) => readFileSync(`examples/${path}`, "utf8");
const [CNF, TPTP] = [example("cadical/problem.cnf"), example("e/problem.p")];
const [E, PROVER9] = [example("e/eprover.out"), example("prover9/prover9.out")];
const ANOTHER = "the proof seems to be for another problem";

test.each([
  ["E's output", CNF, E],
  ["E's output after a number", CNF, `12 # SZS output start\n${E}`],
  ["Prover9's output", CNF, PROVER9],
  ["DRAT", TPTP, example("cadical/proof.drat")],
  ["binary DRAT", TPTP, Uint8Array.of(0x61, 4, 0, 0x61, 0)],
  ["LRAT", TPTP, SAMPLES["right.lrat"]],
  ["a model", TPTP, SAMPLES["model.txt"]],
])("%s for a problem of another kind is a mismatch, and nothing else is said", async (_, problem, proof) => {
  expect(await check(problem, proof)).toMatchObject({
    verdict: "error",
    code: "mismatch",
    reason: expect.stringMatching(`^${ANOTHER}: [^()]*$`),
  });
});

test.each([
  ["E's output", example("prover9/problem.p"), E],
  ["Prover9's output", TPTP, PROVER9],
  ["LRAT for fewer clauses", CNF, SAMPLES["right.lrat"]],
  ["LRAT for more clauses", SAMPLES["sat.cnf"], "5 2 0 3 4 0\n"],
  ["a model", SAMPLES["unsat.cnf"], "s SATISFIABLE\nv 1 2 3 0\n"],
])("%s of another problem of the same kind stays rejected, with a remark", async (_, problem, proof) => {
  expect(await check(problem, proof)).toMatchObject({
    verdict: "rejected",
    reason: expect.stringContaining(`(${ANOTHER}: `),
  });
});

test("a wrong step in a proof of this problem gets no remark", async () => {
  for (const files of [
    [SAMPLES["unsat.cnf"], SAMPLES["wrong.lrat"]],
    [TPTP, E.replace("(times(X1,e)=X1)", "(times(X1,e)=e)")],
  ])
    expect(await check(...files)).toMatchObject({
      verdict: "rejected",
      reason: expect.not.stringContaining(ANOTHER),
    });
});

test("a fault of the problem itself comes first", async () => {
  const typed = "fof(a, axiom, p).\ntff(t, type, c: $int).\n";
  expect(await check(typed, SAMPLES["right.lrat"])).toMatchObject({
    verdict: "undecided",
    code: "unsupported",
  });
});

test("a right proof that shows the signs is verified", async () => {
  for (const files of [
    [SAMPLES["sat.cnf"], "s SATISFIABLE\nv -1 2 3 0\n"],
    ["p cnf 1 1\n0\n", "c SZS output start\n"],
  ])
    expect((await check(...files)).verdict).toBe("verified");
});

test("the command says so too", async () => {
  const { stderr, exitCode } = await maxchecker([
    "check",
    "examples/cadical/problem.cnf",
    "examples/e/eprover.out",
  ]);
  expect([stderr, exitCode]).toEqual([expect.stringContaining(ANOTHER), 2]);
});
