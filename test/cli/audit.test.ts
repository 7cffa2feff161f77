import { appendFileSync, cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { folderWith, maxchecker } from "../support/command.js";
import { sha256 } from "../support/samples.js";

const BUNDLE = "dist/kernel/bundle.js";
const EXAMPLE = ["problem.cnf", "proof.drat"].map((file) => resolve("examples/cadical", file));

/** A copy of the package to damage, and its command. */
function installation() {
  const root = folderWith();
  for (const part of ["package.json", "dist", "coq", "ocaml", "src/kernel"])
    cpSync(part, join(root, part), { recursive: true });
  symlinkSync(resolve("node_modules"), join(root, "node_modules"));
  const run = (...args) => execa(process.execPath, [join(root, "dist/cli.cjs"), ...args], { reject: false });
  return { path: (file) => join(root, file), run };
}

test("it gives each theorem of Soundness.v, the axioms, and the true size and hash of each file", async () => {
  const { stdout, exitCode } = await maxchecker(["audit", "--json"]);
  const audit = JSON.parse(stdout);
  expect([exitCode, audit.intact]).toEqual([0, true]);
  expect(audit.kernel).toMatchObject({ path: resolve(BUNDLE), found: sha256(readFileSync(BUNDLE)) });
  expect(audit.theorems.map(({ name }) => name)).toEqual(
    readFileSync("coq/Soundness.v", "utf8").match(/(?<=^Theorem )\w+/gm),
  );
  expect(audit.axioms).toContain("Classical_Prop.classic : forall P : Prop, P \\/ ~ P");
  expect(Object.keys(audit.toolchain)).toEqual(["coq", "ocaml", "dune", "js_of_ocaml"]);
  for (const file of audit.trusted) {
    const bytes = readFileSync(file.path);
    const lines = bytes.filter((byte) => byte === 10).length;
    expect(file).toMatchObject({ lines, bytes: bytes.length, sha256: sha256(bytes) });
  }

  const text = (await maxchecker(["audit"])).stdout;
  const shown = [
    ...audit.theorems.flatMap(({ statement }) => statement.split("\n")),
    ...audit.axioms,
    ...audit.trusted.map(({ path }) => path),
    `coq ${audit.toolchain.coq}`,
    audit.kernel.sha256,
  ];
  expect(shown.filter((part) => !text.includes(part))).toEqual([]);
  expect(text).toMatch(/have their recorded hashes\.$/);
});

test("the trusted base stays small enough to read, blank lines and comments included", async () => {
  const { lines } = JSON.parse((await maxchecker(["audit", "--json"])).stdout);
  expect(lines.all).toBeLessThanOrEqual(1000);
  expect(lines.ocamlAndJs).toBeGreaterThan(0);
  expect(lines.ocamlAndJs).toBeLessThanOrEqual(250);
});

test.each([
  ["in a comment", 5],
  ["in the code", 30_000],
])("one changed byte of the bundle, %s, fails the audit and stops checks", async (_, offset) => {
  const { path, run } = installation();
  expect((await run("check", ...EXAMPLE)).exitCode).toBe(0);
  const bytes = readFileSync(path(BUNDLE));
  bytes[offset] ^= 1;
  writeFileSync(path(BUNDLE), bytes);

  const { stdout, exitCode } = await run("audit");
  expect([exitCode, stdout.split("\n").at(-1)]).toEqual([1, "AUDIT FAILED: the kernel is changed."]);
  expect(JSON.parse((await run("audit", "--json")).stdout)).toMatchObject({
    intact: false,
    kernel: { found: sha256(bytes), intact: false },
  });
  expect((await run("check", ...EXAMPLE)).exitCode).toBe(3);
});

test("a changed kernel is not run by its audit", async () => {
  const { path, run } = installation();
  appendFileSync(path(BUNDLE), "process.exit(0);\n");
  expect((await run("audit")).exitCode).toBe(1);
});

test("it names each file that is changed or missing", async () => {
  const { path, run } = installation();
  rmSync(path(BUNDLE));
  appendFileSync(path("coq/spec/Semantics.v"), " ");
  rmSync(path("ocaml/machine.ml"));
  const { stdout, exitCode } = await run("audit");
  expect([exitCode, stdout.split("\n").at(-1)]).toEqual([
    1,
    "AUDIT FAILED: the kernel is missing; coq/spec/Semantics.v is changed; ocaml/machine.ml is missing.",
  ]);
});
