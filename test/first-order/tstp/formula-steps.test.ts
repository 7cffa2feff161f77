import { describe, expect, it } from "vitest";
import { checkOneStep, checkSteps, checkTstp, introduced, step } from "./support.js";

const VERIFIED = { verdict: "verified" };

describe("a formula step", () => {
  it.each([
    ["reorders and regroups", "(p & q) & (r | (s | t))", "((t | r) | s) & q & p"],
    ["flips equations", "![X, Y]: (f(X) = Y | g(Y) != X)", "![B, A]: (A != g(B) | B = f(A))"],
    ["drops constants and repeats", "(p & $true & p) | (q & ~q) | a != a", "p"],
    [
      "moves quantifiers in",
      "![X]: ?[Y]: (p | (q(X) & r(X) & s(Y)))",
      "p | ((![X]: q(X)) & (![X]: r(X)) & ?[Y]: s(Y))",
    ],
    [
      "moves quantifiers out",
      "(![X]: p(X)) | (?[X]: ![Y]: r(X, Y))",
      "?[X]: ![Y, Z, Unused]: (p(Z) | r(X, Y))",
    ],
    ["distributes", "(p & q) | (r & ![X]: s(X))", "![X]: ((p | r) & (p | s(X)) & (q | r) & (q | s(X)))"],
    [
      "expands an equivalence",
      "![X]: (p(X) <=> ?[Y]: r(X, Y))",
      "![X]: ((~p(X) | ?[Y]: r(X, Y)) & (p(X) | ![Y]: ~r(X, Y)))",
    ],
    ["weakens", "![X]: (p(X) <=> (q(X) & r(X)))", "![X]: (p(X) => r(X))"],
    ["instantiates", "![X]: (p(X) => ?[Y]: r(X, Y))", "p(f(a)) => ?[Y]: r(f(a), Y)"],
  ])("%s", async (_, parent, child) => {
    expect(await checkOneStep(parent, child)).toMatchObject(VERIFIED);
  });

  const nest = (level) => Array.from({ length: 100 }).reduce((inner, _, i) => level(i, inner), "p");

  it.each([
    ["with the sides swapped", (i, inner) => `(q${i} <=> ${inner})`, (i, inner) => `(${inner} <=> q${i})`],
    ["with both sides negated", (i, inner) => `(q${i} <=> ${inner})`, (i, inner) => `(~q${i} <=> ~${inner})`],
    [
      "with the operands rewritten",
      (i, inner) => `((q${i} => r) <=> ${inner})`,
      (i, inner) => `((r | ~q${i}) <=> ${inner})`,
    ],
    [
      "under quantifiers",
      (i, inner) => `(![X]: (q${i}(X) <=> ${inner}))`,
      (i, inner) => `(![Y]: (${inner} <=> q${i}(Y)))`,
    ],
    [
      "in the opposite order",
      (i, inner) => `(q${i} <=> ${inner})`,
      (i, inner) => `(q${99 - i} <=> ${inner})`,
    ],
  ])("follows 100 nested equivalences %s", async (_, before, after) => {
    expect(await checkOneStep(nest(before), nest(after))).toMatchObject(VERIFIED);
  });
});

