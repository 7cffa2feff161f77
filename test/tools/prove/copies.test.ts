import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readInput } from "../../../src/first-order/prover9/input.js";
import { Notation } from "../../../src/first-order/prover9/notation.js";
import { parseProblem } from "../../../src/logic/tptp/index.js";
import { readClaim } from "../../../src/tools/prove/claim.js";
import { writeDimacs } from "../../../src/theories/classical/provers/dimacs.js";
import { writeLadr } from "../../../src/theories/classical/provers/ladr.js";
import { TPTP } from "../../../src/theories/classical/provers/languages.js";
import { writeTptp } from "../../../src/theories/classical/provers/tptp.js";
import { closedFormulas } from "../../fpc/formulas.js";
import { folderWith } from "../../support/command.js";

const SEEDED = { seed: 6, numRuns: 200 };
const problemOf = (formula) => ({ axioms: [{ name: "a", role: "axiom", formula }], conjectures: [] });

function written(writer, problem) {
  let text = "";
  writer(problem, (piece) => (text += piece));
  return text;
}

function readLadr(text) {
  return readInput({ file: "input", text, start: 0, end: text.length, line: 1 }, new Notation());
}

/** LADR has binary connectives, one variable to a quantifier, and a name of its own for each arity. */
function shapeOf(formula) {
  const { kind, operands, variables, body, left, right, args } = formula;
  if (operands) return operands.map(shapeOf).reduceRight((rest, first) => [kind, first, rest]);
  if (variables) return variables.reduceRight((inner, name) => [kind, name, inner], shapeOf(body));
  if (left) return [kind, shapeOf(left), shapeOf(right)];
  return body ? [kind, shapeOf(body)] : (args ?? formula);
}

test("any formula keeps its shape in LADR", () => {
  fc.assert(
    fc.property(closedFormulas, (formula) => {
      const { axioms } = readLadr(written(writeLadr, problemOf(formula)));
      expect(axioms.map((axiom) => shapeOf(axiom.formula))).toEqual([shapeOf(formula)]);
    }),
    SEEDED,
  );
});

test("different symbols stay different in LADR", () => {
  const problem = parseProblem(
    `fof('a b', axiom, p(p, p(v), "v", 'X', 1, ladr1) => ~ (all | p(p, p, p, p, p, p))).`,
  );
  expect(written(writeLadr, problem)).toContain(
    `\n(p(ladr1,ladr2("v"),ladr4,"'X'","1","ladr1") -> -(("all" | p(ladr1,ladr1,ladr1,ladr1,ladr1,ladr1)))).\n`,
  );
});

test("a problem in clauses stays one", () => {
  const clauses = "cnf(a, hypothesis, p(X) | ~q(X,Y)).\ncnf(1, negated_conjecture, a != b).\n";
  expect(written(writeTptp, parseProblem(clauses))).toBe(clauses);
  expect(written(writeTptp, parseProblem("cnf(a, lemma, p(X)). fof(b, axiom, p(a) & q)."))).toBe(
    "fof(a, axiom, ! [X] : p(X)).\nfof(b, axiom, p(a) & q).\n",
  );
});

test("a DIMACS copy has the same clauses, however they were laid out", () => {
  const literals = fc.integer({ min: -99, max: 99 }).filter((literal) => literal !== 0);
  const gaps = fc.infiniteStream(fc.constantFrom(" ", "\t", "\n", "\r\n", " c 1 0\n"));
  fc.assert(
    fc.property(fc.array(fc.array(literals)), gaps, (clauses, gap) => {
      const header = `p cnf 99 ${clauses.length}\n`;
      const tokens = clauses.flatMap((clause) => [...clause, 0]);
      const bytes = Buffer.from(header + tokens.map((token) => `${token}${gap.next().value}`).join(""));
      const lines = clauses.map((clause) => `${[...clause, 0].join(" ")}\n`);
      expect(written(writeDimacs, { name: "problem", bytes })).toBe(header + lines.join(""));
    }),
    SEEDED,
  );
});

test("a status is read whole, wherever the pieces of the output are cut", async () => {
  const outputs = Array.from(
    { length: 40 },
    (_, i) => `${"%".repeat(65536 - i)}\n# SZS status SatisfiableTheory\r\n`,
  );
  const folder = folderWith({ ...outputs });
  for (const name of outputs.keys())
    expect(await readClaim(join(folder, String(name)), TPTP, new AbortController().signal)).toEqual({
      status: "SatisfiableTheory",
    });
});
