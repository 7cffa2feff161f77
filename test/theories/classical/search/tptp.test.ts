import { describe, expect, it } from "vitest";
import { search } from "../../../../src/theories/classical/search/index.js";
import { searchTptp } from "../../../../src/theories/classical/search/tptp.js";
import { certified, jobFor } from "./support.js";

const GROUP = `
  fof(identity, axiom, ![X]: times(e, X) = X).
  fof(inverse, axiom, ![X]: times(inverse(X), X) = e).
  fof(associative, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
  fof(goal, conjecture, ![X, Y]: inverse(times(X, Y)) = times(inverse(Y), inverse(X))).`;

describe("the built-in first-order prover", () => {
  it.each([
    ["a ground conjecture", "fof(a, axiom, p(a) & a = b). fof(c, conjecture, p(b)).", "theorem"],
    ["a conjecture without axioms", "fof(c, conjecture, ?[X]: (drinks(X) => ![Y]: drinks(Y))).", "theorem"],
    ["a true conjecture", "fof(c, conjecture, $true).", "theorem"],
    [
      "two conjectures",
      "fof(a, axiom, ![X]: p(X)). fof(c, conjecture, p(a)). fof(d, conjecture, p(b)).",
      "theorem",
    ],
    ["an equation of groups", GROUP, "theorem"],
    ["clauses", "cnf(a, axiom, p(X) | p(f(X))). cnf(b, negated_conjecture, ~p(Y)).", "unsatisfiable"],
    ["a false axiom", "cnf(a, axiom, $false).", "unsatisfiable"],
  ])("proves %s", async (_, problem, conclusion) => {
    expect(await certified(search, jobFor(problem))).toMatchObject({ conclusion });
  });

  it("leaves out the axioms that the proof does not use", async () => {
    const problem = "fof(a, axiom, p(a)). fof(c, conjecture, ?[X]: p(X)).";
    const { certificate } = await certified(search, jobFor(problem));
    const padded = await certified(search, jobFor(`${problem} fof(b, axiom, ![X]: q(X)).`));
    expect(padded.certificate).toEqual(certificate);
  });

  it.each([
    ["fof(a, axiom, p(a)). fof(c, conjecture, p(b)).", /the conjecture does not follow/],
    [
      "fof(a, axiom, p(a)). fof(c, conjecture, ![X]: (q(X) | ?[Y]: r(X, Y))).",
      /the conjecture does not follow/,
    ],
    ["cnf(a, axiom, p(X)).", /the formulas are consistent/],
    ['fof(c, conjecture, "a" != "b").', /found no proof/],
  ])("is undecided on %s", async (problem, reason) => {
    const failure = await certified(search, jobFor(problem)).catch((error) => error);
    expect(failure.verdict).toBe("undecided");
    expect(failure.reason).toMatch(reason);
    expect(failure.reason).toContain("E and Vampire are far stronger: try --with eprover");
  });

  it("keeps to its limit of work, unless the time is limited", async () => {
    const brief = (job) => searchTptp(job, 1000);
    await expect(certified(brief, jobFor(GROUP))).rejects.toMatchObject({
      verdict: "undecided",
      reason: expect.stringContaining("far stronger"),
      details: { limit: "search" },
    });
    expect(await certified(brief, jobFor(GROUP, { timeout: 60 }))).toMatchObject({ conclusion: "theorem" });
  });
});
