import { type Audit, audit, type Compared } from "../../library/node/audit.js";
import { printOut } from "../print.js";
import { oneLine } from "../verdict.js";

/** Prints the audit, and gives the exit code. */
export function runAudit(json: boolean): number {
  const findings = audit();
  printOut(`${json ? JSON.stringify(findings) : asText(findings)}\n`);
  return findings.intact ? 0 : 1;
}

function asText(findings: Audit): string {
  const { theorems, axioms, toolchain, kernel, root, decoders, dist } = findings;
  const stated = theorems.map(({ name, statement }) => `Theorem ${name} :\n${indent(statement)}.`);
  return [
    section("Theorems, as Coq states them", [stated.join("\n\n")]),
    section("Their axioms, from Coq's standard library", axioms),
    section(`Trusted files, in ${root}`, fileTable(findings)),
    section(
      "Toolchain",
      Object.entries(toolchain).map(([tool, version]) => `${tool} ${version}`),
    ),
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
    section(`Kernel, ${kernel.path}`, [
      `recorded SHA-256  ${kernel.sha256}`,
      `found             ${kernel.found ?? "no file that can be read"}`,
    ]),
    conclusion(findings),
  ].join("\n\n");
}

function fileTable({ trusted, lines }: Audit): string[] {
  const width = Math.max(...trusted.map(({ path }) => path.length));
  const row = (path: string, count: number | string, bytes: number | string, note: string): string =>
    `${path.padEnd(width)}  ${String(count).padStart(5)}  ${String(bytes).padStart(6)}  ${note}`;
  const allBytes = trusted.reduce((sum, { bytes }) => sum + bytes, 0);
  return [
    row("file", "lines", "bytes", "holds"),
    ...trusted.map((file) =>
      row(file.path, file.lines, file.bytes, file.intact ? file.holds : faultOf(file).toUpperCase()),
    ),
    row("in all", lines.all, allBytes, `${lines.ocamlAndJs} of the lines are OCaml and JavaScript`),
  ];
}

function conclusion({ intact, kernel, trusted, dist }: Audit): string {
  if (intact) return "The kernel, the trusted files and the built files have their recorded hashes.";
  const changed = [{ ...kernel, path: "the kernel" }, ...trusted].filter((file) => !file.intact);
  const built = dist.faults.filter(({ path }) => kernel.intact || !kernel.path.endsWith(path));
  const faults = [
    ...changed.map((file) => `${file.path} is ${faultOf(file)}`),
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
