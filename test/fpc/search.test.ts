import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { parseFormula, parseTerm } from "../../src/logic/tptp/index.js";
import { ANY } from "../../src/fpc/definition.js";
import { hole, recording, asRecorded } from "../../src/fpc/maximal.js";
import { pair } from "../../src/fpc/pair.js";
import { search } from "../../src/fpc/search.js";
import { toNnf } from "../../src/logic/nnf.js";
import { polarize } from "../../src/logic/polarized.js";
import { printTerm } from "../../src/logic/print.js";
import { application } from "../../src/logic/term.js";
import { closedFormulas } from "./formulas.js";

const NEGATIVE = { and: "negative", or: "negative" } as const;
const POSITIVE = { and: "positive", or: "positive" } as const;
const DRINKER = "?[X]:(d(X) => ![Y]:d(Y))";

const pass = (n) => [n];
const passBoth = (n) => [[n, n]];

/** Allows any cut-free proof with at most so many decides on a branch. */
const bounded = {
  falseClerk: pass,
  orClerk: pass,
  andClerk: passBoth,
  allClerk: pass,
  storeClerk: (n) => [["any", n]],
  unfoldClerk: pass,
  decideExpert: (n) => (n > 0 ? [[ANY, n - 1]] : []),
  trueExpert: () => true,
  andExpert: passBoth,
  *orExpert(n) {
    yield ["left", n];
    yield ["right", n];
  },
  someExpert: (n) => [[ANY, n]],
  initExpert: () => [ANY],
  releaseExpert: pass,
  unfoldExpert: pass,
};

const goalOf = (text, polarities = NEGATIVE) => ({ work: [polarize(toNnf(parseFormula(text)), polarities)] });
const proves = (definition, certificate, goal) => search(definition, certificate, goal, new Budget()).proved;
const witnessing = (term) => ({ ...bounded, someExpert: (n) => [[term, n]] });

describe("the engine", () => {
  it.each([
    ["(a & b) | ~a | ~b", NEGATIVE, 1],
    ["(a & b) | ~a | ~b", POSITIVE, 3],
    [DRINKER, NEGATIVE, 3],
    ["(p <=> q) => (q <=> p)", NEGATIVE, 2],
    ["(![X]:p(X) <=> q) => (![Y]:p(Y) <=> q)", NEGATIVE, 1],
  ])("needs the right number of decides for %s", (text, polarities, depth) => {
    expect(proves(bounded, depth, goalOf(text, polarities))).toBe(true);
    expect(proves(bounded, depth - 1, goalOf(text, polarities))).toBe(false);
  });

  it.each([
    ["an eigenvariable out of scope", "(![X]:?[Y]:r(X,Y)) => ?[Y]:![X]:r(X,Y)"],
    [
      "an eigenvariable that escapes through another unknown",
      "?[X]:![Y]:?[Z]:((e(X,f(Z)) & d(Z)) | ~d(Y) | ?[W]:~e(W,W))",
    ],
    ["a cyclic term", "(![X]:r(X,f(X))) => ?[Y]:r(Y,Y)"],
    ["one name at two arities", "p(f(a)) => p(f(a,a))"],
    ["a bound variable taken for a free one", "(![X]:r(X,X) <=> q) => ?[Z]:(![X]:r(X,Z) <=> q)"],
  ])("does not prove by %s", (_, text) => {
    expect(proves(bounded, 3, goalOf(text))).toBe(false);
  });

  it("retries a premise whose witness the next one refuses", () => {
    expect(
      proves(
        bounded,
        1,
        goalOf("(p(a) & p(b) & p(c) & q(b)) => ?[X]:(p(X) & q(X))", { ...NEGATIVE, and: "positive" }),
      ),
    ).toBe(true);
  });

  it("does not retry premises that share no unknown", () => {
    const goal = goalOf(`(p & p) => (${"p & ".repeat(60)} q)`, { ...NEGATIVE, and: "positive" });
    expect(new Budget().attempt(10_000, (share) => search(bounded, 1, goal, share).proved)).toBe(false);
  });

  it("tells a spent budget from an exhausted search", () => {
    expect(
      new Budget().attempt(10_000, (share) =>
        search(bounded, Infinity, goalOf("?[X]:p(X) | ?[X]:~q(X)"), share),
      ),
    ).toBeUndefined();
  });

  it("shows the deepest sequent, with the bindings that it had", () => {
    const { deepest } = search(
      bounded,
      1,
      goalOf("p(a) => ?[X]:(p(X) & q(X))", { ...NEGATIVE, and: "positive" }),
      new Budget(),
    );
    const { current } = deepest.sequent;
    expect(deepest.hook).toBe("initExpert");
    expect([
      current.formula.predicate,
      printTerm(deepest.sequent.resolve(current.instance(current.formula.args[0]))),
    ]).toEqual(["q", "a"]);
  });

  it("unifies witnesses that are deep, and exponential as trees", () => {
    const tower = () =>
      Array.from({ length: 50_000 }).reduce((term) => application("f", [term, term]), parseTerm("a"));
    const fresh = { ...bounded, someExpert: (n) => [[tower(), n]] };
    expect(proves(fresh, 2, goalOf("?[X]:p(X) | ?[X]:~p(X)"))).toBe(true);
  });
});

