// The steps between a problem's file and the kernel, but for archives.
import { readFileSync, writeFileSync } from "node:fs";
import { join as pathOf } from "node:path";
import { gzipSync } from "node:zlib";
import { check, join } from "maxchecker";
import { describe, expect, test } from "vitest";
import { SQUARE, SQUARE_LRAT } from "../theories/classical/sat/support.js";
import { folderWith, resultOf } from "../support/command.js";
import { SAMPLES, sha256 } from "../support/samples.js";

const CNF = SAMPLES["cnf.json"];
const wide = (text: string) => Buffer.from(text, "utf16le");
const error = (reason: RegExp) => ({ verdict: "error", reason: expect.stringMatching(reason) });

describe("UTF-16", () => {
  test.each([
    ["little-endian", (text) => wide(`\uFEFF${text}`)],
    ["big-endian", (text) => wide(`\uFEFF${text}`).swap16()],
    ["unmarked", wide],
  ])("%s gives the kernel the same text, in a problem and in an include", async (_, encode) => {
    const [problem, axioms] = ["include('a'). fof(c, conjecture, p('é😀')).", "fof(a, axiom, p('é😀'))."];
    expect((await check(encode(problem), CNF, { includes: { a: encode(axioms) } })).problem).toEqual({
      sha256: sha256(problem),
      fileSha256: sha256(encode(problem)),
      decoded: ["utf-16"],
      includes: [
        { path: "a", sha256: sha256(axioms), fileSha256: sha256(encode(axioms)), decoded: ["utf-16"] },
      ],
    });
  });

  test("no character but the line feed ends a comment", async () => {
    expect((await check(wide("\uFEFFp cnf 1 1\nc \u010a \u0a0a 0 c\n1 0\n"), "0\n")).verdict).toBe(
      "rejected",
    );
  });

  test.each([
    ["an odd byte", Buffer.concat([wide(`\uFEFF${SQUARE}`), Buffer.from("1")]), /cut off/],
    ["half a pair", wide(`\uFEFFc \ud800\n${SQUARE}`), /UTF-16/],
    ["UTF-32", wide(`\uFEFF${SQUARE}`.replace(/[^]/g, "$&\0")), /UTF-32/],
  ])("%s is an error", async (_, problem, reason) => {
    expect(await check(problem, SQUARE_LRAT)).toMatchObject(error(reason));
  });
});

describe("two names never become one", () => {
  const claim = (a, b) => `fof(c, conjecture, p('${a}') => p('${b}')).`;

  test("in a text with lone surrogates", async () => {
    expect((await check(claim("\ud800", "\ud801"), CNF)).verdict).not.toBe("verified");
  });

  test("in a stream of text that is cut anywhere", async () => {
    async function* units(text) {
      yield* text.split("");
    }
    expect((await check(units(claim("😀", "😁")), CNF)).verdict).toBe("rejected");
    expect((await check(units(claim("😀", "😀")), CNF)).problem.sha256).toBe(sha256(claim("😀", "😀")));
  });

  test("in the paths of includes", async () => {
    const problem = Buffer.from("include('\xe9'). fof(c, conjecture, p).", "latin1");
    const result = await check(problem, CNF, { includes: { "\uFFFD": "fof(a, axiom, p)." } });
    expect(result).toMatchObject(error(/not named in UTF-8/));
  });

  test("in a LADR problem in Latin-1", async () => {
    const problem = 'formulas(sos). p("\xe9"). -p("\xe8"). end_of_list.';
    const result = await check(Buffer.from(problem, "latin1"), { path: "examples/prover9/prover9.out" });
    expect(result).toMatchObject(error(/be in UTF-8/));
  });

  test("in the Latin-1 text that a user's family translates", async () => {
    const folder = folderWith({
      "mine.mjs": `import { parseFormula } from "maxchecker/fpc";
        const claim = ([a, b]) => parseFormula(a === b ? "$true" : "$false");
        export default {
          name: "mine",
          translate: (text) => ({ axioms: [], conjectures: [{ name: "c", role: "conjecture", formula: claim(text) }] }),
          prove() {},
        };`,
    });
    const { statement } = await check(Buffer.of(0xe9, 0xe8), "{}", { fpc: pathOf(folder, "mine.mjs") });
    expect(statement.text).toContain("$false");
  });
});

test("a translation is listed as a step", async () => {
  const { problem } = await check(undefined, { path: "examples/prover9/prover9.out" });
  expect(problem.decoded).toEqual(["translation"]);
});

