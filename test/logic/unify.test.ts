import { expect, it } from "vitest";
import { parseTerm } from "../../src/logic/tptp/index.js";
import { printTerm } from "../../src/logic/print.js";
import { matchTerms } from "../../src/logic/unify.js";

it.each([
  ["f(X,g(Y))", "f(a,g(h(X)))", "X:a Y:h(X)"],
  ["f(X,X)", "f(g(a),g(a))", "X:g(a)"],
  ["f(X,X)", "f(a,b)", undefined],
  ["f(a)", "f(X)", undefined],
  ["f(X)", "f(a,b)", undefined],
])("matches %s against %s", (pattern, target, expected) => {
  const bindings = new Map();
  const matched = matchTerms([parseTerm(pattern)], [parseTerm(target)], bindings);
  const shown = [...bindings].map(([name, term]) => `${name}:${printTerm(term)}`).join(" ");
  expect(matched ? shown : undefined).toBe(expected);
});
