import { readFileSync } from "node:fs";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { binary, SQUARE } from "../../theories/classical/sat/support.js";

const TPTP = "fof(a, axiom, p).\nfof(c, conjecture, p).\n";
const SMT = "(declare-const p Bool)\n(assert p)\n(assert (not p))\n(check-sat)\n";

test.each([
  ["VeriPB", SQUARE, "pseudo-Boolean proof version 2.0\nf 4\nrup 1 x2 >= 1 ;\n"],
  ["--lrat", SQUARE, "i 1 2 0\nq 0\nl 2 0\ns UNSATISFIABLE\nu 0\n"],
  ["binary IDRUP", SQUARE, binary("i", 1, 2, 0, "q", 0)],
  ["FRAT-XOR", SQUARE, "o 1 1 2 0\no x 1 1 2 0\ni 5 1 2 0 l 1 0\n"],
  ["CPC", SMT, "unsat\n(\n(assume @p1 p)\n)\n"],
  ["LFSC", SMT, "unsat\n(check\n(# a0 (holds p)))\n"],
  ["CPF", "(format TRS)\n", '<?xml version="1.0"?>\n<certificationProblem></certificationProblem>\n'],
  ["SPASS", TPTP, "0: SPASS beiseite: Proof found.\n0: 1[0:Inp] ||  -> p*.\n"],
  ["Otter", TPTP, "---------------- PROOF ----------------\n\n1 [] p.\n2 [] -p.\n3 [binary,1.1,2.1] $F.\n"],
  ["Mace4", TPTP, "interpretation( 2, [number=1], [\n  relation(p, [ 0 ])\n]).\n"],
  ["LEO-II", TPTP, "%**** Beginning of derivation protocol ****\n 1: (p)=$true  --- axiom\n"],
  ["-o tptp", TPTP, "% SZS status Theorem\n% SZS output start Refutation\n* ⊥/2 by simp simplify with p/0\n"],
  ["--tstp-out", TPTP, '      1 : : p : initial("problem.p", a)\n'],
  ["Coq", TPTP, "Theorem c (p : Prop) : p -> p.\nProof.\n  auto.\nQed.\n"],
  ["Isabelle", TPTP, 'theory C\n  imports Main\nbegin\nlemma "p ⟹ p" by simp\nend\n'],
  ["Lean", TPTP, "theorem c (p : Prop) (a : p) : p := a\n"],
])("names %s", async (name, problem, proof) => {
  expect(await check(problem, proof)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining(name),
  });
});

test("judges a derivation whose log also holds another format", async () => {
  const proof = `SPASS beiseite: Proof found.\n${readFileSync("examples/e/eprover.out", "utf8")}`;
  expect(await check({ path: "examples/e/problem.p" }, proof)).toMatchObject({ verdict: "verified" });
  expect(await check(TPTP, proof)).toMatchObject({ verdict: "rejected" });
});
