import { truncateSync } from "node:fs";
import { join } from "node:path";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { SQUARE, SQUARE_LRAT } from "../../theories/classical/sat/support.js";
import { folderWith, resultOf } from "../../support/command.js";
import { sha256 } from "../../support/samples.js";
import { pack, sample } from "./support.js";

test.each([
  ["zstd --train -B200 -o dictionary in && zstd -D dictionary -c in", "error", /needs a dictionary: unpack/],
  ["zstd -D in", "error", /needs a dictionary/],
  ["cp in old && zstd --patch-from=old --no-check -c in", "error", /needs a dictionary/],
  ["lz4 -D in --no-frame-crc -c in", "error", /needs a dictionary/],
  ["cp in other && zip out.zip in other", "error", /has 2 members/],
  ["zip -P secret out.zip in", "undecided", /is encrypted/],
  ["zip -Z bzip2 out.zip in", "undecided", /compression method 12/],
  ["lz4 -l", "error", /legacy lz4 archive/],
  ["cp in comment && tar -cz comment", "error", /tar archive/],
  ["gzip | xz | bzip2 | zstd", "error", /archives within archives/],
  ...["gzip", "zstd", "xz", "lzma", "bzip2", "lz4"].map((tool) => [
    `${tool} | head -c -3`,
    "error",
    new RegExp(`the ${tool} archive is cut off`),
  ]),
])("what %s writes is refused by name", async (command, verdict, reason) => {
  const archive = pack(folderWith(), command, sample(1, 60_000));
  expect(await check(archive, "0\n")).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
});

test.each([
  ["cat", []],
  ["lzma", ["lzma"]],
  ["iconv -t UTF-16 | zstd", ["zstd", "utf-16"]],
  ["xz | zip out.zip -", ["zip", "xz"]],
  ["lz4 | gzip", ["gzip", "lz4"]],
  ["mkdir -p a __MACOSX && cp in a/in && cp in __MACOSX/._in && zip -r out.zip a __MACOSX", ["zip"]],
])("a result lists the steps that undo %s, and both hashes", async (command, decoded) => {
  const [problem, proof] = [SQUARE, SQUARE_LRAT].map((text) => pack(folderWith(), command, text));
  expect((await check(problem, proof)).problem).toEqual({
    sha256: sha256(SQUARE),
    fileSha256: sha256(problem),
    decoded,
    includes: [],
  });
});

test("a problem past the limit is refused within little memory, whether or not it declares its size", async () => {
  const cwd = folderWith({ "huge.cnf": SQUARE, "proof.lrat": SQUARE_LRAT, "huge.p": "include('huge.cnf')." });
  const frame = pack(cwd, "zstd", Buffer.alloc(1 << 25, "c\n"));
  const files = folderWith({ "bomb.zst": Buffer.concat(Array(65).fill(frame)) });
  truncateSync(join(cwd, "huge.cnf"), 2 ** 31);
  for (const problem of ["huge.cnf", "huge.p", join(files, "bomb.zst")])
    expect(await resultOf(["check", "--max-memory", "300", problem, "proof.lrat"], { cwd })).toMatchObject({
      verdict: "undecided",
      reason: "the problem has 2 GiB or more",
    });
});

test("a large archive that unpacks past the limit takes no more memory than a small one", async () => {
  const cwd = folderWith({ "proof.lrat": SQUARE_LRAT });
  // These 16 MB would earn room for 500 MB, were they all there to be counted from the start.
  const frame = pack(cwd, "zstd", Buffer.alloc(1 << 25, "c\n"));
  const skipped = Buffer.alloc(8 + (1 << 24));
  skipped.writeUInt32LE(0x184d2a50);
  skipped.writeUInt32LE(1 << 24, 4);
  const bomb = join(
    folderWith({ "bomb.zst": Buffer.concat([...Array(65).fill(frame), skipped]) }),
    "bomb.zst",
  );
  expect(await resultOf(["check", "--max-memory", "300", bomb, "proof.lrat"], { cwd })).toMatchObject({
    reason: "the problem has 2 GiB or more",
  });
});

test("a problem whose start is far more packed than its rest is read whole", async () => {
  const noise = Array.from({ length: 60_000 }, (_, i) => `c ${sha256(String(i))}\n`).join("");
  const problem = `${"c\n".repeat(20_000_000)}${noise}${SQUARE}`;
  expect(await check(pack(folderWith(), "zstd", Buffer.from(problem)), SQUARE_LRAT)).toMatchObject({
    verdict: "verified",
    problem: { sha256: sha256(problem) },
  });
});
