import { check } from "maxchecker";
import { expect, test } from "vitest";
import { CORNER, dimacs, SQUARE } from "./support.js";

const INPUTS = "11 2 1 0 0\n12 -1 2 0 0\n13 1 -2 0 0\n14 -1 -2 0 0\n";

test.each([
  ["a full trace", `${INPUTS}15 2 0 11 12 0\n16 0 15 13 14 0\n`],
  ["a trace in reverse", `16 0 14 13 15 0\n15 2 0 12 11 0\n${INPUTS}`],
  ["a compact trace", `16 * 14 15 13 0\n15 * 12 11 0\n${INPUTS}`],
])("accepts %s", async (_, trace) => {
  expect(await check(SQUARE, trace)).toMatchObject({ verdict: "verified" });
  expect(await check(SQUARE, trace, { lkf: true })).toMatchObject({ verdict: "verified" });
});

test("accepts the problem's own empty clause", async () => {
  expect(await check("p cnf 0 1\n0\n", "1 0 0\n")).toMatchObject({ verdict: "verified" });
});

test.each([
  ["15 2 0 11 13 0\n16 0 15 13 14 0\n", "15", "the clause does not follow from its antecedents"],
  ["16 0 15 13 14 0\n", "16", "the antecedent 15 is not in the trace"],
  ["15 2 0 16 0\n16 0 15 13 14 0\n", "15", "the antecedent 16 depends on this clause"],
])("rejects %j", async (steps, step, reason) => {
  expect(await check(SQUARE, INPUTS + steps)).toMatchObject({ verdict: "rejected", step, reason });
});

test("rejects an input clause that the problem lacks", async () => {
  expect(await check(CORNER, `${INPUTS}15 2 0 11 12 0\n16 0 15 13 14 0\n`)).toMatchObject({
    verdict: "rejected",
    step: "14",
  });
});

test("follows a long chain that is written backwards", async () => {
  const length = 30_000;
  const clauses = [[1], ...Array.from({ length }, (_, i) => [-i - 1, i + 2]), [-length - 1]];
  const inputs = clauses.map((clause, i) => `${i + 1} ${clause.join(" ")} 0 0\n`).join("");
  const antecedents = clauses.map((_, i) => i + 1).sort((a, b) => (a % 2) - (b % 2) || b - a);
  expect(await check(dimacs(clauses), `99999 0 ${antecedents.join(" ")} 0\n${inputs}`)).toMatchObject({
    verdict: "verified",
  });
});
