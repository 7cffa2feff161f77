import { codeOf, importsOf } from "./coq.js";
import type { Theory } from "./folders.js";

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

/** The first rule that a theory's Coq files break. `others` lie under ocaml/, and belong to no layer. */
export function faultInSources(
  theory: Theory,
  others: readonly string[],
  read: (path: string) => string,
): string | undefined {
  const { name, folders, sources, soundness, extraction } = theory;
  const trusted = new Set(theory.trusted.map(({ path }) => path));
  const needed = [
    soundness,
    extraction,
    `ocaml/${name}/dune`,
    `src/kernel/${name}/index.ts`,
    "ocaml/bridge.ml",
  ];
  const unlisted = needed.find((path) => !trusted.has(path));
  if (unlisted !== undefined) return `${unlisted} must be among the trusted files of ${name}.`;

  for (const path of [...sources, ...others]) {
    const breach = breachIn(read(path), trusted.has(path));
    if (breach !== undefined) return `${path} must not use ${breach}.`;
  }

  // What a trusted file imports is as trusted as it is. Two of them must load the proofs, but may not open them.
  for (const path of [...trusted].filter((path) => path.endsWith(".v"))) {
    const imports = importsOf(read(path), path === soundness || path === extraction);
    const stranger = imports.find((file) => !trusted.has(file));
    if (stranger !== undefined) return `${path} imports ${stranger}, which is not a trusted file.`;
  }

  for (const path of [...sources, extraction]) {
    const own = path.split("/")[1];
    const allowed = [own, ...(folders.find((folder) => folder.name === own)?.uses ?? [])];
    const isAllowed = (file: string): boolean =>
      sources.includes(file) && allowed.includes(file.split("/")[1]);
    const stranger = importsOf(read(path)).find((file) => !isAllowed(file));
    if (stranger !== undefined)
      return `${path} imports ${stranger}. It must name, by its whole path, a file of: ${allowed.join(", ")}.`;
  }
  return undefined;
}
