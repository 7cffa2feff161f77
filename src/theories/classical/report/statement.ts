import { counted } from "../../../base/wording.js";
import type { StatementPart } from "../../shared/checker.js";

const CONJECTURE = "fof(conjecture,";

/** The conjectures come first, since they are what a reader looks for. */
export function statementParts(printed: string, syntax: string): StatementPart[] {
  const lines = printed.split("\n").filter((line) => line !== "");
  const conjectures = lines.filter((line) => line.startsWith(CONJECTURE));
  const axioms = lines.filter((line) => !line.startsWith(CONJECTURE));
  const premises = counted(axioms.length, syntax === "dimacs" ? "clause" : "axiom");
  if (conjectures.length === 0) return [{ heading: `${premises}, and no conjecture`, lines: axioms }];
  return [
    { heading: counted(conjectures.length, "conjecture"), lines: conjectures },
    { heading: `from ${premises}`, lines: axioms },
  ];
}
