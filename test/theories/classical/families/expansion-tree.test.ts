import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { miniscope, renameApart } from "../../../../src/theories/classical/families/expansion/miniscope.js";
import { unfoldEquivalences } from "../../../../src/fpc/index.js";
import { printFormula } from "../../../../src/logic/print.js";
import { toNnf } from "../../../../src/logic/nnf.js";
import { closedFormulas } from "../../../fpc/formulas.js";
import { accepts, clauses, conjecture, distilled, DRINKER, refuses, resultFor } from "./support.js";

const tree = (nodes: object[], options = {}) => ({ fpc: "expansion-tree", tree: nodes, ...options });
const some = (...instances: (string | [string, ...object[]])[]) => ({
  some: instances.map((given) =>
    typeof given === "string" ? { term: given } : { term: given[0], then: given.slice(1) },
  ),
});
const all = (name: string, ...then: object[]) => ({ all: name, then });
const because = (pattern: RegExp) => ({ reason: expect.stringMatching(pattern) });

test("instances may come in any order, but not in a cycle", async () => {
  await accepts(DRINKER, tree([some(["a", all("u")], ["u", all("v")])]));
  await accepts(DRINKER, tree([some(["u", all("v")], ["a", all("u")])]));
  await refuses(DRINKER, tree([some(["v", all("u")], ["u", all("v")])]), because(/cycle/));
});

test("an open branch is shown", () =>
  refuses(DRINKER, tree([some(["a", all("U")])]), because(/open, with ~d\(a\), d\(/)));

test("a tree must have the formula's shape", async () => {
  await refuses(DRINKER, tree([all("U")]), because(/needs a node "some"/));
  await refuses(DRINKER, tree([some(), some()]), because(/more nodes/));
  await refuses(DRINKER, tree([some(["a", all("U")], ["U", all("U")])]), because(/U names two/));
});

test("a long chain of instances does not multiply branches", () => {
  const terms = Array.from({ length: 60 }, (_, i) => `${"f(".repeat(i)}a${")".repeat(i)}`);
  const problem = clauses("p(a)", "~p(X) | p(f(X))") + conjecture(`p(f(${terms.at(-1)}))`);
  return accepts(problem, tree([some(...terms.toReversed())]));
});

describe("deskolemization", () => {
  test("outer Skolem terms name eigenvariables, and inner ones do not", async () => {
    await accepts(DRINKER, tree([some("a", "f(a)")], { skolem: ["f"] }));
    await refuses(DRINKER, tree([some("c")], { skolem: ["c"] }));
  });

  test("Skolem terms are translated inside other terms", () =>
    accepts(
      conjecture("(?[X]: ![Y]: r(X,Y)) | (?[U,V]: (~r(a,U) & ~r(f(a),V) & ~p(g(V,f(U))))) | ?[Z]: p(Z)"),
      tree([some("a", "f(a)"), some(["h(a)", some("h(f(a))")]), some("g(h(f(a)),f(h(a)))")], {
        skolem: ["h"],
      }),
    ));

  test("a Skolem term is arbitrary on a branch that does not open its quantifier", () =>
    accepts(conjecture("((![X]: ~p(X)) & ~q) | ?[X]: (p(X) | q)"), tree([some("c")], { skolem: ["c"] })));

  test("each universal quantifier needs a symbol", () =>
    refuses(DRINKER, tree([some("a")], { skolem: [] }), because(/1 universal quantifiers, for 0/)));

  test("the inner instance is right for the miniscoped formula", () =>
    accepts(DRINKER, tree([some("c")], { skolem: ["c"], miniscope: true })));

  test("miniscoping copies a quantifier that distributes", () =>
    accepts(
      conjecture("?[X]: ![Y]: ((p(Y) & q(Y)) | ~p(X) | ~q(X))"),
      tree([some("c"), some("d")], { skolem: ["c", "d"], miniscope: true }),
    ));
});

test("any formula follows from its miniscoped form", async () => {
  let moved = 0;
  await fc.assert(
    fc.asyncProperty(closedFormulas, async (formula) => {
      fc.pre(printFormula(formula).length < 150);
      const original = renameApart(unfoldEquivalences(toNnf(formula)));
      const inner = miniscope(original);
      if (printFormula(inner) !== printFormula(original)) moved++;
      // Miniscoping is idempotent, so the tree for an identity is one for this implication's miniscoped form.
      const identity = conjecture(`(${printFormula(inner)}) => (${printFormula(inner)})`);
      const search = { fpc: "decide-depth", depth: 4 };
      fc.pre((await resultFor(identity, search)).verdict === "verified");
      const certificate = await distilled(identity, search, "expansion-tree");
      const problem = conjecture(`(${printFormula(inner)}) => (${printFormula(original)})`);
      await accepts(problem, { ...certificate, miniscope: true });
    }),
    { seed: 7, numRuns: 120 },
  );
  expect(moved).toBeGreaterThan(30);
});
