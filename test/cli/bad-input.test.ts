import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../support/command.js";
import { AT_THE_LIMITS, SAMPLES } from "../support/samples.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const eProof = readFileSync("examples/e/eprover.out", "utf8");

const FILES = {
  ...SAMPLES,
  empty: "",
  "folder/file": "",
  "group.p": readFileSync("examples/e/problem.p"),
  "group.out": eProof,
  "cut.out": eProof.slice(0, eProof.indexOf("inference(")),
  "cut.p": "fof(a, axiom, p).\nfof(c, conjecture, p",
  "cut.cnf": "p cnf 2 4\n1 2 0\n-1 2",
  "headless.cnf": "1 2 0\n-1 0\n",
  "cut.json": '{ "fpc": "cn',
  "cut.gz": gzipSync(SAMPLES["right.lrat"]).subarray(0, -4),
  "free.p": "fof(a, axiom, p).\nfof(c, conjecture, q(X)).",
  "cycle.p": "include('cycle.ax').",
  "cycle.ax": "\ninclude('cycle.ax').",
  "lost.p": "\ninclude('lost.ax').",
  "broken.p": "include('cut.p').",
  "wide.p": utf16(SAMPLES["theorem.p"]).subarray(0, -1),
  "wide.cnf": utf16(SAMPLES["unsat.cnf"]).subarray(0, -1),
  "deep.p": `fof(c, conjecture, ${"(".repeat(1e6)}p${")".repeat(1e6)}).`,
};

test.each([
  ["none.p cnf.json", "error", /no such file/, { file: "none.p" }],
  ["theorem.p none.json", "error", /no such file/, { file: "none.json" }],
  ["folder cnf.json", "error", /folder/, { file: "folder" }],
  ["unsat.cnf folder", "error", /folder/, { file: "folder" }],
  ["empty cnf.json", "error", /problem is empty/, { file: "empty" }],
  ["theorem.p empty", "error", /proof is empty/, { file: "empty" }],
  ["cut.p cnf.json", "error", /./, { file: "cut.p", line: 2 }],
  ["cut.cnf right.lrat", "error", /./, { file: "cut.cnf", line: 3 }],
  ["headless.cnf right.lrat", "error", /DIMACS header/, { file: "headless.cnf", line: 1 }],
  ["group.p cut.out", "error", /./, { file: "cut.out" }],
  ["theorem.p cut.json", "error", /JSON/, { file: "cut.json" }],
  ["unsat.cnf cut.gz", "error", /cut off/, { file: "cut.gz" }],
  ["cnf.json theorem.p", "error", /swapped/, {}],
  ["right.lrat unsat.cnf", "error", /swapped/, {}],
  ["group.out group.p", "error", /swapped/, {}],
  ["group.out", "error", /give the problem/, { file: "group.out" }],
  ["free.p cnf.json", "error", /free/, { file: "free.p", line: 2 }],
  ["cycle.p cnf.json", "error", /cycl|itself/, { file: "cycle.ax", line: 2 }],
  ["lost.p cnf.json", "error", /lost\.ax/, { file: "lost.p", line: 2 }],
  ["broken.p cnf.json", "error", /./, { file: "cut.p", line: 2 }],
  ["wide.p cnf.json", "error", /UTF-16/, { file: "wide.p" }],
  ["wide.cnf right.lrat", "error", /UTF-16/, { file: "wide.cnf" }],
  ["deep.p cnf.json", "undecided", /nest/, { file: "deep.p", line: 1 }],
])("check %s is %s: %s", async (files, verdict, reason, place) => {
  const result = await resultOf(["check", ...files.split(" ")], { cwd: folderWith(FILES) });
  expect(result).toMatchObject({ verdict, reason: expect.stringMatching(reason), ...place });
});

test("a cut-off certificate is rejected", async () => {
  const cwd = folderWith(SAMPLES);
  await maxchecker(["elaborate", "theorem.p", "cnf.json", "-o", "saved.maxc"], { cwd });
  const input = readFileSync(join(cwd, "saved.maxc")).subarray(0, -1);
  expect(await resultOf(["verify", "theorem.p", "-"], { cwd, input })).toMatchObject({
    verdict: "rejected",
    reason: expect.stringMatching(/cut off/),
  });
});

describe("files as people save them", () => {
  const saved = (text, comment) =>
    Buffer.concat([
      Buffer.from("\uFEFF"),
      Buffer.from(`${comment} caf\xe9\r\n${text.trimEnd().replaceAll("\n", "\r\n")}`, "latin1"),
    ]);
  const tabbed = (text) => text.toString().replaceAll(", ", ",\t").replaceAll(" 0", "\t0");

  test.each([
    ["TPTP and TSTP", saved(tabbed(FILES["group.p"]), "%"), saved(eProof, "%")],
    ["DIMACS and DRAT", saved(tabbed(FILES["unsat.cnf"]), "c"), saved(tabbed(FILES["right.drat"]), "c")],
    ["JSON with a byte-order mark", FILES["theorem.p"], `\uFEFF${FILES["cnf.json"]}`],
    ["a proof in UTF-16", FILES["group.p"], utf16(eProof)],
    ["both compressed", gzipSync(FILES["group.p"]), gzipSync(eProof)],
  ])("%s", async (_, problem, proof) => {
    expect(
      await resultOf(["check", "problem", "proof"], { cwd: folderWith({ problem, proof }) }),
    ).toMatchObject({ verdict: "verified" });
  });
});

test.each(Object.keys(AT_THE_LIMITS))("a theorem of %s verifies", async (name) => {
  const result = await resultOf(["check", "-", "cnf.json"], {
    cwd: folderWith(SAMPLES),
    input: AT_THE_LIMITS[name],
  });
  expect(result).toMatchObject({ verdict: "verified" });
});
