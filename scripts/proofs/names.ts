// Extraction puts every definition into one OCaml file, under its bare name. The trusted OCaml refers to things by name
// too, so a definition that is only proved could take the place of a trusted one. This finds such a capture.
import { moduleOf } from "./coq.js";

/** OCaml's own types and constructors, on which Coq's standard directives rely. */
const BUILT_IN_TYPES = ["bool", "char", "int", "list", "option", "string", "unit"];
const BUILT_IN_CONSTRUCTORS = ["None", "Some"];
const BUILT_IN_MODULES = ["Char", "Obj", "Stdlib"];

const matches = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), ([, name]) => name);

/**
 * A name that the extracted `code` has captured, if any. `directives` is the Coq text that puts OCaml into it, and `bridge` the
 * OCaml that uses it, always as `Kernel.name`.
 */
export function capturedName(code: string, directives: string, bridge: string): string | undefined {
  const inserted = matches(directives, /"([^"]*)"/g).join(" ");
  const modules = [...BUILT_IN_MODULES, ...matches(inserted, /(?<![\w.'])([A-Z][\w']*)\./g)];
  const shadowing = [
    ...modules.filter((name) => new RegExp(`\\b(module|functor)[\\s(]+${name}[\\s:=]`).test(code)),
    ...BUILT_IN_TYPES.filter((name) =>
      new RegExp(`\\b(type|and)\\s+('\\w+ |\\([^)]*\\) )?${name}\\s`).test(code),
    ),
    ...BUILT_IN_CONSTRUCTORS.filter((name) => constructorsOf(code).includes(name)),
  ];
  // Of two definitions with one name, the first keeps it and the second gets a number.
  return (
    shadowing.at(0) ??
    namesUsedBy(bridge).find((name) => new RegExp(`(?<![\\w'])${name}\\d+(?![\\w'])`).test(code))
  );
}

/** Extraction ends each declaration with an empty line. */
function constructorsOf(code: string): string[] {
  const declarations = code.split(/\n\s*\n/).filter((part) => /^\s*type\s/m.test(part));
  return declarations.flatMap((declaration) => matches(declaration, /\|\s*([A-Z][\w']*)/g));
}

export const namesUsedBy = (bridge: string): string[] => [...new Set(matches(bridge, /\bKernel\.([\w']+)/g))];

/**
 * Whether what Coq's `Locate` printed first is a definition or constructor of that very name, at the top of a file. An
 * abbreviation, or something in a module, would be extracted under another name and leave this one free.
 */
export function isDefinedOutright(name: string, located: string, files: readonly string[]): boolean {
  const path = /^(?:Constant|Constructor)\s+(\S+)/.exec(located)?.[1];
  return files.some((file) => `${moduleOf(file)}.${name}` === path);
}
