import { describe, expect, it } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { isTrueIn } from "../../../../src/first-order/reconstruction/model/structure.js";
import { parseFormula } from "../../../../src/logic/tptp/index.js";
import { toNnf } from "../../../../src/logic/nnf.js";
import { generalStep } from "../step.js";

describe("a counter-model", () => {
  it("lists the step's own symbols, with each table's exceptions", () => {
    expect(generalStep(["p(a)", "?[X]: q", "f(X) = a"], "![X]: p(X)")).toEqual({
      kind: "counter-model",
      model: "domain: 0, 1\np(1) is true, otherwise p(_) is false\na = 1\nq is true\nf(_) = 1",
    });
  });

  it("is as small as can be", () => {
    const sizeFor = (parents, goal) => generalStep(parents, goal).model.split("\n")[0].split(",").length;
    expect(sizeFor(["p => q"], "q => p")).toBe(1);
    expect(sizeFor(["![X]: ?[Y]: r(X,Y)"], "?[Y]: ![X]: r(X,Y)")).toBe(2);
    expect(sizeFor(["f(f(f(f(f(X))))) = X"], "f(X) = X")).toBe(5);
  });

  it("keeps apart one name at two arities, and as function and predicate", () => {
    expect(generalStep(["p", "~p(p)"], "p(p) | ~p").kind).toBe("counter-model");
  });
});

describe("truth in a structure", () => {
  const successorModuloThree = {
    size: 3,
    valueOf: (_, [n = -1]) => (n + 1) % 3,
    holds: (_, [a, b]) => a < b,
  };

  it.each([
    ["![X]: s(s(s(X))) = X", true],
    ["![X]: less(X,s(X))", false],
    ["?[X]: ![Y]: (X = Y | less(X,Y))", true],
    ["![X]: ?[Y]: less(X,Y)", false],
    ["?[X]: ((![X]: X = X) & X = zero)", true],
    ["![X,Y]: (less(X,Y) <~> (less(Y,X) | X = Y))", true],
    ["$true <=> less(zero,zero)", false],
  ])("%s is %s", (text, expected) => {
    expect(isTrueIn(successorModuloThree, toNnf(parseFormula(text)), new Budget())).toBe(expected);
  });
});
