import { describe, expect, it } from "vitest";
import { by, clauseStep } from "../step.js";

const COMMUTATIVE = "f(X,Y) = f(Y,X)";
const ASSOCIATIVE = "f(f(X,Y),Z) = f(X,f(Y,Z))";

/** The rule, the parents, the conclusion, and a near miss that does not follow. */
const STEPS = [
  ["copy", ["p(X,Y) | ~q(Y)"], "~q(A) | p(B,A)", "~q(A) | p(A,B)"],
  ["subst", ["p(X) | p(Y) | r(X,Y)"], "p(a) | r(a,a) | s", "p(a) | r(a,b)"],
  ["flip", ["f(X) = a | g(X) != X"], "X != g(X) | a = f(X)", "X = g(X) | a = f(X)"],
  ["cn", ["$false | (p(X) | (p(X) | a != a))"], "p(X)", "$false"],
  ["rectify", ["![X]: (p(X) | ![X]: q(X))"], "![Y]: (q(Y) | ![Y]: p(Y))", "p(X)"],
  ["resolution", ["p(X,a) | q(X)", "~p(b,Y) | r(Y)"], "q(b) | r(a)", "q(a) | r(b)"],
  ["resolution", ["p(X,X)", "~p(Y,f(Z)) | q(Y,Z)"], "q(f(Z),Z)", "q(Z,Z)"],
  ["resolve", ["f(X) = X | q(X)", "a != f(a)"], "q(a)", "q(X)"],
  ["hyper", ["~p(X,Y) | ~p(Y,Z) | ~q(Z) | r(X)", "p(a,b)", "p(b,c) | s", "q(X)"], "r(a) | s", "r(b) | s"],
  ["ur", ["p(X) | q(X,Y) | r(Y)", "~p(a)", "~r(f(Z))"], "q(a,f(Z))", "q(a,Z)"],
  ["factoring", ["p(X,a) | p(b,Y) | q(X,Y)"], "p(b,a) | q(b,a)", "p(b,a)"],
  ["er", ["f(X,a) != f(b,Y) | p(X,Y)"], "p(b,a)", "p(a,b)"],
  ["ef", ["f(X) = a | f(b) = X"], "a != b | f(b) = b", "f(b) = b"],
  ["para", ["g(X,X) = X", "p(g(a,Y),g(a,Y))"], "p(a,g(a,a))", "p(a,g(a,b))"],
  ["spm", ["p(g(Y)) | q(g(Y))", "g(a) = b | r"], "p(b) | q(b) | r", "p(b) | q(b)"],
  ["superposition", ["p(a)", "X = Y | q(X)"], "p(Y) | q(a)", "p(Y) | q(b)"],
  ["forward_demodulation", ["p(f(a,X),f(a,X))", COMMUTATIVE], "p(f(X,a),f(X,a))", "p(f(X,X),f(X,a))"],
  ["rw", ["p(h(X,X))", "h(X,X) = k(Y)"], "p(k(c))", "p(c)"],
  ["csr", ["p(X) | ~q(f(X)) | r(X)", "q(f(Y)) | p(Y)"], "p(X) | r(X)", "r(X)"],
  ["sr", ["g(f(a,X)) != g(f(X,a)) | p(X)", COMMUTATIVE], "p(X)", "$false"],
  ["rat", ["p | q", "~p | q", "p | ~q | r", "~p | ~q | r"], "r", "p"],
  ["equality", [], "X != Y | ~p(f(X,X)) | p(f(X,Y))", "X != Y | ~p(f(X,Z)) | p(f(X,Y))"],
  ["refl", [], "f(X) = f(X)", "f(X) = f(Y)"],
  ["tautology", ["q(X) | $true"], "p(X) | $true", "q(X)"],
];

