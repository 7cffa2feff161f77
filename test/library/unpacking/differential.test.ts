// Each decoder against the format's own tool: the same bytes, or an error.
import { describe, expect, test } from "vitest";
import { Failure } from "../../../src/base/failure.js";
import { folderWith } from "../../support/command.js";
import { byTool, byUs, pack, randomNumbers, sample } from "./support.js";

const FORMATS = {
  "gzip -d": ["gzip -1", "gzip -9", "gzip --rsyncable", "gzip -c in"],
  "zstd -d --long=31": [
    "zstd --no-check",
    "zstd -c in",
    "zstd --fast=5",
    "zstd -19",
    "zstd --ultra -22 -c in",
    "zstd --long=31",
    "zstd --long=30 --no-check",
    "zstd --zstd=wlog=10",
    "zstd --target-compressed-block-size=2000",
    "pzstd -p 2",
  ],
  "xz -d": [
    "xz --check=none -0",
    "xz --check=crc32 -3",
    "xz --check=sha256 -1e",
    "xz -T2 --block-size=50000 -1",
    "xz --lzma2=dict=4KiB,lc=0,lp=4,pb=0",
    "xz --lzma2=dict=1GiB,mf=hc3",
    "xz --delta=dist=3 --x86 --lzma2=preset=1",
    ...["x86", "powerpc", "ia64", "arm", "armthumb", "arm64", "sparc"].map(
      (cpu) => `xz --${cpu} --lzma2=preset=0`,
    ),
  ],
  "xz -d --format=lzma": ["xz --format=lzma -1", "xz --format=lzma --lzma1=dict=12KiB,lc=1,lp=2,pb=4"],
  "bzip2 -d": ["bzip2 -1", "bzip2 -9"],
  "lz4 -d": [
    "lz4 --no-frame-crc",
    "lz4",
    "lz4 -12",
    "lz4 -B4 -BD",
    "lz4 -B5 -BX",
    "lz4 --content-size -c in",
    "lz4 -B999",
  ],
  "unzip -p archive.zip": [
    "zip -0 out.zip in",
    "zip -9 out.zip in",
    "zip -fz out.zip in",
    "zip -fd out.zip in",
    "zip out.zip -",
    "zip -s 10m out.zip in",
    "zip out.zip in && truncate -s %10240 out.zip",
    "zip - - | cat",
    "zip out.zip in && echo note | zip -z out.zip",
  ],
};

const same = (ours, theirs) => Buffer.isBuffer(ours) && theirs !== undefined && ours.equals(theirs);

describe.each(Object.entries(FORMATS))("beside %s", (tool, commands) => {
  test.each(commands)("%s is read", async (command) => {
    const cwd = folderWith();
    for (const [seed, length] of [0, 3000, 2 * 65_535 - 11, 700_000].entries()) {
      const content = sample(seed, length);
      const ours = await byUs(pack(cwd, command, content));
      expect(same(ours, content), `${length} bytes: ${ours.message}`).toBe(true);
    }
  });

  test("a damaged archive gives the tool's bytes or an error", async () => {
    const cwd = folderWith();
    const random = randomNumbers(7);
    let refused = 0;
    for (const command of commands.slice(0, 4)) {
      const content = sample(5, 2000);
      const archive = pack(cwd, command, content);
      for (let round = 0; round < 100; round++) {
        // The first bytes tell the format, and without them the file is no archive.
        const at = 13 + random(archive.length - 13);
        const front = archive.subarray(0, at);
        const damaged = Buffer.concat(
          [
            [front, Buffer.of(archive[at] ^ (1 << random(8))), archive.subarray(at + 1)],
            [front, archive.subarray(at + 1 + random(8))],
            [front],
            [archive, archive.subarray(at)],
          ][round % 4],
        );
        const ours = await byUs(damaged);
        if (ours instanceof Failure) refused++;
        else
          expect(
            same(ours, content) || same(ours, byTool(cwd, tool, damaged)),
            `${command}, round ${round}`,
          ).toBe(true);
      }
    }
    expect(refused).toBeGreaterThan(100);
  });

  test("two archives in a row are read as the tool reads them, or not at all", async () => {
    const cwd = folderWith();
    const both = Buffer.concat([1, 2].map((seed) => pack(cwd, commands[1], sample(seed, 150_000))));
    const ours = await byUs(both);
    if (/lzma|zip -p/.test(tool)) expect(ours).toBeInstanceOf(Failure);
    else expect(same(ours, byTool(cwd, tool, both))).toBe(true);
  });
});

test.each(["zstd -1 --long=28 --no-check", "zstd -1 --long=31", "xz --lzma2=preset=0,dict=80MiB"])(
  "%s is read where parts repeat from far away",
  async (command) => {
    const parts = [1, 2, 3, 4].map((seed) => sample(seed, 200_000));
    const gap = Buffer.alloc((command.startsWith("xz") ? 10 : 36) << 20, "c\n");
    const content = Buffer.concat([0, 1, 2, 3, 0, 2, 1].flatMap((i) => [parts[i], gap]));
    expect(same(await byUs(pack(folderWith(), command, content)), content)).toBe(true);
  },
);
