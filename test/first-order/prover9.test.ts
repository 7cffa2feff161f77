import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { Failure } from "../../src/base/failure.js";
import { readInput } from "../../src/first-order/prover9/input.js";
import { readJustification } from "../../src/first-order/prover9/justification.js";
import { Notation } from "../../src/first-order/prover9/notation.js";
import { readLog, readProofs } from "../../src/first-order/prover9/output.js";
import { check } from "../../src/index.js";
import { printFormula } from "../../src/logic/print.js";

const fixture = (name) => readFileSync(`test/fixtures/prover9/${name}`, "utf8");
const problemOf = (text) =>
  readInput({ file: "p.in", text, start: 0, end: text.length, line: 1 }, new Notation());
const axiomOf = (formula, commands = "") =>
  printFormula(problemOf(`${commands} formulas(sos). ${formula}. end_of_list.`).axioms[0].formula);

const LADR_PROBLEMS = ["operators", "two-goals", "quantifiers", "new-symbol"];

describe("LADR syntax", () => {
  it.each([
    ["p | q & -r -> s", "(p | (q & ~r)) => s"],
    ["p <- q", "q => p"],
    ["all a p(a) | q(a)", "! [A] : p(A) | q(a)"],
    ["exists x (p(x) & q(y))", "! [Y] : ? [X] : (p(X) & q(Y))"],
    ["v v v != -x'", "! [V,X] : v(V,V) != '-'('\\''(X))"],
    ["-(a + b)' = -(a) * b", "'-'('\\''('+'(a,b))) = '*'('-'(a),b)"],
    ["a=-b", "a = '-'(b)"],
    ["p([a:b], [])", "p('$cons'(a,b),'$nil')"],
    ['P("a. b", 0) | $F # label(x)', "'P'('\"a. b\"','0') | $false"],
  ])("reads %s", (ladr, tptp) => {
    expect(axiomOf(ladr)).toBe(tptp);
  });

  it("follows the input's choice of variables and operators", () => {
    expect(axiomOf("p(X, x)", "set(prolog_style_variables).")).toBe("! [X] : p(X,x)");
    expect(axiomOf("p(a - b - c)", "op(500, infix_left, -).")).toBe("p('-'('-'(a,b),c))");
    expect(axiomOf("p AND q", "redeclare(conjunction, AND).")).toBe("p & q");
  });

  it("applies the variable style to the whole input, as Prover9 does", () => {
    const { axioms } = problemOf("formulas(sos). p(x, X). end_of_list. set(prolog_style_variables).");
    expect(printFormula(axioms[0].formula)).toBe("! [X] : p(x,X)");
  });

  it("ends a comment only at a line feed", () => {
    expect(problemOf("formulas(sos). % note\u2028 $F.\r\n p. end_of_list.").axioms).toHaveLength(1);
  });

  it("takes no axiom from hints, weights or another program's section", () => {
    const { axioms } = problemOf(`formulas(hints). p. end_of_list. list(weights). weight(a) = 1. end_of_list.
      if(Mace4). if(Prover9). end_if. formulas(sos). q. end_of_list. end_if.
      if(Prover9). formulas(usable). r. end_of_list. end_if.`);
    expect(axioms.map(({ formula }) => printFormula(formula))).toEqual(["r"]);
  });

  it("reads a clause of 100,000 literals", () => {
    expect(
      problemOf(`formulas(sos). ${"p | ".repeat(99_999)}q. end_of_list.`).axioms[0].formula.operands,
    ).toHaveLength(100_000);
  });

  it.each([
    ["formulas(sos).\n a * b * c = d.", /brackets are needed/, 2, 8],
    ["formulas(sos).\n p(a.", /expected "\)"/, 2, 5],
    ["formulas(sos).\n p.", /end_of_list/, 2, 4],
    ["formulas(sos). % note\r $F.\n end_of_list.", /carriage return/, 1, 16],
    ['formulas(sos). p("a\nb"). end_of_list.', /quoted symbol/, 1, 18],
    ["formulas(axioms). end_of_list.", /unknown list/, 1, 1],
    ["\nop(a, b).", /malformed command/, 2, 1],
    ["formulas(sos). p(all x q). end_of_list.", /quantifier stands inside a term/, 1, 18],
  ])("places the error in %j", (text, reason, line, column) => {
    expect(() => problemOf(text)).toThrow(
      expect.objectContaining({
        verdict: "error",
        reason: expect.stringMatching(reason),
        details: { file: "p.in", line, column },
      }),
    );
  });
});

