import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula, parseOpenFormula, parseTerm, unquote } from "../../src/logic/tptp/index.js";
import { and, atom, exists, FALSE, forall, iff, implies, not, or, TRUE } from "../../src/logic/formula.js";
import { toNnf } from "../../src/logic/nnf.js";
import { printFormula, printProblem, printTerm, printWord } from "../../src/logic/print.js";
import { application, variable } from "../../src/logic/term.js";

const name = fc.constantFrom("X", "Y", "Z_1");
const { formula } = fc.letrec((tie) => {
  const [term, part] = [tie("term"), tie("formula")];
  const args = fc.array(term, { maxLength: 2 });
  const build = (makers, ...parts) =>
    fc.tuple(fc.constantFrom(...makers), ...parts).map(([make, ...given]) => make(...given));
  return {
    term: fc.oneof(
      { maxDepth: 2 },
      name.map(variable),
      fc.constantFrom("12", '"o"').map((symbol) => application(symbol)),
      build([application], fc.constantFrom("f", "'F g'"), args),
    ),
    formula: fc.oneof(
      { maxDepth: 4 },
      build([atom], fc.constantFrom("p", "'P'"), args),
      build([atom], fc.constant("="), fc.tuple(term, term)),
      fc.constantFrom(TRUE, FALSE),
      part.map(not),
      build([and, or], fc.array(part, { minLength: 2, maxLength: 3 })),
      build([implies, iff], part, part),
      build([forall, exists], fc.array(name, { minLength: 1, maxLength: 2 }), part),
    ),
  };
});

test("a printed formula, or normal form, reads back as itself", () => {
  const readsBack = (given) => {
    expect(parseOpenFormula(printFormula(given))).toEqual(given);
    expect(toNnf(parseOpenFormula(printFormula(toNnf(given))))).toEqual(toNnf(given));
  };
  fc.assert(fc.property(formula, readsBack), { seed: 1, numRuns: 500 });
});

test("variables that TPTP cannot spell get names of their own", () => {
  const term = application("f", ["X#12", "X_12", "x", "X", "_1", "X#12"].map(variable));
  expect(printTerm(term)).toBe("f(X_12_,X_12,X_,X,V_1,X_12_)");
});

test.each(["plain", "Capital", "it's", "back\\slash", "+"])("the word for %s reads back", (text) => {
  expect(unquote(parseTerm(printWord(text)).symbol)).toBe(text);
});

test("a problem prints one record a line", () => {
  const record = (role, text) => [{ name: "n", role, formula: parseFormula(text) }];
  expect(
    printProblem({ axioms: record("axiom", "![X]:(X!=a|~p)"), conjectures: record("conjecture", "p") }),
  ).toBe("fof(n, axiom, ! [X] : (X != a | ~p)).\nfof(n, conjecture, p).\n");
});
