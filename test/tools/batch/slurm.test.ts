import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { afterAll, beforeAll, expect, test } from "vitest";
import { longLrat, SQUARE } from "../../theories/classical/sat/support.js";
import { folderWith } from "../../support/command.js";
import { SAMPLES } from "../../support/samples.js";
import { startCluster } from "./cluster.js";
import { CERTIFICATE, endlessFiles, entriesIn, goodFiles, THEOREM, until, verdictsOf } from "./support.js";

const SCRIPT = resolve("slurm/maxchecker-slurm");
const ODD = `it's 100%a $(touch made) "*"`;

let cluster: Awaited<ReturnType<typeof startCluster>>;
beforeAll(async () => void (cluster = await startCluster()));
afterAll(() => cluster?.stop());

/** The jobs' ids. */
async function submit(cwd: string, ...args: string[]) {
  const { stderr, exitCode } = await cluster.run(SCRIPT, args, { cwd });
  expect(exitCode, String(stderr)).toBe(0);
  const all = [...String(stderr).matchAll(/^\w+ job (\d+)/gm)].map((match) => match[1]);
  return { all, array: all[0], last: all.at(-1) };
}

const shown = async (job: string) => String((await cluster.run("scontrol", ["show", "job", job])).stdout);
const release = (jobs: string[]) => cluster.run("scontrol", ["release", jobs.join()]);

async function verdictIn(folder: string) {
  const path = join(folder, "latest/verdict.json");
  await until(async () => existsSync(path) || (await cluster.jobs()) === "");
  return JSON.parse(readFileSync(path, "utf8"));
}

test("names a lost shard, reruns only that one, and reruns all once a file has changed", async () => {
  const cwd = folderWith({ [`${ODD}.cnf`]: SQUARE, [`${ODD}.lrat`]: longLrat(10) });
  const run = join(cwd, ODD);
  const args = (...flags) => ["check", "3", ODD, ...flags, "--", `${ODD}.cnf`, `${ODD}.lrat`];
  const logs = () => readdirSync(join(run, "latest")).filter((name) => name.startsWith("task-"));
  const { all, array } = await submit(cwd, "--hold", ...args());
  await cluster.run("scancel", [`${array}_2`]);
  await release(all);
  expect(await verdictIn(run)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("the shard 2/3 is missing"),
  });

  await submit(cwd, ...args("--timeout", "600"));
  expect([(await verdictIn(run)).verdict, logs()]).toEqual(["verified", ["task-2.log"]]);
  await submit(cwd, ...args());
  expect([(await verdictIn(run)).verdict, logs()]).toEqual(["verified", []]);
  expect(existsSync(join(cwd, "made"))).toBe(false);

  // The same size and the same time of modification.
  const problem = join(cwd, `${ODD}.cnf`);
  await execa("cp", ["-p", problem, "before"], { cwd });
  writeFileSync(problem, SQUARE.replace("1 2 0", "1 1 0").replace("-1 2 0", "-1 1 0"));
  await execa("touch", ["-r", "before", problem], { cwd });
  const again = await submit(cwd, "--hold", ...args());
  expect(existsSync(join(run, "latest/verdict.json"))).toBe(false);
  await release(again.all);
  expect([(await verdictIn(run)).verdict, logs().length]).toEqual(["rejected", 3]);
});

test("spreads more shards than an array holds, throttles them, and asks little for the join", async () => {
  const cwd = folderWith({ "p.cnf": SQUARE, "p.lrat": longLrat(10) });
  const options = ["--hold", "--throttle=2", "--mem=6G", "--time=25", "--cpus-per-task=2"];
  const { all, last } = await submit(cwd, ...options, "check", "7", "run", "p.cnf", "p.lrat");
  expect(all).toHaveLength(4);
  expect(await shown(all[1])).toMatch(
    new RegExp(`ArrayTaskThrottle=2[^]*afterany:${all[0]}[^]*MinMemoryNode=6G`),
  );
  expect(await shown(last)).toMatch(/TimeLimit=00:10:00[^]*CPUs\/Task=1 [^]*MinMemoryNode=2G/);
  await release(all);
  expect((await verdictIn(join(cwd, "run"))).verdict).toBe("verified");
});

