import { expect, test } from "vitest";
import { Lexer, parseFormula, RecordReader } from "../../../src/logic/tptp/index.js";
import { readSteps } from "./support.js";

const word = (name, ...args) => ({ kind: "word", name, args });
const list = (...items) => ({ kind: "list", items });

test("a step keeps its source, and drops what follows that", () => {
  const text = "\ncnf(12, plain, $false, inference(sr, [status(thm)], ['a', 7 : [b]]), ['proof']).";
  const parents = list(word("a"), { kind: "colon", left: word("7"), right: list(word("b")) });
  expect(readSteps(text)).toEqual([
    {
      name: "12",
      language: "cnf",
      role: "plain",
      formula: parseFormula("$false"),
      source: word("inference", word("sr"), list(word("status", word("thm"))), parents),
      line: 2,
    },
  ]);
});

test.each([
  ["fof", "p & q | r & s", "(p & q) | (r & s)"],
  ["fof", "p | q => r => s", "(p | q) => (r => s)"],
  ["fof", "p(Y) | ?[X]: q(X,Y)", "![Y]: (p(Y) | ?[X]: q(X,Y))"],
  ["cnf", "![X]: (p(X) => q)", "![X]: (p(X) => q)"],
  ["cnf", "~$equal(a,b)", "a != b"],
])("a prover's %s %s reads as %s", (language, printed, meant) => {
  expect(readSteps(`${language}(s, plain, ${printed}).`)[0].formula).toEqual(parseFormula(meant));
});

test("formulas and terms inside a source keep their variables free", () => {
  const [{ source }] = readSteps("cnf(s, plain, p, [$cnf(q(X)), $fot(f(X))]).");
  const args = [{ kind: "variable", name: "X" }];
  expect(source).toEqual(
    list(...["q", "f"].map((predicate) => ({ kind: "formula", formula: { kind: "atom", predicate, args } }))),
  );
});

test("the reader stops at the full stop, and goes on where it is told", () => {
  const text = "fof(a, axiom, p). '@ noise\nfof(b, axiom, q).";
  const lexer = new Lexer("tolerant").open(text);
  const reader = new RecordReader(lexer);
  expect(reader.next()[0].name).toBe("a");
  expect(lexer.offset).toBe(17);
  lexer.open(text, 2, text.indexOf("\n") + 1);
  expect(reader.next()).toMatchObject([{ name: "b", line: 2 }]);
  expect(reader.next()).toBeUndefined();
});

test("in a prover's output, # starts a comment anywhere", () => {
  expect(readSteps("cnf(s, plain, p # noise\n| q).")[0].formula).toEqual(parseFormula("p | q"));
});