describe("pairing", () => {
  it("allows only what both halves allow, at any nesting", () => {
    const triple = pair(bounded, pair(bounded, bounded));
    expect(proves(triple, [3, [4, 3]], goalOf(DRINKER))).toBe(true);
    expect(proves(triple, [3, [2, 3]], goalOf(DRINKER))).toBe(false);
  });

  it("makes the halves agree on witnesses", () => {
    const goal = goalOf("(p(a) & p(b)) => ?[X]:p(X)");
    const [a, b] = [witnessing(parseTerm("a")), witnessing(parseTerm("b"))];
    expect([pair(a, a), pair(bounded, b), pair(a, b)].map((both) => proves(both, [1, 1], goal))).toEqual([
      true,
      true,
      false,
    ]);
  });

  it("makes the halves agree on cut formulas, up to bound names", () => {
    const cutting = (text) => ({
      ...bounded,
      cutExpert: (n) => (n === -1 ? [[goalOf(text).work[0], 2, 2]] : []),
    });
    const both = (other) => proves(pair(cutting("![X]:q(X)"), cutting(other)), [-1, -1], goalOf("p | ~p"));
    expect([both("![Y]:q(Y)"), both("![Y]:q(a)")]).toEqual([true, false]);
  });

  it("keeps each half's indexes apart", () => {
    const naming = (name, wanted) => ({
      ...bounded,
      storeClerk: (n, { current }) => [[name(current.formula.predicate), n]],
      initExpert: (_, sequent) =>
        sequent.stored(wanted).filter((stored) => sequent.indexOf(stored) === wanted),
    });
    const [straight, swapped] = [(p) => p, (p) => (p === "p" ? "q" : "p")];
    const goal = goalOf("~p | ~q | p");
    expect(proves(pair(naming(straight, "p"), naming(swapped, "q")), [1, 1], goal)).toBe(true);
    expect(proves(pair(naming(straight, "p"), naming(swapped, "p")), [1, 1], goal)).toBe(false);
  });

  it("records a maximal certificate that proves the goal again, whatever was backtracked over", () => {
    let recorded = 0;
    fc.assert(
      fc.property(closedFormulas, fc.constantFrom(NEGATIVE, POSITIVE), (formula, polarities) => {
        const goal = { work: [polarize(toNnf(formula), polarities)] };
        const proof = hole();
        if (
          !new Budget().attempt(
            20_000,
            (share) => search(pair(bounded, recording), [3, proof], goal, share).proved,
          )
        )
          return;
        recorded++;
        expect(proves(pair(asRecorded, bounded), [proof, 3], goal)).toBe(true);
      }),
      { seed: 2, numRuns: 400 },
    );
    expect(recorded).toBeGreaterThan(50);
  });

  it("does not prove another formula with a recorded certificate", () => {
    const proof = hole();
    expect(proves(pair(bounded, recording), [3, proof], goalOf(DRINKER))).toBe(true);
    expect(proves(asRecorded, proof, goalOf("?[X]:(d(X) => ![Y]:e(Y))"))).toBe(false);
  });
});
