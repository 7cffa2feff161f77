import { transformSync } from "esbuild";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, resultOf } from "../../../support/command.js";
import { reportOn } from "../../../tools/report/support.js";

const tutorial = readFileSync("docs/tutorial-connections.md", "utf8");
const read = (file: string) => readFileSync(`examples/connections/${file}`, "utf8");
const [PROBLEM, PROOF] = [read("problem.p"), read("proof.con")];
const MODULE = transformSync(read("connections.ts"), { loader: "ts" }).code;

const WRONG_CLAUSE = PROOF.replace("parent(mother(X), X)", "parent(X, mother(X))");
const WRONG_TREE = PROOF.replace("extend c2", "extend c1");

function checkWith(proof: string, problem = PROBLEM) {
  const cwd = folderWith({ "mine.mjs": MODULE, "problem.p": problem, "proof.con": proof });
  return resultOf(["check", "--fpc", "mine.mjs", "problem.p", "proof.con"], { cwd });
}

test("the tutorial shows the example's very code, which imports the public entry alone", () => {
  const blocks = (language: string) =>
    [...tutorial.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))]
      .map(([, code]) => code)
      .join("\n");
  expect([blocks("ts"), blocks("tptp"), blocks("text")]).toEqual([read("connections.ts"), PROBLEM, PROOF]);
  expect(MODULE.match(/from ".*";/g)).toEqual(['from "maxchecker/fpc";']);
});

test.each([
  ["the example", PROBLEM, PROOF],
  ["the example with bare carriage returns", PROBLEM, PROOF.replaceAll("\n", "\r")],
  ["the example as Windows saves it", PROBLEM, `\uFEFF${PROOF.replaceAll("\n", "\r\n")}`],
  [
    "a reduction, and equality",
    "fof(a, axiom, p(a) | p(b)). fof(e, axiom, a = b). fof(c, conjecture, p(b)).",
    `clause both from a: p(a) | p(b)
clause same from e: a = b
clause swap: X != Y | ~p(X) | p(Y)
clause not from c: ~p(b)
start not
  extend both
    extend swap
      extend same
        connect
      connect
      reduce
    connect`,
  ],
  [
    "DIMACS atoms",
    "p cnf 1 2\n1 0\n-1 0\n",
    "clause a from 1: 1\nclause b from 2: ~1\nstart a\n extend b\n  connect",
  ],
])("%s is verified", async (_, problem, proof) => {
  expect(await checkWith(proof, problem)).toMatchObject({ verdict: "verified" });
});

test.each([
  ["a clause that does not follow", WRONG_CLAUSE, "rejected", "c1", 7, /does not follow/],
  ["a wrong connection", WRONG_TREE, "rejected", "connections", 12, /allows no proof/],
  ["an open branch", PROOF.replace(/ {4}connect\n$/, ""), "rejected", "connections", 12, /allows no proof/],
  [
    "a Skolem term that lacks an argument",
    PROOF.replace("mother(X):", "mother:"),
    "rejected",
    "mother",
    2,
    /needs X/,
  ],
  [
    "a symbol of the problem",
    PROOF.replace("define forebear", "define kin"),
    "rejected",
    "kin",
    4,
    /not new/,
  ],
  [
    "a circular definition",
    PROOF.replace(": elder(X) &", ": ~forebear(X, Z) &"),
    "rejected",
    "forebear",
    4,
    /own meaning/,
  ],
  ["a malformed line", PROOF.replace("extend c2", "expand c2"), "error", undefined, 13, /makes no sense/],
  [
    "a malformed formula",
    PROOF.replace("~forebear(X, child)", "~forebear(X"),
    "error",
    undefined,
    9,
    /expected/,
  ],
])("%s is blamed on its line", async (_, proof, verdict, step, line, reason) => {
  const result = await checkWith(proof);
  expect(result).toMatchObject({ verdict, file: "proof.con", line, reason: expect.stringMatching(reason) });
  expect(result.step).toBe(step);
});

const batchOf = (module: string, proofs: Record<string, string>) => {
  const cwd = folderWith({ "mine.mjs": module, "a.p": PROBLEM, ...proofs });
  const run = (...flags: string[]) =>
    resultOf(["batch", ".", "--fpc", "mine.mjs", "-j", "1", "-o", "results.jsonl", ...flags], { cwd });
  const entries = () =>
    readFileSync(join(cwd, "results.jsonl"), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  return { cwd, run, entries };
};

test("a batch keeps its results while the module stays as it is", async () => {
  const { cwd, run, entries } = batchOf(MODULE, {
    "a.1.con": PROOF,
    "a.2.con": WRONG_CLAUSE,
    "a.3.con": PROOF,
  });
  expect(await run()).toMatchObject({ total: 3, counts: { verified: 2, rejected: 1 } });
  expect(entries()[1]).toMatchObject({ step: "c1", basis: { family: expect.stringMatching(/^\w{64}$/) } });
  expect((await run("--resume")).resumed).toBe(3);
  appendFileSync(join(cwd, "mine.mjs"), "\n");
  expect(await run("--resume")).toMatchObject({ resumed: 0, counts: { verified: 2, rejected: 1 } });
  const plain = await resultOf(["batch", ".", "--resume", "-o", "results.jsonl"], { cwd });
  expect([plain.resumed, plain.counts.verified]).toEqual([0, 0]);
});

test("a batch loads the module once for many proofs, and anew where its state may have lost one", async () => {
  const tiring = `${MODULE}
    (await import("node:fs")).appendFileSync("loads.md", "+");
    let runs = 0;
    const { prove } = connections;
    connections.prove = (...given) => (++runs > 3 ? reject("tired") : prove(...given));`;
  const { cwd, run } = batchOf(tiring, Object.fromEntries([1, 2, 3, 4, 5].map((i) => [`a.${i}.con`, PROOF])));
  expect(await run()).toMatchObject({ verdict: "verified", total: 5 });
  expect(readFileSync(join(cwd, "loads.md"), "utf8")).toBe("++");
});

const report = (proof: string) =>
  reportOn({ problem: PROBLEM, proof }, "--fpc", join(folderWith({ "mine.mjs": MODULE }), "mine.mjs"));

test("a report shows the family's steps", async () => {
  const { having, step, parentsOf, data } = await report(PROOF);
  expect(having("checked")).toEqual(
    expect.arrayContaining(["mother", "child", "forebear", "c1", "c2", "c3", "connections"]),
  );
  expect(step("c1")).toMatchObject({
    line: 7,
    rule: "lemma",
    formula: expect.stringContaining("parent(mother("),
  });
  expect([step("mother").rule, step("forebear").rule]).toEqual(["skolem", "definition"]);
  expect(parentsOf("c1").sort()).toEqual(["everyone_has_a_parent", "mother"]);
  expect(parentsOf("connections").sort()).toEqual(["c1", "c2", "c3"]);
  expect(data.symbols).toContain("mother");
});

test.each([
  ["c1", WRONG_CLAUSE, "forebear"],
  ["connections", WRONG_TREE, "c3"],
])("a report opens on the wrong step %s", async (name, proof, last) => {
  const { result, first, having } = await report(proof);
  expect([result.verdict, first.name]).toEqual(["rejected", name]);
  expect(having("checked")).toContain(last);
  expect(having("checked")).not.toContain(name);
});
