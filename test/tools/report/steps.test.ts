import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { elaborate } from "maxchecker";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/command.js";
import { certificate, CORE, lemma } from "../../theories/classical/kernel/clausal-certificates.js";
import { SAMPLES } from "../../support/samples.js";
import { chain, hugeDerivation, lrat } from "./proofs.js";
import { E, example, reportOn, WRONG_E } from "./support.js";

const UNSAT = SAMPLES["unsat.cnf"];

describe("a prover's proof", () => {
  test("has the prover's names, rules, formulas and symbols", async () => {
    const unused = "cnf(spare, plain, (e=e), inference(refl,[status(thm)],[c_0_9])).\n# SZS output end";
    const { step, parentsOf, having, first, data } = await reportOn({
      ...E,
      proof: E.proof.replace("# SZS output end", unused),
    });
    expect(step("c_0_10")).toMatchObject({
      rule: "spm, rw",
      formula: "times(X1,times(X1,X2)) = X2",
      line: 20,
    });
    expect(parentsOf("c_0_10")).toEqual(["c_0_7", "c_0_8", "c_0_9"]);
    expect([first.name, having("checked").length, having("goal"), having("unused")]).toEqual([
      "c_0_18",
      18,
      ["commutativity"],
      ["spare"],
    ]);
    expect(data.symbols).toEqual(expect.arrayContaining(["esk1_0", "esk2_0"]));
  });

  test("has in red the step that the verdict names", async () => {
    const { first } = await reportOn({
      problem: "fof(a, axiom, p). fof(c, conjecture, p).",
      proof: `fof(a, axiom, p, file('x.p', a)).
        fof(c, conjecture, other, file('x.p', c)).
        fof(n, negated_conjecture, ~p, inference(assume_negation, [status(cth)], [c])).
        cnf(end, plain, $false, inference(resolution, [status(thm)], [a, n])).`,
    });
    expect(first).toMatchObject({ name: "c", status: "failed" });
  });

  test("is checked up to the failing step, and no further", async () => {
    const { first, having } = await reportOn(WRONG_E);
    expect(first).toMatchObject({
      name: "c_0_13",
      status: "failed",
      cause: { counterModel: expect.stringContaining("domain") },
    });
    expect(having("checked")).toContain("c_0_12");
    expect(having("unchecked")).toEqual(["c_0_14", "c_0_15", "c_0_16", "c_0_17", "c_0_18"]);
  });

  test("has every failing step with --keep-going, and what was taken on trust is not checked", async () => {
    const { problem, proof } = chain(10, 2);
    const { having } = await reportOn({ problem, proof: proof.replace(", n4]", "]") }, "--keep-going");
    expect(having("failed")).toEqual(["s2", "s4"]);
    expect(having("unchecked")).toEqual(["n2", "n4", "s3", "s5", "last"]);
  });

  test.each([
    ["a missing parent", "[s1, induct", "[nowhere, induct"],
    ["a cycle", "[s1, induct", "[s2, induct"],
  ])("has no checked step with %s", async (_, right, wrong) => {
    const { problem, proof } = chain(6);
    const { first, having } = await reportOn({ problem, proof: proof.replace(right, wrong) });
    expect([first.name, first.status, having("checked")]).toEqual(["s2", "failed", []]);
  });

  test("has an undecided step that is not called wrong", async () => {
    const { problem, proof } = chain(6, 2);
    const { result, first } = await reportOn({
      problem,
      proof: proof.replaceAll("status(thm)", "status(esa)"),
    });
    expect([result.verdict, first.name, first.status]).toEqual(["undecided", "s2", "undecided"]);
  });
});

describe("a JSON certificate", () => {
  const folders = readdirSync("examples").filter(
    (folder) =>
      !["interactive", "tutorial"].includes(folder) &&
      readdirSync(`examples/${folder}`).includes("certificate.json"),
  );

  test.each(folders)("of the family %s has a derivation for each step", async (folder) => {
    const problem = readdirSync(`examples/${folder}`).find((name) => name.startsWith("problem."));
    const { first, data } = await reportOn(example(folder, problem, "certificate.json"));
    expect(first).toMatchObject({ name: "conclusion", status: "checked" });
    expect(first.parents).not.toEqual([]);
    for (const { status, kernelSteps } of data.steps.filter(({ status }) => status !== "input")) {
      expect(status).toBe("checked");
      expect(kernelSteps.some((index) => data.kernelSteps[index].rules > 0)).toBe(true);
    }
  });

  test("shows a failing step with its parents, also where names repeat", async () => {
    const problem = "cnf(a, axiom, p). cnf(b, axiom, ~p | q). cnf(c, axiom, ~q).";
    const steps = [
      { name: "s", clause: "q", from: ["a", "b"] },
      { name: "s", clause: "r", from: ["s"] },
      { name: "t", clause: "$false", from: ["s", "c"] },
    ];
    const { data, first } = await reportOn({ problem, proof: JSON.stringify({ fpc: "resolution", steps }) });
    expect(data.steps.slice(3).map(({ formula, status, parents }) => [formula, status, parents])).toEqual([
      ["q", "checked", [0, 1]],
      ["r", "failed", [3]],
      ["$false", "unchecked", [4, 2]],
    ]);
    expect(first.formula).toBe("r");
  });

  test("of a user's family shows the kernel's steps", async () => {
    const { code } = transformSync(readFileSync("examples/tutorial/term-list.ts", "utf8"), { loader: "ts" });
    const folder = folderWith({ "family.mjs": code });
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
    const { first } = await reportOn(
      example("tutorial", "problem.p", "certificate.json"),
      "--fpc",
      join(folder, "family.mjs"),
    );
    expect(first).toMatchObject({ name: "conclusion", status: "checked" });
  });

  test("with a huge derivation keeps its first rules", async () => {
    const { data, html } = await reportOn(hugeDerivation(16));
    const { rules, words } = data.kernelSteps.at(-1);
    expect(rules).toBeGreaterThan(500_000);
    expect(words.split(",")).toHaveLength(500_000);
    expect(html.length).toBeLessThan(300_000);
  });
});

