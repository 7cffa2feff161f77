// One export is built from scratch, and the others use its library.
import { build } from "esbuild";
import { execa } from "execa";
import fc from "fast-check";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SAMPLES } from "../../support/samples.js";
import { axiom, COQ_WORDS } from "./arbitraries.js";
import { certificate, CORE, lemma } from "../../theories/classical/kernel/clausal-certificates.js";
import { edit, exportTo, folderIn, make, textOf } from "./support.js";

const COLD_BUILD_MILLISECONDS = 1_200_000;
const JOBS = `-j${availableParallelism()}`;
const AXIOMS = textOf("coq/classical/axioms.txt").trim().split("\n").sort();

// The blank must not trouble the Makefile.
const scratch = mkdtempSync(join(tmpdir(), "maxchecker test-"));
const group = join(scratch, "group");
const library = join(group, "coq-library");
let coldBuild;

beforeAll(async () => {
  await exportTo(group, ["examples/e/problem.p", "examples/e/eprover.out"]);
  coldBuild = await make(group, [JOBS]);
}, COLD_BUILD_MILLISECONDS);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const makeWithLibrary = (folder) => make(folder, [`LIBRARY=${library}`]);
const exported = (args, options?) => exportTo(join(folderIn(scratch), "out"), args, options);
const exportedFrom = (files, args = Object.keys(files)) => exported(args, { cwd: folderIn(scratch, files) });

/** Coq gave no warning, and the output ends with the theorem and the kernel's own axioms. */
function expectProved({ exitCode, stdout, stderr }) {
  expect([exitCode, stderr]).toEqual([0, ""]);
  const [, assumptions] = stdout.split(/^proved\s+: statement\nAxioms:\n/m);
  expect(Array.from(assumptions.matchAll(/^(?:\w+\.)*(\w+)/gm), ([, name]) => name).sort()).toEqual(AXIOMS);
}

async function expectReplayed(folder) {
  expectProved(await makeWithLibrary(await folder));
  return folder;
}

async function expectUsable(folders, script) {
  const paths = Object.entries(folders).flatMap(([root, folder]) => ["-Q", folder, root]);
  const cwd = folderIn(scratch, { "Use.v": script });
  const used = await execa("coqc", ["-Q", library, "MaxChecker", ...paths, "Use.v"], { cwd, reject: false });
  expect([used.exitCode, used.stderr]).toEqual([0, ""]);
}

test("make builds a folder from scratch, and prints the theorem and its assumptions", () => {
  expectProved(coldBuild);
  expect(coldBuild.stdout).toContain("times X Y = times Y X");
});

test("make compiles nothing a second time, and prints the same", async () => {
  const again = await make(group);
  expectProved(again);
  expect(again.stdout).toBe(coldBuild.stdout.slice(coldBuild.stdout.indexOf("statement =")));
});

test("make refuses the library of another version", async () => {
  const other = folderIn(scratch, { version: "0\n" });
  const { exitCode, stderr } = await make(group, [`LIBRARY=${other}`]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("this version of maxchecker")]);
});

describe.concurrent("--used-only leaves out what the proof does not need:", () => {
  const problem = `fof(spare, axiom, ![X]: idle(X)). fof(fact, axiom, p).
    fof(unused, axiom, q | r). fof(rule, axiom, p => s). fof(goal, conjecture, s).`;
  const steps = [
    { name: "aside", clause: "idle(a)", from: ["spare"] },
    { name: "s", clause: "s", from: ["fact", "rule"] },
  ];

  test.each([
    ["lemmas", { fpc: "resolution", steps }],
    ["the whole statement", { fpc: "decide-depth", depth: 3 }],
  ])("a proof by %s", async (_, proof) => {
    const files = { "a.p": problem, "a.json": JSON.stringify(proof) };
    const folder = await expectReplayed(exportedFrom(files, ["a.p", "a.json", "--used-only"]));
    expect(textOf(folder, "Statement.v").replace(/\s+/g, " ")).toContain(
      "(inhabitant : Domain) (p s : Prop) (fact : p) (rule : p -> s), (* goal *) s.",
    );
  });

  test("a SAT proof", async () => {
    const files = { "a.cnf": "p cnf 3 4\n1 2 0\n3 0\n-1 0\n-2 0\n", "a.lrat": "5 0 3 4 1 0\n" };
    const folder = await expectReplayed(exportedFrom(files, ["a.cnf", "a.lrat", "--used-only"]));
    expect(textOf(folder, "Statement.v")).toContain("forall x1 x2 : Prop,");
  });
});

