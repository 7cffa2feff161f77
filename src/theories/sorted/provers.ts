// How to ask each solver for a proof or a model. `pose` writes the commands that go with these flags.
import type { Language, Prover } from "../shared/prover.js";

const SMT_LIB: Language = {
  name: "SMT-LIB",
  file: "problem.smt2",
  statusLines: /\n(sat|unsat|unknown)(?=\s)/g,
  findings: { sat: { in: "output" }, unsat: { in: "output" } },
};

const files = (problem: string): string[] => [problem];

export const PROVERS: Readonly<Record<string, Prover>> = {
  cvc5: {
    programs: ["cvc5"],
    reads: SMT_LIB,
    // Version 1.0.3 crashes on more proofs with its simplifier on, or with coarser steps.
    flags: [
      "--dump-proofs",
      "--proof-format-mode=alethe",
      "--simplification=none",
      "--proof-granularity=theory-rewrite",
      // Breaking a symmetry is a step that does not follow from the problem.
      "--no-symmetry-breaker",
      "--dump-models",
    ],
    files,
  },
  z3: { programs: ["z3"], reads: SMT_LIB, flags: ["proof=true"], files },
  verit: {
    programs: ["veriT", "verit"],
    reads: {
      ...SMT_LIB,
      findings: { ...SMT_LIB.findings, sat: { unchecked: "veriT prints no model" } },
    },
    flags: ["--disable-banner", "--disable-print-success", "--proof=-", "--proof-prune", "--proof-merge"],
    files,
  },
};
