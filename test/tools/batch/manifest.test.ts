import fc from "fast-check";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { readManifest } from "../../../src/tools/batch/cases/manifest.js";
import { Failure } from "../../../src/base/failure.js";
import { folderWith } from "../../support/command.js";

const PAIRS = [
  ["my problems/é.p", "my proofs/é, #1.out"],
  ["b.p", "b.out"],
];
const [[A, A_OUT]] = PAIRS;
const TSV = `problem\tproof\n${A}\t${A_OUT}\nb.p\tb.out\n`;

function read(content: string | Buffer, files = PAIRS.flat()) {
  const folder = folderWith(Object.fromEntries(files.map((name) => [name, ""])));
  return readManifest(Buffer.from(content), "m", folder).map(({ problemFile, proofFile }) =>
    [problemFile, proofFile].map((path) => path && relative(folder, path)),
  );
}

test.each(
  Object.entries({
    "tabs and a header": TSV,
    "no header": `${A}\t${A_OUT}\nb.p\tb.out`,
    "a byte-order mark and CRLF": `\ufeff${TSV.replaceAll("\n", "\r\n")}`,
    "CR alone": TSV.replaceAll("\n", "\r"),
    "UTF-16": Buffer.from(`\ufeff${TSV}`, "utf16le"),
    "UTF-16, big-endian": Buffer.from(`\ufeff${TSV}`, "utf16le").swap16(),
    "blanks after quotes and before commas": `"${A}" ,"${A_OUT}" \n"b.p"\t, "b.out"  \n`,
    "blanks around quotes between tabs": ` "${A}" \t "${A_OUT}" \r\n"b.p" \tb.out\n`,
    "commas and quotes": `${A},"${A_OUT}"\n"b.p", "b.out"\n`,
    semicolons: `${A};${A_OUT}\nb.p;b.out\n`,
    "Excel's separator line": `sep=;\nproblem;proof\n${A};${A_OUT}\nb.p;b.out\n`,
    "spaces between": `"${A}"  "${A_OUT}"\nb.p b.out \n`,
    "more columns, in another order": `id,Proof file,note,CNF\n1,"${A_OUT}","two\nlines",${A}\n2,b.out,,b.p\n`,
    "a title, comments and padding": `Run 7,,\n# old\n,,\nproblem,proof,\n${A},"${A_OUT}",\n\n b.p , b.out ,\n,,\n`,
    "a repeated header": `problem\tproof\n${A}\t${A_OUT}\nproblem\tproof\nb.p\tb.out\n`,
    "cells that start with #": `#,problem,proof\n#1,${A},"${A_OUT}"\n#N/A,b.p,b.out\n`,
    backslashes: TSV.replaceAll("/", "\\"),
    "JSON Lines": `${JSON.stringify({ problem: A, proof: A_OUT, n: 1 })}\n\n{"proofFile":"b.out","problemFile":"b.p"}`,
  }),
)("reads a manifest with %s", (_, content) => {
  expect(read(content)).toEqual(PAIRS);
});

test.each([
  `${A_OUT}\n`,
  `proof\n${A_OUT}\n`,
  `-\t${A_OUT}\n`,
  `problem;proof\n;${A_OUT}\n`,
  `{"proof":"${A_OUT}"}`,
])("reads a proof without a problem from %j", (content) => expect(read(content)).toEqual([[null, A_OUT]]));

test("keeps rows whose files are missing, and a first row whose files are named like a header", () => {
  expect(read("x.p,x.out\nb.p,b.out\n")).toEqual([["x.p", "x.out"], PAIRS[1]]);
  expect(read("a.cnf\tproof\n", ["a.cnf", "proof"])).toEqual([["a.cnf", "proof"]]);
  expect(read("a.cnf\tproof\nb.p\tb.out\n")).toEqual([["a.cnf", "proof"], PAIRS[1]]);
  expect(read("x.p\tx.out\ncnf\tproof\n", ["cnf", "proof"])).toHaveLength(2);
});

test.each([
  ["problem,proof\nb.p,b.out\nb.p,\n", 3, "names no proof"],
  ["b.p\tb.out\nb.p\n", 2, "names no proof"],
  ["problem,proof\nb.p,b,1.out\n", 2, "more cells than the header"],
  ["b.p,b.out\n\nb.p,b.out,verified\n", 3, "add a header"],
  ["problme,proof\nb.p,b.out\n", 1, 'named "problem"'],
  ["problem,proof,proof\nb.p,b.out,c.out\n", 1, "two columns"],
  ['problem,proof\nb.p,b.out\n"b.p,b.out\nb.p,b.out\n', 3, "quotation mark"],
  [Buffer.from("b.p,b.out\né.p,é.out\n", "latin1"), 2, "save it as UTF-8"],
  ['{"problem":"b.p","proof":"b.out"}\n{"problem":\n', 2, "one JSON object"],
  ['[{"problem":"b.p","proof":"b.out"}]', 1, "one JSON object"],
  ['{"problem":7,"proof":"b.out"}', 1, "must be a path"],
  ['{"problme":"b.p","proof":"b.out"}', 1, 'named "problem"'],
])("names the line that is wrong in %j", (content, line, reason) => {
  expect(() => read(content)).toThrow(
    expect.objectContaining({ reason: expect.stringContaining(reason), details: { file: "m", line } }),
  );
});

test("gives pairs or an error with a line, whatever the text", () => {
  const piece = fc.constantFrom(
    ...'\t,; |"\n\r#-{}:\\\0a',
    "problem",
    "proof",
    "sep=",
    '{"proof":',
    "\ufeff",
  );
  const folder = folderWith();
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      try {
        const pairs = readManifest(Buffer.from(pieces.join("")), "m", folder);
        return pairs.every(({ proofFile }) => proofFile !== "");
      } catch (error) {
        return error instanceof Failure && error.details.line >= 1;
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("stray quotation marks swallow no row", () => {
  const content = `problem\tproof\tnote\n${A}\t${A_OUT}\t"odd\nb.p\tb.out\t5"\n`;
  expect(() => read(content)).toThrow(
    expect.objectContaining({
      reason: expect.stringContaining("joins this row"),
      details: { file: "m", line: 2 },
    }),
  );
});
