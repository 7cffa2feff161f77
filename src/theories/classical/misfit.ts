// Signs that two files do not belong together. They are read only after a check has failed, so they turn no right proof away.
import { decodeText } from "../../base/text.js";
import type { Misfit } from "../shared/checker.js";
import { JSON_OBJECT, PROVER9_OUTPUT, TPTP_RECORD } from "./detect.js";

const HEAD_BYTES = 1 << 16;
const DIMACS_HEADER = /^p[ \t]+cnf[ \t]+(\d*)[ \t]*(\d*)/m;
const TSTP_OUTPUT = /SZS output start|\binference\(/;
const SAT_LINE = /^(s (UN)?SATISFIABLE|([vdoaf] +)?-?\d[-\dd ]* 0)[ \r]*$/m;
const BINARY_SAT_STEP = /^[ad][^\0]{1,200}\0/;
/** A text proof's first line, if it is a lemma with hints: its number, and those hints. */
const FIRST_HINTED_LEMMA = /^(\d+) (?:-?[1-9]\d{0,9} ){0,200}0 ((?:-?[1-9]\d{0,9} ){1,2000})0\s/;
const APPLIED_SYMBOL = /\b(?!(?:fof|cnf)\()[a-z]\w*(?=\()/g;

const ANOTHER = "the proof seems to be for another problem";

const isDerivation = (text: string): boolean => PROVER9_OUTPUT.test(text) || TSTP_OUTPUT.test(text);
const isCertificate = (text: string): boolean => text.startsWith("MAXC") || JSON_OBJECT.test(text);

export function misfit(problemBytes: Uint8Array, proofHead: Uint8Array): Misfit | undefined {
  const [problem, proof] = [decodeText(problemBytes.subarray(0, HEAD_BYTES)), decodeText(proofHead)];
  if (lookSwapped(problem, proof))
    return { kind: "swapped", reason: "the files look swapped: the problem comes first" };
  if (isCertificate(proof)) return undefined;
  const isForSat = SAT_LINE.test(proof) || BINARY_SAT_STEP.test(proof);
  const header = DIMACS_HEADER.exec(problem);
  if (header) {
    if (isDerivation(proof) && !isForSat)
      return { kind: "other-format", reason: `${ANOTHER}: it is first-order, and this problem is DIMACS` };
    return remark(numbersAtOdds(proof, Number(header[1]), Number(header[2])));
  }
  if (isDerivation(proof)) return remark(problemBytes.length <= HEAD_BYTES && symbolsAtOdds(problem, proof));
  if (isForSat && !TPTP_RECORD.test(proof) && (TPTP_RECORD.test(problem) || /^include\(/m.test(problem)))
    return { kind: "other-format", reason: `${ANOTHER}: it is a SAT solver's, and this problem is TPTP` };
  return undefined;
}

const remark = (sign: string | false): Misfit | undefined =>
  sign ? { kind: "same-format", reason: `${ANOTHER}: ${sign}` } : undefined;

/** Whether the problem looks like a proof, and the proof like a problem. */
function lookSwapped(problem: string, proof: string): boolean {
  if (DIMACS_HEADER.test(proof)) return !DIMACS_HEADER.test(problem);
  const isProof = (text: string): boolean => isCertificate(text) || isDerivation(text);
  return isProof(problem) && !isProof(proof) && proof !== "";
}

function numbersAtOdds(proof: string, variables: number, clauses: number): string | false {
  const literals = proof.match(/^v .*/gm)?.flatMap((line) => line.match(/\d+/g) ?? []) ?? [];
  const stray = literals.find((variable) => Number(variable) > variables);
  if (stray !== undefined) return `it sets variable ${stray}, and this problem has ${variables}`;
  const [, name, hints] = FIRST_HINTED_LEMMA.exec(proof) ?? [];
  if (!name || !hints) return false;
  const first = Number(name);
  const citesMore = hints.split(" ").some((hint) => clauses < Number(hint) && Number(hint) < first);
  return (
    (first <= clauses || citesMore) &&
    `its lemmas are numbered from ${first}, and this problem's last clause is number ${clauses}`
  );
}

function symbolsAtOdds(problem: string, proof: string): string | false {
  const symbols = problem.replace(/%.*/g, "").match(APPLIED_SYMBOL) ?? [];
  const words = new Set(proof.match(/\w+/g));
  const isApart = symbols.length > 0 && !symbols.some((symbol) => symbol === "include" || words.has(symbol));
  return isApart && "it names none of this problem's functions and predicates";
}
