import { PassThrough } from "node:stream";
import { execa } from "execa";
import { expect, test } from "vitest";
import { listFromProc, listFromPs, listProcesses } from "../../../src/tools/prove/process-table.js";
import { withEnoughTime } from "../../support/patience.js";
import { isInstalled, setUp } from "./support.js";

const PATIENCE = { timeout: 120_000 };

/** Starts a process in a session of its own, as a daemon does, and waits for it. */
const ESCAPE = `const { pid } = require("child_process").spawn("sleep", ["600"], { detached: true, stdio: "ignore" });
  const { appendFileSync, renameSync } = require("fs");
  appendFileSync("pids", pid + " " + process.pid);
  renameSync("pids", process.env.HERE + "/pids");`;

/** A prover that ignores signals, litters, and has a child, an orphan and a grandchild that has left its session. */
const UNRULY = `trap '' INT TERM HUP
  touch litter "$TMPDIR/more-litter"
  echo $$ > pids
  sleep 600 & echo $! >> pids
  (sleep 600 & echo $! >> pids)
  '${process.execPath}' -e '${ESCAPE}' &
  until [ -e "$HERE/pids" ]; do sleep 0.05; done`;

function survivors({ read }) {
  const pids = read("pids").split(/\s+/).map(Number);
  expect(pids).toHaveLength(5);
  return listProcesses().filter(({ pid }) => pids.includes(pid));
}

const expectAllGone = (folder) => expect([survivors(folder), folder.leftovers()]).toEqual([[], []]);

test.each(["SIGINT", "SIGTERM", "SIGHUP"] as const)("%s leaves no process and no file", async (signal) => {
  const folder = setUp({}, { kissat: `${UNRULY}; wait` });
  const run = folder.start(["--with", "kissat", "unsat.cnf", "-o", "saved.maxc", "--keep-proof", "kept"]);
  await expect.poll(() => folder.has("pids"), PATIENCE).toBe(true);
  expect(survivors(folder)).toHaveLength(5);
  run.kill(signal);
  expect(await run).toMatchObject({
    signal,
    stdout: "c undecided: the check was aborted, while kissat ran\ns NOT VERIFIED",
  });
  expectAllGone(folder);
  expect([folder.has("saved.maxc"), folder.has("kept")]).toEqual([false, false]);
});

test("nor does SIGKILL, of the command or of its whole group", async () => {
  for (const group of [1, -1]) {
    const folder = setUp({}, { kissat: `${UNRULY}; wait` });
    const run = folder.start(["--with", "kissat", "unsat.cnf"], { detached: true });
    await expect.poll(() => folder.has("pids"), PATIENCE).toBe(true);
    process.kill(group * run.pid, "SIGKILL");
    await run;
    await expect.poll(() => [survivors(folder), folder.leftovers()], PATIENCE).toEqual([[], []]);
  }
});

test("a time-out leaves no process and no file", () =>
  withEnoughTime(async (seconds) => {
    const folder = setUp({}, { vampire: `${UNRULY}; wait` });
    const run = await folder.start(["--with", "vampire", "theorem.p", "--timeout", seconds]);
    if (!folder.has("pids")) return false;
    expect(run).toMatchObject({
      exitCode: 3,
      stdout: `% undecided: out of time after ${seconds} s, while vampire ran\n% SZS status Timeout`,
    });
    expectAllGone(folder);
    return true;
  }));

test("the time-out covers the check too", () =>
  withEnoughTime(async (seconds) => {
    // The check waits for ever on a proof that is a pipe.
    const { prove } = setUp({}, { kissat: "mkfifo proof; echo 's UNSATISFIABLE'" });
    const result = await prove("kissat", ["unsat.cnf", "--timeout", seconds, "-o", "saved.maxc"]);
    expect(result).toMatchObject({ verdict: "undecided", limit: "time" });
    return result.reason === `out of time after ${seconds} s, while checking the answer of kissat`;
  }));

test("the time-out covers the wait for the problem", async () => {
  const result = await setUp().prove("cadical", ["-", "--timeout", "0.5"], { input: new PassThrough() });
  expect(result).toMatchObject({ limit: "time", reason: expect.stringMatching(/reading the problem$/) });
});

test("the memory limit counts the prover's children", async () => {
  const hog = `'${process.execPath}' -e 'globalThis.held = Buffer.alloc(400e6, 1); setTimeout(() => 0, 600e3)'`;
  const folder = setUp({}, { kissat: `${UNRULY}; ${hog} & wait` });
  expect(await folder.prove("kissat", ["unsat.cnf", "--max-memory", "400"])).toMatchObject({
    verdict: "undecided",
    limit: "memory",
    reason: "out of memory at 400 MB, while kissat ran",
  });
  expectAllGone(folder);
});

test("what a prover leaves running is ended", async () => {
  const folder = setUp({}, { kissat: `${UNRULY}; cp "$HERE/right.drat" proof; echo 's UNSATISFIABLE'` });
  expect((await folder.prove("kissat", ["unsat.cnf"])).verdict).toBe("verified");
  expectAllGone(folder);
});

test("the problem may be a named pipe", async () => {
  const { cwd, prove } = setUp();
  await execa("mkfifo", ["pipe"], { cwd });
  const [result] = await Promise.all([
    prove("cadical", ["pipe"]),
    execa("cp", ["unsat.cnf", "pipe"], { cwd }),
  ]);
  expect(result.verdict).toBe("verified");
});

test.for([
  [listFromProc, process.platform === "linux"],
  [listFromPs, isInstalled("ps")],
] as const)("%o knows a process's parent, session and memory", async ([list, isAvailable], { skip }) => {
  skip(!isAvailable);
  const child = execa("sleep", ["600"], { detached: true, reject: false });
  const listed = list().find(({ pid }) => pid === child.pid);
  const ownBytes = list()
    .find(({ pid }) => pid === process.pid)
    .residentBytes();
  child.kill();
  await child;
  expect(listed).toMatchObject({ parent: process.pid, session: child.pid });
  expect(Math.abs(Math.log2(ownBytes / process.memoryUsage.rss()))).toBeLessThan(1);
});
