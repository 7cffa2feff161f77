import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { includedPaths } from "../../src/library/node/included-paths.js";
import { folderWith, resultOf } from "../support/command.js";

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

test("the copies of a nested include are followed, each in its own folder", async () => {
  const files = {
    "main.p": `include('sub/a.ax'). ${GOAL}`,
    "sub/a.ax": "include('b.ax').",
    "b.ax": "include('c.ax').",
    "sub/b.ax": "include('c.ax').",
    "c.ax": PROVES,
  };
  expect((await checkIn(folderWith(files))).verdict).toBe("verified");
  expect((await checkIn(folderWith({ ...files, "sub/c.ax": FAILS }))).reason).toMatch(
    /could be .*sub\/c\.ax/,
  );
});

test.each([
  ["a.ax", "error"],
  ["b.ax", "verified"],
])("where b.ax differs under $TPTP, including %s is %s", async (included, verdict) => {
  const cwd = folderWith({
    "work/main.p": `include('${included}'). ${GOAL}`,
    "work/b.ax": PROVES,
    "library/a.ax": "include('b.ax').",
    "library/b.ax": FAILS,
    "cnf.json": '{ "fpc": "cnf" }',
  });
  const result = await resultOf(["check", "work/main.p", "cnf.json"], { cwd, env: { TPTP: "library" } });
  expect(result.verdict).toBe(verdict);
});

test("a file that names itself by a longer path does not loop", async () => {
  const folder = folderWith({
    "main.p": `include('./a.ax'). ${GOAL}`,
    "a.ax": `% include('./a.ax').\n${PROVES}`,
  });
  expect((await checkIn(folder)).verdict).toBe("verified");
});

test("a text's includes are found whatever lies between their tokens", () => {
  const text =
    "% it's included\ninclude /* ( */ % x\n ( /**/\t'é\\'s.ax', [a]). include(bare). include /* open";
  expect([...includedPaths(Buffer.from(text))]).toEqual(["é's.ax", "bare"]);
});
