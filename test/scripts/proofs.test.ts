import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assumptionsIn } from "../../scripts/proofs/coq.js";
import { type Manifest, sha256 } from "../../scripts/proofs/manifest.js";
import { breachIn } from "../../scripts/proofs/rules.js";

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

const manifest = JSON.parse(readFileSync("src/kernel/classical/manifest.json", "utf8")) as Manifest;

test("the manifest has the hash of the bundle beside it", () => {
  expect(manifest.kernel.sha256).toBe(sha256(readFileSync("src/kernel/classical/bundle.js")));
});
