import { decodeText } from "../../base/text.js";
import { isMaximalCertificate } from "../shared/saved-certificate.js";

/** The front end for SAT tells its own formats apart. */
export type FrontEndName = "sat" | "tstp" | "prover9" | "certificate" | "maxc";

export const JSON_OBJECT = /^\s*\{/;
export const PROVER9_OUTPUT = /^=+ (Prover9|prooftrans|PROOF) =+|^\d+ .*\. +\[(assumption|goal)\]\./m;
export const TPTP_RECORD = /^[ \t]*(fof|cnf)[ \t]*\(/m;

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
