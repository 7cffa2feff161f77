import {
  appendFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { installedFiles } from "../../src/library/node/installed.js";
import { folderWith, maxchecker } from "../support/command.js";
import { sha256 } from "../support/samples.js";

const BUNDLE = "dist/kernel/classical/bundle.js";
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
    readFileSync("coq/classical/Soundness.v", "utf8").match(/(?<=^Theorem )\w+/gm),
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
  expect(lines.all).toBeLessThanOrEqual(1050);
  expect(lines.ocamlAndJs).toBeGreaterThan(0);
  expect(lines.ocamlAndJs).toBeLessThanOrEqual(250);
});

test("the SMT-LIB theory adds at most 800 trusted lines of its own", async () => {
  const { theories } = JSON.parse((await maxchecker(["audit", "--json"])).stdout);
  const own = theories.find(({ name }) => name === "sorted").trusted.filter(({ shared }) => !shared);
  expect(own.length).toBeGreaterThan(0);
  expect(own.reduce((sum, { lines }) => sum + lines, 0)).toBeLessThanOrEqual(800);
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
  expect([exitCode, stdout.split("\n").at(-1)]).toEqual([
    1,
    "AUDIT FAILED: the classical kernel is changed.",
  ]);
  expect(JSON.parse((await run("audit", "--json")).stdout)).toMatchObject({
    intact: false,
    kernel: { found: sha256(bytes), intact: false },
  });
  expect((await run("check", ...EXAMPLE)).exitCode).toBe(3);
});

test("one changed byte of any built file fails the audit", async () => {
  const { path, run } = installation();
  const files = readdirSync(path("dist"), { recursive: true }).filter((file) =>
    statSync(path(`dist/${file}`)).isFile(),
  );
  expect(files).toEqual(expect.arrayContaining(["SHA256SUMS", "cli.cjs", "decoders/zstd.js"]));
  for (const file of files) {
    const bytes = readFileSync(path(`dist/${file}`));
    // The last byte is a line feed, and a blank there keeps the audit's own code running.
    writeFileSync(path(`dist/${file}`), Buffer.concat([bytes.subarray(0, -1), Buffer.from(" ")]));
    expect(installedFiles(path("dist")).intact, file).toBe(false);
    if (/^(SHA|cli|audit|index|decoders\/xz)/.test(file))
      expect(await run("audit")).toMatchObject({
        exitCode: 1,
        stdout: expect.stringContaining("AUDIT FAILED: dist/"),
      });
    writeFileSync(path(`dist/${file}`), bytes);
  }
  expect((await run("audit")).exitCode).toBe(0);
  writeFileSync(path("dist/more.js"), "");
  expect((await run("audit")).stdout).toMatch(/dist\/more.js is not listed\.$/);
});

test("it and the trust page list each decoder, with the hash of what runs", async () => {
  const { decoders } = JSON.parse((await maxchecker(["audit", "--json"])).stdout);
  expect(decoders.flatMap(({ formats }) => formats).sort()).toEqual([
    "bzip2",
    "gzip",
    "lz4",
    "lzma",
    "xz",
    "zip",
    "zstd",
  ]);
  for (const { name, version, sha256: listed } of decoders.filter((decoder) => decoder.sha256 !== null)) {
    const { default: base64 } = await import(resolve(`dist/decoders/${name}.js`));
    expect(sha256(Buffer.from(base64, "base64"))).toBe(listed);
    expect(readFileSync("docs/trust.md", "utf8")).toMatch(new RegExp(`${version}.*${listed}`));
  }
});

test("a changed kernel is not run by its audit", async () => {
  const { path, run } = installation();
  appendFileSync(path(BUNDLE), "process.exit(0);\n");
  expect((await run("audit")).exitCode).toBe(1);
});

test("it names each file that is changed or missing", async () => {
  const { path, run } = installation();
  rmSync(path(BUNDLE));
  appendFileSync(path("coq/classical/spec/Semantics.v"), " ");
  rmSync(path("ocaml/machine.ml"));
  const { stdout, exitCode } = await run("audit");
  expect([exitCode, stdout.split("\n").at(-1)]).toEqual([
    1,
    "AUDIT FAILED: the classical kernel is missing; ocaml/machine.ml is missing; coq/classical/spec/Semantics.v is changed.",
  ]);
});
