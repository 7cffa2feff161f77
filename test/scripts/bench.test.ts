import { execa } from "execa";
import { expect, test } from "vitest";

test("every benchmark loads, and a name that is none of them gets the list", async () => {
  const args = ["--import", "./scripts/ts-node.js", "bench/main.ts", "none"];
  const { exitCode, stderr } = await execa(process.execPath, args, { reject: false });
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(/^No section none\. There are: .*kernel/)]);
});
