import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { longLrat, SQUARE, SQUARE_LRAT } from "../../theories/classical/sat/support.js";

const fixture = (name: string) => readFileSync(new URL(`../../fixtures/compressed/${name}`, import.meta.url));

describe.each(["gz", "xz", "bz2", "zst"])(".%s", (extension) => {
  const [problem, proof] = [fixture(`square.cnf.${extension}`), fixture(`square.lrat.${extension}`)];

  test("serves for the problem and the proof at once, in several checks at once", async () => {
    const results = await Promise.all([check(problem, proof), check(problem, proof), check(SQUARE, proof)]);
    expect(results.map(({ verdict }) => verdict)).toEqual(["verified", "verified", "verified"]);
    expect(results[0].problem.sha256).toBe(results[2].problem.sha256);
  });

  test("never gives another problem after a changed bit", async () => {
    const { sha256 } = (await check(problem, proof)).problem;
    for (let bit = 6 * 8; bit < problem.length * 8; bit++) {
      const damaged = problem.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
      const result = await check(damaged, SQUARE_LRAT);
      if (result.verdict === "verified") expect(result.problem.sha256).toBe(sha256);
      else expect([bit, result.reason]).toEqual([bit, expect.stringMatching(/^the \w+ archive |2 GiB/)]);
    }
  });

  test.each([0, 1, 4, 512])("does not drop what follows %i zero bytes", async (zeros) => {
    // Read to its end, this is a problem with a second header.
    expect((await check(Buffer.concat([problem, Buffer.alloc(zeros), problem]), proof)).verdict).toBe(
      "error",
    );
    expect(
      (await check(Buffer.concat([problem, Buffer.alloc(zeros), Buffer.from("1 0")]), proof)).verdict,
    ).toBe("error");
  });

  test("is an error wherever it is cut off, even after the empty clause", async () => {
    for (let length = 6; length < proof.length; length++) {
      const { verdict, reason } = await check(SQUARE, proof.subarray(0, length));
      expect([length, verdict, reason]).toEqual([length, "error", expect.stringContaining("cut off")]);
    }
  });
});

test("a long archive is read to its checksum", async () => {
  const archive = gzipSync(longLrat(10) + "c padding\n".repeat(100_000));
  expect((await check(SQUARE, archive)).verdict).toBe("verified");
  expect((await check(SQUARE, archive.subarray(0, -1))).verdict).toBe("error");
});
