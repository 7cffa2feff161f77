import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { parseFormula, parseTerm, readProblem } from "../../src/logic/tptp/index.js";
import { Backbone } from "../../src/fpc/backbone.js";
import {
  absurd,
  assume,
  close,
  cut,
  instance,
  open,
  operand,
  split,
  Ledger,
  witness,
} from "../../src/fpc/tableau/index.js";
import { kernel } from "../../src/kernel/classical/index.js";
import { negate, toNnf } from "../../src/logic/nnf.js";
import { printFormula } from "../../src/logic/print.js";
import { closedFormulas } from "./formulas.js";

const nnf = (text) => toNnf(parseFormula(text));

/** Builds a refutation of the problem, and gives the kernel's verdict on it. */
function verdictOn(text, refutation) {
  const bytes = new TextEncoder().encode(text);
  const backbone = new Backbone(new Budget());
  const ledger = new Ledger(backbone, readProblem({ name: "problem.p", bytes, include: () => undefined }));
  ledger.refute(refutation(ledger));
  const session = kernel.open(bytes, {});
  for (const chunk of backbone.drain()) session.feed(chunk.bytes);
  const outcome = session.finish();
  return outcome.kind === "refused" ? outcome.reason : outcome.kind;
}

describe("the tableau family", () => {
  it("closes any formula against its negation, as an input, a lemma and a cut", () => {
    fc.assert(
      fc.property(closedFormulas, (formula) => {
        const text = printFormula(formula);
        const verdict = verdictOn(`fof(a,axiom,${text}). fof(g,conjecture,${text}).`, (ledger) => {
          const axiom = ledger.axiom(0);
          const [denial, yes, no] = [negate(axiom.formula), axiom.formula, negate(axiom.formula)].map((f) =>
            assume(f),
          );
          const lemma = ledger.lemma(denial, cut(yes, close(yes, denial), no, close(axiom, no)));
          return close(ledger.negatedGoal(), lemma);
        });
        expect(verdict).toBe("accepted");
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it("proves the drinker formula, with a dummy first witness", () => {
    const verdict = verdictOn("fof(g,conjecture,?[X]:(d(X)=>![Y]:d(Y))).", (ledger) => {
      const goal = ledger.negatedGoal();
      const sober = witness(operand(instance(goal, [parseTerm("Anyone")]), 1));
      return open(sober, close(sober, operand(instance(goal, sober.variables), 0)));
    });
    expect(verdict).toBe("accepted");
  });

  it("unfolds an equivalence and its negation", () => {
    const verdict = verdictOn("fof(a,axiom,p<=>q). fof(g,conjecture,q<=>p).", (ledger) => {
      const [iff, xor] = [ledger.axiom(0), ledger.negatedGoal()];
      const branch = (implication, sides) =>
        split(
          implication,
          [0, 1].map((i) => close(operand(implication, i), operand(sides, 1 - i))),
        );
      return split(xor, [branch(operand(iff, 1), operand(xor, 0)), branch(operand(iff, 0), operand(xor, 1))]);
    });
    expect(verdict).toBe("accepted");
  });

  it("uses equality instances", () => {
    const verdict = verdictOn("fof(e,axiom,a=b). fof(g,conjecture,f(a)=f(b)).", (ledger) => {
      const same = instance(ledger.equality(nnf("![X]:X=X")), [parseTerm("f(a)")]);
      const replacement = ledger.equality(nnf("![X,Y,Z]:(X!=Y | Z!=f(X) | Z=f(Y))"));
      const clause = instance(
        replacement,
        ["a", "b", "f(a)"].map((term) => parseTerm(term)),
      );
      return split(
        clause,
        [ledger.axiom(0), same, ledger.negatedGoal()].map((fact, i) => close(operand(clause, i), fact)),
      );
    });
    expect(verdict).toBe("accepted");
  });

  it("introduces Skolem functions and definitions", () => {
    const verdict = verdictOn("fof(a,axiom,![X]:?[Y]:r(X,Y)). fof(g,conjecture,?[Y]:r(c,Y)).", (ledger) => {
      const axiom = ledger.axiom(0);
      const [c, chosen] = [parseTerm("c"), parseTerm("sk(c)")];
      const choice = instance(ledger.skolemize("sk", ["X"], axiom.formula.body), [c]);
      const named = instance(ledger.define("named", ["X", "Y"], axiom.formula.body.body), [c, chosen]);
      const [unfolding, folding] = [operand(named, 0), operand(named, 1)];
      return split(choice, [
        close(operand(choice, 0), instance(axiom, [c])),
        split(folding, [
          split(unfolding, [
            close(operand(unfolding, 0), operand(folding, 0)),
            close(operand(unfolding, 1), instance(ledger.negatedGoal(), [chosen])),
          ]),
          close(operand(folding, 1), operand(choice, 1)),
        ]),
      ]);
    });
    expect(verdict).toBe("accepted");
  });

  it("follows a tableau that is 20,000 splits deep", () => {
    const length = 20_000;
    const links = Array.from({ length }, (_, i) => `fof(a,axiom,p${i} => p${i + 1}).`).join("\n");
    const verdict = verdictOn(`${links} fof(start,axiom,p0). fof(g,conjecture,p${length}).`, (ledger) => {
      const facts = Array.from({ length: length + 1 }, (_, i) => ledger.axiom(i));
      const known = (i) => (i === 0 ? facts[length] : operand(facts[i - 1], 1));
      let tableau = close(known(length), ledger.negatedGoal());
      for (let i = length - 1; i >= 0; i--)
        tableau = split(facts[i], [close(operand(facts[i], 0), known(i)), tableau]);
      return tableau;
    });
    expect(verdict).toBe("accepted");
  });

  it("takes a wide denied clause apart once, and not in each branch", () => {
    const clause = Array.from({ length: 2000 }, (_, i) => `p${i}`).join(" | ");
    const bytes = new TextEncoder().encode(`fof(a,axiom,${clause}).`);
    const problem = readProblem({ name: "problem.p", bytes, include: () => undefined });
    const lemma = new Budget().attempt(200_000, (share) => {
      const ledger = new Ledger(new Backbone(share), problem);
      const axiom = ledger.axiom(0);
      const denial = assume(negate(axiom.formula));
      return ledger.lemma(denial, close(axiom, denial));
    });
    expect(lemma.formula.operands).toHaveLength(2000);
  });

  it.each([
    [
      "one side of a disjunction",
      (ledger) => close(operand(ledger.axiom(0), 0), ledger.negatedGoal()),
      /outside its branch/,
    ],
    ["an atom as falsity", (ledger) => absurd(ledger.negatedGoal()), /does not close/],
    ["unrelated literals", (ledger) => close(ledger.axiom(1), ledger.negatedGoal()), /does not close/],
  ])("does not close on %s", (_, refutation, message) => {
    expect(() => verdictOn("fof(a,axiom,p|q). fof(b,axiom,r). fof(g,conjecture,p).", refutation)).toThrow(
      message,
    );
  });
});
