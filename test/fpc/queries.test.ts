import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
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

test("a solver's proof names clauses by number, and a clausal certificate is refused", async () => {
  const [cnf, proof] = ["p cnf 3 4\n1 2 0\n3 0\n-1 0\n-2 0\n", "5 0 3 4 1 0\n"];
  expect((await query(cnf, proof)).facts.axioms).toEqual(["1", "3", "4"]);
  const { certificate } = await elaborate(cnf, proof);
  expect(await query(cnf, certificate)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringMatching(/is clausal/),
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
  expect(facts.witnesses.length).toBeGreaterThan(0);
});

test("a prover's clausal proof distils to resolution", () =>
  distilled(
    readFileSync("test/fixtures/prover9/clausal.p", "utf8"),
    readFileSync("test/fixtures/prover9/clausal.out"),
    "resolution/substitutions",
  ));