test("an include that is an archive is refused by name", async () => {
  const includes = { a: gzipSync("fof(a, axiom, p).") };
  expect(await check("include('a').", CNF, { includes })).toMatchObject(error(/cannot be a gzip archive/));
});

test.each([
  ["p cnf 1 2\r1 0\r-1 0\r", 1],
  ["c old\rp cnf 1 2\r1 0\r-1 0\r", 1],
  ["p cnf 2 2\n1 c and\r2\n0 -1 0\n", 2],
])("the lone carriage return in %j is refused", async (problem, line) => {
  expect(await check(problem, "0\n")).toMatchObject({ ...error(/lone carriage return/), line });
});

test("a carriage return that hides nothing is a blank", async () => {
  expect((await check("c a\r\r\np cnf 1 2\r \n1 0\r-1 0 c end\r", "0\n")).verdict).toBe("verified");
});

describe("--ignore-header", () => {
  const body = "1 2 0 c p cnf 9 9\n-1 2 0\n1 -2 0\n-1 -2 0\n";
  const ignoreHeader = true;

  test("changes only the counts, and warns of it", async () => {
    for (const [variables, clauses] of [
      [2, 3],
      [2, 5],
      [1, 4],
      [0, 0],
      [7, 0],
    ]) {
      const problem = `c p cnf 1 1\np cnf ${variables} ${clauses}\n${body}`;
      expect(await check(problem, "2 0\n0\n")).toMatchObject(error(/--ignore-header/));
      expect(await check(problem, "2 0\n0\n", { ignoreHeader })).toMatchObject({
        problem: {
          sha256: sha256(`c p cnf 1 1\np cnf ${Math.max(variables, 2)} 4\n${body}`),
          fileSha256: sha256(problem),
          decoded: ["header"],
        },
        warnings: [expect.stringContaining(`declares ${variables} variables and ${clauses} clauses`)],
      });
    }
  });

  test("leaves a right header alone", async () => {
    expect(await check(SQUARE, SQUARE_LRAT, { ignoreHeader })).toEqual(await check(SQUARE, SQUARE_LRAT));
  });

  test.each([
    ["a model of all the clauses", "p cnf 2 1\n1 0\n2 0\n", "v 1 2 0\n", "verified"],
    ["a model of the counted clauses", "p cnf 2 1\n1 0\n2 0\n", "v 1 -2 0\n", "rejected"],
    ["a model of what is left of a file", "p cnf 2 3\n1 0\n2 0\n", "v 1 2 0\n", "undecided"],
    ["a model of what comes before a %", "p cnf 0 0\n1 0\n% note\n-1 0\n", "v 1 0\n", "undecided"],
    ["a model of a file that ends as in SATLIB", "p cnf 0 0\nc 100%\n1 0\n%\n0\n", "v 1 0\n", "verified"],
    ["a file that ends inside a clause", "p cnf 2 3\n1 0\n-1", "0\n", "error"],
  ])("%s", async (_, problem, proof, verdict) => {
    expect((await check(problem, proof, { ignoreHeader })).verdict).toBe(verdict);
  });

  test("shows in the join of shards", async () => {
    const shard = { index: 1, count: 1 };
    expect(join([await check(`p cnf 0 0\n${body}`, "2 0\n0\n", { ignoreHeader, shard })])).toMatchObject({
      problem: { decoded: ["header"] },
      warnings: [expect.stringContaining("--ignore-header")],
    });
  });

  test("is stored with a batch's results, and compared on --resume", async () => {
    const cwd = folderWith({ "a.cnf": `p cnf 0 0\n${body}`, "a.drat": "2 0\n0\n" });
    const batch = (...flags) =>
      resultOf(["batch", "a.cnf", "a.drat", "-o", "out", "--resume", ...flags], { cwd });
    expect(await batch("--ignore-header")).toMatchObject({ verdict: "verified", resumed: 0 });
    expect(await batch("--ignore-header")).toMatchObject({ verdict: "verified", resumed: 1 });
    expect(await batch()).toMatchObject({ verdict: "error", resumed: 0 });
  });

  test("serves prove, whose result lists every step from the user's file", async () => {
    const cwd = folderWith();
    writeFileSync(pathOf(cwd, "a.gz"), gzipSync(wide(`\uFEFFp cnf 0 0\n${body}`)));
    const { problem } = await resultOf(["prove", "--with", "cadical", "--ignore-header", "a.gz"], { cwd });
    expect(problem).toMatchObject({
      fileSha256: sha256(readFileSync(pathOf(cwd, "a.gz"))),
      decoded: ["gzip", "utf-16", "header"],
    });
  });
});
