import { readFileSync, writeFileSync } from "node:fs";
import { join as pathOf } from "node:path";
import { check, elaborate, join, verify } from "maxchecker";
import { expect, test } from "vitest";
import { longLrat, SQUARE, SQUARE_LRAT } from "../theories/classical/sat/support.js";
import { folderWith, maxchecker, resultOf } from "../support/command.js";

const shardsOf = (problem: string, proof: string, count: number) =>
  Promise.all(
    Array.from({ length: count }, (_, i) => check(problem, proof, { shard: { index: i + 1, count } })),
  );

test.each([1, 2, 5])("no shard of %i is verified, but all together are", async (count) => {
  const shards = await shardsOf(SQUARE, longLrat(10), count);
  expect(shards.map(({ verdict }) => verdict)).toEqual(Array(count).fill("undecided"));
  expect(join(shards.toReversed())).toEqual(await check(SQUARE, longLrat(10)));
});

test("names the shards that are missing, however often the others are given", async () => {
  const [first, , third] = await shardsOf(SQUARE, SQUARE_LRAT, 3);
  expect(join([first, third, third])).toMatchObject({
    verdict: "undecided",
    reason: "the shard 2/3 is missing",
  });
  expect(join([third]).reason).toBe("the shards 1/3, 2/3 are missing");
  expect(join([]).verdict).toBe("undecided");
});

test("passes on the rejection of the shard that met the wrong lemma", async () => {
  const shards = await shardsOf(SQUARE, "5 2 0 1 0\n6 0 5 3 4 0\n", 2);
  expect(shards.map(({ verdict }) => verdict)).toEqual(["rejected", "undecided"]);
  expect(join(shards)).toMatchObject({ verdict: "rejected", step: "5" });
});

test("does not join the good halves of two wrong proofs", async () => {
  const problem = "p cnf 1 1\n1 0\n";
  const [first] = await shardsOf(problem, "2 1 0 1 0\n3 0 2 0\n", 2);
  const [, second] = await shardsOf(problem, "2 -1 0 1 0\n3 0 1 2 0\n", 2);
  expect([first.shard.index, second.shard.index]).toEqual([1, 2]);
  expect(join([first, second])).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("another certificate"),
  });
});

test.each([
  ["problem", "0".repeat(64), "error"],
  ["count", 3, "error"],
  ["index", 3, "error"],
  ["certificate", undefined, "error"],
  ["kernel", "0".repeat(64), "undecided"],
  ["version", 2, "undecided"],
])("does not join a shard with another %s", async (field, value, verdict) => {
  const [first, second] = await shardsOf(SQUARE, SQUARE_LRAT, 2);
  expect(join([first, { ...second, shard: { ...second.shard, [field]: value } }]).verdict).toBe(verdict);
});

test("joins shards of a proof with shards of its saved certificate", async () => {
  const { certificate } = await elaborate(SQUARE, "2 0\n");
  const [first] = await shardsOf(SQUARE, "2 0\n", 2);
  expect(join([first, await verify(SQUARE, certificate, { shard: { index: 2, count: 2 } })]).verdict).toBe(
    "verified",
  );
});

test("does not split a model", async () => {
  expect((await shardsOf("p cnf 1 1\n1 0\n", "v 1 0\n", 1))[0].verdict).toBe("error");
});

test("still reads results of version 1, once they name this kernel", async () => {
  const { kernel } = await check(SQUARE, SQUARE_LRAT);
  const saved = [1, 2].map((index) =>
    JSON.parse(readFileSync(`test/fixtures/shards-v1/${index}.json`, "utf8")),
  );
  expect(
    join(saved.map((result) => ({ ...result, shard: { ...result.shard, kernel: kernel.sha256 } }))).verdict,
  ).toBe("verified");
});

const RELEASED = "test/fixtures/release-40dbf01";
const releasedShards = [1, 2, 3].map((index) =>
  JSON.parse(readFileSync(`${RELEASED}/shard-${index}.json`, "utf8")),
);

test("joins the shards of an earlier release, and names its kernel", () => {
  const { kernel, problem } = releasedShards[0].shard;
  expect(join(releasedShards)).toMatchObject({
    verdict: "verified",
    problem: { sha256: problem },
    kernel: { sha256: kernel },
    warnings: [expect.stringContaining(kernel), expect.stringContaining("compare the problem's SHA-256")],
  });
});

test("does not join the shards of two kernels", async () => {
  const [problem, certificate] = ["problem.cnf", "clausal.maxc"].map((name) => ({
    path: `${RELEASED}/${name}`,
  }));
  const third = await verify(problem, certificate, { shard: { index: 3, count: 3 } });
  expect(join([...releasedShards.slice(0, 2), third])).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("another kernel"),
  });
});

test.each([
  ["problem.cnf", "clausal.maxc"],
  ["problem.p", "first-order.maxc"],
])("verifies %s with an earlier release's %s", async (problem, certificate) => {
  const result = await verify({ path: `${RELEASED}/${problem}` }, { path: `${RELEASED}/${certificate}` });
  expect(result.verdict).toBe("verified");
});

test("works from the command line", async () => {
  const cwd = folderWith({
    "p.cnf": SQUARE,
    "p.lrat": SQUARE_LRAT,
    "empty.json": "",
    "text.json": "s NOT VERIFIED\n",
  });
  for (const index of [1, 2]) {
    const result = await resultOf(["check", "--shard", `${index}/2`, "p.cnf", "p.lrat"], { cwd });
    writeFileSync(pathOf(cwd, `${index}.json`), JSON.stringify(result));
  }
  expect(await maxchecker(["join", "1.json", "2.json"], { cwd })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^s VERIFIED$/m),
  });
  expect(await resultOf(["join", "1.json", "empty.json"], { cwd })).toMatchObject({
    verdict: "undecided",
    file: "empty.json",
  });
  expect(await resultOf(["join", "1.json", "text.json"], { cwd })).toMatchObject({
    verdict: "error",
    file: "text.json",
  });
  expect(await resultOf(["check", "--shard", "0/2", "p.cnf", "p.lrat"], { cwd })).toMatchObject({
    verdict: "error",
  });
});
