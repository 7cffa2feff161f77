import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join as pathOf } from "node:path";
import { check, elaborate, join } from "maxchecker";
import { expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../support/command.js";
import { SAMPLES } from "../support/samples.js";

const MODEL = [SAMPLES["sat.cnf"], SAMPLES["model.txt"]];
const REFUTATION = [SAMPLES["unsat.cnf"], SAMPLES["right.lrat"]];

test.each([undefined, "any", "satisfiable", "unsatisfiable,satisfiable", ["theorem", "satisfiable"]])(
  "a model counts under %j",
  async (words) => expect((await check(...MODEL, { expect: words })).verdict).toBe("verified"),
);

test("right evidence for another conclusion is undecided, says what it shows, and writes no file", async () => {
  const output = pathOf(folderWith(), "model.maxc");
  expect(await elaborate(...MODEL, { expect: "unsatisfiable", output })).toMatchObject({
    verdict: "undecided",
    code: "unexpected",
    unexpected: { conclusion: "satisfiable", details: { assignment: [-1, 2] } },
    reason: expect.stringMatching(/shows that the problem is satisfiable.*--expect satisfiable/),
  });
  expect(existsSync(output)).toBe(false);
});

test("wrong evidence is still rejected", async () => {
  expect((await check(MODEL[0], "v 1 2 0\n", { expect: "unsatisfiable" })).verdict).toBe("rejected");
});

test.each([{ expect: "" }, { expect: [] }, { expect: "unsat" }, { expect: "toString" }, { theory: "naive" }])(
  "%j is misuse",
  (options) => expect(check(...MODEL, options)).rejects.toThrow(TypeError),
);

test.each([
  ["check"],
  ["elaborate", "-o", "saved.maxc"],
  ["report", "-o", "page.html"],
  ["export", "--coq", "-o", "coq"],
])("%s exits with 3 for a model where a refutation is expected", async (...command) => {
  const args = [...command, "sat.cnf", "model.txt", "--theory", "classical", "--expect", "unsatisfiable"];
  const { exitCode, stdout } = await maxchecker(args, { cwd: folderWith(SAMPLES) });
  expect([exitCode, stdout]).toEqual([
    3,
    expect.stringMatching(/the problem is satisfiable.*\ns NOT VERIFIED$/),
  ]);
});

test("a batch stores --theory and --expect, and compares them on --resume", async () => {
  const cwd = folderWith({ "a.cnf": MODEL[0], "a.out": MODEL[1] });
  const batch = (...flags) =>
    resultOf(["batch", "a.cnf", "a.out", "-o", "all.jsonl", "--resume", ...flags], { cwd });
  expect(await batch("--expect", "theorem,satisfiable")).toMatchObject({ verdict: "verified", resumed: 0 });
  expect(await batch("--expect", "satisfiable", "--expect", "theorem")).toMatchObject({ resumed: 1 });
  expect(await batch("--expect", "unsatisfiable")).toMatchObject({ verdict: "undecided", resumed: 0 });
  expect(await batch("--expect", "unsatisfiable", "--theory", "classical")).toMatchObject({ resumed: 0 });
  expect(JSON.parse(readFileSync(pathOf(cwd, "all.jsonl"), "utf8")).basis.options).toEqual({
    expect: ["unsatisfiable"],
    theory: "classical",
  });
});

const shard = (index, options) => check(...REFUTATION, { shard: { index, count: 2 }, ...options });

test("shards carry what they expected to their join, and must agree on it", async () => {
  const [one, two] = await Promise.all([1, 2].map((index) => shard(index, { expect: "satisfiable" })));
  expect(join([one, two])).toMatchObject({
    verdict: "undecided",
    unexpected: { conclusion: "unsatisfiable" },
  });
  expect(join([one, await shard(2)])).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("--expect"),
  });
});

test("join prints the options of the shards", async () => {
  const cwd = folderWith();
  const options = { theory: "classical", expect: "unsatisfiable", ignoreHeader: true };
  for (const index of [1, 2])
    writeFileSync(pathOf(cwd, `${index}`), JSON.stringify(await shard(index, options)));
  expect((await maxchecker(["join", "1", "2"], { cwd })).stdout).toMatch(
    /^c the shards ran with --theory classical --expect unsatisfiable --ignore-header\n.*\ns VERIFIED$/m,
  );
});
