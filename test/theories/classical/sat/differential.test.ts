import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { folderWith } from "../../../support/command.js";
import {
  binaryLrat,
  type Clause,
  dimacs,
  mutated,
  pigeons,
  randomClauses,
  randomness,
  solve,
  SOLVERS,
} from "./support.js";

const SEEDS = [1, 2, 3, 4, 5, 6];
const MUTATIONS = 25;

/** An unsatisfiable problem, and a satisfiable one with the same ids: the fewest last clauses are made tautologies. */
function neighbours(seed: number, folder: string) {
  const variables = 20 + 8 * seed;
  const clauses = randomClauses(randomness(seed), variables, 8 * variables);
  const keeping = (count: number): Clause[] =>
    clauses.map((clause, i) => (i < count ? clause : [variables, -variables]));
  let [satisfiable, unsatisfiable] = [0, clauses.length];
  while (unsatisfiable - satisfiable > 1) {
    const middle = (satisfiable + unsatisfiable) >> 1;
    if (solve(folder, dimacs(keeping(middle)), SOLVERS["binary DRAT"]).satisfiable) satisfiable = middle;
    else unsatisfiable = middle;
  }
  return { problem: dimacs(keeping(unsatisfiable)), neighbour: dimacs(keeping(satisfiable)) };
}

test.each(SEEDS)(
  "agrees with the solvers on random problem %i and its satisfiable neighbour",
  async (seed) => {
    const folder = folderWith();
    const random = randomness(seed);
    const { problem, neighbour } = neighbours(seed, folder);
    const [emitLrat, core] = [join(folder, "trimmed.lrat"), join(folder, "core.cnf")];

    for (const solver of Object.values(SOLVERS)) {
      const { proof } = solve(folder, problem, solver);
      expect(await check(problem, proof, { emitLrat, core })).toMatchObject({ conclusion: "unsatisfiable" });
      expect(solve(folder, readFileSync(core, "utf8"), solver).satisfiable).toBe(false);
      expect(await check(neighbour, solve(folder, neighbour, solver).answer)).toMatchObject({
        conclusion: "satisfiable",
      });
      expect(await check(problem, solve(folder, neighbour, solver).answer)).toMatchObject({
        verdict: "rejected",
      });

      const lrat = readFileSync(emitLrat, "utf8");
      for (const right of [proof, Buffer.from(lrat), binaryLrat(lrat)]) {
        expect(await check(problem, right)).toMatchObject({ verdict: "verified" });
        expect((await check(neighbour, right)).verdict).toBe("rejected");
        for (let i = 0; i < MUTATIONS; i++) {
          const { verdict, reason } = await check(neighbour, mutated(random, right));
          expect(verdict).not.toBe("verified");
          expect(reason).not.toMatch(/internal error|the kernel refused/);
        }
      }
    }
  },
);

test("the clausal rules and plain LKF agree on right and wrong proofs", async () => {
  const folder = folderWith();
  const random = randomness(7);
  const [problem, emitLrat] = [dimacs(pigeons(4)), join(folder, "trimmed.lrat")];
  const { proof } = solve(folder, problem, [...SOLVERS["text DRAT"], "--plain"]);
  expect(await check(problem, proof, { lkf: true, emitLrat })).toMatchObject({ verdict: "verified" });

  const lrat = readFileSync(emitLrat);
  const verdicts = new Set();
  for (let i = 0; i < 150; i++) {
    const changed = mutated(random, lrat);
    const [clausal, lkf] = [await check(problem, changed), await check(problem, changed, { lkf: true })];
    if (lkf.verdict !== "undecided")
      expect([lkf.verdict, lkf.step, lkf.reason]).toEqual([clausal.verdict, clausal.step, clausal.reason]);
    else expect(lkf.reason).toMatch(/plain LKF cannot express|2\^53/);
    verdicts.add(lkf.verdict);
  }
  expect([...verdicts]).toEqual(expect.arrayContaining(["verified", "rejected", "error"]));
});

test("trims a hinted proof, and writes nothing for a wrong one", async () => {
  const folder = folderWith();
  const files = { emitLrat: join(folder, "trimmed.lrat"), core: join(folder, "core.cnf") };
  const problem = "p cnf 3 5\n3 1 0\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";
  expect((await check(problem, "10 3 1 2 0 1 0\n20 2 0 2 0\n30 0 20 4 5 0\n", files)).verdict).toBe(
    "rejected",
  );
  expect(Object.values(files).some(existsSync)).toBe(false);
  await check(problem, "10 3 1 2 0 1 0\n20 2 0 2 3 0\n30 0 20 4 5 0\n", files);
  expect(readFileSync(files.emitLrat, "utf8")).toBe("5 d 1 0\n6 2 0 2 3 0\n6 d 2 3 0\n7 0 6 4 5 0\n");
  expect(readFileSync(files.core, "utf8")).toBe(
    "c These are the problem's clauses with the following numbers, counted from 1:\nc 2 3 4 5\np cnf 3 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n",
  );
});