describe("a clause step", () => {
  it.each(STEPS)("by %s from %j", (rule, parents, goal, nearMiss) => {
    const hint = by(rule, ...parents.keys());
    expect(clauseStep(parents, goal, hint)).toBe("accepted");
    expect(clauseStep(parents, nearMiss, hint)).toBe("no proof");
  });

  it.each(STEPS)("by %s from %j needs no true rule name", (_, parents, goal) => {
    expect(clauseStep(parents, goal)).toBe("accepted");
    expect(clauseStep(parents, goal, by("sr", ...parents.keys()))).toBe("accepted");
  });

  it("follows a nest whose intermediate clauses are not printed", () => {
    const parents = [
      "p(g(X,Y)) | h(Y) != h(Z) | ~q(Z) | ~r(Y)",
      "g(a,U) = k(U,U)",
      "k(V,V) = V",
      "q(W)",
      "r(c)",
    ];
    const nest = by("sr", by("cn", by("rw", by("er", by("rw", by("spm", 0, 1), 2)), 3)), 4);
    expect(clauseStep(parents, "p(Y) | ~r(Y)", nest)).toBe("accepted");
    expect(clauseStep(parents, "p(Y)", nest)).toBe("no proof");
  });

  it("follows a nest in a later premise", () => {
    const parents = ["~p(b,X) | q(X)", "p(f(Y),Y)", "f(a) = b"];
    expect(clauseStep(parents, "q(a)", by("spm", 0, by("spm", 1, 2)))).toBe("accepted");
  });

  it("unfolds definitions that are printed from right to left, outermost first", () => {
    const parents = ["p(d(e(X),e(a)))", "g(X,g(Y,X)) = d(X,Y)", "h(X) = e(X)"];
    const hint = by("definition_unfolding", 0, 1, 2, 2, 2);
    expect(clauseStep(parents, "p(g(h(X),g(h(a),h(X))))", hint)).toBe("accepted");
  });

  it("drops literals modulo associativity and commutativity", () => {
    const laws = [COMMUTATIVE, "f(X,f(Y,Z)) = f(f(X,Y),Z)"];
    const sums = "f(f(a,g(f(X,b))),f(c,X)) != f(X,f(g(f(b,X)),f(c,a)))";
    expect(clauseStep([`${sums} | p(X)`, ...laws], "p(X)", by("ar", 0, 1, 2))).toBe("accepted");
    expect(clauseStep([`${sums} | p(X)`, COMMUTATIVE], "p(X)", by("ar", 0, 1))).toBe("no proof");
  });

  it("follows an insertion sort by ordered rewriting", () => {
    const rules = [COMMUTATIVE, ASSOCIATIVE, "f(X,f(Y,Z)) = f(Y,f(X,Z))"];
    const items = [7, 2, 9, 0, 5, 8, 1, 6, 3, 4];
    const sum = (numbers) => numbers.map((n) => `c${n}`).reduceRight((rest, item) => `f(${item},${rest})`);
    const cited = items.toReversed().flatMap((item, sorted) => {
      const smaller = items.slice(items.length - sorted).filter((other) => other < item);
      return smaller.map((_, i) => (i === sorted - 1 ? 1 : 3));
    });
    const goal = `p(X,${sum(items.toSorted())})`;
    expect(clauseStep([`p(X,${sum(items)})`, ...rules], goal, by("rewrite", 0, ...cited))).toBe("accepted");
  });

  it("never rewrites the rest of the clause that holds the equation", () => {
    expect(clauseStep(["p(a)", "a = X | q(a)"], "p(b) | q(b)", by("spm", 0, 1))).toBe("no proof");
  });

  it("gives up on a hint that cites nothing, and on formulas that are not clauses", () => {
    expect(clauseStep(["p(X)", "~p(a)"], "q", by("resolution", 7, by("x")))).toBe("no proof");
    expect(clauseStep(["p & q"], "p")).toBe("no proof");
  });

  it("stops at a unifier of exponential size", () => {
    const places = Array.from({ length: 60 }, (_, i) => i);
    const parents = [
      `p(${places.map((i) => `X${i + 1}`)},${places.map((i) => `f(X${i},X${i})`)}) | q(X60)`,
      `~p(${places.map((i) => `Y${i}`)},${places.map((i) => `Y${i}`)})`,
    ];
    expect(clauseStep(parents, "q(a)")).toBe("no proof");
  });

  it("rewrites 1,000 levels down", () => {
    const deep = (term) => `p(${"s(".repeat(1000)}${term}${")".repeat(1000)})`;
    expect(clauseStep([deep("f(X,a)"), COMMUTATIVE], deep("f(a,X)"), by("rw", 0, 1))).toBe("accepted");
  });

  it("resolves a clause of 200 literals", () => {
    const wide = Array.from({ length: 200 }, (_, i) => `p${i}(X)`).join(" | ");
    expect(clauseStep([`q(X) | ${wide}`, "~q(Y)"], wide, by("resolution", 0, 1))).toBe("accepted");
  });
});
