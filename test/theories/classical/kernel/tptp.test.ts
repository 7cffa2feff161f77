import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Failure } from "../../../../src/base/failure.js";
import { readProblem } from "../../../../src/logic/tptp/index.js";
import { kernel } from "../../../../src/kernel/classical/index.js";
import { EQUALITY, type Formula, leftOperandCount } from "../../../../src/logic/formula.js";
import type { Term } from "../../../../src/logic/term.js";
import { INCLUDES, mutatedText, problemText } from "./tptp-texts.js";

const FILES = new Map(
  Object.entries({
    ...INCLUDES,
    "loop.ax": "include('pool.ax').",
    "pool.ax": "\n include('loop.ax').",
    "é's.ax": "fof(a, axiom, p).\nfof(b, axiom, p q).",
  }),
);

const bytesOf = (text: string | Uint8Array): Uint8Array => Buffer.from(text);

function include(path: string): Uint8Array | undefined {
  const text = FILES.get(path);
  return text === undefined ? undefined : bytesOf(text);
}

const readByKernel = (text: string | Uint8Array): string | undefined =>
  kernel.printStatement(bytesOf(text), { include });

function showTerm(term: Term): string {
  if (term.kind === "variable") return term.name;
  return term.args.length > 0 ? `${term.symbol}(${term.args.map(showTerm).join(",")})` : term.symbol;
}

function showChain(operands: readonly Formula[], connective: string): string {
  if (operands.length === 1) return show(operands[0]);
  const left = leftOperandCount(operands.length);
  return `(${showChain(operands.slice(0, left), connective)} ${connective} ${showChain(operands.slice(left), connective)})`;
}

/** Brackets a formula as the kernel's printer does. */
function show(a: Formula): string {
  switch (a.kind) {
    case "atom":
      if (a.predicate === EQUALITY) return a.args.map(showTerm).join(" = ");
      return showTerm({ kind: "application", symbol: a.predicate, args: a.args });
    case "truth":
      return `$${a.value}`;
    case "not":
      if (a.body.kind === "atom" && a.body.predicate === EQUALITY)
        return a.body.args.map(showTerm).join(" != ");
      return `~ ${show(a.body)}`;
    case "and":
    case "or":
      return showChain(a.operands, a.kind === "and" ? "&" : "|");
    case "implies":
    case "iff":
      return showChain([a.left, a.right], a.kind === "iff" ? "<=>" : "=>");
    case "forall":
    case "exists":
      return a.variables.map((x) => `${a.kind === "forall" ? "!" : "?"} [${x}] : `).join("") + show(a.body);
  }
}

