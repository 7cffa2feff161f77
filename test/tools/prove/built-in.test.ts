import { join } from "node:path";
import { Readable } from "node:stream";
import { prove, verify } from "maxchecker";
import { expect, test } from "vitest";
import { SAMPLES } from "../../support/samples.js";
import { pigeonhole, setUp } from "./support.js";

const NO_PROVERS = { env: { PATH: "" } };

test.each([
  ["unsat.cnf", 0, "c the problem is unsatisfiable\ns VERIFIED"],
  ["sat.cnf", 0, "c the problem is satisfiable\nv -1 2 0\ns VERIFIED"],
  ["theorem.p", 0, "% the conjecture follows from the axioms\n% SZS status VerifiedGood"],
  ["wrong.p", 3, expect.stringMatching(/^% SZS status Unknown : .*Vampire/m)],
  ["none.cnf", 2, expect.stringMatching(/s NOT VERIFIED$/)],
])("prove %s needs no other program", async (problem, exitCode, stdout) => {
  expect(await setUp().start([problem], NO_PROVERS)).toMatchObject({ exitCode, stdout });
});

test.each([
  ["a refutation", pigeonhole(8), "unsatisfiable"],
  ["a model after a long search", pigeonhole(8).replace(/\n1 2 /, "\n-1 2 "), "satisfiable"],
])("the certificate of %s is saved, and verifies alone", async (_, problem, conclusion) => {
  const output = join(setUp().cwd, "saved.maxc");
  for (const threads of [1, 2]) {
    const result = await prove(problem, { output, threads });
    expect(result.conclusion).toBe(conclusion);
    expect(await verify(problem, { path: output })).toEqual(result);
  }
});

test("the time limit ends the search", async () => {
  expect(await prove(pigeonhole(20), { timeout: 0.3 })).toMatchObject({ verdict: "undecided", code: "time" });
});

test("what only an outside prover takes is misuse without one", async () => {
  for (const options of [
    { flags: ["-q"] },
    { keepProof: "kept" },
    { with: "nonesuch" },
    { shard: { index: 1, count: 2 } },
  ])
    await expect(prove(SAMPLES["sat.cnf"], options)).rejects.toThrow(TypeError);
});

test("the library runs an outside prover, on any kind of input", async () => {
  const { cwd } = setUp({}, { kissat: "echo 's SATISFIABLE'; echo 'v -1 2 0'" });
  const options = { with: join(cwd, "bin/kissat"), flags: ["--sat"] };
  for (const problem of [[[1, 2], [-1]], Readable.from([SAMPLES["sat.cnf"]]), { path: join(cwd, "sat.cnf") }])
    expect(await prove(problem, options)).toMatchObject({
      verdict: "verified",
      details: { assignment: [-1, 2] },
      prover: { status: "SATISFIABLE", command: expect.arrayContaining(["--sat"]) },
    });
  expect(await prove([[1]], options)).toMatchObject({ verdict: "rejected" });
  expect(await prove([[2]], { ...options, expect: "unsatisfiable" })).toMatchObject({ code: "unexpected" });
});