describe("a saved certificate", () => {
  test.each([
    ["lkf", "socrates.p"],
    ["lkf-dimacs", "square.cnf"],
    ["clausal", "square.cnf"],
    ["model", "corner.cnf"],
  ])("in the mode %s is checked throughout", async (mode, problem) => {
    const read = (name) => readFileSync(`test/fixtures/maxc-1/${name}`);
    const { result, data, first } = await reportOn({ problem: read(problem), proof: read(`${mode}.maxc`) });
    expect([result.verdict, first.status]).toEqual(["verified", "checked"]);
    expect(data.steps.filter(({ status }) => status !== "checked" && status !== "input")).toEqual([]);
  });

  test("for another problem fails at the input that differs", async () => {
    const { certificate } = await elaborate(E.problem, E.proof);
    const { first, result } = await reportOn({
      problem: E.problem.replace("times(e,X)", "times(X,e)"),
      proof: certificate,
    });
    expect(first).toMatchObject({ name: "identity", status: "failed", cause: { reason: result.reason } });
  });
});

describe("a SAT proof", () => {
  test("has the solver's numbers for lemmas and variables, with witnesses", async () => {
    const problem = "p cnf 2000000 4\n7 2000000 0\n-7 2000000 0\n7 -2000000 0\n-7 -2000000 0\n";
    const proof = "10 3000000 7 0 0\n11 -3000000 -7 0 -10 0\n12 2000000 0 1 2 0\n13 0 12 3 4 0\n";
    const { step, parentsOf, result } = await reportOn({ problem, proof });
    expect(result.verdict).toBe("verified");
    expect(step("11")).toMatchObject({ rule: "RAT", formula: "-3000000 -7", line: 2 });
    expect(step("12")).toMatchObject({ rule: "RUP", formula: "2000000" });
    expect([parentsOf("11"), parentsOf("13")]).toEqual([["10"], ["12", "clause 3", "clause 4"]]);
  });

  test("cites the clause that a reused number held at the time", async () => {
    const proof = "5 2 0 1 2 0\n5 d 1 2 0\n6 1 0 5 3 0\n7 0 5 6 4 0\n";
    const { parentsOf } = await reportOn({ problem: UNSAT, proof });
    expect([parentsOf("5"), parentsOf("7")]).toEqual([
      ["clause 1", "clause 2"],
      ["5", "6", "clause 4"],
    ]);
  });

  test("that is huge is cut around its failing step, and says so", async () => {
    const { first, step, data, html, having } = await reportOn(lrat(60_000, 30_000));
    expect(first).toMatchObject({ name: "30100", status: "failed", line: 30_000 });
    expect([step("30099").status, step("30101").status]).toEqual(["checked", "unchecked"]);
    expect(having("checked").filter((name) => Number(name) > 30_099)).toEqual([]);
    expect(data.steps).toHaveLength(10_000);
    expect(html).toContain("The proof is cut.");
  });

  test("without hints shows those that were found", async () => {
    const { data, first } = await reportOn({ problem: UNSAT, proof: SAMPLES["right.drat"] });
    expect(
      data.steps.filter(({ inference }) => inference).map(({ name, formula }) => [name, formula]),
    ).toEqual([
      ["1", "2"],
      ["1.1", expect.stringMatching(/^-?1$/)],
      ["1.2", "the empty clause"],
    ]);
    expect(first.name).toBe("1.2");
  });

  test("that fails in the search for hints has no checked step", async () => {
    const problem = "p cnf 3 3\n-1 2 0\n-1 -2 0\n1 3 0\n";
    const { first, having } = await reportOn({ problem, proof: "2 3 0\n1 0\n0\n" });
    expect(first).toMatchObject({ name: "2", formula: "1", status: "failed" });
    expect([having("checked"), having("unchecked")]).toEqual([[], ["1", "3"]]);
  });

  test("has sequent derivations with --lkf, up to a failing step", async () => {
    const { first, step, data } = await reportOn({ problem: UNSAT, proof: SAMPLES["wrong.lrat"] }, "--lkf");
    expect([first.name, first.status, step("5").status]).toEqual(["6", "failed", "checked"]);
    expect(data.kernelSteps[step("5").kernelSteps[0]].kind).toBe("lemma");
  });

  test("that is saved with its core cites the clauses by the problem's numbers", async () => {
    const proof = certificate(CORE, [1, 3], [], lemma(3, [], [1, 2]));
    const { data } = await reportOn({ problem: "p cnf 2 3\n1 0\n2 0\n-1 0\n", proof });
    const cited = data.steps.at(-1)?.parents.map((parent) => data.steps[parent].formula);
    expect(cited).toEqual(["1", "-1"]);
  });

  test("that is a wrong model fails at the clause", async () => {
    const problem = "p cnf 2 3\n1 2 0\n-1 0\n2 0\n";
    const { data } = await reportOn({ problem, proof: "s SATISFIABLE\nv 1 2 0\n" });
    expect(data.steps.map(({ name, formula, status }) => [name, formula, status])).toEqual([
      ["clause 1", "1 2", "checked"],
      ["clause 2", "-1", "failed"],
      ["clause 3", "2", "unchecked"],
      ["model", "1 2", "unchecked"],
    ]);
  });
});
