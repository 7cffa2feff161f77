import { codeOf } from "./coq.js";

const ASSUMPTION = /\b(Admitted|admit|Axioms?|Parameters?|Conjectures?|Admit\s+Obligations|bypass_check)\b/;
const CHECK_OFF = /\bUnset\s+(Guard|Positivity|Universe)\s+Checking\b/;
// These bring in text or code that is not scanned.
const FOREIGN = /(?<!\bRequire\b(?:[^.]|\.(?=\S))*)\bLoad(?=\s|")|\bDeclare\s+ML\s+Module\b/;
const DIRECTIVE =
  /\b(Extract\s+\w+|Extraction\s+(?:Implicit|Inline|NoInline|Blacklist|Language)|(?:Set|Unset)\s+Extraction|Extr(?:Ocaml|OCaml)\w+)/;

/** What a Coq file must not contain: an assumption anywhere, or an extraction directive outside the trusted files. */
export function breachIn(source: string, trusted: boolean): string | undefined {
  const code = codeOf(source);
  const rules = trusted ? [ASSUMPTION, CHECK_OFF, FOREIGN] : [ASSUMPTION, CHECK_OFF, FOREIGN, DIRECTIVE];
  return rules.map((rule) => rule.exec(code)?.[0]).find((found) => found !== undefined);
}
