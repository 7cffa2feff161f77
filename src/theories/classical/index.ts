// Classical logic, untyped: DIMACS, and TPTP's CNF and FOF.
import manifest from "../../kernel/classical/manifest.json" with { type: "json" };
import released from "../../kernel/classical/released.json" with { type: "json" };
import type { Theory } from "../shared/theory.js";
import { type Clauses, dimacsOf } from "./clauses.js";
import { type EvidenceOptions, FORMATS, OPTIONS, type ProblemOptions } from "./options.js";
import { PROVERS } from "./provers/provers.js";
import { type Details, SYNTAXES } from "./syntaxes.js";

export const classical: Theory<{
  name: "classical";
  syntax: keyof typeof SYNTAXES;
  conclusion: "theorem" | "unsatisfiable" | "satisfiable";
  format: keyof typeof FORMATS;
  details: Details;
  problemOptions: ProblemOptions;
  evidenceOptions: EvidenceOptions;
  value: Clauses;
}> = {
  name: "classical",
  summary: "Classical propositional logic, and untyped first-order logic with equality",
  syntaxes: SYNTAXES,
  translatedExtensions: ["in", "modal", "trs"],
  conclusions: {
    theorem: "the conjecture follows from the axioms",
    unsatisfiable: "the problem is unsatisfiable",
    satisfiable: "the problem is satisfiable",
  },
  formats: FORMATS,
  options: OPTIONS,
  provers: PROVERS,
  manifest,
  released,
  shards: { conclusion: "unsatisfiable", syntax: "dimacs" },
  // As the first row, it gets what no other theory claims.
  claims: () => true,
  fileOf: dimacsOf,
  load: async () => (await import("./checker.js")).checker,
};
