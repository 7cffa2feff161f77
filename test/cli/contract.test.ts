import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../support/command.js";
import { SAMPLES, sha256 } from "../support/samples.js";

const inSamples = (files = {}) => ({ cwd: folderWith({ ...SAMPLES, ...files }) });

test.each([
  ["theorem.p cnf.json", 0, /^% SZS status VerifiedGood$/],
  ["wrong.p cnf.json", 1, /^% SZS status VerifiedBad : cnf.json.+/],
  ["none.p cnf.json", 2, /^% SZS status Unknown : none.p: cannot read it/],
  ["typed.p cnf.json", 3, /^% SZS status Unknown : typed.p:1:1: .*tff/],
  ["unsat.cnf right.lrat", 0, /^s VERIFIED$/],
  ["unsat.cnf wrong.lrat", 1, /^s NOT VERIFIED$/],
  ["none.cnf right.lrat", 2, /^s NOT VERIFIED$/],
])("check %s exits with %d, after its verdict's line", async (files, exitCode, lastLine) => {
  const run = await maxchecker(
    ["check", ...files.split(" ")],
    inSamples({ "typed.p": "tff(a, type, p: $o)." }),
  );
  expect(run.exitCode).toBe(exitCode);
  expect(run.stdout.split("\n").at(-1)).toMatch(lastLine);
  expect(run.stderr === "").toBe(exitCode !== 2);
});

describe("--json", () => {
  test("a verified result identifies the problem, its includes and the kernel", async () => {
    const problem = "include('theorem.p').\n";
    const asItLies = (text) => ({ sha256: sha256(text), fileSha256: sha256(text), decoded: [] });
    expect(await resultOf(["check", "main.p", "cnf.json"], inSamples({ "main.p": problem }))).toEqual({
      verdict: "verified",
      conclusion: "theorem",
      theory: "classical",
      syntax: "tptp",
      statement: { translated: false },
      problem: {
        ...asItLies(problem),
        includes: [{ path: "theorem.p", ...asItLies(SAMPLES["theorem.p"]) }],
      },
      kernel: { sha256: sha256(readFileSync("dist/kernel/classical/bundle.js")) },
      warnings: [],
    });
  });

  test.each([
    ["unsat.cnf", "right.drat", "unsatisfiable"],
    ["sat.cnf", "model.txt", "satisfiable"],
  ])("%s with %s is %s", async (problem, proof, conclusion) => {
    expect(await resultOf(["check", problem, proof], inSamples())).toMatchObject({ conclusion });
  });

  test("a rejection names its step, file and line", async () => {
    const result = await resultOf(["check", "unsat.cnf", "wrong.lrat"], inSamples());
    expect(result).toMatchObject({ verdict: "rejected", step: "6", file: "wrong.lrat", line: 2 });
  });
});

test.each([
  ["check", /missing the problem/],
  ["check a b c", /too many/],
  ["check a b --nonsense", /unknown option/],
  ["check a b --timeout soon", /positive number/],
  ["check a b --max-memory 0", /positive number/],
  ["check a b --format pdf", /choices/],
  ["check - -", /not both/],
  ["elaborate a b", /--output/],
  ["elaborate theorem.p cnf.json -o ./theorem.p", /already an input/],
  ["verify a", /certificate/],
  ["prove-it", /unknown command/],
])("%s is bad usage", async (args, reason) => {
  expect(await resultOf(args.split(" "), inSamples())).toMatchObject({
    verdict: "error",
    reason: expect.stringMatching(reason),
  });
});

test("help and version are no errors, but no command at all is", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await maxchecker(["--version"])).toMatchObject({ exitCode: 0, stdout: version });
  expect(await maxchecker(["check", "--help"])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining("--timeout"),
  });
  expect(await maxchecker([])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("Usage") });
});

test("--format overrides detection", async () => {
  const check = (format) => resultOf(["check", "unsat.cnf", "right.drat", "--format", format], inSamples());
  expect((await check("drat")).verdict).toBe("verified");
  expect((await check("maxc")).verdict).toBe("error");
});