describe.concurrent("a Coq user applies", () => {
  test("the theorem of the docs to the booleans", async () => {
    const [, script] = /```coq\n(From Group .*?)```/s.exec(textOf("docs/replay.md"));
    await expectUsable({ Group: group }, script);
    const [, statement] = /```coq\n(Definition statement .*?)```/s.exec(textOf("docs/replay.md"));
    expect(textOf(group, "Statement.v")).toContain(statement);
  });

  test("a theorem at nat, beside a SAT result from another folder", async () => {
    const cwd = folderIn(scratch, {
      ...SAMPLES,
      "order.p": `fof(transitive, axiom, ![X, Y, Z]: ((less(X, Y) & less(Y, Z)) => less(X, Z))).
                  fof(grows, axiom, ![X]: less(X, next(X))).
                  fof(twice, conjecture, ![X]: less(X, next(next(X)))).`,
      "depth.json": '{ "fpc": "decide-depth", "depth": 6 }',
    });
    const Order = await expectReplayed(exportTo(join(cwd, "order"), ["order.p", "depth.json"], { cwd }));
    const Square = await expectReplayed(exportTo(join(cwd, "square"), ["unsat.cnf", "right.lrat"], { cwd }));
    await expectUsable(
      { Order, Square },
      `From Coq Require Import Lia.
       From Order Require Proved.
       From Square Require Proved.
       Goal forall n, n < S (S n).
       Proof. apply (Order.Proved.proved nat 0 S lt); intros; lia. Qed.
       Goal forall n, n < 2 + n.
       Proof. apply Order.Proved.proved with (next := S) (less := lt); [exact 0|intros; lia..]. Qed.
       Goal forall P Q : Prop, ~ ((P \\/ Q) /\\ (~ P \\/ Q) /\\ (P \\/ ~ Q) /\\ (~ P \\/ ~ Q)).
       Proof. exact Square.Proved.proved. Qed.`,
    );
  });
});