describe("Prover9's justifications", () => {
  it("gives each inference with the steps that it cites", () => {
    expect(
      readJustification("  [hyper(3,a,4,a,b,xx),rewrite([7(2),8A(3,R),7(1)]),flip(a),unit_del(b(flip),5)]."),
    ).toEqual([
      { rule: "hyper", cites: ["3", "4"] },
      { rule: "rewrite", cites: ["7", "8A", "7"] },
      { rule: "flip", cites: [] },
      { rule: "unit_del", cites: ["5"] },
    ]);
  });

  it("reads the rewrites of old versions, which have no square brackets", () => {
    expect(readJustification("[rewrite(2(2),1(3))].")).toEqual([{ rule: "rewrite", cites: ["2", "1"] }]);
  });
});

describe("checking Prover9's output", () => {
  it.each(LADR_PROBLEMS)("verifies %s against its LADR input, and alone", async (name) => {
    for (const problem of [fixture(`${name}.in`), undefined]) {
      expect(await check(problem, fixture(`${name}.out`))).toMatchObject({
        verdict: "verified",
        conclusion: "theorem",
        statement: { translated: true, text: expect.stringContaining("conjecture") },
      });
    }
  });

  it("verifies what prooftrans expands", async () => {
    expect(await check(fixture("two-goals.in"), fixture("two-goals.expanded.out"))).toMatchObject({
      verdict: "verified",
    });
  });

  it("finds the TPTP symbols that the translation renamed, with or without labels", async () => {
    for (const proof of [fixture("clausal.out"), fixture("clausal.out").replace(/ # label\(\w+\)/g, "")]) {
      expect(await check(fixture("clausal.p"), proof)).toMatchObject({
        verdict: "verified",
        conclusion: "unsatisfiable",
        statement: { translated: false },
      });
    }
  });

  it.each(["\r\n", "\r"])("gives the same verdict with a byte-order mark and %j line ends", async (end) => {
    const saved = (name) => `\uFEFF${fixture(name).replaceAll("\n", end)}`;
    expect(await check(saved("two-goals.in"), saved("two-goals.out"))).toMatchObject({ verdict: "verified" });
  });

  it("rejects a proof from an assumption that the input does not make", async () => {
    const result = await check(
      fixture("new-symbol.in").replace("heavy(weight(stone)).", ""),
      fixture("new-symbol.out"),
    );
    expect(result).toMatchObject({ verdict: "rejected", step: "3" });
  });

  it("does not verify two goals by the proof of one", async () => {
    const output = fixture("two-goals.out");
    const first = output.slice(0, output.lastIndexOf("============================== PROOF"));
    expect((await check(fixture("two-goals.in"), first)).verdict).toMatch(/rejected|undecided/);
  });

  it("names a proof that is cut off, and an output without one", async () => {
    const output = fixture("new-symbol.out");
    const upTo = (text) => check(undefined, output.slice(0, output.lastIndexOf(text)));
    expect(await upTo("8 $F")).toMatchObject({
      verdict: "error",
      reason: expect.stringContaining("cut off"),
      line: expect.any(Number),
    });
    expect(await upTo("= PROOF =")).toMatchObject({
      verdict: "error",
      reason: expect.stringContaining("no proof"),
    });
  });
});

describe("fuzzing", () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(6),
      fc.string({ unit: fc.constantFrom(..."()[],.:#|-'\"%x1 \né"), maxLength: 3 }),
    ),
    { minLength: 1, maxLength: 4 },
  );
  const edited = (text, changes) =>
    changes.reduce(
      (result, [at, length, inserted]) =>
        result.slice(0, at % result.length) + inserted + result.slice((at % result.length) + length),
      text,
    );

  it.each([
    ["inputs", "in", problemOf],
    [
      "outputs",
      "out",
      async (text) =>
        readProofs(
          await readLog({ name: "p.out", chunks: [Buffer.from(text)] }, new Budget()),
          new Notation(),
        ),
    ],
  ])("reads damaged %s or names the fault", async (_, extension, read) => {
    const texts = LADR_PROBLEMS.map((name) => fixture(`${name}.${extension}`));
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...texts), edits, async (text, changes) => {
        try {
          await read(edited(text, changes));
        } catch (error) {
          expect(error).toBeInstanceOf(Failure);
        }
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});

it("warns of a goal that the output lists and does not prove, where no problem is given", async () => {
  const output = fixture("two-goals.out");
  expect((await check(undefined, output)).warnings).toEqual([]);
  const firstProof = output.slice(0, output.indexOf("\n", output.indexOf("end of proof")));
  expect(await check(undefined, firstProof)).toMatchObject({
    verdict: "verified",
    warnings: [expect.stringMatching(/^Prover9 did not prove the goal [^#]+, so/)],
  });
});

it("checks a proof with Prolog's variables that was cut out of its log", async () => {
  const [proof] = /^=+ PROOF =+[^]*end of proof =+$/m.exec(
    readFileSync("examples/prover9/prover9.out", "utf8"),
  );
  expect(await check({ path: "examples/prover9/problem.p" }, proof)).toMatchObject({ verdict: "verified" });
});
