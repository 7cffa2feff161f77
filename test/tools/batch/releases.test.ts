import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, resultOf } from "../../support/command.js";
import { entriesIn } from "./support.js";

const JOIN = ["batch", "manifest.tsv", "--join", "part-1.jsonl", "part-2.jsonl"];

/** What the first release wrote, with `change` made to the text of its first part. */
function released(change = (text: string) => text) {
  const cwd = folderWith();
  cpSync("test/fixtures/release-40dbf01", cwd, { recursive: true });
  const part = join(cwd, "part-1.jsonl");
  writeFileSync(part, change(readFileSync(part, "utf8")));
  return cwd;
}

const [{ kernel, problem }] = entriesIn("test/fixtures/release-40dbf01", "part-1.jsonl");

test("the parts of an earlier release are joined, and its kernel is named", async () => {
  expect(await resultOf(JOIN, { cwd: released() })).toMatchObject({
    verdict: "verified",
    total: 2,
    warnings: [expect.stringContaining(kernel.sha256)],
  });
});

test.each([
  ["of a kernel that was never released", (text) => text.replaceAll(kernel.sha256, "0".repeat(64))],
  ["for a problem that it unpacked", (text) => text.replace(problem.sha256, "0".repeat(64))],
])("but no result %s", async (_, change) => {
  expect(await resultOf(JOIN, { cwd: released(change) })).toMatchObject({
    verdict: "undecided",
    lostParts: ["1/2"],
  });
});

test("--resume checks them again, and keeps the old lines aside", async () => {
  const cwd = released();
  const before = readFileSync(join(cwd, "part-1.jsonl"), "utf8");
  const resume = ["batch", "manifest.tsv", "--part", "1/2", "--resume", "-o", "part-1.jsonl"];
  expect(await resultOf(resume, { cwd })).toMatchObject({ verdict: "verified", resumed: 0 });
  expect(readFileSync(join(cwd, "part-1.jsonl.old"), "utf8")).toBe(before);
});
