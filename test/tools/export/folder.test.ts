import { existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { writeFolder } from "../../../src/tools/export/folder.js";
import { folderWith, maxchecker, resultOf } from "../../support/command.js";
import { AT_THE_LIMITS, SAMPLES, sha256 } from "../../support/samples.js";
import { edit, textOf } from "./support.js";

function setUp(files = {}) {
  const cwd = folderWith({ ...SAMPLES, ...files });
  const run = (problem, proof, output = "out", ...flags) =>
    resultOf(["export", "--coq", problem, proof, "-o", output, ...flags], { cwd });
  return { cwd, out: join(cwd, "out"), run };
}

/** Each file's path and text. */
const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [path.slice(folder.length), textOf(path)]),
  );

test("the result is that of check, and the statement is the problem's", async () => {
  const { cwd, run } = setUp();
  const checked = await resultOf(["check", "theorem.p", "cnf.json"], { cwd });
  expect(await run("theorem.p", "cnf.json", "new/parents/out")).toEqual(checked);
  expect(textOf(cwd, "new/parents/out/Statement.v")).toContain(`Definition statement : Prop :=
  forall (Domain : Type) (inhabitant : Domain)
    (p q : Prop)
    (a : p)
    (b : p -> q),
  (* c *)
  q.`);
  expect(readdirSync(join(cwd, "new/parents"))).toEqual(["out"]);
});

test.each([
  ["rejected", ["unsat.cnf", "wrong.lrat"]],
  ["error", ["theorem.p", "missing.json"]],
  ["undecided", ["endless.p", "endless.json", "out", "--timeout", "0.3"]],
])("nothing is written where the verdict is %s", async (verdict, args) => {
  const { cwd, run } = setUp();
  const before = readdirSync(cwd);
  expect(await run(...args)).toMatchObject({ verdict });
  expect(readdirSync(cwd)).toEqual(before);
});

test("a file, or a folder of other things, is left alone", async () => {
  const { cwd, run } = setUp({ "mine/Makefile": "all:\n" });
  const before = contentsOf(cwd);
  for (const [output, reason] of [
    ["mine", "it holds files, and is not an earlier export"],
    [".", "it holds files, and is not an earlier export"],
    ["theorem.p", "it is not a folder"],
    ["theorem.p/out", "not a directory"],
  ])
    expect(await run("theorem.p", "cnf.json", output)).toMatchObject({
      verdict: "error",
      file: output,
      reason: `cannot write it: ${reason}`,
    });
  expect(contentsOf(cwd)).toEqual(before);
});

test("a second export keeps the user's files and the compiled library, and drops the old theorem", async () => {
  const { out, run } = setUp();
  await run("theorem.p", "cnf.json");
  const [kept, stale] = [["Mine.v", "coq-library/classical/Kernel.vo"], "Statement.vo"];
  for (const path of [...kept, stale]) writeFileSync(join(out, path), path);
  const modified = () => statSync(join(out, "coq-library/classical/Kernel.v")).mtimeMs;
  const before = modified();

  expect(await run("unsat.cnf", "right.lrat")).toMatchObject({ verdict: "verified" });
  expect(textOf(out, "Statement.v")).toContain("forall x1 x2 : Prop,\n  (x1 \\/ x2) /\\\n  (~ x1 \\/ x2)");
  expect(kept.map((path) => textOf(out, path))).toEqual(kept);
  expect([existsSync(join(out, stale)), modified()]).toEqual([false, before]);
});

test("a second export changes nothing where it fails, or would replace an edited file", async () => {
  const { out, run } = setUp();
  await run("theorem.p", "cnf.json");
  edit(join(out, "Proved.v"), /$/, "Definition mine := proved.\n");
  const before = contentsOf(out);
  expect(await run("unsat.cnf", "wrong.lrat")).toMatchObject({ verdict: "rejected" });
  expect(await run("unsat.cnf", "right.lrat")).toMatchObject({ verdict: "error", file: "out/Proved.v" });
  expect(contentsOf(out)).toEqual(before);
});

test("an empty folder is filled in place, through a link too", () => {
  const [empty, link] = [folderWith(), join(folderWith(), "link")];
  symlinkSync(empty, link);
  writeFolder(link, new Map([["a/A.v", "text"]]));
  expect(readdirSync(empty).sort()).toEqual([".maxchecker-export", "a"]);
  expect(textOf(empty, "a/A.v")).toBe("text");
});

test("files that only an older export had are removed, unless they were edited or lie outside", () => {
  const parent = folderWith({ "outside.v": "text" });
  const out = join(parent, "out");
  writeFolder(out, new Map(["old/A.v", "B.v"].map((path) => [path, "text"])));
  edit(join(out, "B.v"), "text", "mine");
  edit(join(out, ".maxchecker-export"), /$/, `${sha256("text")}  ../outside.v\n`);
  writeFolder(out, new Map([["C.v", "new"]]));
  expect(Object.keys(contentsOf(parent)).sort()).toEqual([
    "/out/.maxchecker-export",
    "/out/B.v",
    "/out/C.v",
    "/outside.v",
  ]);
});

test("a write that fails halfway leaves nothing", () => {
  const parent = folderWith();
  const impossible = new Map(["A.v", "A.v/B.v"].map((path) => [path, "text"]));
  expect(() => writeFolder(join(parent, "out"), impossible)).toThrow(/cannot write it/);
  expect(readdirSync(parent)).toEqual([]);
});

test("a compressed problem on standard input gives the same folder as its file", async () => {
  const [plain, piped] = [setUp(), setUp()];
  await plain.run("theorem.p", "cnf.json");
  const input = gzipSync(SAMPLES["theorem.p"]);
  await resultOf(["export", "--coq", "-", "cnf.json", "-o", "out"], { cwd: piped.cwd, input });
  expect(contentsOf(piped.out)).toEqual(contentsOf(plain.out));
});

test.each([
  [["examples/prover9/problem.in", "examples/prover9/prover9.out"], "translated to TPTP by unverified code"],
  [["examples/prover9/prover9.out"], "taken from the proof itself"],
])("the statement of %j says where it came from", async (files, note) => {
  const out = folderWith();
  await resultOf(["export", "--coq", ...files, "-o", out]);
  expect(textOf(out, "Statement.v")).toContain(note);
});

test.each(Object.entries(AT_THE_LIMITS))("%s are written in proportion", async (_, problem) => {
  const { out, run } = setUp({ "large.p": problem });
  const warnings =
    problem.length > 500_000 ? ["the problem has 0.9 MB: Coq may need minutes and gigabytes"] : [];
  expect(await run("large.p", "cnf.json")).toMatchObject({ verdict: "verified", warnings });
  expect(readFileSync(join(out, "Statement.v")).length).toBeLessThan(25 * problem.length);
});

test.each([
  [["theorem.p", "cnf.json", "-o", "out"], "--coq"],
  [["--coq", "theorem.p", "cnf.json"], "--output"],
  [["--coq", "theorem.p", "cnf.json", "-o", "-"], "must be a folder"],
  [["--coq", "theorem.p", "cnf.json", "-o", ""], "must be a folder"],
])("%j is bad usage", async (args, message) => {
  const { exitCode, stderr } = await maxchecker(["export", ...args], { cwd: setUp().cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
