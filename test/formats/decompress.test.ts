import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { longLrat, SQUARE } from "./sat/support.js";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/compressed/${name}`, import.meta.url));

describe.each(["gz", "xz", "bz2", "zst"])(".%s", (extension) => {
  const [problem, proof] = [fixture(`square.cnf.${extension}`), fixture(`square.lrat.${extension}`)];

  test("serves for the problem and the proof at once, in several checks at once", async () => {
    const results = await Promise.all([check(problem, proof), check(problem, proof), check(SQUARE, proof)]);
    expect(results.map(({ verdict }) => verdict)).toEqual(["verified", "verified", "verified"]);
    expect(results[0].problem).toEqual(results[2].problem);
  });

  test("is an error wherever it is cut off, even after the empty clause", async () => {
    for (let length = 6; length < proof.length; length++) {
      const { verdict, reason } = await check(SQUARE, proof.subarray(0, length));
      expect([length, verdict, reason]).toEqual([
        length,
        "error",
        expect.stringContaining("damaged or cut off"),
      ]);
    }
  });
});

test("a long archive is read to its checksum", async () => {
  const archive = gzipSync(longLrat(10) + "c padding\n".repeat(100_000));
  expect((await check(SQUARE, archive)).verdict).toBe("verified");
  expect((await check(SQUARE, archive.subarray(0, -1))).verdict).toBe("error");
});