describe("Skolemization", () => {
  const skolemized = (parent, child) => checkOneStep(parent, child, "skolemize", "esa");

  it.each([
    ["in place", "![X]: ?[Y]: ![Z]: ?[W]: r(X, Y, Z, W)", "![X, Z]: r(X, f(X), Z, g(Z, X))"],
    ["of one variable of a block", "?[X, Y]: (p(X) & q(Y))", "?[X]: (p(X) & q(c))"],
    ["with a needless argument", "![X]: (p(X) | ?[Y]: q(Y))", "![X]: (p(X) | q(f(X)))"],
    ["with fewer arguments than the scope", "![X]: ?[Y]: (p(X) & q(Y))", "![X]: (q(c) & p(X))"],
    ["of a quantifier that was split", "?[Y]: (p(Y) | q(Y))", "q(d) | p(c)"],
    ["that shows one clause only", "![X]: ?[Y, Z]: (r(X, Y, Z) & q(Z))", "![A]: q(g(A))"],
    ["inside an equivalence", "(![X]: p(X)) <=> (?[X]: q(X))", "![X, Y]: ((~p(c) | q(d)) & (p(X) | ~q(Y)))"],
  ])("is inferred %s", async (_, parent, child) => {
    expect(await skolemized(parent, child)).toMatchObject(VERIFIED);
  });

  it("is rejected where a term lacks an argument that it needs", async () => {
    expect(await skolemized("![X]: ?[Y]: r(X, Y)", "![X]: r(X, c)")).toMatchObject({
      verdict: "rejected",
      step: "s",
    });
  });

  it("may be spread over several clauses", async () => {
    const steps = [
      step("s1", "![A]: q(g(A))", "clausify", ["a"], "esa"),
      step("s2", "![A]: (~q(g(A)) | r(f(A), A))", "clausify", ["a"], "esa"),
      step("end", "$false", "resolve", ["s1", "s2", "b"]),
    ];
    const axioms = { a: "![X]: ?[Y, Z]: (q(Z) & (q(Z) => r(Y, X)))", b: "![X]: ~r(X, a)" };
    expect(await checkSteps(axioms, undefined, steps)).toMatchObject(VERIFIED);
  });

  it("may use one symbol for the same formula in two steps", async () => {
    const steps = [
      step("s1", "q | p(sK0)", "skolemize", ["a"], "esa"),
      step("s2", "~q | p(sK0)", "skolemize", ["b"], "esa"),
      step("end", "$false", "resolve", ["s1", "s2", "d"]),
    ];
    const axioms = { a: "q | ?[X]: p(X)", b: "~q | ?[Y]: p(Y)", d: "![X]: ~p(X)" };
    expect(await checkSteps(axioms, undefined, steps)).toMatchObject(VERIFIED);
  });

  it("may cite choice axioms, in any order", async () => {
    const steps = [
      introduced("c2", "![X]: ((?[Z]: r(X, sK0(X), Z)) => r(X, sK0(X), sK1(X)))", "choice_axiom"),
      introduced(
        "c1",
        "![X]: ((?[Y]: (p(Y) & ?[Z]: r(X, Y, Z))) => (p(sK0(X)) & ?[Z]: r(X, sK0(X), Z)))",
        "choice_axiom",
      ),
      step("s", "![X]: (p(sK0(X)) & r(X, sK0(X), sK1(X)))", "skolemisation", ["a", "c2", "c1"], "esa"),
      step("end", "$false", "resolve", ["s", "b"]),
    ];
    const axioms = { a: "![X]: ?[Y]: (p(Y) & ?[Z]: r(X, Y, Z))", b: "![Y, Z]: ~r(a, Y, Z)" };
    expect(await checkSteps(axioms, undefined, steps)).toMatchObject(VERIFIED);
  });

  it("may take the name of a symbol that only unused axioms have", async () => {
    const proof =
      step("a", "?[X]: (p(X) & ~p(X))") +
      step("s", "p(c) & ~p(c)", "skolemize", ["a"], "esa") +
      step("end", "$false", "cn", ["s"]);
    const problem = "fof(a, axiom, ?[X]: (p(X) & ~p(X))). fof(unused, axiom, q(c)).";
    expect(await checkTstp(problem, proof)).toMatchObject(VERIFIED);
  });
});

