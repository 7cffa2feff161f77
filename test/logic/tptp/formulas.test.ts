import { describe, expect, test } from "vitest";
import { parseClause, parseFormula, parseOpenFormula, parseTerm } from "../../../src/logic/tptp/index.js";
import { and, atom, exists, FALSE, forall, iff, implies, not, or, TRUE } from "../../../src/logic/formula.js";
import { application, variable } from "../../../src/logic/term.js";

const [p, q, r] = [atom("p"), atom("q"), atom("r")];
const [a, b, X, Y] = [application("a"), application("b"), variable("X"), variable("Y")];

function failureOf(parse) {
  try {
    parse();
  } catch ({ verdict, reason, details }) {
    return { verdict, reason, ...details };
  }
}

describe("formulas", () => {
  test.each([
    ["p & q & r", and([p, q, r])],
    ["(p | q) | r", or([or([p, q]), r])],
    ["p => q", implies(p, q)],
    ["p <= q", implies(q, p)],
    ["p<=>q", iff(p, q)],
    ["p <~> q", not(iff(p, q))],
    ["p ~| q", not(or([p, q]))],
    ["p ~& q", not(and([p, q]))],
    ["~p & q", and([not(p), q])],
    ["~~p", not(not(p))],
    ["~ a = b", not(atom("=", [a, b]))],
    ["a!=b", not(atom("=", [a, b]))],
    ["$true | $false", or([TRUE, FALSE])],
    ["![X,Y]: X = Y & p", and([forall(["X", "Y"], atom("=", [X, Y])), p])],
    ["~?[X]:![X]:p(X)", not(exists(["X"], forall(["X"], atom("p", [X]))))],
    ["p /* a\ncomment */ & % another\n q\n", and([p, q])],
  ])("%s", (text, formula) => expect(parseFormula(text)).toEqual(formula));

  test("a clause is closed in the order in which its variables occur", () => {
    expect(parseClause("p(Y) | ~q(X,Y)")).toEqual(
      forall(["Y", "X"], or([atom("p", [Y]), not(atom("q", [X, Y]))])),
    );
  });

  test("that order is the tree's, where <= has swapped the sides", () => {
    expect(parseClause("p(X) <= q(Y)").variables).toEqual(["Y", "X"]);
  });

  test("an open formula keeps its variables free", () =>
    expect(parseOpenFormula("p(X)")).toEqual(atom("p", [X])));

  test("a chain of 100,000 operands stays flat", () => {
    expect(parseFormula(Array(100_000).fill("p").join("|")).operands).toHaveLength(100_000);
  });
});

test.each([
  ["'a'", "a"],
  ["'X'", "'X'"],
  ["'1'", "'1'"],
  ["'it\\'s'", "'it\\'s'"],
  ["'a % b'", "'a % b'"],
  ["'été'", "'été'"],
  ['"a"', '"a"'],
  ["-1/2", "-1/2"],
  ["1.50E+3", "1.50E+3"],
])("the constant %s is spelled %s", (text, symbol) => expect(parseTerm(text)).toEqual(application(symbol)));

test.each([
  ["p & q | r", "error", /without brackets/, 1, 7],
  ["p => q => r", "error", /without brackets/, 1, 8],
  ["(![X]: p(X)) &\n  q(X)", "error", /X is free/, 2, 5],
  ["![X]: X", "error", /expected "="/, 1, 8],
  ["p(", "error", /expected a term, found the end/, 1, 3],
  ["p()", "error", /expected a term/, 1, 3],
  ["p q", "error", /expected the end/, 1, 3],
  ["1(a) = a", "error", /expected "="/, 1, 2],
  ["p('a\n')", "error", /quote is never closed/, 1, 3],
  ["p /* q", "error", /comment is never closed/, 1, 3],
  ["p ∧ q", "error", /unexpected character "∧"/, 1, 3],
  ["'\uFFFD'", "error", /not valid UTF-8/, 1, 1],
  ["![X: $i]: p(X)", "undecided", /typed/, 1, 4],
  ["$less(1,2)", "undecided", /\$less/, 1, 1],
])("%j is refused at its place", (text, verdict, reason, line, column) => {
  expect(failureOf(() => parseFormula(text))).toEqual({
    verdict,
    reason: expect.stringMatching(reason),
    line,
    column,
  });
});
