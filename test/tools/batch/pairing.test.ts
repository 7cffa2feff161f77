import fc from "fast-check";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { gatherCases } from "../../../src/tools/batch/cases/index.js";
import { pairFiles } from "../../../src/tools/batch/cases/pairing.js";
import { folderWith } from "../../support/command.js";

/** Each proof's problem, or the verdict on a file without a partner. */
function paired(paths: string) {
  const { cases } = pairFiles(paths.split(" "));
  return Object.fromEntries(
    cases.map((item) => [
      item.proofFile ?? item.problemFile,
      "cause" in item ? item.cause.verdict : item.problemFile,
    ]),
  );
}

test.each([
  ["a.p a.out b.p b.s", { "a.out": "a.p", "b.s": "b.p" }],
  ["a.cnf.xz a.kissat.drat.zst a.cnf.lrat", { "a.kissat.drat.zst": "a.cnf.xz", "a.cnf.lrat": "a.cnf.xz" }],
  ["a.cnf a.1.cnf a.lrat a.1.lrat", { "a.lrat": "a.cnf", "a.1.lrat": "a.1.cnf" }],
  ["a.cnf a.1.cnf p/a.lrat p/a.1.lrat", { "p/a.lrat": "a.cnf", "p/a.1.lrat": "a.1.cnf" }],
  [
    "problems/a.p proofs/e/a.out proofs/v/a.out",
    { "proofs/e/a.out": "problems/a.p", "proofs/v/a.out": "problems/a.p" },
  ],
  ["q/x/a.p q/y/a.p r/x/a.out r/y/a.out", { "r/x/a.out": "q/x/a.p", "r/y/a.out": "q/y/a.p" }],
  ["x/q/a.p y/q/a.p x/r/a.out y/r/a.out", { "x/r/a.out": "x/q/a.p", "y/r/a.out": "y/q/a.p" }],
  ["x/f.cnf x/proof y/f.cnf y/model.txt", { "x/proof": "x/f.cnf", "y/model.txt": "y/f.cnf" }],
  ["q/a.p r/a/e.s", { "r/a/e.s": "q/a.p" }],
  ["a.p a.in a.out", { "a.out": "a.p" }],
  ["q/a.p r/9/a.in r/9/a.out r/e/a.out", { "r/9/a.out": "r/9/a.in", "r/e/a.out": "q/a.p" }],
  ["a.out b.out", { "a.out": null, "b.out": null }],
  ["a.p a.out b.out", { "a.out": "a.p", "b.out": "error" }],
  ["a.p a.out b.p", { "a.out": "a.p", "b.p": "undecided" }],
  ["a.p a.cnf a.out", { "a.out": "error" }],
  ["x/a.p y/a.p z/a.out", { "z/a.out": "error" }],
  ["a.p a.out README.md Axioms/g.ax", { "a.out": "a.p" }],
])("pairs %s", (paths, expected) => {
  expect(paired(paths)).toEqual(expected);
});

test("gives every proof one case, and never drops a problem that has no twin", () => {
  const path = fc
    .tuple(
      fc.constantFrom("", "x/", "y/", "x/a/"),
      fc.constantFrom("a", "b", "a.b"),
      fc.constantFrom(".p", ".out", ".md", ""),
    )
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(fc.uniqueArray(path), (paths) => {
      const { cases, passedOver } = pairFiles(paths);
      const proofs = cases.flatMap(({ proofFile }) => proofFile ?? []);
      expect([...proofs, ...passedOver].sort()).toEqual(paths.filter((name) => !name.endsWith(".p")).sort());
      const ambiguous = cases.some((item) => "cause" in item && item.cause.reason.includes("could be"));
      const problems = new Set(cases.flatMap(({ problemFile }) => problemFile ?? []));
      if (!ambiguous)
        expect([...problems].sort()).toEqual(paths.filter((name) => name.endsWith(".p")).sort());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("follows links but not loops, takes a file once, and leaves out hidden files and the output", async () => {
  const folder = folderWith({ "in/a.p": "", "in/.a.swp": "", "in/results": "", "far/a.out": "" });
  symlinkSync("../far", join(folder, "in/proofs"));
  symlinkSync(".", join(folder, "in/loop"));
  const { cases } = await gatherCases(
    [join(folder, "in"), join(folder, "far")],
    [join(folder, "in/results")],
  );
  expect(cases.map(({ proofFile }) => relative(folder, proofFile))).toEqual(["in/proofs/a.out"]);
});
