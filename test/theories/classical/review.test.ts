import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Budget } from "../../../src/base/budget.js";
import { inputsOf, supportOf, usesOf } from "../../../src/fpc/maxc/usage.js";
import { check, elaborate, prove, query, verify } from "../../../src/index.js";
import { parseProblem } from "../../../src/logic/tptp/index.js";
import { folderWith, maxchecker, resultOf } from "../../support/command.js";

/** Each formula is an axiom unless it starts with a role, and the last is the conjecture. */
function problemOf(...formulas: string[]) {
  const entries = formulas.map((text, i) => {
    const [, role = i === formulas.length - 1 ? "conjecture" : "axiom", formula] = /^(?:(\w+): )?(.*)/.exec(
      text,
    );
    return `fof(f${i + 1}, ${role}, ${formula}).\n`;
  });
  return entries.join("");
}

const CNF = '{"fpc": "cnf"}';
const CONTRADICTORY = problemOf("p", "r", "~p", "q");
const CONTRADICTION = "the proof does not need the conjecture, so these axioms are contradictory: f1, f3";
const ASSUMING = problemOf("lemma: p", "theorem: p => q", "corollary: r", "q");
const PROVERS = ["the built-in prover", "eprover"];

function proveWith(problem: string, prover: string) {
  return prover === "eprover"
    ? resultOf(["prove", "-", "--with", prover], { input: problem })
    : prove(problem);
}

describe("a proof that shows less than it seems to", () => {
  test.each(PROVERS)("is warned of, from %s", async (prover) => {
    expect(await proveWith(CONTRADICTORY, prover)).toMatchObject({
      verdict: "verified",
      cautions: ["contradictory-axioms"],
      warnings: [CONTRADICTION],
    });
    expect(await proveWith(ASSUMING, prover)).toMatchObject({
      cautions: ["assumed-lemma"],
      warnings: ["the proof assumes, and does not prove, the lemma f1, the theorem f2"],
    });
  });

  test("is warned of where it takes the whole statement apart, and once it is saved", async () => {
    const { certificate, warnings } = await elaborate(CONTRADICTORY, CNF);
    expect(warnings).toEqual([CONTRADICTION]);
    for (const command of [check, verify, query])
      expect((await command(CONTRADICTORY, certificate)).warnings).toEqual([CONTRADICTION]);
  });

  test("may have a negated conjecture", async () => {
    const { warnings } = await prove(problemOf("p", "r", "~p", "negated_conjecture: ~q"));
    expect(warnings).toEqual([CONTRADICTION]);
  });

  test.each([
    [["p", "p"]],
    [["p | ~p"]],
    [["r", "$true"]],
    [["lemma: r", "p <=> q", "q <=> p"]],
    [["p", "axiom: ~p"]],
    [["p", "negated_conjecture: ~p"]],
    [["p", "negated_conjecture: ~p", "q"]],
  ])("is not that of %j", async (formulas) => {
    const problem = problemOf(...formulas);
    for (const result of [await prove(problem), await check(problem, CNF)]) {
      expect(result).toMatchObject({ verdict: "verified", warnings: [] });
      expect(result).not.toHaveProperty("cautions");
    }
  });

  test("is counted by kind in a batch", async () => {
    const files = { "a.p": CONTRADICTORY, "b.p": CONTRADICTORY, "c.p": ASSUMING };
    const cwd = folderWith({ ...files, "a.json": CNF, "b.json": CNF, "c.json": CNF });
    expect(await resultOf(["batch", ".", "-j", "1"], { cwd })).toMatchObject({
      cautions: { "contradictory-axioms": 2, "assumed-lemma": 1 },
      warnings: [
        "2 verified without the conjecture, so their axioms are contradictory",
        "1 verified by assuming a lemma, theorem or corollary",
      ],
    });
  });
});

const FAMILIES = readdirSync("test/fixtures/json-1").filter((name) => name.endsWith(".p"));

test.each(FAMILIES)("the quick walk finds the axioms that a query does, in %s", async (name) => {
  const [problem, proof] = [name, name.replace(/p$/, "json")].map((file) =>
    readFileSync(`test/fixtures/json-1/${file}`, "utf8"),
  );
  const { axioms } = parseProblem(problem);
  const uses = usesOf((await elaborate(problem, proof)).certificate, axioms.length, new Budget());
  const names = inputsOf(supportOf(uses, "needs")).flatMap((index) => axioms[index - 2]?.name ?? []);
  expect(names).toEqual((await query(problem, proof)).facts.axioms);
});

