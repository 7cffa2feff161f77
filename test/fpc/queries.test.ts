import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { elaborate, query } from "../../src/index.js";
import { clauses, conjecture, distilled } from "../theories/classical/families/support.js";

const example = (path: string) => readFileSync(`examples/${path}`, "utf8");

const PROBLEM =
  clauses("idle(X)", "r(z)", "~r(X) | t(X)", "other | ~more", "~t(Y) | u(f(Y))") + conjecture("?[W]: u(W)");
const WITNESSES = [
  { formula: "3", variable: "X", term: "z" },
  { formula: "5", variable: "Y", term: "z" },
  { formula: "goal", variable: "W", term: "f(z)" },
];

test("a proof of the whole statement", async () => {
  const tree = [[], ["z"], ["z"], ["f(z)"]].map((terms) => ({ some: terms.map((term) => ({ term })) }));
  const { facts } = await query(PROBLEM, JSON.stringify({ fpc: "expansion-tree", tree }));
  expect(facts).toMatchObject({ axioms: ["2", "3", "5"], lemmas: [] });
  expect(new Set(facts.witnesses)).toEqual(new Set(WITNESSES));
});

test("lemmas that the conclusion does not rest on do not count", async () => {
  const steps = [
    { name: "aside", clause: "idle(a)", from: [1] },
    { name: "t", clause: "t(z)", from: [2, 3] },
    { name: "u", clause: "u(f(z))", from: ["t", 5] },
  ];
  const { facts } = await query(PROBLEM, JSON.stringify({ fpc: "resolution", steps }));
  expect(facts).toEqual({
    axioms: ["2", "3", "5"],
    lemmas: ["t(z)", "u(f(z))"],
    witnesses: WITNESSES,
    decideDepth: 3,
  });
});

test("an axiom that is false is used", async () => {
  expect((await query(clauses("p", "$false", "q"), '{"fpc": "cnf"}')).facts.axioms).toEqual(["2"]);
});

describe("a SAT proof", () => {
  const cnf = "p cnf 4 5\n1 2 0\n3 4 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";
  const proof = "6 3 4 1 0 2 0\n7 1 2 3 0 1 0\n8 1 0 1 3 0\n9 0 8 4 5 0\n";
  const facts = { axioms: ["1", "3", "4", "5"], lemmas: ["1"], witnesses: [], decideDepth: 3 };

  test("has the axioms and lemmas that it has in plain LKF, and the kernel checks its axioms as a core", async () => {
    expect(await query(cnf, proof)).toMatchObject({ facts, core: [1, 3, 4, 5], warnings: [] });
    // There a unit lemma closes a branch with no decide.
    expect(await query(cnf, proof, { lkf: true })).toMatchObject({
      facts: { ...facts, decideDepth: 2 },
      warnings: [],
    });
  });

  test.each([{}, { core: true }])("can be queried once it is saved, with %o", async (options) => {
    const { certificate } = await elaborate(cnf, proof, options);
    expect((await query(cnf, certificate)).facts).toEqual(facts);
  });

  test("keeps the numbers of sparse variables, and may need RAT", async () => {
    const sparse = "p cnf 9000000 4\n7 9000000 0\n7 -9000000 0\n-7 9000000 0\n-7 -9000000 0\n";
    const rat = "5 -9000001 0 0\n6 -9000000 9000001 0 2 4 0\n7 0 5 6 1 3 0\n";
    expect((await query(sparse, rat)).facts.lemmas).toEqual(["~9000001", "~9000000 | 9000001"]);
  });

  test("that is a model rests on nothing", async () => {
    expect(await query("p cnf 1 1\n1 0\n", "s SATISFIABLE\nv 1 0\n")).toMatchObject({
      conclusion: "satisfiable",
      facts: { axioms: [], lemmas: [], witnesses: [], decideDepth: 0 },
    });
  });
});

test("a wrong proof has no facts", async () => {
  expect(await query(conjecture("p"), '{"fpc": "cnf"}')).not.toHaveProperty("facts");
});

test.each(["e/eprover.out", "prover9/prover9.out"])("%s rests on axioms of its problem", async (path) => {
  const problem = example(path.replace(/\/.*/, "/problem.p"));
  const { facts } = await query(problem, example(path));
  expect(facts.axioms.length).toBeGreaterThan(1);
  for (const name of facts.axioms) expect(problem).toContain(`(${name},`);
  // The lemmas' own variables and the Skolem symbols mean nothing to the problem's author.
  for (const word of facts.witnesses.flatMap(({ term }) => term.split(/[(),]/)))
    expect(problem).toContain(word);
});

test("a prover's clausal proof distils to resolution", () =>
  distilled(
    readFileSync("test/fixtures/prover9/clausal.p", "utf8"),
    readFileSync("test/fixtures/prover9/clausal.out"),
    "resolution/substitutions",
  ));
