import { readFileSync } from "node:fs";
import { check, join, prove } from "maxchecker";
import { expect, test } from "vitest";
import { SAMPLES } from "../support/samples.js";

const [CNF, LRAT] = [SAMPLES["unsat.cnf"], SAMPLES["right.lrat"]];
const ENDLESS = [SAMPLES["endless.p"], SAMPLES["endless.json"]];

test.each([
  ["wrong-evidence", () => check(CNF, SAMPLES["wrong.lrat"])],
  ["usage", () => check(undefined, SAMPLES["cnf.json"])],
  ["io", () => check({ path: "no/such/file" }, LRAT)],
  ["malformed", () => check("fof(a, axiom, ).", SAMPLES["cnf.json"])],
  ["mismatch", () => check(LRAT, CNF)],
  ["family", () => check(SAMPLES["theorem.p"], "{}", { fpc: "package.json" })],
  ["unsupported", () => check("thf(a, axiom, p).", SAMPLES["cnf.json"])],
  ["no-answer", () => prove(SAMPLES["wrong.p"])],
  ["unexpected", () => check(CNF, LRAT, { expect: "satisfiable" })],
  ["incomplete", async () => join([await check(CNF, LRAT, { shard: { index: 1, count: 2 } })])],
  ["time", () => check(...ENDLESS, { timeout: 0.05 })],
  ["aborted", () => check(...ENDLESS, { signal: AbortSignal.abort() })],
])("a result can have the code %s", async (code, call) => expect((await call()).code).toBe(code));

test("the reference lists every code, and no other", () => {
  const types = readFileSync("src/base/failure.ts", "utf8").match(/^export type (Code|Limit) =[^;]*/gm);
  const table = readFileSync("docs/api.md", "utf8").split("## Codes")[1].split("\n## ")[0];
  const listed = table
    .match(/^\| [^|]*/gm)
    .join()
    .match(/(?<=`)[a-z-]+(?=`)/g);
  expect(listed.sort()).toEqual(
    types
      .join()
      .match(/(?<=")[a-z-]+(?=")/g)
      .sort(),
  );
});
