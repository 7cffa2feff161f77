import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { longLrat, SQUARE } from "../formats/sat/support.js";
import { folderWith } from "../support/command.js";
import { SAMPLES } from "../support/samples.js";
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
  const [array, last] = [...String(stderr).matchAll(/^\w+ job (\d+)/gm)].map((match) => match[1]);
  return { array, last };
}

async function verdictIn(folder: string) {
  const path = join(folder, "latest/verdict.json");
  await until(async () => existsSync(path) || (await cluster.jobs()) === "");
  return JSON.parse(readFileSync(path, "utf8"));
}

test("joins the shards of a proof, and names a lost one whatever an earlier submission found", async () => {
  const cwd = folderWith({ [`${ODD}.cnf`]: SQUARE, [`${ODD}.lrat`]: longLrat(10) });
  const args = ["check", "3", ODD, "--", `${ODD}.cnf`, `${ODD}.lrat`];
  await submit(cwd, ...args);
  expect(await verdictIn(join(cwd, ODD))).toMatchObject({ verdict: "verified" });
  expect(existsSync(join(cwd, "made"))).toBe(false);

  const { array, last } = await submit(cwd, "--hold", ...args);
  expect(existsSync(join(cwd, ODD, "latest/verdict.json"))).toBe(false);
  await cluster.run("scancel", [`${array}_2`]);
  await cluster.run("scontrol", ["release", `${array},${last}`]);
  expect(await verdictIn(join(cwd, ODD))).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("the shard 2/3 is missing"),
  });
});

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
  [["--partition=none", "batch", "2", "run", "."], "partition"],
])("refuses %j", async (args, message) => {
  const { exitCode, stderr } = await cluster.run(SCRIPT, args, { cwd: folderWith(goodFiles("a")) });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
