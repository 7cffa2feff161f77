import fc from "fast-check";
import { expect, test } from "vitest";
import { Failure } from "../../../src/base/failure.js";
import { parseFormula } from "../../../src/logic/tptp/index.js";
import { readSteps } from "./support.js";

const DECLARATIONS =
  "tff(p_type, type, p: ($i * $i) > $o). thf(q_type, type, (q: $i > $o), [x]). tff(s, type, s: $tType).";
const formulasOf = (record) => readSteps(DECLARATIONS + record).map(({ formula }) => formula);

test.each([
  ["tff", "![X: $i, Y]: ?[Z: $i]: p(X, f(Y, Z))", "![X,Y]: ?[Z]: p(X, f(Y, Z))"],
  ["tcf", "![X: $i]: (~ X = a | ((f(X)) != (X)))", "![X]: (X != a | f(X) != X)"],
  ["thf", "![X: $i]: (p @ (f @ X @ a) @ X)", "![X]: p(f(X, a), X)"],
  ["thf", "~ (q @ a) <= ((f @ a) @ b = b)", "f(a, b) = b => ~q(a)"],
  ["thf", "(q @ a) = (a = b)", "q(a) <=> a = b"],
])("a prover's %s %s reads as %s", (language, printed, meant) => {
  expect(formulasOf(`${language}(s, plain, ${printed}).`)).toEqual([parseFormula(meant)]);
});

test.each([
  ["![X: s]: q(X)", /only over the type \$i/],
  ["![F: $i > $i]: q(F @ a)", /only over the type \$i/],
  ["![F: $i]: (F @ a)", /higher-order/],
  ["![X: $i]: (X | q(X))", /higher-order/],
  ["r @ (q @ a)", /higher-order/],
  ["r @ (^[X: $i]: X)", /higher-order/],
])("%s is undecided", (formula, reason) => {
  expect(() => formulasOf(`thf(s, plain, ${formula}).`)).toThrow(
    expect.objectContaining({ verdict: "undecided", reason: expect.stringMatching(reason) }),
  );
});

test("damaged typed steps are read, or refused", () => {
  const sample = `${DECLARATIONS} thf(s, plain, ![X: $i]: (~(q @ X) | ((f @ X) != a)), i(r, [fof(t, plain, p).])).`;
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(4), fc.constantFrom("", ...sample));
  const readsOrRefuses = fc.property(edit, ([at, cut, put]) => {
    try {
      readSteps(sample.slice(0, at) + put + sample.slice(at + cut));
    } catch (error) {
      expect(error).toBeInstanceOf(Failure);
    }
  });
  fc.assert(readsOrRefuses, { seed: 1, numRuns: 2000 });
});
