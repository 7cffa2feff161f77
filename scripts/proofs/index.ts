// `check` compares the committed kernels with what dune builds from the sources. `write` replaces them.
// A theory's name may follow, to do only that one.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { execa } from "execa";
import { format, resolveConfig } from "prettier";
import { ask, BUILT, compiled } from "./coq.js";
import { coqFiles, readFolders, type Theory, theoryOf } from "./folders.js";
import { fillPage, type Manifest, manifestOf } from "./manifest.js";
import { capturedName, isDefinedOutright, namesUsedBy } from "./names.js";
import { recheck } from "./recheck.js";
import { faultInSources } from "./rules.js";

const [command, wanted] = process.argv.slice(2) as [string, string?];

const read = (path: string): string => readFileSync(path, "utf8");
const kernelFile = ({ name }: Theory, file: string): string => `src/kernel/${name}/${file}`;
const builtFile = ({ name }: Theory, file: string): string => `${BUILT}/ocaml/${name}/${file}`;

async function pretty(filepath: string, text: string): Promise<string> {
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

function chosenTheories(): Theory[] {
  const folders = readFolders();
  const all = folders.filter(({ isTheory }) => isTheory).map((own) => theoryOf(own, folders));
  const unused = folders.find((folder) => !all.some((theory) => theory.folders.includes(folder)));
  if (unused) fail(`No theory uses coq/${unused.name}, so nothing would check it.`);
  const chosen = all.filter(({ name }) => wanted === undefined || name === wanted);
  if (chosen.length === 0) fail(`THEORY must be one of: ${all.map(({ name }) => name).join(", ")}.`);
  return chosen;
}

async function build(theories: readonly Theory[]): Promise<void> {
  const targets = theories.flatMap((theory) => [
    ...theory.sources.map(compiled),
    builtFile(theory, "bundle.js"),
  ]);
  const tests = command === "check" ? ["@runtest"] : [];
  const dune = ["build", "--root", ".", "maxchecker.opam", ...new Set(targets), ...tests];
  if ((await execa("dune", dune, { stdio: "inherit", reject: false })).failed) fail("`dune build` failed.");
}

function checkNames(theory: Theory): void {
  const bridge = read("ocaml/bridge.ml");
  if (/\b(open|include)\b/.test(bridge))
    fail("ocaml/bridge.ml must write each name of the kernel as Kernel.name.");
  const directives = theory.trusted.flatMap(({ path }) => (/Extract\w*\.v$/.test(path) ? [read(path)] : []));
  const captured = capturedName(read(builtFile(theory, "kernel.ml")), directives.join(""), bridge);
  if (captured !== undefined)
    fail(
      `The trusted OCaml relies on the name ${captured}, and an extracted definition has it too: rename that one.`,
    );

  const used = namesUsedBy(bridge);
  const located = ask(
    theory.soundness,
    used.map((name) => `Locate ${name}`),
  );
  const alias = used.find((name, i) => !isDefinedOutright(name, located[i], theory.sources));
  if (alias !== undefined)
    fail(`The bridge uses ${alias}, which must be defined under that name at the top of a file.`);
}

function checkAxioms({ name }: Theory, { axioms }: Manifest): void {
  const list = `coq/${name}/axioms.txt`;
  const names = axioms.map((axiom) => axiom.split(" ")[0].replace(/.*\./, "")).sort();
  if (!isDeepStrictEqual(names, read(list).match(/\S+/g)?.sort() ?? []))
    fail(`The theorems' axioms are not those of ${list}. They are:\n${axioms.join("\n")}`);
}

/** The files that do not hold what the sources give, each with the text that it should have. */
async function staleFiles(theory: Theory, manifest: Manifest): Promise<[string, string][]> {
  const manifestPath = kernelFile(theory, "manifest.json");
  const generated: [string, string][] = [
    [kernelFile(theory, "bundle.js"), read(builtFile(theory, "bundle.js"))],
    [manifestPath, await pretty(manifestPath, JSON.stringify(manifest, null, 2))],
  ];
  for (const name of readdirSync("docs", { recursive: true, encoding: "utf8" })) {
    const page = name.endsWith(".md") ? fillPage(read(`docs/${name}`), theory.name, manifest) : undefined;
    if (page !== undefined) generated.push([`docs/${name}`, await pretty(`docs/${name}`, page)]);
  }
  return generated.filter(([path, text]) => !existsSync(path) || read(path) !== text);
}

function compareWithCommitted(theory: Theory, manifest: Manifest, stale: [string, string][]): void {
  const [manifestPath, released] = [kernelFile(theory, "manifest.json"), kernelFile(theory, "released.json")];
  const { toolchain: recorded, trusted } = JSON.parse(read(manifestPath)) as Manifest;
  // The theorems' statements are among these files, and no toolchain excuses a change to them.
  if (!isDeepStrictEqual(trusted, manifest.trusted))
    fail(`The trusted files are not those that ${manifestPath} records. Run \`make bundle\`.`);
  if (!isDeepStrictEqual(recorded, manifest.toolchain)) {
    console.log(`The committed kernel was built with ${JSON.stringify(recorded)},`);
    console.log(`and this is ${JSON.stringify(manifest.toolchain)}, so its bytes cannot be compared.`);
    console.log("The rebuilt kernel replaces it in this checkout, and the tests run against that.");
    for (const [path, text] of stale) writeFileSync(path, text);
  } else if (stale.length > 0) {
    fail(`Not what the sources give: ${stale.map(([path]) => path).join(", ")}. Run \`make bundle\`.`);
  } else if ((JSON.parse(read(released)) as string[]).at(-1) !== manifest.kernel.sha256) {
    // Listing it now means that no later change can forget it.
    fail(
      `Add ${manifest.kernel.sha256} to the end of ${released}. It replaces the last hash only if that was never released.`,
    );
  }
}

const theories = chosenTheories();
for (const theory of theories) {
  const others = [...coqFiles(`ocaml/${theory.name}`), ...coqFiles("ocaml/test")];
  const fault = faultInSources(theory, others, read);
  if (fault !== undefined) fail(fault);
}
await build(theories);
if (command === "check") await recheck([...new Set(theories.flatMap(({ sources }) => sources))]);

for (const theory of theories) {
  checkNames(theory);
  const manifest = manifestOf(theory, readFileSync(builtFile(theory, "bundle.js")));
  checkAxioms(theory, manifest);
  const stale = await staleFiles(theory, manifest);
  if (command === "write") for (const [path, text] of stale) writeFileSync(path, text);
  else {
    compareWithCommitted(theory, manifest, stale);
    console.log(`The proofs of ${theory.name} hold. Its kernel's SHA-256 is ${manifest.kernel.sha256}.`);
  }
}
