import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, forEachLine, windowsOf } from "../../src/base/text.js";

test("lines are the same wherever the chunks end", async () => {
  const pieces = ["a", "\r", "\n", "é", "€", "𝔸", "\uFEFF", [0xe9], [0x80]].map((piece) =>
    Buffer.from(piece),
  );
  const bytes = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => Buffer.concat(parts));
  const same = fc.asyncProperty(bytes, fc.array(fc.nat(4)), async (whole, sizes) => {
    let at = 0;
    const chunks = [...sizes, 100].map((size) => whole.subarray(at, (at += size)));
    const lines = [];
    await forEachLine({ name: "log", chunks }, (text, line) => (lines[line - 1] = text));
    const expected = decodeText(whole).split(/\r\n?|\n/);
    expect(lines).toEqual(expected.at(-1) === "" ? expected.slice(0, -1) : expected);
  });
  await fc.assert(same, { seed: 1, numRuns: 1000 });
});

test("windows do not cut a character in two", () => {
  const text = "€".repeat(800_000);
  const windows = [...windowsOf(Buffer.from(text))];
  expect([windows.length > 2, windows.join("") === text]).toEqual([true, true]);
});
