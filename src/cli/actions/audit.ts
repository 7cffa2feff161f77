import { type Audit, audit, type Compared, type TheoryAudit } from "../../library/node/audit.js";
import { printOut } from "../print.js";
import { oneLine } from "../verdict.js";

/** Prints the audit, and gives the exit code. */
export function runAudit(json: boolean): number {
  const findings = audit();
  printOut(`${json ? JSON.stringify(findings) : asText(findings)}\n`);
  return findings.intact ? 0 : 1;
}

function asText(findings: Audit): string {
  const { theories, root, decoders, dist } = findings;
  return [
    ...theories.flatMap((theory) => theorySections(theory, root)),
    section(
      "Decoders, which are trusted where a problem is an archive",
      decoders.flatMap(({ formats, library, version, package: from, sha256 }) => [
        `${formats.join(", ")}: ${library} ${version}, from ${from}`,
        ...(sha256 === null ? [] : [`  SHA-256  ${sha256}`]),
      ]),
    ),
    section(`The ${dist.files} built files in dist/, to compare with a build of your own`, [
      `SHA-256  ${dist.sha256}`,
    ]),
    conclusion(findings),
  ].join("\n\n");
}

function theorySections(theory: Audit["theories"][number], root: string): string[] {
  const { name, theorems, axioms, toolchain, kernel } = theory;
  const stated = theorems.map(({ name, statement }) => `Theorem ${name} :\n${indent(statement)}.`);
  return [
    section(`Theorems of the ${name} theory, as Coq states them`, [stated.join("\n\n")]),
    section("Their axioms, from Coq's standard library", axioms.length > 0 ? axioms : ["none"]),
    section(`Its trusted files, in ${root}`, fileTable(theory)),
    section(
      "Its toolchain",
      Object.entries(toolchain).map(([tool, version]) => `${tool} ${version}`),
    ),
    section(`Its kernel, ${kernel.path}`, [
      `recorded SHA-256  ${kernel.sha256}`,
      `found             ${kernel.found ?? "no file that can be read"}`,
    ]),
  ];
}

function fileTable({ trusted, lines }: TheoryAudit): string[] {
  const width = Math.max(...trusted.map(({ path }) => path.length));
  const row = (path: string, count: number | string, bytes: number | string, note: string): string =>
    `${path.padEnd(width)}  ${String(count).padStart(5)}  ${String(bytes).padStart(6)}  ${note}`;
  const allBytes = trusted.reduce((sum, { bytes }) => sum + bytes, 0);
  return [
    row("file", "lines", "bytes", "holds"),
    ...trusted.map((file) =>
      row(file.path, file.lines, file.bytes, file.intact ? file.holds : faultOf(file).toUpperCase()),
    ),
    row(
      "in all",
      lines.all,
      allBytes,
      `${lines.ocamlAndJs} of the lines are OCaml and JavaScript, and ${lines.own} are this theory's own`,
    ),
  ];
}

function conclusion({ intact, theories, dist }: Audit): string {
  if (intact) return "The kernels, the trusted files and the built files have their recorded hashes.";
  const changed = theories
    .flatMap(({ name, kernel, trusted }) => [{ ...kernel, path: `the ${name} kernel` }, ...trusted])
    .filter((file) => !file.intact);
  const built = dist.faults.filter(({ path }) =>
    theories.every(({ kernel }) => kernel.intact || !kernel.path.endsWith(path)),
  );
  const faults = [
    ...new Set(changed.map((file) => `${file.path} is ${faultOf(file)}`)),
    ...built.map(({ path, fault }) => `dist/${path} is ${fault}`),
  ];
  return `AUDIT FAILED: ${oneLine(faults.join("; "))}.`;
}

function faultOf({ found }: Compared): string {
  return found === null ? "missing" : "changed";
}

function section(title: string, entries: readonly string[]): string {
  return `${title}:\n\n${indent(entries.join("\n"))}`;
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}
