import type { Language } from "../../shared/prover.js";

export const DIMACS: Language = {
  name: "DIMACS",
  file: "problem.cnf",
  statusLines: /\n(?:s ([A-Z]+)|c (UNKNOWN))(?=\s)/g,
  // A refutation's format depends on the solver's version and flags, so that is detected.
  findings: { UNSATISFIABLE: { in: "proof" }, SATISFIABLE: { in: "output", format: "model" } },
};

const DERIVATION = { in: "output", format: "tstp" } as const;
const SATURATION = { unchecked: "only a first-order refutation can be checked" };

export const TPTP: Language = {
  name: "TPTP",
  file: "problem.p",
  statusLines: /\n[%#]+ *SZS status +(\w+)(?=\s)/g,
  findings: {
    Theorem: DERIVATION,
    Unsatisfiable: DERIVATION,
    ContradictoryAxioms: DERIVATION,
    CounterSatisfiable: SATURATION,
    Satisfiable: SATURATION,
  },
};

export const LADR: Language = {
  name: "LADR",
  file: "problem.in",
  statusLines: /\n(?:(THEOREM PROVED)|Process \d+ exit \((\w+)\))/g,
  findings: { "THEOREM PROVED": { in: "output", format: "prover9" } },
};
