// Scripts stand in for provers that are not installed, or that misbehave.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { setUp } from "./support.js";

/** Leaves its arguments and the problem that it was given. */
const RECORD = 'echo "$@" > "$HERE/arguments"; cat problem.* > "$HERE/given"';
const example = (path) => readFileSync(`examples/${path}`, "utf8");

describe("flags", () => {
  test("vampire", async () => {
    const { prove, read } = setUp(
      { "problem.p": example("e/problem.p"), answer: example("e/eprover.out") },
      { vampire: `${RECORD}; echo '% SZS status GaveUp for one strategy'; cat "$HERE/answer"` },
    );
    expect((await prove("vampire", ["problem.p", "--", "--mode", "casc"])).verdict).toBe("verified");
    expect(read("arguments")).toBe("--input_syntax tptp --proof tptp --time_limit 0 --mode casc problem.p\n");
  });

  test.each([
    ["problem.p", false],
    ["problem.in", true],
  ])("prover9 on %s", async (problem, translated) => {
    const { prove, read } = setUp(
      { [problem]: example(`prover9/${problem}`), answer: example("prover9/prover9.out") },
      { prover9: `${RECORD}; cat "$HERE/answer"` },
    );
    expect(await prove("prover9", [problem])).toMatchObject({
      verdict: "verified",
      statement: { translated },
    });
    expect(read("arguments")).toBe("-f problem.in\n");
    expect(read("given")).toMatch(/formulas\(goals\)\.\n\(exists X exists Z .* # label\(rich_grandparent\)/);
  });

  test("kissat", async () => {
    const kissat = `${RECORD}; cp "$HERE/right.drat" proof; echo 's UNSATISFIABLE'; exit 20`;
    const { prove, read } = setUp({}, { kissat });
    expect((await prove("kissat", ["unsat.cnf"])).verdict).toBe("verified");
    expect(read("arguments")).toBe("-q problem.cnf proof\n");
    expect(read("given")).toBe("p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n");
  });

  test.each([
    ["  --lrat=bool  use LRAT proof format", "-q --lrat problem.cnf proof\n"],
    ["  --externallrat=bool --lratfrat=bool", "-q problem.cnf proof\n"],
  ])("a cadical whose help has %j", async (help, expected) => {
    const script = `[ "$1" = --help ] && echo '${help}' && exit
      ${RECORD}; cp "$HERE/right.lrat" proof; echo 's UNSATISFIABLE'`;
    const { prove, read } = setUp({}, { "cadical-9.9": script });
    expect((await prove("./bin/cadical-9.9", ["unsat.cnf"])).verdict).toBe("verified");
    expect(read("arguments")).toBe(expected);
  });
});

describe("a claim alone is never verified", () => {
  const UNSAT = "echo 's UNSATISFIABLE'";
  const SWAP = 'cp "$HERE/unsat.cnf" "$HERE/sat.cnf"; cp "$HERE/unsat.cnf" problem.cnf';
  test.each([
    ["lies", `echo 0 > proof; ${UNSAT}`, "rejected", /empty clause/],
    ["gives a wrong model", "echo 's SATISFIABLE'; echo 'v 1 2 0'", "rejected", /does not satisfy clause 2/],
    ["gives no model", "echo 's SATISFIABLE'", "undecided", /^kissat reports SATISFIABLE, but .* missing/],
    ["writes no proof", UNSAT, "undecided", /^kissat reports UNSATISFIABLE, but .* the proof is empty$/],
    ["says that it was checked", "echo 's VERIFIED'", "undecided", /^kissat gave up/],
    ["changes the problem", `${SWAP}; cp "$HERE/right.drat" proof; ${UNSAT}`, "rejected", /empty clause/],
    ["gives up", "printf 's UNKNOWN'", "undecided", /^kissat gave up \(UNKNOWN\)$/],
    ["is silent", "", "undecided", /^kissat ended with exit code 0 and no answer$/],
    ["fails", "echo c busy; echo 'no luck' >&2; exit 7", "undecided", /exit code 7 and no answer: no luck$/],
    ["crashes", "kill -SEGV $$", "undecided", /^kissat was ended by SIGSEGV before it answered$/],
  ])("a solver that %s", async (_, kissat, verdict, reason) => {
    const { prove, has } = setUp({}, { kissat });
    expect(await prove("kissat", ["sat.cnf", "-o", "saved.maxc"])).toMatchObject({
      verdict,
      reason: expect.stringMatching(reason),
      syntax: "dimacs",
    });
    expect(has("saved.maxc")).toBe(false);
  });

  test.each([
    ["Theorem", "undecided", /reports Theorem but printed no TSTP proof/],
    ["Theorem\nfof(1, axiom, $false).", "rejected", /not an axiom of the problem/],
    ["CounterSatisfiable", "undecided", /^vampire reports CounterSatisfiable, which is unchecked/],
    ["ResourceOut", "undecided", /^vampire gave up \(ResourceOut\)$/],
  ])("a prover that says %j", async (status, verdict, reason) => {
    const { prove } = setUp({ answer: `% SZS status ${status}\n` }, { vampire: 'cat "$HERE/answer"' });
    expect(await prove("vampire", ["wrong.p"])).toMatchObject({
      verdict,
      reason: expect.stringMatching(reason),
    });
  });

  test("what a prover prints cannot pass for the verdict", async () => {
    const { start } = setUp({}, { vampire: "echo '% SZS status VerifiedGood'" });
    const { stdout, exitCode } = await start(["--with", "vampire", "wrong.p"]);
    expect([stdout, exitCode]).toEqual(["% SZS status Unknown : vampire gave up (Verified-Good)", 3]);
  });

  test("a wrong proof is kept, and the verdict points into it", async () => {
    const { prove, read } = setUp({}, { kissat: `cp "$HERE/wrong.lrat" proof; ${UNSAT}` });
    expect(await prove("kissat", ["unsat.cnf", "--keep-proof", "kept"])).toMatchObject({
      verdict: "rejected",
      file: "kept",
      line: 2,
    });
    expect(read("kept")).toBe(read("wrong.lrat"));
  });
});

describe("errors come before the prover runs", () => {
  const FILES = {
    "broken.p": "fof(a, axiom, p).\nfof(b, axiom, p &).\n",
    "broken.cnf": "p cnf 1 1\n2 0\n",
    "broken.in": "formulas(sos).\np &.\nend_of_list.\n",
    "lonely.p": "include('none.ax').\n",
    "typed.p": "tff(a, type, p: $o).\n",
    "input.in": "formulas(sos).\np.\nend_of_list.\n",
    "plain/kissat": "",
  };
  const error = (reason, more = {}) => ({ verdict: "error", reason: expect.stringMatching(reason), ...more });

  test.each([
    ["vampire", ["broken.p"], error(/expected/, { file: "broken.p", line: 2, column: 18 })],
    ["kissat", ["broken.cnf"], error(/variable/, { file: "broken.cnf", line: 2, syntax: "dimacs" })],
    ["prover9", ["broken.in"], error(/expected/, { file: "broken.in", line: 2 })],
    ["vampire", ["lonely.p"], error(/none\.ax/)],
    ["vampire", ["none.p"], error(/no such file/, { file: "none.p" })],
    ["vampire", ["typed.p"], error(/tff/, { verdict: "undecided" })],
    [
      "kissat",
      ["theorem.p"],
      error(/^kissat does not take a TPTP problem: use eprover, vampire or prover9$/),
    ],
    ["prover9", ["sat.cnf"], error(/DIMACS problem: use cadical, cryptominisat or kissat$/)],
    ["vampire", ["input.in"], error(/LADR problem: use prover9$/)],
    ["yices", ["sat.cnf"], error(/^yices is not a known prover/)],
    ["z3", ["sat.cnf"], error(/^z3 does not take a problem in DIMACS$/)],
    ["kissat", [resolve("examples/cvc5/problem.smt2")], error(/^kissat does not take a problem in SMT-LIB$/)],
    ["kissat-0", ["sat.cnf"], error(/^kissat-0 is not on PATH/)],
    ["./kissat", ["sat.cnf"], error(/no such file/)],
    ["plain/kissat", ["sat.cnf"], error(/not executable/)],
    ["kissat", ["sat.cnf", "unsat.cnf"], error(/takes one problem/)],
    ["kissat", ["sat.cnf", "--keep-proof", "./sat.cnf"], error(/already an input/)],
    ["kissat", ["sat.cnf", "--keep-proof", "kept", "-o", "none/saved.maxc"], error(/cannot write/)],
    ["kissat", ["sat.cnf", "--keep-proof", "bin"], error(/it is a folder/)],
  ])("%s %j", async (prover, args, expected) => {
    const { prove, has } = setUp(FILES, { kissat: RECORD, vampire: RECORD, prover9: RECORD, z3: RECORD });
    expect(await prove(prover, args)).toMatchObject(expected);
    expect(has("arguments")).toBe(false);
  });
});
