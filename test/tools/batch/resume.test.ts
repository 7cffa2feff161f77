import {
  appendFileSync,
  chmodSync,
  cpSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, resultOf } from "../../support/command.js";
import { withEnoughTime } from "../../support/patience.js";
import { SAMPLES } from "../../support/samples.js";
import {
  batch,
  CERTIFICATE,
  endlessFiles,
  entriesIn,
  goodFiles,
  isStopped,
  startBatch,
  THEOREM,
  until,
  verdictsOf,
  workersOf,
} from "./support.js";

const ARGS = [".", "--jobs", "1", "-o", "out.jsonl", "--resume"];
const resume = (cwd: string, ...args: string[]) => batch(cwd, ...ARGS, ...args);
const textOf = (cwd: string) => readFileSync(join(cwd, "out.jsonl"), "utf8");

test("killed halfway and resumed, it loses and repeats nothing", async () => {
  const cwd = folderWith({ ...goodFiles("a", "b", "d", "e"), ...endlessFiles("c") });
  const running = startBatch(cwd, ...ARGS);
  await until(() => entriesIn(cwd).length === 2);
  running.kill("SIGKILL");
  await running;
  const before = textOf(cwd);
  appendFileSync(join(cwd, "out.jsonl"), before.slice(0, 90));
  for (const [name, text] of Object.entries(goodFiles("c"))) writeFileSync(join(cwd, name), text);

  expect(await resume(cwd)).toMatchObject({ verdict: "verified", total: 5, resumed: 2 });
  expect(textOf(cwd).startsWith(before)).toBe(true);
  expect(entriesIn(cwd).map(({ proofFile }) => proofFile[0])).toEqual([..."abcde"]);

  chmodSync(join(cwd, "out.jsonl"), 0o600);
  const whole = textOf(cwd);
  for (const left of [
    whole.trimEnd(),
    `${whole}{"ver`,
    `${whole}\0\0\0`,
    Buffer.from(`\ufeff${whole.replaceAll("\n", "\r\n")}`, "utf16le"),
  ]) {
    writeFileSync(join(cwd, "out.jsonl"), left);
    expect([(await resume(cwd)).resumed, textOf(cwd)]).toEqual([5, whole]);
  }
  expect(statSync(join(cwd, "out.jsonl")).mode & 0o777).toBe(0o600);
});

test("checks again whatever has changed, and keeps the earlier results apart", async () => {
  const including = (name: string) => ({
    [`${name}.p`]: `include('${name}.ax').`,
    [`${name}.json`]: CERTIFICATE,
  });
  const cwd = folderWith({
    ...goodFiles("same", "problem", "proof"),
    ...including("edited"),
    ...including("shadowed"),
    ...including("supplied"),
    "edited.ax": THEOREM,
  });
  const env = { TPTP: folderWith({ "shadowed.ax": THEOREM }) };
  const run = () => resultOf(["batch", ...ARGS], { cwd, env });
  expect((await run()).counts).toMatchObject({ verified: 5, error: 1 });
  expect((await run()).resumed).toBe(6);
  const before = entriesIn(cwd);

  // Neither the size nor the time tells.
  const { mtime } = statSync(join(cwd, "problem.p"));
  writeFileSync(join(cwd, "problem.p"), THEOREM.replace("conjecture, q", "conjecture, r"));
  utimesSync(join(cwd, "problem.p"), mtime, mtime);
  writeFileSync(join(cwd, "proof.json"), "{");
  for (const name of ["edited.ax", "shadowed.ax"]) writeFileSync(join(cwd, name), SAMPLES["wrong.p"]);
  writeFileSync(join(cwd, "supplied.ax"), THEOREM);

  expect(await run()).toMatchObject({
    resumed: 1,
    warnings: expect.arrayContaining([expect.stringContaining("out.jsonl.old")]),
  });
  expect(entriesIn(cwd)).toHaveLength(6);
  expect(verdictsOf(entriesIn(cwd))).toEqual({
    "same.json": "verified",
    "problem.json": "rejected",
    "proof.json": "error",
    "edited.json": "rejected",
    "shadowed.json": "rejected",
    "supplied.json": "verified",
  });
  expect(entriesIn(cwd, "out.jsonl.old")).toEqual(
    before.filter(({ proofFile }) => proofFile !== "same.json"),
  );
});

test("keeps nothing of a check whose file was written meanwhile", () =>
  withEnoughTime(async (seconds) => {
    const cwd = folderWith(endlessFiles("a"));
    const running = startBatch(cwd, ...ARGS, "--timeout", seconds);
    let [written, longestPause] = [performance.now(), 0];
    await until(() => {
      utimesSync(join(cwd, "a.p"), new Date(), new Date());
      [written, longestPause] = [performance.now(), Math.max(longestPause, performance.now() - written)];
      return entriesIn(cwd).length === 1;
    });
    await running;
    // The whole check may have fallen between two writes.
    if (longestPause > 500 * Number(seconds)) return false;
    expect(entriesIn(cwd)[0]).not.toHaveProperty("basis");
    return true;
  }));

