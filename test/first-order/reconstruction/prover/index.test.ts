import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { printFormula } from "../../../../src/logic/print.js";
import { closedFormulas } from "../../../fpc/formulas.js";
import { generalStep, problemText } from "../step.js";

const GROUP = ["m(m(X,Y),Z) = m(X,m(Y,Z))", "m(e,X) = X", "m(i(X),X) = e"];
const ENDLESS_ORDER = ["~less(X,X)", "less(X,s(X))", "~less(X,Y) | ~less(Y,Z) | less(X,Z)"];

const nest = (atoms) => atoms.reduce((inner, atom) => `(${atom} <=> ${inner})`);
const atoms = (count, make) => Array.from({ length: count }, (_, i) => make(i));

describe("the general prover", () => {
  it.each([
    ["the drinker formula", [], "?[X]: (p(X) => ![Y]: p(Y))"],
    ["a change of quantifiers", ["?[X]: ![Y]: r(X,Y)"], "![Y]: ?[X]: r(X,Y)"],
    ["Russell's paradox", ["?[R]: ![X]: (in(X,R) <=> ~in(X,X))"], "$false"],
    ["shadowed variables", ["![X]: (p(X) & ?[X]: ![Y,Y]: q(X,Y))"], "?[Z]: (p(Z) & q(Z,Z))"],
    ["right inverses in a group", GROUP, "m(X,i(X)) = e"],
    ["that involutions commute", [...GROUP, "m(X,X) = e"], "m(X,Y) = m(Y,X)"],
    ["a count of elements", ["X = a | X = b"], "X = Y | Y = Z | X = Z"],
    ["a witness by equality", ["?[X]: ![Y]: Y = X", "p(a)"], "![Z]: p(f(Z))"],
    [
      "quantifiers under equivalences",
      [],
      "(?[X]: ![Y]: (p(X) <=> p(Y))) <=> ((?[X]: p(X)) <=> (![Y]: p(Y)))",
    ],
    [
      "a wide product",
      [atoms(30, (i) => `(p${i}(X) & q${i}(X))`).join(" | ")],
      atoms(30, (i) => `q${i}(a)`).join(" | "),
    ],
    [
      "a block of 40 witnesses",
      [`?[${atoms(40, (i) => `X${i}`)}]: r(${atoms(40, (i) => `X${i}`)})`],
      `~![${atoms(40, (i) => `Y${i}`)}]: ~r(${atoms(40, (i) => `Y${i}`)})`,
    ],
  ])("proves %s", (_, parents, goal) => {
    expect(generalStep(parents, goal).kind).toBe("accepted");
  });

  it("does not expand 100 nested equivalences", () => {
    const chain = nest(atoms(100, (i) => `(![X]: p${i}(X))`));
    expect(generalStep([chain, `${chain} => q`], "q").kind).toBe("accepted");
    const reordered = nest(["p1(a)", "p0(a)", ...atoms(98, (i) => `p${i + 2}(a)`)]);
    expect(generalStep([nest(atoms(100, (i) => `p${i}(a)`))], reordered).kind).toBe("accepted");
  });

  it("introduces only the symbols that its proof uses", () => {
    const { backbone } = generalStep(["?[X]: unused(X)", "?[X]: p(X)", "p(X) => q"], "q");
    expect(["skolem#1", "skolem#2"].map((symbol) => backbone.mentions(symbol))).toEqual([false, true]);
  });

  it("shows by saturation that a step with only infinite counter-models does not follow", () => {
    expect(generalStep(["s(X) != z", "s(X) != s(Y) | X = Y"], "$false").kind).toBe("saturated");
  });

  it("passes on the failure of its caller's budget", () => {
    const spent = new Budget(() => {
      throw new Error("out of time");
    });
    expect(() => generalStep(ENDLESS_ORDER, "$false", spent)).toThrow("out of time");
  });

  it.each([
    [[], '"a" != "b"'],
    [[], "1 != 2"],
  ])("does not call a step wrong that needs constants to differ: %j, %s", (parents, goal) => {
    expect(generalStep(parents, goal).kind).toBe("unknown");
  });
});

/** Whether E finds that the goal follows. Undefined if it cannot tell. */
function followsForE(parents, goal) {
  const input = problemText(parents, goal);
  const { stdout } = spawnSync("eprover", ["--auto", "-s", "--processed-clauses-limit=300"], {
    input,
    encoding: "utf8",
  });
  if (/status (Theorem|ContradictoryAxioms|Unsatisfiable)/.test(stdout)) return true;
  return /status (Counter)?Satisfiable/.test(stdout) ? false : undefined;
}

const { term } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    fc.constantFrom("X", "Y", "a", "b"),
    tie("term").map((arg) => `f(${arg})`),
    fc.tuple(tie("term"), tie("term")).map((args) => `g(${args})`),
  ),
}));
const literal = fc.oneof(
  fc.tuple(term, fc.constantFrom("=", "!="), term).map((parts) => parts.join(" ")),
  fc.tuple(fc.constantFrom("p", "~p"), term).map(([predicate, arg]) => `${predicate}(${arg})`),
);
const clause = fc.array(literal, { minLength: 1, maxLength: 2 }).map((literals) => literals.join(" | "));

describe("on random steps, the general prover", () => {
  it.each([
    ["formulas", closedFormulas.map((formula) => printFormula(formula)), 2],
    ["clauses with equality", clause, 4],
  ])("agrees with E on %s", (_, formulas, maxLength) => {
    const kinds = new Set();
    fc.assert(
      fc.property(fc.array(formulas, { minLength: 1, maxLength }), formulas, (parents, goal) => {
        const follows = followsForE(parents, goal);
        if (follows === undefined) return;
        const { kind } = generalStep(parents, goal);
        kinds.add(kind);
        expect(follows ? ["accepted"] : ["counter-model", "saturated"]).toContain(kind);
      }),
      { seed: 4, numRuns: 50 },
    );
    expect([...kinds]).toEqual(expect.arrayContaining(["accepted", "counter-model"]));
  });
});
