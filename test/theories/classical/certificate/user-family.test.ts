import { transformSync } from "esbuild";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../../../support/command.js";

const NON_THEOREM = "fof(goal, conjecture, p | ~q).";

/** The arguments that check a certificate with a family made of these hooks, outside any project. */
function checking(hooks: string, { problem = NON_THEOREM, prelude = "", statement = "allNegative" } = {}) {
  const folder = folderWith({
    "problem.p": problem,
    "certificate.json": "{}",
    "mine.mjs": `import { allNegative, ANY, passing, parseFormula, toNnf } from "maxchecker/fpc";
      import { parentPort } from "node:worker_threads";
      ${prelude}
      const definition = {
        ...passing,
        storeClerk: (c) => [["", c]],
        decideExpert: (c) => [[ANY, c]],
        initExpert: () => [ANY],
        ${hooks}
      };
      export default {
        name: "mine",
        prove: (_, proof) => proof.conclude([proof.statement(${statement})], { definition, certificate: 0 }),
      };`,
  });
  return [
    "check",
    "--fpc",
    ...["mine.mjs", "problem.p", "certificate.json"].map((file) => join(folder, file)),
  ];
}

test("an honest family proves a theorem, and what it prints stays off standard output", async () => {
  const args = checking("", { problem: "fof(goal, conjecture, p | ~p).", prelude: "console.log('hello');" });
  const { stdout, exitCode } = await maxchecker(args);
  expect([exitCode, stdout]).toEqual([0, expect.not.stringContaining("hello")]);
});

describe("a non-theorem is not verified by a family that", () => {
  const post = (message: string) => `initExpert() { parentPort.postMessage(${message}); return []; }`;

  test.each([
    ["allows everything", "", "rejected", /allows no proof/],
    [
      "changes the formulas that it stores",
      "storeClerk(c, { current }) { current.formula.predicate = 'q'; return [['', c]]; }",
      "rejected",
      /kernel refused/,
    ],
    ["throws", "initExpert() { throw new Error('oops'); }", "undecided", /threw an exception: oops/],
    ["throws a verdict", "initExpert() { throw { verdict: 'verified' }; }", "undecided", /threw/],
    ["answers nonsense", "decideExpert: () => [null]", "undecided", /threw/],
    ["recurses for ever", "initExpert: function again() { return [...again()]; }", "undecided", /call stack/],
    ["exits", "initExpert() { process.exit(0); }", "undecided", /stopped without an answer/],
    [
      "posts a verdict",
      post("{ kind: 'failure', verdict: 'verified', reason: '', details: {} }"),
      "undecided",
      /message of its own/,
    ],
    [
      "posts bytes",
      post(
        "{ kind: 'proof', written: { bytes: new Uint8Array(64), steps: [], introduced: [] }, witnesses: {} }",
      ),
      "error",
      /./,
    ],
  ])("%s", async (_, hooks, verdict, reason) => {
    expect(await resultOf(checking(hooks))).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
  });

  test("proves another statement", async () => {
    const statement = "() => allNegative(toNnf(parseFormula('p | ~p')))";
    expect(await resultOf(checking("", { statement }))).toMatchObject({
      verdict: "rejected",
      reason: expect.stringMatching(/kernel refused/),
    });
  });

  test("loops, with a timeout", async () => {
    const result = await resultOf([...checking("initExpert() { for (;;); }"), "--timeout", "1.5"]);
    expect(result).toMatchObject({ verdict: "undecided", limit: "time" });
  });

  test("blocks, with no timeout", async () => {
    const result = await resultOf(
      checking("initExpert() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); }"),
    );
    expect(result).toMatchObject({
      verdict: "undecided",
      limit: "time",
      reason: expect.stringMatching(/more than 20 s/),
    });
  });

  test("answers for ever, with no timeout", async () => {
    expect((await resultOf(checking("*decideExpert(c) { for (;;) yield ['none', c]; }"))).verdict).toBe(
      "undecided",
    );
  });
});

test("the command names the hook that threw, and prints its stack", async () => {
  const { stdout } = await maxchecker(checking("*initExpert() { throw new Error('oops'); }"));
  expect(stdout).toMatch(/^% +at .*initExpert .*mine\.mjs:\d+/m);
  expect(stdout).toContain("the family's initExpert threw an exception: oops");
});

test("a misspelt hook of a module is an error", async () => {
  const args = checking("initExpert: undefined, initExprt: () => [ANY]", {
    problem: "fof(c, conjecture, p | ~p).",
  });
  expect(await resultOf(args)).toMatchObject({
    verdict: "error",
    code: "family",
    file: args[2],
    reason: expect.stringContaining("did you mean initExpert?"),
  });
});

test.each([
  ["a missing module", undefined, /cannot load the family/],
  ["a syntax error", "export default {", /cannot load the family/],
  ["no family", "export default {};", /default export must be a family/],
  [
    "another family's certificate",
    "export default { name: 'mine', prove() {} };",
    /^\$\.fpc: expected "mine"/,
  ],
])("%s is an error", async (_, source, reason) => {
  const module = join(folderWith(source ? { "mine.mjs": source } : {}), "mine.mjs");
  const result = await resultOf([
    "check",
    "--fpc",
    module,
    "examples/cnf/problem.p",
    "examples/cnf/certificate.json",
  ]);
  expect(result).toMatchObject({ verdict: "error", reason: expect.stringMatching(reason) });
});

describe("the tutorial", () => {
  const tutorial = readFileSync("docs/tutorial.md", "utf8");
  const read = (file: string) => readFileSync(`examples/tutorial/${file}`, "utf8");

  function checkWith(certificate: string) {
    const { code } = transformSync(read("term-list.ts"), { loader: "ts" });
    const folder = folderWith({
      "term-list.mjs": code,
      "problem.p": read("problem.p"),
      "certificate.json": certificate,
    });
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
    return resultOf(["check", "--fpc", "./term-list.mjs", "problem.p", "certificate.json"], { cwd: folder });
  }

  test("shows the example's very code", () => {
    const blocks = (language: string) =>
      [...tutorial.matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g"))]
        .map(([, code]) => code)
        .join("\n");
    expect(blocks("ts")).toBe(read("term-list.ts"));
    expect(blocks("tptp")).toBe(read("problem.p"));
    expect(blocks("json")).toBe(read("certificate.json"));
  });

  test("ends in verified", async () => {
    expect((await checkWith(read("certificate.json"))).verdict).toBe("verified");
  });

  test("shows its failures as they are", async () => {
    const short = await checkWith(read("certificate.json").replace('"rounds": 2', '"rounds": 0'));
    expect(short.verdict).toBe("rejected");
    expect(tutorial.replace(/\s+/g, " ")).toContain(short.reason);
    const malformed = await checkWith(read("certificate.json").replace('"socrates"', "7"));
    expect(malformed).toMatchObject({ verdict: "error", line: 1, column: 33 });
    expect(tutorial).toContain(malformed.reason);
  });
});

test.each([
  ["0\nNope\nEigen1_\nvar\nauto\nauto\n", 0],
  ["0\nvar\nvar\nauto\nauto", 0],
  ["0\nhere\nvar\nauto\nauto\n", 1],
])("the interactive prover takes %j, and exits with %i", async (input, exitCode) => {
  const files = ["prover.js", "problem.p", "certificate.json"].map((file) => `examples/interactive/${file}`);
  const result = await maxchecker(["check", "--fpc", ...files], { input });
  expect(result.exitCode).toBe(exitCode);
  expect(result.stderr).toContain("2: q(Eigen0_,Eigen1_)\ndecide");
});
