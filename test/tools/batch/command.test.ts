import { execa } from "execa";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, folderWith, maxchecker, resultOf } from "../../support/command.js";
import { AT_THE_LIMITS, SAMPLES } from "../../support/samples.js";
import { batch, CERTIFICATE, entriesIn, goodFiles, THEOREM, verdictsOf } from "./support.js";

test("gives each proof the result that check gives, whatever the process checked before", async () => {
  const rows = [
    ["theorem.p", "cnf.json"],
    ["wrong.p", "cnf.json"],
    ["deep.p", "cnf.json"],
    ["unsat.cnf", "wrong.lrat"],
    ["unsat.cnf", "right.drat.gz"],
    ["unsat.cnf", "absent.lrat"],
    ["x/a.p", "cnf.json"],
    ["y/a.p", "cnf.json"],
    ["-", join(process.cwd(), "examples/prover9/prover9.out")],
  ];
  const cwd = folderWith({
    ...SAMPLES,
    "deep.p": AT_THE_LIMITS["2,000 nested connectives"],
    "right.drat.gz": gzipSync(SAMPLES["right.drat"]),
    "x/a.p": "include('a.ax').",
    "y/a.p": "include('a.ax').",
    "x/a.ax": THEOREM,
    "y/a.ax": SAMPLES["wrong.p"],
    "m.tsv": rows.map((row) => row.join("\t")).join("\n"),
  });
  const summary = await batch(cwd, "m.tsv", "--jobs", "1");
  expect(summary).toMatchObject({
    verdict: "rejected",
    counts: { verified: 5, rejected: 3, error: 1, undecided: 0 },
  });
  expect(summary.warnings).toEqual([expect.stringContaining("1 verified without a problem")]);
  for (const [i, row] of rows.entries())
    expect(summary.results[i]).toMatchObject({
      ...(await resultOf(["check", ...row.filter((path) => path !== "-")], { cwd })),
      listedAt: `m.tsv:${i + 1}`,
    });
});

test("writes JSON Lines to standard output, and the summary to standard error", async () => {
  const cwd = folderWith(goodFiles("a", "b b"));
  const { stdout, stderr, exitCode } = await maxchecker(["batch", "."], { cwd });
  const entries = String(stdout)
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(verdictsOf(entries)).toEqual({ "a.json": "verified", "b b.json": "verified" });
  expect([exitCode, stderr]).toEqual([0, expect.stringMatching(/^verified +2 .*\nverified: all 2$/ms)]);
});

test("reports what it could not pair, and names from the input stay on their line", async () => {
  const cwd = folderWith({
    ...goodFiles("a"),
    "b\nverified: all 1.json": CERTIFICATE,
    "c.p": THEOREM,
    "n.md": "",
  });
  const { stdout, exitCode } = await maxchecker(["batch", ".", "-o", "out.jsonl"], { cwd });
  expect(Object.values(verdictsOf(entriesIn(cwd))).sort()).toEqual(["error", "undecided", "verified"]);
  expect(exitCode).toBe(2);
  expect(stdout).toMatch(
    /no problem was found.*c\.p: no proof was found.*passed over.*n\.md\nerror: 2 of 3 not/s,
  );
  expect(stdout).not.toMatch(/^verified:/m);
});

test("starts paths at the manifest's own folder, even through a link, and at the working one for a pipe", async () => {
  const cwd = folderWith({
    ...goodFiles("real/a"),
    "real/lists/m.csv": "../a.p,../a.json\n../a.p,../a.json\n",
  });
  symlinkSync("real/lists", join(cwd, "link"));
  expect(await batch(cwd, "link/m.csv")).toMatchObject({
    verdict: "verified",
    total: 1,
    warnings: ["1 left out as listed twice"],
  });
  const piped = await resultOf(["batch", "-"], { cwd, input: "real/a.p real/a.json\n" });
  expect(piped).toMatchObject({ verdict: "verified", total: 1 });
});

test("draws a bar on a terminal", async () => {
  const env = { NODE: process.execPath, CLI };
  const command = '"$NODE" "$CLI" batch . -o out.jsonl';
  const { stdout } = await execa("script", ["-qec", command, "/dev/null"], {
    cwd: folderWith(goodFiles("a")),
    env,
  });
  expect(stdout).toMatch(/\] 0\/1, 0 not verified.*verified: all 1/s);
});

test.each([
  [["empty"], "there are no proofs in empty"],
  [["header.tsv"], "there are no proofs"],
  [["absent.tsv"], "no such file"],
  [["absent.d", "a.p", "a.json"], "no such file"],
  [[".", "--resume"], "--resume needs -o"],
  [[".", "--jobs", "0"], "whole number"],
  [["header.tsv", "-o", "header.tsv"], "already an input"],
  [[".", "-o", "absent/out.jsonl"], "cannot write it"],
  [[".", "-o", "/dev/full"], "no space"],
])("%j is an error", async (args, reason) => {
  const cwd = folderWith({ ...goodFiles("a"), "empty/.keep": "", "header.tsv": "problem\tproof\n" });
  expect(await batch(cwd, ...args)).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining(reason),
  });
});

test("joins parts, and takes no result for a file that has changed since", async () => {
  const cwd = folderWith(goodFiles("a", "b", "c"));
  const parts = ["1.jsonl", "2.jsonl"];
  await batch(cwd, ".", "--part", "1/2", "-o", parts[0]);
  expect(await batch(cwd, ".", "--join", ...parts)).toMatchObject({
    verdict: "undecided",
    lostParts: ["2/2"],
  });
  await batch(cwd, ".", "--part", "2/2", "-o", parts[1]);
  expect(await batch(cwd, ".", "--join", ...parts, parts[0])).toMatchObject({
    verdict: "verified",
    total: 3,
  });
  expect((await batch(cwd, ".", "--strict", "--join", ...parts)).counts.verified).toBe(0);
  writeFileSync(join(cwd, "c.p"), SAMPLES["wrong.p"]);
  expect(await batch(cwd, ".", "--join", ...parts)).toMatchObject({
    verdict: "undecided",
    counts: { verified: 2 },
    lostParts: ["1/2"],
  });
});

test("warns of a row that is commented out, and of a problem that gave way to its namesake", async () => {
  const cwd = folderWith({
    ...goodFiles("a", "b", "in/c"),
    "in/c.in": "",
    "m.csv": "# Two rows\na.p,a.json\n#b.p,b.json\n",
  });
  expect(await batch(cwd, "m.csv", "in")).toMatchObject({
    total: 2,
    warnings: [
      expect.stringMatching(/same name: in\/c\.in$/),
      expect.stringMatching(/comments.*: m\.csv:3$/),
    ],
  });
});

test.each([
  ["m.xlsx", "as CSV"],
  ["m.csv.gz", "unpack"],
])("says what to do with the manifest %s", async (name, advice) => {
  expect(await batch(folderWith({ [name]: "" }), name)).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining(advice),
  });
});
