// What a prover says it found. That decides which file is checked, and is no evidence.
import { createReadStream } from "node:fs";
import type { Language } from "../../theories/classical/provers/provers.js";

export interface Claim {
  /** In the prover's own words. */
  readonly status: string;
  readonly finding: "refutation" | "model" | "no refutation exists" | "nothing";
}

const STATUS_LINES: Record<Language, RegExp> = {
  dimacs: /\n(?:s ([A-Z]+)|c (UNKNOWN))(?=\s)/g,
  tptp: /\n[%#]+ *SZS status +(\w+)(?=\s)/g,
  ladr: /\n(?:(THEOREM PROVED)|Process \d+ exit \((\w+)\))/g,
};

const FINDINGS = new Map<string, Claim["finding"]>([
  ["UNSATISFIABLE", "refutation"],
  ["SATISFIABLE", "model"],
  ["Theorem", "refutation"],
  ["Unsatisfiable", "refutation"],
  ["ContradictoryAxioms", "refutation"],
  ["CounterSatisfiable", "no refutation exists"],
  ["Satisfiable", "no refutation exists"],
  ["THEOREM PROVED", "refutation"],
]);

/** No status line is longer. */
const OVERLAP = 200;

/** The first status that finds something, or else the last: a portfolio prints one for each strategy that fails. */
export async function readClaim(
  path: string,
  language: Language,
  signal: AbortSignal,
): Promise<Claim | undefined> {
  let claim: Claim | undefined;
  for await (const text of overlappingPieces(path, signal))
    for (const [, ...groups] of text.matchAll(STATUS_LINES[language])) {
      const status = groups.join("");
      claim = { status, finding: FINDINGS.get(status) ?? "nothing" };
      if (claim.finding !== "nothing") return claim;
    }
  return claim;
}

/** The output may be larger than memory, and so may one of its lines. */
async function* overlappingPieces(path: string, signal: AbortSignal): AsyncGenerator<string> {
  let text = "\n";
  for await (const piece of createReadStream(path, { encoding: "latin1", signal }) as AsyncIterable<string>)
    yield (text = text.slice(-OVERLAP) + piece);
  yield `${text.slice(-OVERLAP)}\n`;
}
