// Certificates cite the problem's terms by the order in which the kernel makes them, so that order must never change.
import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

test.each([
  ["refutation", "unsatisfiable"],
  ["model", "satisfiable"],
])("a stored %s still verifies", async (name, conclusion) => {
  const stem = `test/fixtures/maxc-1-smtlib/${name}`;
  const result = await verify({ path: `${stem}.smt2` }, { path: `${stem}.maxc` });
  expect(result).toMatchObject({ verdict: "verified", conclusion });
});
