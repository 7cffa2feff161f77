// A theory is two folders and a row. This adds those to a copy of the sources, and changes nothing else.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { execa } from "execa";
import { afterAll, beforeAll, expect, test } from "vitest";
import { THEORY_NAMES } from "../../src/library/theories.js";
import { folderWith } from "../support/command.js";
import { SAMPLES, sha256 } from "../support/samples.js";

const root = mkdtempSync(join(tmpdir(), "maxchecker-toy-"));
const KERNEL = sha256(readFileSync("test/library/toy/kernel/toy/bundle.js"));
const FILES = {
  ...SAMPLES,
  "15.num": "number 15\n",
  "15.out": "5 * 3\n",
  "17.num": "number 17\n",
  "17.out": "4 * 4\n",
};

const run = (cwd, ...args) =>
  execa(process.execPath, [join(root, "dist/cli.cjs"), ...args], { cwd, reject: false });
const json = async (cwd, ...args) => JSON.parse((await run(cwd, ...args, "--json")).stdout);

beforeAll(async () => {
  for (const part of ["package.json", "src", "scripts"]) cpSync(part, join(root, part), { recursive: true });
  for (const part of ["node_modules", "coq", "ocaml"]) symlinkSync(resolve(part), join(root, part));
  cpSync("test/library/toy", join(root, "src"), { recursive: true });
  const manifest = { kernel: { sha256: KERNEL }, toolchain: {}, theorems: [], axioms: [], trusted: [] };
  writeFileSync(join(root, "src/kernel/toy/manifest.json"), JSON.stringify(manifest));
  const registry = readFileSync("src/library/registry.ts", "utf8").replace(
    /,?\s*\] as const/,
    ", toy] as const",
  );
  writeFileSync(
    join(root, "src/library/registry.ts"),
    `import { toy } from "../theories/toy/index.js";\n${registry}`,
  );
  await execa(process.execPath, ["scripts/build.js"], { cwd: root });
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

test("check finds the theory by the problem, and answers in its syntax", async () => {
  const cwd = folderWith(FILES);
  expect(await run(cwd, "check", "15.num", "15.out")).toMatchObject({
    exitCode: 0,
    stdout: "# the number is composite\nVERIFIED",
  });
  expect(await run(cwd, "check", "17.num", "17.out")).toMatchObject({
    exitCode: 1,
    stdout: "# rejected: 17.out:1: step product: those are not its factors\nNOT VERIFIED",
  });
  expect(await json(cwd, "check", "15.num", "15.out", "--ascending", "--format", "product")).toMatchObject({
    theory: "toy",
    syntax: "numbers",
    conclusion: "composite",
    details: { factors: [3, 5] },
    kernel: { sha256: KERNEL },
  });
});

test("--theory overrides the choice, and what works without the theory keeps its route", async () => {
  const cwd = folderWith(FILES);
  expect(await json(cwd, "check", "unsat.cnf", "right.lrat")).toMatchObject({
    verdict: "verified",
    theory: "classical",
  });
  expect(await json(cwd, "check", "unsat.cnf", "15.out", "--theory", "toy")).toMatchObject({
    verdict: "error",
    theory: "toy",
    reason: "expected `number N`",
  });
});

test("elaborate and verify work, and what the theory lacks is undecided", async () => {
  const cwd = folderWith(FILES);
  expect((await run(cwd, "elaborate", "15.num", "15.out", "-o", "15.maxc")).exitCode).toBe(0);
  expect((await run(cwd, "verify", "15.num", "15.maxc")).exitCode).toBe(0);
  expect((await run(cwd, "verify", "17.num", "15.maxc")).exitCode).toBe(1);
  expect(await json(cwd, "prove", "15.num")).toMatchObject({
    verdict: "undecided",
    reason: "the toy theory cannot search for a proof",
  });
});

test("batch pairs its files, beside another theory's, and compares its option on --resume", async () => {
  const cwd = folderWith({ ...FILES, "unsat.lrat": SAMPLES["right.lrat"] });
  const batch = [
    "batch",
    "15.num",
    "15.out",
    "17.num",
    "17.out",
    "unsat.cnf",
    "unsat.lrat",
    "-j",
    "1",
    "-o",
    "all.jsonl",
  ];
  expect((await json(cwd, ...batch)).counts).toEqual({ verified: 2, rejected: 1, error: 0, undecided: 0 });
  const entries = readFileSync(join(cwd, "all.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(entries.find(({ proofFile }) => proofFile === "15.out")).toMatchObject({
    theory: "toy",
    basis: { kernel: KERNEL },
  });
  expect((await json(cwd, ...batch, "--resume")).resumed).toBe(3);
  expect((await json(cwd, ...batch, "--resume", "--ascending")).resumed).toBe(0);
});

test.each([
  ["15", "The number is composite.", { status: "checked", formula: "5 * 3" }],
  ["17", "those are not its factors", { status: "failed", formula: "4 * 4" }],
])("the report on %s has the verdict, the statement and the step", async (number, lead, step) => {
  const cwd = folderWith(FILES);
  await run(cwd, "report", `${number}.num`, `${number}.out`, "-o", "page.html");
  const page = readFileSync(join(cwd, "page.html"), "utf8");
  expect(page).toContain(lead);
  expect(page).toContain(`${number} has a proper factor`);
  const data = JSON.parse(gunzipSync(Buffer.from(/id="data">([^<]*)/.exec(page)[1], "base64")).toString());
  expect(data.steps).toMatchObject([step]);
});

test("formats and audit list it", async () => {
  const { theories } = await json(root, "formats");
  expect(theories.at(-1)).toMatchObject({ name: "toy", conclusions: ["composite"], formats: ["product"] });
  const audit = await json(root, "audit");
  expect(audit.theories.at(-1)).toMatchObject({ name: "toy", intact: true, kernel: { found: KERNEL } });
  expect(audit.kernel).toEqual(audit.theories[0].kernel);
});

test("a check loads no other theory's kernel", async () => {
  const copy = folderWith(FILES);
  cpSync(join(root, "dist"), join(copy, "dist"), { recursive: true });
  cpSync("package.json", join(copy, "package.json"));
  for (const name of THEORY_NAMES) rmSync(join(copy, "dist/kernel", name), { recursive: true });
  const check = (...files) =>
    execa(process.execPath, ["dist/cli.cjs", "check", ...files], { cwd: copy, reject: false });
  expect((await check("15.num", "15.out")).exitCode).toBe(0);
  expect((await check("unsat.cnf", "right.lrat")).exitCode).toBe(3);
});

test.each(THEORY_NAMES)("outside its own folders and the registry, no source file names %s", (name) => {
  const own = new RegExp(`^(kernel|theories)/${name}/|^library/registry\\.ts$`);
  const named = new RegExp(`["'\`/]${name}["'\`/]`);
  const files = readdirSync("src", { recursive: true }).filter((file) => /\.(c?ts|html|json)$/.test(file));
  const naming = files.filter((file) => named.test(readFileSync(join("src", file), "utf8")));
  expect(naming).toContain("library/registry.ts");
  expect(naming.filter((file) => !own.test(file))).toEqual([]);
});
