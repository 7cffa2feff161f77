// `check` compares the committed kernel with what dune has built from the sources. `write` replaces it.
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { format, resolveConfig } from "prettier";
import { ask, coqFiles, importsOf, recheck } from "./coq.js";
import { fillTrustPage, type Manifest, manifestOf, TRUSTED } from "./manifest.js";
import { capturedName, isDefinedOutright, namesUsedBy } from "./names.js";
import { breachIn } from "./rules.js";

const BUNDLE = "src/kernel/classical/bundle.js";
const MANIFEST = "src/kernel/classical/manifest.json";
const TRUST_PAGE = "docs/trust.md";
const RELEASED = "src/kernel/classical/released.json";
const AXIOMS = "coq/axioms.txt";

const read = (path: string): string => readFileSync(path, "utf8");

async function pretty(filepath: string, text: string): Promise<string> {
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

for (const path of [...coqFiles("coq"), ...coqFiles("ocaml")]) {
  const breach = breachIn(read(path), path in TRUSTED);
  if (breach !== undefined) fail(`${path} must not use ${breach}.`);
}

// What a trusted file imports is as trusted as it is. These two must load the proofs, but may not open them.
const LOAD_PROOFS = ["coq/Soundness.v", "ocaml/Extract.v"];
for (const path of Object.keys(TRUSTED).filter((path) => path.endsWith(".v"))) {
  const stranger = importsOf(read(path), LOAD_PROOFS.includes(path)).find((file) => !(file in TRUSTED));
  if (stranger !== undefined) fail(`${path} imports ${stranger}, which is not a trusted file.`);
}

const directives = Object.keys(TRUSTED).filter((path) => /Extract\w*\.v$/.test(path));
const bridge = read("ocaml/bridge.ml");
if (/\b(open|include)\b/.test(bridge))
  fail("ocaml/bridge.ml must write each name of the kernel as Kernel.name.");
const captured = capturedName(read("_build/default/ocaml/kernel.ml"), directives.map(read).join(""), bridge);
if (captured !== undefined)
  fail(
    `The trusted OCaml relies on the name ${captured}, and an extracted definition has it too: rename that one.`,
  );

const used = namesUsedBy(bridge);
const located = ask(used.map((name) => `Locate ${name}`));
const alias = used.find((name, i) => !isDefinedOutright(name, located[i], coqFiles("coq")));
if (alias !== undefined)
  fail(`The bridge uses ${alias}, which must be defined under that name at the top of a file.`);

const bundle = readFileSync("_build/default/ocaml/bundle.js");
const manifest = manifestOf(bundle);
const axiomNames = manifest.axioms.map((axiom) => axiom.split(" ")[0].replace(/.*\./, "")).sort();
if (!isDeepStrictEqual(axiomNames, read(AXIOMS).match(/\S+/g)?.sort() ?? []))
  fail(`The theorems' axioms are not those of ${AXIOMS}. They are:\n${manifest.axioms.join("\n")}`);

const generated = new Map([
  [BUNDLE, bundle.toString()],
  [MANIFEST, await pretty(MANIFEST, JSON.stringify(manifest, null, 2))],
  [TRUST_PAGE, await pretty(TRUST_PAGE, fillTrustPage(read(TRUST_PAGE), manifest))],
]);

if (process.argv[2] === "write") {
  for (const [path, text] of generated) writeFileSync(path, text);
} else {
  recheck();
  const { toolchain: recorded, trusted } = JSON.parse(read(MANIFEST)) as Manifest;
  // The theorems' statements are among these files, and no toolchain excuses a change to them.
  if (!isDeepStrictEqual(trusted, manifest.trusted))
    fail(`The trusted files are not those that ${MANIFEST} records. Run \`make bundle\`.`);
  const stale = [...generated].filter(([path, text]) => read(path) !== text);
  if (!isDeepStrictEqual(recorded, manifest.toolchain)) {
    console.log(`The committed kernel was built with ${JSON.stringify(recorded)},`);
    console.log(`and this is ${JSON.stringify(manifest.toolchain)}, so its bytes cannot be compared.`);
    console.log("The rebuilt kernel replaces it in this checkout, and the tests run against that.");
    for (const [path, text] of stale) writeFileSync(path, text);
  } else if (stale.length > 0) {
    fail(`Not what the sources give: ${stale.map(([path]) => path).join(", ")}. Run \`make bundle\`.`);
  } else if ((JSON.parse(read(RELEASED)) as string[]).at(-1) !== manifest.kernel.sha256) {
    // Listing it now means that no later change can forget it.
    fail(
      `Add ${manifest.kernel.sha256} to the end of ${RELEASED}. It replaces the last hash only if that was never released.`,
    );
  }
  console.log(`The proofs hold. The kernel's SHA-256 is ${manifest.kernel.sha256}.`);
}
