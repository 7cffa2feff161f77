import { expect, test } from "vitest";
import { rolesOf } from "../../../src/tools/playground/page/roles.js";

test.each([
  ["a.drat.xz a.cnf.gz", false, "a.cnf.gz", "a.drat.xz", []],
  ["SET001-0.ax SET001-1.s SET001-1.p", false, "SET001-1.p", "SET001-1.s", ["SET001-0.ax"]],
  ["proof.p group.p axioms.p", false, "group.p", "proof.p", ["axioms.p"]],
  ["model.cnf x.drat", false, "model.cnf", "x.drat", []],
  ["proof.cnf problem.lrat", false, "proof.cnf", "problem.lrat", []],
  ["model.txt model.cnf", false, "model.cnf", "model.txt", []],
  ["model.cnf", true, "model.cnf", undefined, []],
  ["x.frat", false, undefined, "x.frat", []],
  ["answer a.cnf", false, "a.cnf", "answer", []],
  ["a.lrat input", true, "input", "a.lrat", []],
  ["one two", true, "one", "two", []],
  ["unknown", false, "unknown", undefined, []],
  ["unknown", true, undefined, "unknown", []],
  ["a.ax", false, undefined, undefined, ["a.ax"]],
])("%s, with a problem already: %s", (names, hasProblem, problem, proof, includes) => {
  const roles = rolesOf(
    names.split(" ").map((name) => ({ name })),
    hasProblem,
  );
  expect([roles.problem?.name, roles.proof?.name, roles.includes.map(({ name }) => name)]).toEqual([
    problem,
    proof,
    includes,
  ]);
});
