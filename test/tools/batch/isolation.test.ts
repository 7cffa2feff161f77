import { execa } from "execa";
import { readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { folderWith, resultOf } from "../../support/command.js";
import { withEnoughTime } from "../../support/patience.js";
import {
  batch,
  CERTIFICATE,
  endlessFiles,
  entriesIn,
  goodFiles,
  isRunning,
  killIfRunning,
  startBatch,
  THEOREM,
  until,
  verdictsOf,
  workersOf,
} from "./support.js";

const AROUND_B = { "a.json": "verified", "b.json": "undecided", "c.json": "verified" };
const BOTH_VERIFIED = { "a.json": "verified", "b.json": "verified" };
const stuckAtB = () => folderWith({ ...goodFiles("a", "c"), ...endlessFiles("b") });

const isOutOfTime = ({ limit }) => limit === "time";

/** A batch of two right proofs, whose first worker sends itself this signal as it starts. */
async function withFirstWorkerStruck(signal: string, ...args: string[]) {
  const cwd = folderWith({
    ...goodFiles("a", "b"),
    ".strike.cjs": `const fs = require("fs");
      if (process.send && !fs.existsSync(".struck")) {
        fs.writeFileSync(".struck", String(process.pid));
        process.kill(process.pid, "${signal}");
      }`,
  });
  const env = { NODE_OPTIONS: "--require ./.strike.cjs" };
  const { results } = await resultOf(["batch", ".", "--jobs", "1", ...args], { cwd, env });
  return { results, struck: Number(readFileSync(join(cwd, ".struck"), "utf8")) };
}

test("a proof that hangs takes no other with it", () =>
  withEnoughTime(async (seconds) => {
    const { results } = await batch(stuckAtB(), ".", "--jobs", "1", "--timeout", seconds);
    if (results.filter(isOutOfTime).length > 1) return false;
    expect(verdictsOf(results)).toEqual(AROUND_B);
    expect(results.find(isOutOfTime)).toMatchObject({ proofFile: "b.json" });
    return true;
  }));

test("a proof that fills typed arrays takes no other with it", async () => {
  const spaces = gzipSync(Buffer.alloc(2 ** 24, " "));
  const cwd = folderWith({
    ...goodFiles("a", "c"),
    "b.p.gz": Buffer.concat(Array(60).fill(spaces)),
    "b.json": CERTIFICATE,
  });
  const { results } = await batch(cwd, ".", "--jobs", "1", "--max-memory", "200");
  expect(verdictsOf(results)).toEqual(AROUND_B);
  expect(results.at(-1)).toMatchObject({ limit: "memory", reason: "out of memory at 200 MB" });
});

test("a proof that needs more than its share of the machine gets it afterwards", async () => {
  const names = [..."bcdef"];
  const cwd = folderWith({
    ...goodFiles(...names),
    "a.p.gz": Buffer.concat([...Array(5).fill(gzipSync(Buffer.alloc(2 ** 24, " "))), gzipSync(THEOREM)]),
    "a.json": CERTIFICATE,
    ".small-machine.cjs": "process.constrainedMemory = () => 2 ** 30;",
  });
  const env = { NODE_OPTIONS: "--require ./.small-machine.cjs" };
  const { verdict, results } = await resultOf(["batch", ".", "--jobs", "6"], { cwd, env });
  expect([verdict, results.length]).toEqual(["verified", 6]);
});

test("a warm process is held to the memory limit too", async () => {
  const { results } = await batch(folderWith(goodFiles("a", "b")), ".", "--max-memory", "5");
  expect(results.map(({ limit }) => limit)).toEqual(["memory", "memory"]);
});

test("a proof is blamed only for the death of a process that checked nothing else", async () => {
  const cwd = stuckAtB();
  const running = startBatch(cwd, ".", "--jobs", "1", "-o", "out.jsonl");
  await until(() => entriesIn(cwd).length === 1);
  process.kill(workersOf(running.pid)[0], "SIGKILL");
  await until(() => entriesIn(cwd).length === 2);
  expect(verdictsOf(entriesIn(cwd))).toEqual({ "a.json": "verified", "c.json": "verified" });

  // The process that checked c may be there still, before the one that b gets to itself.
  await until(() => {
    for (const worker of workersOf(running.pid)) killIfRunning(worker);
    return entriesIn(cwd).length === 3;
  });
  expect((await running).exitCode).toBe(3);
  expect(entriesIn(cwd)[2]).toMatchObject({
    proofFile: "b.json",
    reason: expect.stringContaining("was lost"),
  });
  expect(entriesIn(cwd)[2].basis).toBeUndefined();
});

test("a process that is killed as it starts costs no proof", async () => {
  expect(verdictsOf((await withFirstWorkerStruck("SIGKILL")).results)).toEqual(BOTH_VERIFIED);
});

test("a process that freezes is replaced", () =>
  withEnoughTime(async (seconds) => {
    const { results, struck } = await withFirstWorkerStruck("SIGSTOP", "--timeout", seconds);
    await until(() => !isRunning(struck));
    if (results.some(isOutOfTime)) return false;
    expect(verdictsOf(results)).toEqual(BOTH_VERIFIED);
    return true;
  }));

test.each(["SIGKILL", "SIGINT"] as const)(
  "%s leaves no worker, and no verdict that it caused",
  async (signal) => {
    const cwd = folderWith({ ...goodFiles("a"), ...endlessFiles("b"), ...endlessFiles("c") });
    const running = startBatch(cwd, ".", "--jobs", "2", "-o", "out.jsonl");
    await until(() => entriesIn(cwd).length === 1);
    const workers = workersOf(running.pid);
    expect(workers).toHaveLength(2);
    running.kill(signal);
    const ended = await running;
    await until(() => !workers.some(isRunning));
    expect([ended.signal, verdictsOf(entriesIn(cwd))]).toEqual([signal, { "a.json": "verified" }]);
    if (signal === "SIGKILL") return;
    expect(ended.stdout).toMatch(/^undecided: .*interrupted with 2 to go$/m);
    expect(readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([]);
  },
);

test("reads a named pipe, and keeps no claim about it", async () => {
  const cwd = folderWith({ "a.p": goodFiles("a")["a.p"] });
  await execa("mkfifo", ["a.json"], { cwd });
  const [{ results }] = await Promise.all([batch(cwd, "."), writeFile(join(cwd, "a.json"), CERTIFICATE)]);
  expect([results[0].verdict, results[0].basis]).toEqual(["verified", undefined]);
});
