import { decodeText } from "../../base/text.js";
import { isMaximalCertificate } from "../shared/saved-certificate.js";

/** The front end for SAT tells its own formats apart. */
export type FrontEndName = "sat" | "tstp" | "prover9" | "certificate" | "maxc";

const JSON_OBJECT = /^\s*\{/;
const PROVER9_OUTPUT = /^=+ (Prover9|prooftrans|PROOF) =+|^\d+ .*\. +\[(assumption|goal)\]\./m;
const TPTP_RECORD = /^[ \t]*(fof|cnf)[ \t]*\(/m;
const DIMACS_HEADER = /^p[ \t]+cnf[ \t]/m;
const TSTP_OUTPUT = /SZS output start|\binference\(/;

/** `syntax` is that of the problem, where the kernel could read it. */
export function detectFrontEnd(
  head: Uint8Array,
  syntax: string | undefined,
  format: string | undefined,
): FrontEndName {
  if (format === "tstp" || format === "prover9" || format === "certificate" || format === "maxc")
    return format;
  if (format !== undefined) return "sat";
  if (isMaximalCertificate(head)) return "maxc";
  if (JSON_OBJECT.test(decodeText(head.subarray(0, 1024)))) return "certificate";
  if (syntax === "dimacs") return "sat";
  const text = decodeText(head);
  return PROVER9_OUTPUT.test(text) && !TPTP_RECORD.test(text) ? "prover9" : "tstp";
}

export function misfit(problem: Uint8Array, proofHead: Uint8Array): string | undefined {
  return lookSwapped(problem, proofHead) ? "the files look swapped: the problem comes first" : undefined;
}

/** Whether the problem looks like a proof, and the proof like a problem. */
function lookSwapped(problemBytes: Uint8Array, proofHead: Uint8Array): boolean {
  const [problem, proof] = [decodeText(problemBytes.subarray(0, 1 << 16)), decodeText(proofHead)];
  if (DIMACS_HEADER.test(proof)) return !DIMACS_HEADER.test(problem);
  const isProof = (text: string): boolean =>
    text.startsWith("MAXC") || JSON_OBJECT.test(text) || PROVER9_OUTPUT.test(text) || TSTP_OUTPUT.test(text);
  return isProof(problem) && !isProof(proof) && proof !== "";
}