test.each([
  ["check", "p.cnf", "p.lrat"],
  ["batch", "p.cnf", "p.lrat"],
])("a task of %s that crashes fails in Slurm too", async (command, ...files) => {
  const crash = 'if (process.argv.some((word) => word === "2/2")) throw new Error("crash");';
  const cwd = folderWith({ "p.cnf": SQUARE, "p.lrat": longLrat(10), "crash.cjs": crash });
  const environment = `--export=ALL,NODE_OPTIONS=--require=${join(cwd, "crash.cjs")}`;
  const { array } = await submit(cwd, environment, command, "2", "run", ...files);
  await verdictIn(join(cwd, "run"));
  expect(await shown(`${array}_1`)).toContain("JobState=COMPLETED");
  expect(await shown(`${array}_2`)).toContain("JobState=FAILED");
});

test.each(["--partition=none", "--join-option=--partition=none"])(
  "a submission that is refused for %s leaves the last verdict in place",
  async (option) => {
    const cwd = folderWith(goodFiles("a"));
    await submit(cwd, "batch", "1", "run", ".");
    const verdict = await verdictIn(join(cwd, "run"));
    const before = readdirSync(join(cwd, "run"));
    expect((await cluster.run(SCRIPT, ["--hold", option, "batch", "1", "run", "."], { cwd })).exitCode).toBe(
      2,
    );
    expect([await verdictIn(join(cwd, "run")), readdirSync(join(cwd, "run"))]).toEqual([verdict, before]);
    await until(async () => (await cluster.jobs()) === "");
  },
);

test("names a part that was killed, and checks only what is missing or changed when it is submitted again", async () => {
  const cwd = folderWith({ ...goodFiles("a", "b", "c", "e"), ...endlessFiles("d") });
  const run = join(cwd, "run");
  const parts = () => [1, 2].flatMap((index) => entriesIn(run, `parts/${index}-of-2.jsonl`));
  const { array } = await submit(cwd, "batch", "2", "run", ".");
  await until(() => parts().length === 4);
  await cluster.run("scancel", ["--signal=KILL", "--full", `${array}_2`]);
  expect(await verdictIn(run)).toMatchObject({ verdict: "undecided", total: 5, lostParts: ["2/2"] });
  expect(entriesIn(run, "latest/results.jsonl")).toContainEqual(
    expect.objectContaining({ proofFile: "d.json", reason: "part 2/2 has no result for it" }),
  );

  const before = parts();
  writeFileSync(join(cwd, "d.p"), THEOREM);
  writeFileSync(join(cwd, "d.json"), CERTIFICATE);
  writeFileSync(join(cwd, "e.p"), SAMPLES["wrong.p"]);
  // As npm installs it.
  const link = join(folderWith(), "maxchecker-slurm");
  symlinkSync(SCRIPT, link);
  const { stdout, exitCode } = await cluster.run(link, ["--wait", "batch", "2", "run", "."], { cwd });
  expect([exitCode, JSON.parse(String(stdout))]).toMatchObject([1, { verdict: "rejected", lostParts: [] }]);
  const results = entriesIn(run, "latest/results.jsonl");
  expect(verdictsOf(results)).toEqual({
    "a.json": "verified",
    "b.json": "verified",
    "c.json": "verified",
    "d.json": "verified",
    "e.json": "rejected",
  });
  expect(results).toEqual(expect.arrayContaining(before.filter(({ proofFile }) => proofFile !== "e.json")));
});

test.each([
  [["batch", "2", "run"], "Usage"],
  [["prove", "2", "run", "."], "must be batch, check or verify"],
  [["batch", "0", "run", "."], "whole number"],
  [["batch", "2", ".", "."], "holds other files"],
  [["batch", "2", "run", "-o", "out.jsonl", "."], "-o cannot be passed on"],
  [["check", "2", "run", "a.p", "-"], "no standard input"],
  [["--array=1-9", "batch", "2", "run", "."], "is set by this script"],
  [["--throttle=0", "batch", "2", "run", "."], "--throttle=N"],
  [["--partition=none", "batch", "2", "run", "."], "partition"],
])("refuses %j", async (args, message) => {
  const { exitCode, stderr } = await cluster.run(SCRIPT, args, { cwd: folderWith(goodFiles("a")) });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
