import { spawnSync } from "node:child_process";
import { check, prove } from "maxchecker";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { searchDimacs } from "../../../../src/theories/classical/search/dimacs.js";
import { search } from "../../../../src/theories/classical/search/index.js";
import { dimacs, pigeons, randomClauses, randomness } from "../sat/support.js";
import { certified, jobFor } from "./support.js";

const CONCLUSIONS = { 10: "satisfiable", 20: "unsatisfiable" };

function byCadical(problem: string) {
  const { status, error } = spawnSync("cadical", ["-q", "-n"], { input: problem });
  if (error) throw error;
  return CONCLUSIONS[status];
}

/** Holds no step back for longer than a slice of the search. */
const streaming = (job) => searchDimacs(job, 0);

describe("the built-in SAT search", () => {
  it.each([
    ["no clauses", "p cnf 0 0\n", "satisfiable"],
    ["no clauses, and variables", "p cnf 3 0\n", "satisfiable"],
    ["the empty clause", "p cnf 0 1\n0\n", "unsatisfiable"],
    ["the empty clause among others", "p cnf 2 3\n1 2 0\n0\n-1 0\n", "unsatisfiable"],
    ["opposite units", "p cnf 1 3\n1 0\n1 0\n-1 0\n", "unsatisfiable"],
    ["repeated literals", "p cnf 2 4\n1 1 2 0\n-1 2 2 -1 0\n-2 -2 0\n1 2 0\n", "unsatisfiable"],
    ["opposite literals", "p cnf 3 3\n1 -1 0\n2 3 -2 0\n-3 0\n", "satisfiable"],
    ["huge variables", "p cnf 1000000000 2\n1000000000 -7 0\n7 0\n", "satisfiable"],
    [
      "huge variables",
      dimacs(pigeons(3).map((clause) => clause.map((x) => x * 80_000_000))),
      "unsatisfiable",
    ],
  ])("takes %s", async (_, problem, conclusion) => {
    expect(await certified(search, jobFor(problem))).toMatchObject({ conclusion });
    expect(await prove(problem, { core: true })).toMatchObject({ conclusion });
  });

  it("agrees with CaDiCaL on random problems, with right assignments and cores", async () => {
    const random = randomness(1);
    const seen = { satisfiable: 0, unsatisfiable: 0 };
    for (let round = 0; round < 150; round++) {
      const variables = 3 + random(round % 10 === 0 ? 190 : 60);
      const clauses = randomClauses(random, variables, Math.round(4.3 * variables));
      if (round % 2 === 1)
        for (const clause of clauses)
          clause.splice(random(40), 1 + random(2), ...clauses[random(9)].slice(random(5)));
      const problem = dimacs(clauses);
      const { conclusion, details, core } = await prove(problem, { core: true });
      expect(conclusion, problem).toBe(byCadical(problem));
      expect(await certified(search, jobFor(problem))).toMatchObject({ conclusion });
      if (conclusion === "satisfiable") {
        const isTrue = (literal) =>
          details.assignment.includes(literal) && !details.assignment.includes(-literal);
        expect(clauses.filter((clause) => !clause.some(isTrue))).toEqual([]);
      } else expect(byCadical(dimacs(core.map((number) => clauses[number - 1])))).toBe("unsatisfiable");
      seen[conclusion]++;
    }
    expect(Math.min(seen.satisfiable, seen.unsatisfiable)).toBeGreaterThan(30);
  });

  it("gives the kernel lemmas while it searches, and the same ones on every run", async () => {
    const problem = dimacs(pigeons(8));
    const [first, second] = [
      await certified(streaming, jobFor(problem)),
      await certified(streaming, jobFor(problem)),
    ];
    expect(first.conclusion).toBe("unsatisfiable");
    expect(first.certificate.equals(second.certificate)).toBe(true);
    const heldBack = await certified(search, jobFor(problem));
    expect(heldBack.certificate.length).toBeLessThan(first.certificate.length);
  });

  it("starts the certificate again for a model that comes late", async () => {
    // Variable 1000 satisfies every clause, but the search first tries it false.
    const clauses = pigeons(8).map((clause) => [1000, ...clause]);
    const problem = dimacs(clauses);
    expect(await certified(streaming, jobFor(problem))).toMatchObject({
      conclusion: "satisfiable",
      restarts: 1,
    });
  });

  it("gives the core of a long proof, in which ids come again", async () => {
    const needed = pigeons(8);
    const problem = dimacs([[100], [100, 101], [-100, 102, 103], ...needed]);
    const { core } = await prove(problem, { core: true });
    expect(core).toEqual(needed.map((_, i) => i + 4));
    expect(await certified(streaming, jobFor(problem, { wantsCore: true }))).toMatchObject({
      conclusion: "unsatisfiable",
    });
  });

  it("writes plain LKF, and LRAT, on request", async () => {
    const problem = dimacs(pigeons(4));
    const { certificate } = await certified(search, jobFor(problem, { lkf: true }));
    expect(certificate.readInt32LE(8)).toBe(0);
    const pieces = [];
    await certified(search, jobFor(problem, { emitLrat: (bytes) => void pieces.push(bytes) }));
    expect(await check(problem, Buffer.concat(pieces))).toMatchObject({ conclusion: "unsatisfiable" });
  });

  it("stops when its budget says so", async () => {
    let left = 100_000;
    const budget = new Budget((work) => {
      if ((left -= work) < 0) throw new Error("out of time");
    });
    await expect(certified(search, jobFor(dimacs(pigeons(12)), {}, budget))).rejects.toThrow("out of time");
  });
});
