import { decodeText } from "../../base/text.js";

/** A format of evidence that no front end reads, how its start looks, and how to get one that is read. */
type Row = readonly [what: string, signature: RegExp, advice?: string];

const LRAT = "CaDiCaL writes LRAT with --lrat";

const UNREAD: readonly Row[] = [
  ["a VeriPB proof", /^pseudo-Boolean proof version /m, LRAT],
  ["an XLRUP or FRAT-XOR proof", /^([oai] x|x( d)?) \d+ [-\d l]*0\r?$/m],
  ["an IDRUP or LIDRUP proof", /^(p l?idrup\b|[iq]( -?\d+)* 0\r?$)/m, LRAT],
  ["a binary IDRUP or LIDRUP proof", /^[iq][^\0]*\0[ilq]/, LRAT],
  ["a QRP proof", /^p qrp \d/m],
  ["a CPC proof", /^\((assume|step) @p\d/m],
  ["an LFSC proof", /^\(check\s|^\(define \S+ \(var \d/m],
  ["a CPF certificate", /<certificationProblem[\s>]/],
  ["SPASS's own output", /^SPASS (V \d|beiseite)|-SPASS-START-|^\d+\[\d+:Inp\] /m],
  ["Otter's output", /^-+ (Otter \d|PROOF -+\r?$)/m, "its successor Prover9 is read"],
  ["a finite model by Mace4", /^=+ Mace4 =+|^interpretation\( *\d+,/m],
  ["an Ivy proof object", /^;; BEGINNING OF PROOF OBJECT/m, "give Prover9's output as it is"],
  ["LEO-II's protocol", /Beginning of derivation protocol/],
  [
    "Zipperposition's own output",
    /^\* .*\/\d+\s+by (simp|inf|esa|goal|assert)\b/m,
    "it prints TSTP with -o tptp",
  ],
  ["E's PCL output", /^ *\d+ :[\w ]*: .* : initial\(/m, "it prints TSTP with --proof-object --tstp-out"],
  ["Twee's own output", /^Goal \d+ \(.*\): .*\r?\nProof:/m, "it prints TSTP with --tstp --formal-proof"],
  ["a connection proof by leanCoP or nanoCoP", /^Start of proof for /m],
  ["a Dedukti or Lambdapi proof", /^(#REQUIRE \w|require open \w)/m],
  ["a Coq proof", /^(Require Import |From \w+ Require )|^Proof\.\s[^]*\bQed\./m],
  ["an Isabelle proof", /^theory \S+\s+imports\s/m],
  ["a Lean proof", /^import (Mathlib|Lean|Std)\b|^(theorem|lemma|example)\b[^]{0,2000}?:=/m],
];

/** Such a file is in a format that is read, whatever else its log mentions. */
const DERIVATION = /^[ \t]*(fof|cnf)\([^]{0,2000}?\binference\(|^=+ (Prover9|PROOF) =+/m;

/** Why evidence that starts like this cannot be checked, if it is in a known format that is not read. */
export function unreadFormat(head: Uint8Array): string | undefined {
  const text = decodeText(head);
  const row = DERIVATION.test(text) ? undefined : UNREAD.find(([, signature]) => signature.test(text));
  if (row === undefined) return undefined;
  const [what, , advice] = row;
  return `this looks like ${what}, a format that maxchecker does not read${advice ? `: ${advice}` : ""}`;
}