test("keeps a result only under options that would give it again", async () => {
  const cwd = folderWith(goodFiles("a"));
  const kept = async (...args: string[]) => (await resume(cwd, ...args)).resumed === 1;
  expect(await kept("--max-memory", "5")).toBe(false);
  expect(await kept("--max-memory", "5")).toBe(true);
  expect(await kept("--max-memory", "900")).toBe(false);
  expect(await kept("--max-memory", "1000", "--jobs", "3")).toBe(true);
  expect(await kept("--timeout", "1000")).toBe(true);
  expect(await kept("--timeout", "0.0001")).toBe(false);
  expect(await kept("--strict")).toBe(false);
  expect(await kept("--strict", "--format", "tstp")).toBe(false);
});

test.each(["kernel", "release"])("keeps no result of another %s", async (field) => {
  const cwd = folderWith(goodFiles("a"));
  await resume(cwd);
  writeFileSync(join(cwd, "out.jsonl"), textOf(cwd).replace(`"${field}":"`, "$&0"));
  expect(await resume(cwd)).toMatchObject({ verdict: "verified", resumed: 0 });
});

test("resumes from another folder and in a moved one, and leaves other proofs' results alone", async () => {
  const root = folderWith(goodFiles("x/a", "x/b"));
  await resume(join(root, "x"));
  const whole = textOf(join(root, "x"));
  expect(await batch(root, "x/a.p", "x/a.json", "-o", "x/out.jsonl", "--resume")).toMatchObject({
    total: 1,
    resumed: 1,
    warnings: [expect.stringContaining("not of this batch")],
  });
  renameSync(join(root, "x"), join(root, "y"));
  expect([(await resume(join(root, "y"))).resumed, textOf(join(root, "y"))]).toEqual([2, whole]);
});

test.each([
  ["my notes\n", [], "exists already"],
  ["my notes", ["--resume"], "is not a result"],
  ['{"problem":"a.p","proof":"a.json"}\n', ["--resume"], "is not a result"],
  ['{"version":1,"pro\n{"version":1', ["--resume"], "damaged"],
  ['{"version":2}\n', ["--resume"], "needs a later release"],
])("leaves %j as it is, under %j", async (text, args, reason) => {
  const cwd = folderWith({ ...goodFiles("a"), "out.jsonl": text });
  const result = await batch(cwd, ".", "-o", "out.jsonl", ...args);
  expect([result, textOf(cwd)]).toMatchObject([
    { verdict: "error", reason: expect.stringContaining(reason) },
    text,
  ]);
});

test("lets one batch write a file, and stops one whose claim was taken over", async () => {
  const cwd = folderWith({ ...goodFiles("a", "c"), ...endlessFiles("b") });
  const running = startBatch(cwd, ...ARGS);
  await until(() => entriesIn(cwd).length === 1);
  symlinkSync("out.jsonl", join(cwd, "link.jsonl"));
  expect(await batch(cwd, "a.p", "a.json", "-o", "link.jsonl", "--resume")).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining(`another batch is writing it: process ${running.pid}`),
  });

  // As after a long suspension.
  running.kill("SIGSTOP");
  await until(() => isStopped(running.pid));
  const claim = readdirSync(cwd).find((name) => name.startsWith("."));
  utimesSync(join(cwd, claim), 0, 0);
  expect((await batch(cwd, "a.p", "a.json", "-o", "out.jsonl", "--resume")).verdict).toBe("verified");
  process.kill(workersOf(running.pid)[0], "SIGKILL");
  running.kill("SIGCONT");
  expect(await running).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("taken it over") });
  expect(entriesIn(cwd)).toHaveLength(1);
});

test("opens results of version 1 whole, and keeps them once they name this release and kernel", async () => {
  const cwd = folderWith();
  cpSync("test/fixtures/batch-1", cwd, { recursive: true });
  const stored = entriesIn(cwd, "results.jsonl");
  // The stored time limit is raised too: the one pair that is checked again must not miss it on a busy machine.
  const run = (output: string) => batch(cwd, "manifest.tsv", "--timeout", "600", "-o", output, "--resume");
  await batch(cwd, "right.p", "cnf.json", "-o", "now.jsonl");
  const { release, kernel } = entriesIn(cwd, "now.jsonl")[0].basis;
  const current = stored.map((entry) =>
    entry.basis ? { ...entry, basis: { ...entry.basis, release, kernel, options: { timeout: 600 } } } : entry,
  );
  writeFileSync(join(cwd, "out.jsonl"), current.map((entry) => `${JSON.stringify(entry)}\n`).join(""));

  expect(await run("out.jsonl")).toMatchObject({
    resumed: 5,
    counts: { verified: 2, rejected: 1, error: 2, undecided: 1 },
  });
  expect([...entriesIn(cwd).slice(0, 5), ...entriesIn(cwd, "out.jsonl.old")]).toEqual(current);
});

test("a result without a problem gives way once its proof has one", async () => {
  const cwd = folderWith({ "a.out": readFileSync("examples/prover9/prover9.out") });
  expect((await resume(cwd)).verdict).toBe("verified");
  writeFileSync(join(cwd, "a.p"), SAMPLES["wrong.p"]);
  await resume(cwd);
  expect(entriesIn(cwd)).toMatchObject([{ problemFile: "a.p", verdict: "rejected" }]);
});