describe.each(PROVERS)("the witnesses from %s", (prover) => {
  test.each([
    [["p(ann)", "?[Who]: p(Who)"], { Who: "ann" }],
    [["p(ann)", "q(bob)", "?[X,Y]: (p(X) & q(Y))"], { X: "ann", Y: "bob" }],
    [["r(a,b)", "![X,Y]: (r(X,Y) => s(f(Y),X))", "?[U,V]: s(U,V)"], { U: "f(b)", V: "a" }],
    [["q(b)", "?[Z]: p(Z)", "?[X,Y]: (p(X) & q(Y))"], { Y: "b" }],
    [["p(a) | p(b)", "?[X]: p(X)"], undefined],
    [["?[Y]: p(Y)", "?[X]: p(X)"], undefined],
    [["![Y]: p(Y)", "?[X]: p(X)"], undefined],
    [["![X]: r(X,f(X))", "![X]: ?[Y]: r(X,Y)"], undefined],
    [["p(a)", "q(b)", "(?[X]: p(X)) & ?[X]: q(X)"], undefined],
  ])("of %j are %j", async (formulas, witnesses) => {
    const result = await proveWith(problemOf(...formulas), prover);
    expect([result.verdict, result.witnesses]).toEqual(["verified", witnesses]);
  });
});

test("a query follows a witness through E's lemmas", async () => {
  const cwd = folderWith({ "who.p": problemOf("p(ann)", "?[Who]: p(Who)") });
  await maxchecker(["prove", "who.p", "--with", "eprover", "--keep-proof", "who.out"], { cwd });
  expect(await resultOf(["query", "who.p", "who.out"], { cwd })).toMatchObject({
    witnesses: { Who: "ann" },
    facts: { witnesses: [{ formula: "f2", variable: "Who", term: "ann" }] },
  });
});

test("witnesses pass through Prover9's steps", async () => {
  const proof = `============================== PROOF =================================
1 (exists Who exists Y (p(Who) & q(Y))) # label(f3) # label(non_clause) # label(goal).  [goal].
2 -p(x) | -q(y) # label(f3).  [deny(1)].
3 p(ann) # label(f1).  [assumption].
4 q(bob) # label(f2).  [assumption].
5 -q(x).  [resolve(2,a,3,a)].
6 $F.  [resolve(4,a,5,a)].
============================== end of proof ==========================
`;
  const { witnesses } = await check(problemOf("p(ann)", "q(bob)", "?[Who,Y]: (p(Who) & q(Y))"), proof);
  expect(witnesses).toEqual({ Who: "ann", Y: "bob" });
});

describe("a symbol that occurs once", () => {
  const MISSPELT = problemOf("human(socrates)", "![X]: (human(X) => mortal(X))", "mortla(socrates)");
  const HINT = "mortla occurs only once, in f3, and is close to mortal, in f2";

  test.each(PROVERS)("is pointed at when %s proves nothing", async (prover) => {
    expect(await proveWith(MISSPELT, prover)).toMatchObject({ verdict: "undecided", warnings: [HINT] });
  });

  test.each([
    [
      ["p(a,b)", "p(b,a)", "p(a)"],
      [
        "the predicate p with 1 argument occurs only once, in f3, and is close to the predicate p with 2 arguments, in f1",
      ],
    ],
    [["is_red(a)", "isRed(a)"], ["isRed occurs only once, in f2, and is close to is_red, in f1"]],
    [["p(node1)", "q(node2)"], []],
    [["left & lift", "~left | ~lift | other"], []],
  ])("in %j gives %j", async (formulas, warnings) => {
    expect(await prove(problemOf(...formulas))).toMatchObject({ verdict: "undecided", warnings });
  });

  test("is shown by read, under the statement", async () => {
    const cwd = folderWith({ "all.ax": MISSPELT, "main.p": "include('all.ax').\n" });
    expect(await maxchecker(["read", "main.p"], { cwd })).toMatchObject({
      exitCode: 0,
      stdout: [
        "fof(axiom, axiom, human(socrates)).",
        "fof(axiom, axiom, ! [X] : (human(X) => mortal(X))).",
        "fof(conjecture, conjecture, mortla(socrates)).",
        `% warning: ${HINT}`,
      ].join("\n"),
    });
  });
});

test("read takes archives and options, and gives the kernel's complaint", async () => {
  const { stdout } = await maxchecker(["read", "test/fixtures/compressed/square.cnf.xz", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ syntax: "dimacs", problem: { decoded: ["xz"] }, warnings: [] });
  expect(JSON.parse(stdout)).not.toHaveProperty("verdict");
  const cwd = folderWith({ "short.cnf": "p cnf 2 5\n1 -2 0\n" });
  expect(await resultOf(["read", "short.cnf"], { cwd })).toMatchObject({ verdict: "error" });
  const read = await maxchecker(["read", "short.cnf", "--ignore-header", "--theory", "classical"], { cwd });
  expect(read).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/\(1 \| ~ 2\).*\nc warning/) });
});