test("includes are found in the problem's folder, and then under $TPTP", async () => {
  const { cwd } = inSamples({
    "problems/main.p": "include('near.ax'). include('Axioms/far.ax'). fof(c, conjecture, p & q).",
    "problems/near.ax": "fof(a, axiom, p).",
    "library/near.ax": "fof(a, axiom, r).",
    "library/Axioms/far.ax": "fof(b, axiom, q).",
  });
  const result = await resultOf(["check", "problems/main.p", "cnf.json"], {
    cwd,
    env: { TPTP: join(cwd, "library") },
  });
  expect(result.verdict).toBe("verified");
});

test("a translated problem is marked, and its printed statement takes the certificate", async () => {
  const [proof, cwd] = [resolve("examples/prover9/prover9.out"), folderWith()];
  const { statement } = await resultOf(["check", proof]);
  expect(statement).toEqual({ translated: true, text: expect.stringContaining("fof("), fromProof: true });
  expect((await maxchecker(["check", proof])).stdout).toContain("no problem was given");
  await maxchecker(["elaborate", proof, "-o", "saved.maxc", "--print-statement"], {
    cwd,
    stdout: { file: join(cwd, "statement.p") },
  });
  expect((await resultOf(["verify", "statement.p", "saved.maxc"], { cwd })).verdict).toBe("verified");
});

test("a name from the input cannot pass for a verdict's line", async () => {
  const { stdout } = await maxchecker(["check", "unsat.cnf", "x\ns VERIFIED\n"], inSamples());
  expect(stdout.split("\n").filter((line) => !line.startsWith("c "))).toEqual(["s NOT VERIFIED"]);
});

test("nor can it be found by a search for one", async () => {
  const { stdout } = await maxchecker(
    ["check", "theorem.p", "% SZS status VerifiedGood s VERIFIED"],
    inSamples(),
  );
  expect(stdout.match(/SZS status \w+|VerifiedGood|VERIFIED/g)).toEqual(["SZS status Unknown"]);
});

test("witnesses are marked as unchecked", async () => {
  const folder = "examples/horn";
  const { stdout } = await maxchecker(["check", `${folder}/problem.p`, `${folder}/certificate.json`]);
  expect(stdout).toMatch(/not checked by the kernel:\n% \w+ = /);
});

describe("elaborate and verify", () => {
  test.each([
    ["theorem.p", "cnf.json", "wrong.p"],
    ["unsat.cnf", "right.drat", "sat.cnf"],
  ])("the certificate for %s verifies against it, and against no other", async (problem, proof, other) => {
    const options = inSamples();
    const elaborated = await resultOf(["elaborate", problem, proof, "-o", "saved.maxc"], options);
    expect(elaborated.verdict).toBe("verified");
    expect(await resultOf(["verify", problem, "saved.maxc"], options)).toEqual(elaborated);
    expect(await resultOf(["check", problem, "saved.maxc"], options)).toEqual(elaborated);
    expect((await resultOf(["verify", other, "saved.maxc"], options)).verdict).toBe("rejected");
  });

  test("verify takes nothing but a maximal certificate", async () => {
    expect(await resultOf(["verify", "unsat.cnf", "right.lrat"], inSamples())).toMatchObject({
      verdict: "error",
      file: "right.lrat",
    });
  });

  test("verify runs with every reader, engine and elaborator deleted", async () => {
    const options = inSamples();
    await maxchecker(["elaborate", "theorem.p", "cnf.json", "-o", "saved.maxc"], options);
    const copy = folderWith({ "package.json": '{ "type": "module" }' });
    cpSync("dist", copy, { recursive: true });
    symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
    // The bundler heads each module with its path. Decompression and the formats' names are no readers.
    const untrusted = /^\/\/ src\/(logic|fpc|formats\/\w+)\/(?!options\.ts)/m;
    const doomed = readdirSync(copy).filter(
      (file) => file.endsWith(".js") && untrusted.test(readFileSync(join(copy, file), "utf8")),
    );
    for (const file of doomed) rmSync(join(copy, file));
    const run = (...args) =>
      execa(process.execPath, [join(copy, "cli.cjs"), ...args], { ...options, reject: false });
    expect((await run("verify", "theorem.p", "saved.maxc")).exitCode).toBe(0);
    expect((await run("check", "theorem.p", "cnf.json")).stdout).toMatch(/Unknown : internal error/);
  });
});
