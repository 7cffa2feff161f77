import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assumptionsIn } from "../../scripts/proofs/coq.js";
import { type Folder, readFolders, theoryOf } from "../../scripts/proofs/folders.js";
import { fillPage, type Manifest, sha256 } from "../../scripts/proofs/manifest.js";
import { fingerprints } from "../../scripts/proofs/recheck.js";
import { breachIn, faultInSources } from "../../scripts/proofs/rules.js";

test.each([
  ["Lemma a : False. Admitted.", "Admitted"],
  ['Definition s := "(*". Axiom a : False. Definition t := "*)".', "Axiom"],
  ["Unset  Guard Checking.", "Unset  Guard Checking"],
  ['Extract Constant check => "true".', "Extract Constant"],
  ['Extract(**)Constant check => "true".', "Extract Constant"],
  ['Require Load. Time Load Verbose "more.txt".', "Load"],
  ["From MaxChecker Require Import clausal.Load LoadProof. Check Load.load.", undefined],
  ["Extraction Inline start_check.", "Extraction Inline"],
  ["Global Unset Extraction Optimize.", "Unset Extraction"],
  ["Require Import ExtrOcamlNatInt.", "ExtrOcamlNatInt"],
  ["(* Nothing is (* ever *) Admitted. *) Lemma a : True.", undefined],
])("the breach in %j is %j", (source, breach) => {
  expect(breachIn(source, false)).toBe(breach);
});

test("a trusted file may hold directives, but no assumption", () => {
  expect(breachIn('Extract Constant word => "int".', true)).toBeUndefined();
  expect(breachIn("Parameter word : Type.", true)).toBe("Parameter");
});

test("every assumption that Coq prints is kept", () => {
  expect(assumptionsIn("Closed under the global context")).toEqual([]);
  expect(assumptionsIn("Axioms:\nf is assumed to be guarded.\nclassic\n  : forall P, P \\/ ~ P")).toEqual([
    "classic : forall P, P \\/ ~ P",
    "f is assumed to be guarded.",
  ]);
});

const read = (path: string): string => readFileSync(path, "utf8");
const folders = readFolders();
const theories = folders.filter(({ isTheory }) => isTheory).map((own) => theoryOf(own, folders));
const manifestOf = (name: string) => JSON.parse(read(`src/kernel/${name}/manifest.json`)) as Manifest;

test.each(theories)("the manifest of $name has the hash of the bundle beside it", ({ name }) => {
  expect(manifestOf(name).kernel.sha256).toBe(sha256(readFileSync(`src/kernel/${name}/bundle.js`)));
});

describe("the sources of a theory", () => {
  const own = folders.find(({ name }) => name === "classical") as Folder;
  const theory = theoryOf(own, folders);
  const withLine = (file: string, line: string) =>
    faultInSources(theory, [theory.extraction], (path) =>
      path === file ? `${read(path)}\n${line}` : read(path),
    );

  test("break no rule as they are", () => {
    expect(withLine("", "")).toBeUndefined();
  });

  test.each([
    ["coq/clauses/Store.v", "Axiom a : False.", "must not use Axiom"],
    ["coq/classical/Kernel.v", 'Extract Constant a => "b".', "must not use Extract Constant"],
    ["coq/classical/spec/Dimacs.v", "From MaxChecker Require base.Word.", "not a trusted file"],
    ["coq/classical/Soundness.v", "From MaxChecker Require Import classical.Kernel.", "not a trusted file"],
    ["ocaml/classical/Extract.v", "From MaxChecker Require Import classical.Kernel.", "not a trusted file"],
    ["coq/tptp/Files.v", "From MaxChecker Require classical.spec.Problem.", "a file of: tptp, base."],
    ["coq/base/Word.v", "From MaxChecker Require clauses.Store.", "a file of: base."],
    ["coq/classical/Kernel.v", "From MaxChecker Require Word.", "by its whole path"],
    ["coq/classical/Kernel.v", "From MaxChecker Require other.Kernel.", "by its whole path"],
  ])("%s cannot have %j", (file, line, fault) => {
    expect(withLine(file, line)).toContain(fault);
  });

  test("must count its theorems among its trusted files", () => {
    expect(faultInSources(theoryOf({ ...own, files: {} }, folders), [], read)).toContain(
      "Soundness.v must be among",
    );
  });

  test("may use only shared layers, and must list what those use", () => {
    expect(() => theoryOf({ ...own, name: "other", uses: ["classical"] }, folders)).toThrow(
      "not a shared layer",
    );
    expect(() => theoryOf({ ...own, uses: ["tptp"] }, folders)).toThrow("must also use base");
  });

  test("are shared where a layer lists them", () => {
    const isShared = new Map(theory.trusted.map(({ path, shared }) => [path, shared]));
    expect([isShared.get("ocaml/bridge.ml"), isShared.get(theory.soundness)]).toEqual([true, false]);
  });
});

test("a page gets the figures of the theory that its marks name", () => {
  const page = "<!-- generated classical toolchain -->stale<!-- end -->";
  const manifest = manifestOf("classical");
  expect(fillPage(page, "classical", manifest)).toContain(`- coq ${manifest.toolchain.coq}`);
  expect(fillPage(page, "other", manifest)).toBeUndefined();
});

test("a file is checked again when it, anything beneath it or the checker changes", () => {
  const files: Record<string, string> = {
    "coq/a/Top.v": "From MaxChecker Require a.Middle.",
    "coq/a/Middle.v": "From MaxChecker Require Import a.Bottom.",
  };
  const withChanged = (name: string, checker = "8.16") =>
    fingerprints(checker, (path) => Buffer.from(files[path] ?? (path.endsWith(`/${name}.vo`) ? "new" : "")))(
      "coq/a/Top.v",
    );
  const unchanged = withChanged("");
  expect(withChanged("Aside")).toBe(unchanged);
  for (const changed of [withChanged("Top"), withChanged("Bottom"), withChanged("", "8.17")])
    expect(changed).not.toBe(unchanged);
});
