import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { execaSync } from "execa";

export const BUILT = "_build/default";
export const LOAD_PATH = ["-Q", resolve(BUILT, "coq"), "MaxChecker"];

export interface Theorem {
  readonly name: string;
  readonly statement: string;
  readonly axioms: readonly string[];
}

/** The name under which Coq loads a file of coq/. */
export const moduleOf = (source: string): string =>
  `MaxChecker.${source.slice("coq/".length, -".v".length).replaceAll("/", ".")}`;

export const compiled = (source: string): string => `${BUILT}/${source}o`;

/** The text without its comments and with its strings emptied. */
export function codeOf(source: string): string {
  let depth = 0;
  let code = "";
  for (const [piece] of source.matchAll(/"[^"]*"|\(\*|\*\)|[^"(*]+|./gs)) {
    // A comment separates tokens, as a blank does.
    if (piece === "(*") code += depth++ === 0 ? " " : "";
    else if (piece === "*)" && depth > 0) depth--;
    else if (depth === 0) code += piece.startsWith('"') ? '""' : piece;
  }
  return code;
}

/** Each theorem of a Soundness.v, as Coq prints it. */
export function finalTheorems(soundness: string): Theorem[] {
  const source = codeOf(readFileSync(soundness, "utf8"));
  const names = Array.from(source.matchAll(/^Theorem (\w+)/gm), ([, name]) => name);
  const answers = ask(
    soundness,
    names.flatMap((name) => [`Check ${name}`, `Print Assumptions ${name}`]),
  );
  return names.map((name, i) => ({
    name,
    statement: answers[2 * i].replace(/^\S+\s+: /, "").replace(/^ {7}/gm, ""),
    axioms: assumptionsIn(answers[2 * i + 1]),
  }));
}

/** Whatever Coq lists counts, a guard check that was switched off included. */
export function assumptionsIn(answer: string): string[] {
  if (answer === "Closed under the global context") return [];
  const entries = answer.split(/\n(?=\S)/).filter((entry) => entry !== "Axioms:");
  return entries.map((entry) => entry.replace(/\s+/g, " ")).sort();
}

/** Coq's answers, where each name means what it does in the given Soundness.v. */
export function ask(soundness: string, queries: readonly string[]): string[] {
  const imports = codeOf(readFileSync(soundness, "utf8")).match(/^(From|Import) .*\.$/gm) ?? [];
  const cwd = mkdtempSync(join(tmpdir(), "maxchecker-"));
  try {
    const redirected = queries.map((query, i) => `Redirect "${i}" ${query}.`);
    const script = [...imports, `Require Import ${moduleOf(soundness)}.`, "Set Printing Width 100."];
    writeFileSync(join(cwd, "Query.v"), [...script, ...redirected].join("\n"));
    execaSync("coqc", [...LOAD_PATH, "Query.v"], { cwd });
    return queries.map((_, i) => readFileSync(join(cwd, `${i}.out`), "utf8").trim());
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/**
 * The project's own files that a Coq text loads, or with `opened` those whose names it brings into scope. Each is taken
 * to be named by its whole path, since Coq would give a shorter name to whichever file fits it.
 */
export function importsOf(source: string, opened = false): string[] {
  const commands = codeOf(source).matchAll(
    /(?:From\s+(\S+)\s+)?Require\s+(Import\s|Export\s)?(.*?)\.(?=\s|$)/gs,
  );
  return [...commands].flatMap(([, from, opening, names]) =>
    from === "Coq" || (opened && !opening)
      ? []
      : names
          .trim()
          .split(/\s+/)
          .map((name) => `${from === "MaxChecker" ? "coq" : "?"}/${name.replaceAll(".", "/")}.v`),
  );
}

export function toolchain(): Record<string, string> {
  const version = (command: string, flag: string): string => execaSync(command, [flag]).stdout.split(/\s/)[0];
  return {
    coq: version("coqc", "-print-version"),
    ocaml: version("ocamlc", "-version"),
    dune: version("dune", "--version"),
    js_of_ocaml: version("js_of_ocaml", "--version"),
  };
}
