// Each command on an SMT-LIB script, with the real solvers.
import { copyFileSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../../support/command.js";
import { exportTo, make } from "../../tools/export/support.js";
import { dataOf } from "../../tools/report/support.js";

const PROBLEM = readFileSync("examples/cvc5/problem.smt2", "utf8");
const PROOF = readFileSync("examples/cvc5/cvc5.out", "utf8");
const LONGER_MORNING = PROBLEM.replaceAll("2) 12)", "2) 13)");
const COLD_BUILD_MILLISECONDS = 1_200_000;

function inFolder(files) {
  const cwd = folderWith(files);
  return { cwd, run: (...args) => resultOf(args, { cwd }) };
}

describe.each([[[]], [["--with", "cvc5"]], [["--with", "z3"]]])("prove %j", (solver) => {
  test.each([
    ["unsatisfiable", PROBLEM],
    ["satisfiable", LONGER_MORNING],
  ])("finds that a script is %s, and its certificate verifies", async (conclusion, text) => {
    const { run } = inFolder({ "p.smt2": text });
    const verified = { verdict: "verified", theory: "sorted", conclusion, details: { check: 1 } };
    expect(await run("prove", ...solver, "p.smt2", "-o", "saved.maxc")).toMatchObject(verified);
    expect(await run("verify", "p.smt2", "saved.maxc")).toMatchObject(verified);
  });

  test.each([
    ["(push 2)(assert false)(pop 1)(push)(assert p)(pop 2)(assert (not p))(check-sat)", "satisfiable"],
    ["(push 1)(assert p)(push 1)(pop 1)(pop 0)(check-sat-assuming ((not p)))", "unsatisfiable"],
    ["(assert false)(reset-assertions)(declare-const p Bool)(assert p)(check-sat)", "satisfiable"],
    [
      '(set-info :status unsat)(echo "unsat")(get-info :name)(check-sat)(assert false)(check-sat)',
      "satisfiable",
    ],
  ])("answers the first check of %s", async (commands, conclusion) => {
    const { run } = inFolder({ "p.smt2": `\ufeff(set-logic QF_UF)\r\n(declare-const p Bool)${commands}` });
    expect(await run("prove", ...solver, "p.smt2")).toMatchObject({ conclusion, details: { check: 1 } });
  });

  test("names what it does not read", async () => {
    const { run } = inFolder({ "p.smt2": "(declare-const x (_ BitVec 8))(check-sat)" });
    expect(await run("prove", ...solver, "p.smt2")).toMatchObject({
      verdict: "undecided",
      reason: expect.stringContaining("bit vectors"),
    });
  });
});

test("the last line is an answer in SMT-LIB's manner", async () => {
  const cwd = folderWith({
    "p.smt2": PROBLEM,
    "other.smt2": LONGER_MORNING,
    proof: PROOF,
    bare: "unknown\n",
  });
  const lastLine = async (...files) =>
    (await maxchecker(["check", ...files], { cwd })).stdout.split("\n").at(-1);
  expect(await lastLine("p.smt2", "proof")).toBe("valid");
  expect(await lastLine("other.smt2", "proof")).toBe("invalid");
  expect(await lastLine("p.smt2", "bare")).toBe("unknown");
});

test("a proof that was pasted with no-break spaces still verifies", async () => {
  const { run } = inFolder({ "p.smt2": PROBLEM, proof: PROOF.replaceAll(" ", "\u00a0") });
  expect((await run("check", "p.smt2", "proof")).verdict).toBe("verified");
});

test("query gives a core, from the proof and from its saved certificate", async () => {
  const { run } = inFolder({ "p.smt2": PROBLEM.replace(" :named deadline", " :weight 1"), proof: PROOF });
  await run("prove", "p.smt2", "-o", "saved.maxc");
  for (const evidence of ["proof", "saved.maxc"])
    expect((await run("query", "p.smt2", evidence)).facts.axioms).toEqual([
      "morning",
      "assertion 3",
      "one-room",
    ]);
});

test("batch pairs a script with its proof", async () => {
  const cwd = folderWith({ "runs/p.smt2": PROBLEM, "runs/p.cvc5": PROOF });
  expect((await maxchecker(["batch", "runs", "-o", "results.jsonl"], { cwd })).exitCode).toBe(0);
  expect(readFileSync(join(cwd, "results.jsonl"), "utf8")).toContain('"theory":"sorted"');
});

describe("a report", () => {
  async function stepsFor(problem) {
    const { cwd, run } = inFolder({ "p.smt2": problem, proof: PROOF });
    await run("report", "p.smt2", "proof", "-o", "report.html");
    return dataOf(readFileSync(join(cwd, "report.html"), "utf8")).steps;
  }

  test("has the solver's steps, up to the empty clause", async () => {
    const steps = await stepsFor(PROBLEM);
    expect(steps.at(-1)).toMatchObject({ formula: "false", status: "checked" });
    expect(steps.at(-1).parents.length).toBeGreaterThan(0);
    expect(new Set(steps.map(({ status }) => status))).toEqual(new Set(["checked", "unused"]));
  });

  test("marks the step that fails, and calls no other checked", async () => {
    const steps = await stepsFor(LONGER_MORNING);
    expect(steps.at(-1)).toMatchObject({ rule: "assume", status: "failed" });
    expect(steps.filter(({ status }) => status === "checked")).toEqual([]);
  });
});

test(
  "Coq replays a refutation and a model, and not a proof for another script",
  async () => {
    const { cwd, run } = inFolder({ "p.smt2": PROBLEM, proof: PROOF, "q.smt2": LONGER_MORNING });
    await run("prove", "q.smt2", "-o", "model.maxc");
    const [refuted, modelled] = [join(cwd, "refuted"), join(cwd, "modelled")];
    await exportTo(refuted, ["p.smt2", "proof"], { cwd });
    await exportTo(modelled, ["q.smt2", "model.maxc"], { cwd });
    const library = `LIBRARY=${join(refuted, "coq-library")}`;
    const proved = (conclusion) => ({ exitCode: 0, stderr: "", stdout: expect.stringContaining(conclusion) });
    expect(await make(refuted, [`-j${availableParallelism()}`])).toMatchObject(proved("IsUnsatisfiable"));
    expect(await make(modelled, [library])).toMatchObject(proved("IsSatisfiable"));
    copyFileSync(join(modelled, "Problem.v"), join(refuted, "Problem.v"));
    expect(await make(refuted)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("Proved.v") });
  },
  COLD_BUILD_MILLISECONDS,
);
