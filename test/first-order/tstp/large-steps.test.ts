import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../../src/base/budget.js";
import { folderWith, resultOf } from "../../support/command.js";
import { clauseStep, generalStep } from "../reconstruction/step.js";
import { checkSteps, leavesOf, problemOf, step } from "./support.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const AC = (f) => [`${f}(X, Y) = ${f}(Y, X)`, `${f}(${f}(X, Y), Z) = ${f}(X, ${f}(Y, Z))`];

/** The verdict on one step from all the axioms. Its negation is an axiom too, so that the proof can end. */
function checkFromAll(axioms, conclusion) {
  const named = Object.fromEntries(axioms.map((axiom, i) => [`a${i}`, axiom]));
  return checkSteps({ ...named, no: `~(${conclusion})` }, undefined, [
    step("s", conclusion, "consequence", Object.keys(named)),
    step("end", "$false", "cn", ["s", "no"]),
  ]);
}

describe("a step with many idle parents", () => {
  const syllogism = ["![X]: (man(X) => mortal(X))", "man(plato)"];

  it.each([
    ["formulas", (i) => `![X, Y]: ((p${i}(X) & r(X, Y)) => (p${i + 1}(f(Y)) | ?[Z]: q${i}(Z)))`],
    ["clauses", (i) => `![X, Y]: (~p${i}(X) | ~r(X, Y) | p${i + 1}(f(Y)))`],
  ])("that are %s is decided", async (_, idle) => {
    const axioms = [...range(100).map(idle), ...syllogism];
    expect(await checkFromAll(axioms, "mortal(plato)")).toMatchObject({ verdict: "verified" });
    expect(await checkFromAll(axioms, "mortal(zeno)")).toMatchObject({ verdict: "rejected", step: "s" });
  });
});

it("rejects a long normal form with one wrong clause", async () => {
  const clauses = range(200).map((i) => ["(~p | q | ~p)", "(p | ~q | p)"][i % 2]);
  expect(await checkFromAll(["p <=> q"], [...clauses, "(p | q)"].join(" & "))).toMatchObject({
    verdict: "rejected",
    counterModel: expect.stringContaining("p is false"),
  });
});

describe("an exponential unifier", () => {
  const places = range(40);
  const doubling = `p(${places.map((i) => `X${i + 1}`)}, ${places.map((i) => `f(X${i}, X${i})`)})`;
  const halves = `~p(${places.map((i) => `Y${i}`)}, ${places.map((i) => `Y${i}`)})`;

  it("is passed over for another", () => {
    const plain = `p(${range(80).map(() => "a")})`;
    expect(clauseStep([`${doubling} | ${plain}`, halves], doubling)).toBe("accepted");
  });

  it("is not taken for a failure to unify", () => {
    expect(generalStep([doubling, halves], "$false")).toEqual({ kind: "unknown" });
  });

  it("is charged to the budget where it grows over several literals", () => {
    const chain = places.map((i) => `X${i} != f(X${i + 1}, X${i + 1})`).join(" | ");
    let work = 0;
    expect(
      generalStep([`${chain} | q(X0)`, "~q(X)"], "$false", new Budget((done) => (work += done))).kind,
    ).not.toBe("saturated");
    expect(work).toBeLessThan(50_000_000);
  });
});

describe("terms modulo associativity and commutativity", () => {
  /** The factors in some order, with some brackets. */
  const product = (f, factors, random) => {
    const left = [...factors];
    const take = () => left.splice(random.next().value % left.length, 1)[0];
    while (left.length > 1) left.push(`${f}(${take()}, ${take()})`);
    return left[0];
  };

  it("are equal where their factors are", () => {
    const sums = fc.array(fc.array(fc.constantFrom(..."abcdeghijk"), { minLength: 1, maxLength: 4 }), {
      minLength: 8,
      maxLength: 25,
    });
    fc.assert(
      fc.property(sums, fc.infiniteStream(fc.nat()), (summands, random) => {
        const sum = (parts) =>
          product(
            "add",
            parts.map((factors) => product("mul", factors, random)),
            random,
          );
        const laws = [...AC("add"), ...AC("mul")];
        const hint = range(101).reduce((nest) => ({ rule: "rw", premises: [nest, 1] }), 0);
        expect(clauseStep([`q(${sum(summands)})`, ...laws], `q(${sum(summands)})`, hint)).toBe("accepted");
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it("are simplified by other equations on the way", () => {
    const constants = range(60).map((i) => `c${i}`);
    const sum = (terms) => terms.reduce((rest, term) => `add(${term}, ${rest})`);
    const padded = sum([...constants.toReversed(), "zero", "neg(neg(h(k)))", "zero"]);
    const parents = [
      `${padded} != ${sum(["l", ...constants])}`,
      "add(X, zero) = X",
      "neg(neg(X)) = X",
      "l = h(k)",
    ];
    expect(clauseStep([...parents, ...AC("add")], "$false")).toBe("accepted");
  });

  it("may be rewritten more often than a formula may nest", async () => {
    const axioms = { law: `![X, Y]: ${AC("add")[0]}`, unequal: "add(a, b) != add(b, a)" };
    const source = `${"inference(rw, [], [".repeat(30_001)}unequal${", law])".repeat(30_001)}`;
    const cwd = folderWith({
      "a.p": problemOf(axioms),
      "a.out": `${leavesOf(axioms)}cnf(end, plain, $false, ${source}).`,
    });
    expect(await resultOf(["check", "a.p", "a.out"], { cwd })).toMatchObject({ verdict: "verified" });
  });

  it("are sorted under any rule name", async () => {
    const constants = range(150).map((i) => `c${i}`);
    const sum = (terms) => terms.reduce((rest, term) => `add(${term}, ${rest})`);
    const laws = AC("add").map((law) => `![X, Y, Z]: ${law}`);
    expect(await checkFromAll(laws, `${sum(constants)} = ${sum(constants.toReversed())}`)).toMatchObject({
      verdict: "verified",
    });
  });
});
