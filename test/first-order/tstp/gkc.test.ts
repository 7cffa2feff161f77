import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkTstp } from "./support.js";

// The output of GKC 1.0.2, run with `-tptp -print 10 -parallel 0`.
const [problem, output] = ["p", "out"].map((ending) =>
  readFileSync(`test/fixtures/tstp/gkc/lamps.${ending}`, "utf8"),
);
const clause = (number, text, rule, parents) =>
  `cnf('${number}', plain, (${text}),\n  inference(${rule},[],[${parents.map((name) => `'${name}'`)}])).\n`;
const cited = (number, text, name) => clause(number, text, "cnf_transformation", [name]);
const refuting = (first, second) =>
  cited(1, "$pr(p)", first) + cited(2, "~$pr(p)", second) + clause(3, "$false", "resolution", [1, 2]);

describe("GKC's output", () => {
  it("is verified, with its Skolem symbols, names and wrapped atoms", async () => {
    for (const word of ["$sk1", "$df1", "$pr(dusk)", "['broken']"]) expect(output).toContain(word);
    expect(await checkTstp(problem, output)).toMatchObject({ verdict: "verified", conclusion: "theorem" });
  });

  it("is verified where the formulas have numbers for names, and its clauses then lack a source", async () => {
    const [numbered, proof] = ["p", "out"].map((ending) =>
      readFileSync(`test/fixtures/tstp/gkc/numbered.${ending}`, "utf8"),
    );
    expect(proof).toContain("cnf('3', plain, (p(a)).");
    expect(await checkTstp(numbered, proof)).toMatchObject({ verdict: "verified", conclusion: "theorem" });
    expect((await checkTstp(numbered.replace("p(a)", "p(b)"), proof)).verdict).toMatch(/rejected|undecided/);
  });

  it.each([
    ["an included clause", "cnf(a, axiom, p). cnf(b, axiom, ~p).", refuting("$inc_a", "b")],
    ["clauses that share a name", "cnf(a, axiom, p).\ncnf(a, axiom, ~p).", refuting("a", "a")],
    ["clauses that are named like its steps", "cnf('2', axiom, p). cnf('1', axiom, ~p).", refuting(2, 1)],
  ])("may cite %s", async (_, text, proof) => {
    expect(await checkTstp(text, proof)).toMatchObject({ verdict: "verified" });
  });

  it.each([
    ["'2'", /does not follow/, "cnf(a, axiom, p). cnf(b, axiom, ~p | q)."],
    ["'2'", /cites b/, "cnf(a, axiom, p). cnf(c, axiom, ~p)."],
    ["'1'", /conjecture as a premise/, "fof(a, conjecture, p). cnf(b, axiom, ~p)."],
  ])("is rejected at %s, as %s", async (step, reason, text) => {
    expect(await checkTstp(text, refuting("a", "b"))).toMatchObject({
      verdict: "rejected",
      step,
      reason: expect.stringMatching(reason),
    });
  });
});