describe("a definition", () => {
  it.each([
    [
      "in one direction is folded",
      { a: "![X]: (p(X) | (q(X) & r(X)))", b: "~p(a) & ~q(a)" },
      [
        introduced("d", "![X]: ((q(X) & r(X)) | ~sP0(X))"),
        step("s", "![X]: (p(X) | sP0(X))", "definition_folding", ["a", "d"]),
        step("end", "$false", "resolution", ["s", "d", "b"]),
      ],
    ],
    [
      "of a function is folded",
      { a: "![X]: p(f(X, a))", b: "~p(f(b, a))" },
      [
        introduced("d", "![X]: sF0(X) = f(X, a)", "function_definition"),
        step("s", "![X]: p(sF0(X))", "definition_folding", ["a", "d"]),
        step("t", "~p(sF0(b))", "definition_folding", ["b", "d"]),
        step("end", "$false", "resolution", ["s", "t"]),
      ],
    ],
    [
      "splits an inequality",
      { a: "f(a) != g(b)", b: "f(a) = g(b)" },
      [
        introduced("d", "~sP0(g(b))", "inequality_splitting_name_introduction"),
        step("s", "sP0(f(a))", "inequality_splitting", ["a", "d"]),
        step("t", "sP0(g(b))", "superposition", ["s", "b"]),
        step("end", "$false", "resolution", ["t", "d"]),
      ],
    ],
    [
      "splits a clause whose parts share a variable",
      { a: "![X, Y, Z]: (p(X, Y) | q(Y, Z))", b: "~p(a, b)", e: "~q(b, a)" },
      [
        introduced("d", "![X, Y]: (p(X, Y) | sP0(Y))", "general_splitting_component_introduction"),
        step("s", "![Y, Z]: (q(Y, Z) | ~sP0(Y))", "general_splitting", ["a", "d"]),
        step("t", "sP0(b)", "resolution", ["d", "b"]),
        step("end", "$false", "resolution", ["s", "t", "e"]),
      ],
    ],
    [
      "stands in for equality",
      { a: "f(a) = b", b: "b != f(a)" },
      [
        introduced("d", "![X, Y]: (sQ0(X, Y) <=> X = Y)", "equality_proxy_definition"),
        step("s", "sQ0(f(a), b)", "equality_proxy_replacement", ["a", "d"]),
        step("t", "~sQ0(b, f(a))", "equality_proxy_replacement", ["b", "d"]),
        step("u", "![X, Y]: (~sQ0(X, Y) | sQ0(Y, X))", "equality_proxy_axiom", ["d"]),
        step("end", "$false", "resolution", ["s", "t", "u"]),
      ],
    ],
    [
      "names AVATAR's components, which one step then refutes",
      { a: "?[C]: (![X, Y]: (p(X, C) | ~q(Y)) & ~p(a, C))", b: "q(b)" },
      [
        introduced("d1", "spl_1 <=> ![X]: p(X, sK0)", "avatar_definition"),
        introduced("d2", "spl_2 <=> ![X]: ~q(X)", "avatar_definition"),
        step("k", "![X, Y]: (p(X, sK0) | ~q(Y)) & ~p(a, sK0)", "skolemize", ["a"], "esa"),
        step("k1", "![X, Y]: (p(X, sK0) | ~q(Y))", "cnf_transformation", ["k"]),
        step("k2", "~p(a, sK0)", "cnf_transformation", ["k"]),
        step("s", "spl_2 | spl_1", "avatar_split_clause", ["k1", "d1", "d2"]),
        step("c1", "![X]: (p(X, sK0) | ~spl_1)", "avatar_component_clause", ["d1"]),
        step("c2", "![X]: (~q(X) | ~spl_2)", "avatar_component_clause", ["d2"]),
        step("r1", "$false | ~spl_1", "resolution", ["c1", "k2"]),
        step("r2", "$false | ~spl_2", "resolution", ["c2", "b"]),
        step("end", "$false", "avatar_sat_refutation", ["s", "r1", "r2"]),
      ],
    ],
  ])("%s", async (_, axioms, steps) => {
    expect(await checkSteps(axioms, undefined, steps)).toMatchObject(VERIFIED);
  });
});