function readByTypeScript(text: string): string | undefined {
  try {
    const { axioms, conjectures } = readProblem({
      name: "problem.p",
      bytes: bytesOf(text),
      include: (name) => (FILES.has(name) ? { name, bytes: include(name)! } : undefined),
    });
    const lines = [
      ...axioms.map(({ formula }) => `fof(axiom, axiom, ${show(formula)}).\n`),
      ...conjectures.map(({ formula }) => `fof(conjecture, conjecture, ${show(formula)}).\n`),
    ];
    return lines.length > 0 ? lines.join("") : undefined;
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

describe("the kernel's reader and the TypeScript reader", () => {
  test.each([
    ["generated", problemText, 0.7],
    ["mutated", mutatedText, 0.05],
  ])("agree on %s problems", (_, texts, leastReadable) => {
    const numRuns = 1500;
    let readable = 0;
    const agree = fc.property(texts, (text) => {
      const statement = readByKernel(text);
      expect(readByTypeScript(text)).toBe(statement);
      if (statement !== undefined) readable++;
    });
    fc.assert(agree, { seed: 1, numRuns });
    expect(readable).toBeGreaterThan(numRuns * leastReadable);
  });
});

describe("the kernel's TPTP reader", () => {
  test("reads its own printing back unchanged", () => {
    const stable = fc.property(problemText, (text) => {
      const statement = readByKernel(text);
      fc.pre(statement !== undefined);
      expect(readByKernel(statement!)).toBe(statement);
    });
    fc.assert(stable, { seed: 2, numRuns: 200 });
  });

  test("ignores a byte-order mark, CRLF, tabs and any bytes in comments", () => {
    const saved = "\xef\xbb\xbf% G\xf6del\r\nfof(a,\taxiom,\r\n/* \xff\x00 */ p). # \xe9";
    expect(readByKernel(Buffer.from(saved, "latin1"))).toBe("fof(axiom, axiom, p).\n");
  });

  test.each([
    ["", 1, 1, /no formula/],
    ["fof(a, axiom, p).\nfof(b, axiom, p(a", 2, 18, /found the end of the input/],
    ["fof(a, axiom, p)", 1, 17, /expected \./],
    ["\r\nfof(a, axiom, p(X)).", 2, 15, /variable X is free/],
    ["fof(a, axiom, ! [X] : p(X) & q(X)).", 1, 15, /variable X is free/],
    ["fof(a, axiom, p & q | r).", 1, 21, /without brackets/],
    ["fof(a, axiom, p => q => r).", 1, 22, /without brackets/],
    ["fof(a, axiom, 1).", 1, 16, /expected = or !=/],
    ["fof(a, axiom, 'p).\n'", 1, 15, /quote is never closed/],
    ["fof(a, axiom, p). /*/", 1, 19, /comment is never closed/],
    ["fof(a, axiom, p, f(. fof(b, conjecture, q)))).", 1, 20, /expected a closing bracket/],
    ["fof(a, conjecture, p).\r% c\rfof(b, conjecture, q).", 1, 27, /carriage return/],
    ["fof(c, conjecture, p, & q).", 1, 23, /expected \), found &/],
    ["fof(c, conjecture, p(a), q(a) => r).", 1, 31, /expected \), found =>/],
    ["include('none.ax').", 1, 9, /cannot find the include none.ax/],
    ["include('base.ax', [z]).", 1, 20, /no formula named z/],
    ["fof(a, axiom, p # & ~p\n).", 1, 17, /found #, which starts a comment only between entries/],
    ["fof(a, axiom, p, f(# ), & ~p\n)).", 1, 20, /found #/],
    ["fof(a, axiom - p & q, r).", 1, 18, /expected ,, found &/],
    ["fof(a, axiom, é).", 1, 15, /ASCII/],
  ])("places the fault in %j", (text, line, column, cause) => {
    expect(kernel.open(bytesOf(text), { include }).finish()).toEqual({
      kind: "unreadable",
      file: undefined,
      line,
      column,
      cause: expect.stringMatching(cause),
    });
  });

  test.each([
    [
      "include('loop.ax').",
      { file: "pool.ax", line: 2, column: 10, cause: "the include of loop.ax is cyclic" },
    ],
    ["include('é\\'s.ax').", { file: "é's.ax", line: 2, column: 17, cause: "expected ), found q" }],
  ])("names the included file at fault in %j", (text, fault) => {
    expect(kernel.open(bytesOf(text), { include }).finish()).toEqual({ kind: "unreadable", ...fault });
  });

  test.each([
    ["tff(a, type, p: $o).", "tff"],
    ["thf(a, axiom, p @ q).", "thf"],
    ["fof(a, question, p).", "question"],
    ["fof(a, conjectur, p).", "conjectur"],
    ["fof(a, axiom, $less(1, 2)).", "$less"],
    ["fof(a, axiom, p($true)).", "$true"],
    ["fof(a, axiom, ! [X : $i] : p(X)).", "typed variable"],
    ["fof(a, axiom, ([p] --> [q])).", "sequent"],
    ["fof(a, axiom, `P).", "back-quoted"],
    ["fof(a, question-general, p).", "question"],
    ["include('base.ax', *, space).", "name space"],
  ])("names what it does not support in %j", (text, name) => {
    expect(kernel.open(bytesOf(text), { include }).finish()).toMatchObject({
      kind: "unsupported",
      cause: expect.stringContaining(name),
    });
  });

  test("refuses includes without end", () => {
    const deeper = (path: string): Uint8Array => bytesOf(`include('${path}/x').`);
    expect(kernel.open(deeper("x"), { include: deeper }).finish()).toMatchObject({ kind: "unsupported" });
  });

  test("takes a subrole for its role, and never a part of it for the formula", () => {
    expect(readByKernel("fof(a, conjecture-[b, p, c], q). fof(b, axiom-general, r).")).toBe(
      "fof(axiom, axiom, r).\nfof(conjecture, conjecture, q).\n",
    );
  });

  test("picks the formulas of an include in the file's order, however they are named", () => {
    const picking = fc.property(
      fc.array(fc.nat(30), { minLength: 1, maxLength: 70 }),
      fc.array(fc.nat(), { minLength: 1 }),
      (labels, choices) => {
        const file = labels.map((label, i) => `fof(n${label}, axiom, p${i}).`).join("\n");
        const names = choices.map((choice) => labels[choice % labels.length]);
        const problem = `include('f', [${names.map((name) => `n${name}`).join()}]).`.repeat(2);
        const picked = labels.flatMap((label, i) =>
          names.includes(label) ? `fof(axiom, axiom, p${i}).\n` : [],
        );
        expect(kernel.printStatement(bytesOf(problem), { include: () => bytesOf(file) })).toBe(
          picked.join("").repeat(2),
        );
      },
    );
    fc.assert(picking, { seed: 3 });
  });

  test.each([
    [10, "", "fof(a, axiom, p).", "no-conclusion"],
    [60, "", "", "no-conclusion"],
    [60, "", "fof(a, axiom, p).", "unsupported"],
    [60, ", [a]", "fof(a, axiom, p).", "unsupported"],
  ])(
    "where %i files each include the next twice (%j), and the last is %j, it ends in %s",
    (depth, names, last, kind) => {
      const twice = (path: string) =>
        bytesOf(+path === depth ? last : `include('${+path + 1}'${names}).`.repeat(2));
      expect(kernel.open(bytesOf("fof(c, axiom, c). include('0')."), { include: twice }).finish().kind).toBe(
        kind,
      );
    },
  );

  const many = (count: number, item: (i: number) => string, separator: string): string =>
    Array.from({ length: count }, (_, i) => item(i)).join(separator);
  const nested = (open: string, depth: number): string =>
    `fof(a, axiom, ${open.repeat(depth)}p${")".repeat(depth)}).`;

  test.each([
    ["2,000 levels of formulas", nested("~ ! [X] : (q(X) & ", 2000)],
    ["2,000 levels of terms", nested("f(a, ", 2000)],
    ["a chain of 100,000 operands", `cnf(a, axiom, ${many(100_000, (i) => `p${i}(X)`, " | ")}).`],
    ["100,000 variables", `cnf(a, axiom, ${many(100_000, (i) => `p(X${i})`, " | ")}).`],
    ["100,000 arguments", `fof(a, axiom, p(${many(100_000, String, ",")})).`],
    ["50,000 axioms", many(50_000, (i) => `fof(a${i}, axiom, p${i}).`, "\n")],
    ["a long comment and a long name", `/*${" ".repeat(1e6)}*/ fof(a, axiom, '${"P".repeat(1e6)}').`],
  ])("reads %s", (_, text) => {
    expect(kernel.open(bytesOf(text)).finish()).toEqual({ kind: "no-conclusion" });
  });

  test("ends at a limit where the nesting is past the stack", () => {
    expect(kernel.open(bytesOf(nested("f(", 200_000))).finish()).toEqual({
      kind: "exhausted",
      resource: "stack",
    });
  });
});

test.each([
  ["p cnf 1 1\n1 0\n", "dimacs"],
  ["\uFEFF\r\nc comment\np cnf 0 0\n", "dimacs"],
  ["cnf from a circuit\np cnf 0 0\n", "dimacs"],
  ["cnf(a, axiom, p). /*\np cnf 1 2\n1 0 -1 0\n% */", "tptp"],
  ["cnf % the first\n (a, axiom, p).", "tptp"],
  ["% p cnf 0 0", "tptp"],
  ["", "tptp"],
])("the syntax of %j is %s", (text, syntax) => {
  expect(kernel.syntaxOf(bytesOf(text))).toBe(syntax);
});

test.each(["cnf(", "cnf (", "cnf/* */(", "cnf % the first\n("])(
  "%j is TPTP wherever the first page ends",
  (opening) => {
    for (let blanks = 4096 - opening.length; blanks <= 4096; blanks++) {
      const text = `${" ".repeat(blanks)}${opening}a, axiom, p). /*\np cnf 1 2\n1 0 -1 0\n% */`;
      expect(kernel.syntaxOf(bytesOf(text))).toBe("tptp");
    }
  },
);
