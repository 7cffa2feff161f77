import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const [PROVES, FAILS] = ["fof(a, axiom, p).", "fof(a, axiom, q)."];
const GOAL = "fof(c, conjecture, p).";
const checkIn = (folder) => check({ path: join(folder, "main.p") }, '{ "fpc": "cnf" }');

test("a link is followed before the .. after it", async () => {
  const folder = folderWith({
    "real/deep/main.p": `include('../a.ax'). ${GOAL}`,
    "real/a.ax": FAILS,
    "a.ax": PROVES,
  });
  symlinkSync("real/deep", join(folder, "link"));
  expect((await checkIn(join(folder, "link"))).verdict).toBe("rejected");
});

test.each([
  ["only beside its includer is used", "include('sub/b.ax').", { "sub/a.ax": PROVES }, "verified"],
  [
    "the same in both places is used",
    "include('sub/b.ax').",
    { "sub/a.ax": PROVES, "a.ax": PROVES },
    "verified",
  ],
  [
    "different in the two places is an error",
    "include('sub/b.ax').",
    { "sub/a.ax": FAILS, "a.ax": PROVES },
    "error",
  ],
  [
    "different, and included before, is an error",
    "include('a.ax'). include('sub/b.ax').",
    { "sub/a.ax": FAILS, "a.ax": PROVES },
    "error",
  ],
  [
    "different beside a file that does not name it is no rival",
    "include('sub/c.ax'). include('a.ax').",
    { "sub/c.ax": FAILS, "sub/a.ax": FAILS, "a.ax": PROVES },
    "verified",
  ],
])("an include that is %s", async (_, includes, files, verdict) => {
  const result = await checkIn(
    folderWith({ "main.p": `${includes} ${GOAL}`, "sub/b.ax": "include('a.ax').", ...files }),
  );
  expect(result.verdict).toBe(verdict);
  if (verdict === "error") expect(result.reason).toMatch(/could be .*a\.ax or .*sub\/a\.ax/);
});