describe.concurrent("Coq accepts", () => {
  const examples = readdirSync("examples").flatMap((name) => {
    const files = readdirSync(join("examples", name)).map((file) => join("examples", name, file));
    // A script needs another theory's library, so test/theories/sorted/ replays that.
    const problems = files.filter((file) => /^problem\.(?!smt2)/.test(basename(file)));
    const proofs = files.filter((file) => /\.(json|out|drat)$/.test(file));
    return problems.flatMap((problem) => proofs.map((proof) => [problem, proof]));
  });
  const tutorial = join(scratch, "term-list.mjs");
  const OWN_FAMILIES = {
    "examples/tutorial/problem.p": { module: tutorial },
    "examples/interactive/problem.p": {
      module: "examples/interactive/prover.js",
      input: "0\nvar\nvar\nauto\nauto\n",
    },
  };
  beforeAll(async () => {
    await build({
      entryPoints: ["examples/tutorial/term-list.ts"],
      outfile: tutorial,
      bundle: true,
      format: "esm",
      external: ["maxchecker/fpc"],
    });
  });

  test.each(examples)("%s with %s", async (problem, proof) => {
    const { module, input } = OWN_FAMILIES[problem] ?? {};
    await expectReplayed(exported([...(module ? ["--fpc", module] : []), problem, proof], { input }));
  });

  test.each([
    ["Metis, with Skolem steps", "tstp/couriers.p", "tstp/couriers.metis.out"],
    ["Metis, with equality", "tstp/group.p", "tstp/group.metis.out"],
    ["Vampire, with equality and Skolem steps", "replay/onto.p", "replay/onto.vampire.out"],
    ["Prover9, with two goals and no problem", "prover9/two-goals.out"],
    ["Prover9, with operators", "prover9/operators.in", "prover9/operators.out"],
    ["Prover9, with clauses and quoted names", "prover9/clausal.p", "prover9/clausal.out"],
    ["a saved certificate", "maxc-1/socrates.p", "maxc-1/lkf.maxc"],
    ["LKF for DIMACS", "maxc-1/square.cnf", "maxc-1/lkf-dimacs.maxc"],
  ])("%s", async (_, ...files) => {
    await expectReplayed(exported(files.map((file) => join("test/fixtures", file))));
  });

  test("E, with equality, Skolem and definition steps", async () => {
    const problem = textOf("test/fixtures/replay/onto.p");
    const flags = ["--definitional-cnf=2", "--proof-object", "--silent"];
    const { stdout: proof } = await execa("eprover", flags, { input: problem });
    for (const step of [/skolemize/, /introduced\(definition/, /spm|rw/]) expect(proof).toMatch(step);
    await expectReplayed(exportedFrom({ problem, proof }));
  });

  test("includes, several conjectures, and bytes that are not ASCII", async () => {
    const files = {
      "problem.p": Buffer.concat([
        Buffer.from("\ufeffinclude('Axiome/ä \"b\".ax', [one]).\r\nfof(c, conjecture, p & q).\r\n"),
        Buffer.from('% caf\xe9 \0 \\n (* "\nfof(d, conjecture, r => p). fof(e, conjecture, q).', "latin1"),
      ]),
      'Axiome/ä "b".ax': "include('inner.ax'). include('empty.ax'). fof(two, axiom, $false).",
      "inner.ax": "fof(one, axiom, p & q).",
      "empty.ax": "",
      "cnf.json": SAMPLES["cnf.json"],
    };
    const folder = await expectReplayed(exportedFrom(files, ["problem.p", "cnf.json"]));
    expect(textOf(folder, "Statement.v")).toMatch(/\(one : p \/\\ q\),\n.*\n {2}\(p \/\\ q\) \/\\\n/);
  });

  test("formulas of every shape with awkward names, in a folder with an awkward name", async () => {
    const words = COQ_WORDS.map((word) =>
      /^[a-z]/.test(word)
        ? `fof(${word}, axiom, ${word}(a) & ?[X]: (X = a | ~ a != X)).\n`
        : `fof('${word}', axiom, ?[${word}]: ![${word}]: (p(${word}) | $true | $false)).\n`,
    );
    const nested = `fof(nested, axiom, ${"(p <=> ".repeat(100)}q${")".repeat(100)}).\n`;
    const axioms = [...words, nested, ...fc.sample(axiom, { seed: 1, numRuns: 150 })];
    const problem = `${axioms.join("")}cnf(absurd, axiom, $false).\n`;
    const proof = "cnf(absurd, axiom, $false, file('problem', absurd)).\n";
    const cwd = folderIn(scratch, { problem, proof });
    await expectReplayed(exportTo(join(cwd, "$(x) *) \"é\n#'"), ["problem", "proof"], { cwd }));
  });

  test.each([
    [
      "RAT on a new variable",
      SAMPLES["unsat.cnf"],
      "5 9 -2 0 0\n6 -9 1 0 -5 3 0\n7 2 0 1 2 0\n8 0 7 3 4 0\n",
    ],
    ["RAT on a variable that only the header has", "p cnf 9 2\n1 0\n-1 0\n", "3 9 0 0\n4 0 1 2 0\n"],
    ["an empty clause, among far variables", "p cnf 2147483647 2\n-2147483647 7 7 0\n0\n%\n0\n", ""],
    ["a model", SAMPLES["sat.cnf"], SAMPLES["model.txt"]],
    ["a model of no clause", "p cnf 1 0\n", "s SATISFIABLE\nv 1 0\n"],
  ])("%s", async (_, problem, proof) => {
    await expectReplayed(exportedFrom({ problem, proof }));
  });

  test("a certificate with a core", async () => {
    const problem = "p cnf 2 3\n1 0\n2 0\n-1 0\n";
    await expectReplayed(
      exportedFrom({ problem, proof: certificate(CORE, [1, 3], [], lemma(3, [], [1, 2])) }),
    );
  });
});

describe.concurrent("Coq refuses", () => {
  const originals = { group };
  beforeAll(async () => {
    const [square, model] = await Promise.all([
      expectReplayed(exportedFrom(SAMPLES, ["unsat.cnf", "right.lrat"])),
      expectReplayed(exportedFrom(SAMPLES, ["sat.cnf", "model.txt"])),
    ]);
    Object.assign(originals, { square, model });
  });

  // Each change leaves a file that compiles, so only the lemma or the theorem can fail.
  test.each([
    ["group", "Certificate.v", /(?<=(\n {2}".*){5}\n {2}"[^0]*)0/, "2", "accepted"],
    ["group", "Certificate.v", /;\n.*\n\]/, "\n]", "accepted"],
    ["group", "Problem.v", "times(X,X) = e", "times(X,X) = X", "accepted"],
    ["group", "Problem.v", "% A group", "fof(more, conjecture, $false). %", "accepted"],
    ["group", "Statement.v", "times X Y = times Y X", "X = Y", "proved"],
    ["group", "Statement.v", /\n.*identity.*/, "", "proved"],
    ["square", "Certificate.v", /..(?="\n\])/, "22", "accepted"],
    ["square", "Problem.v", '"-1 -2 0', '"-1 2 0', "accepted"],
    ["square", "Statement.v", "~ x1 \\/ ~ x2", "~ x1 \\/ x2", "proved"],
    ["model", "Problem.v", '"-1 0', '"1 0', "accepted"],
    ["model", "Statement.v", "~ x1.", "~ x1 /\\ ~ x2.", "proved"],
  ])("%s with %s changed at %s", async (original, file, old, replacement, failing) => {
    const folder = folderIn(scratch);
    const needed = (path) =>
      !path.startsWith(join(originals[original], "coq-library/")) || path.endsWith("version");
    cpSync(originals[original], folder, { recursive: true, preserveTimestamps: true, filter: needed });
    edit(join(folder, file), old, replacement);

    const { exitCode, stdout, stderr } = await makeWithLibrary(folder);
    const line = Number(/^File "\.\/Proved\.v", line (\d+)/.exec(stderr)?.[1]);
    expect(exitCode).toBe(2);
    expect(textOf(folder, "Proved.v").split("\n")[line - 2], stderr).toContain(` ${failing} :`);
    expect([stdout.includes("Axioms"), existsSync(join(folder, "Proved.vo"))]).toEqual([false, false]);
  });
});
