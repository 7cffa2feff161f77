import {
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { CLI, folderWith, maxchecker, resultOf } from "../support/command.js";
import { SAMPLES } from "../support/samples.js";

const strangers = (cwd) => readdirSync(cwd).filter((file) => !(file in SAMPLES));

function endless(line) {
  const chunk = Buffer.from(line.repeat(20_000));
  return new Readable({
    read() {
      this.push(chunk);
    },
  });
}

async function withPipe() {
  const cwd = folderWith(SAMPLES);
  await execa("mkfifo", ["pipe"], { cwd });
  return cwd;
}

describe("streams", () => {
  test("either file can be standard input", async () => {
    const cwd = folderWith(SAMPLES);
    const piped = await resultOf(["check", "unsat.cnf", "-"], { cwd, input: SAMPLES["right.lrat"] });
    expect(piped.verdict).toBe("verified");
    const stdin = openSync(join(cwd, "unsat.cnf"), "r");
    expect(await resultOf(["check", "-", "right.lrat"], { cwd, stdin })).toEqual(piped);
    closeSync(stdin);
  });

  test("a named pipe waits for its writer", async () => {
    const cwd = await withPipe();
    const checked = resultOf(["check", "unsat.cnf", "pipe"], { cwd });
    await writeFile(join(cwd, "pipe"), SAMPLES["right.lrat"]);
    expect((await checked).verdict).toBe("verified");
  });

  test("both files can be a shell's process substitutions", async () => {
    const script = '"$0" "$1" check <(cat unsat.cnf) <(cat right.lrat)';
    const run = await execa("bash", ["-c", script, process.execPath, CLI], { cwd: folderWith(SAMPLES) });
    expect(run).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("a reader that leaves early does not change the exit code", async () => {
    const run = maxchecker(["check", "theorem.p", "cnf.json"], { cwd: folderWith(SAMPLES) });
    run.stdout.destroy();
    expect(await run).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test
    .runIf(existsSync("/dev/full"))
    .each(["check theorem.p cnf.json", "report theorem.p cnf.json -o page.html", "batch sat.cnf", "audit"])(
    "what %s cannot print is an error",
    async (command) => {
      const stdout = openSync("/dev/full", "w");
      const run = await maxchecker([...command.split(" "), "--json"], {
        cwd: folderWith(SAMPLES),
        stdout,
      });
      closeSync(stdout);
      expect(run).toMatchObject({
        exitCode: 2,
        stderr: expect.stringMatching(/^maxchecker: .*no space left on device$/),
      });
    },
  );

  test.runIf(process.platform === "linux")("a terminal gets a progress bar", async () => {
    const cwd = folderWith(SAMPLES);
    const comments = "until [ -e seen ]; do yes 'c wait' | head -n 100000; done";
    const command = `${comments} | '${process.execPath}' '${CLI}' check unsat.cnf - --format lrat`;
    const running = execa("script", ["-qec", command, "/dev/null"], { cwd, reject: false });
    let shown = "";
    running.stdout.on("data", (data) => {
      if (/reading \[.*\] \d+ MB/.test((shown += data))) writeFileSync(join(cwd, "seen"), "");
    });
    const { stdout } = await running;
    expect(stdout).toMatch(/reading \[.*\] \d+ MB[^]*s NOT VERIFIED/);
  });
});

describe("limits", () => {
  test("--timeout ends a search", async () => {
    const run = await maxchecker(["check", "endless.p", "endless.json", "--timeout", "1"], {
      cwd: folderWith(SAMPLES),
    });
    expect(run).toMatchObject({
      exitCode: 3,
      stdout: expect.stringMatching(/% SZS status Timeout$/),
      stderr: "",
    });
  });

  test.each(["-", "pipe"])("--timeout ends the wait for %s, and leaves no file", async (proof) => {
    const cwd = await withPipe();
    const args = ["elaborate", "unsat.cnf", proof, "-o", "saved.maxc", "--timeout", "1"];
    expect(await resultOf(args, { cwd, input: new PassThrough() })).toMatchObject({
      verdict: "undecided",
      limit: "time",
    });
    expect(strangers(cwd)).toEqual(["pipe"]);
  });

  test("--max-memory counts memory outside the heap", async () => {
    const options = { cwd: folderWith(SAMPLES), input: endless("% comment\n") };
    const result = await resultOf(["check", "-", "cnf.json", "--max-memory", "150"], options);
    expect(result).toMatchObject({ verdict: "undecided", limit: "memory" });
  });

  test("an exhausted heap is undecided", async () => {
    const input = Array.from({ length: 200_000 }, (_, i) => `fof(a${i}, axiom, p(c${i}) | q).\n`).join("");
    const options = { cwd: folderWith(SAMPLES), input, env: { NODE_OPTIONS: "--max-old-space-size=24" } };
    expect(await resultOf(["check", "-", "cnf.json"], options)).toMatchObject({
      verdict: "undecided",
      limit: "memory",
    });
  });

  test("Ctrl-C gives a verdict, leaves no file, and is passed on to the shell", async () => {
    const cwd = folderWith(SAMPLES);
    const run = maxchecker(["elaborate", "unsat.cnf", "-", "-o", "saved.maxc"], { cwd });
    await expect.poll(() => strangers(cwd), { timeout: 60_000 }).toHaveLength(1);
    run.kill("SIGINT");
    expect(await run).toMatchObject({
      signal: "SIGINT",
      stdout: expect.stringMatching(/s NOT VERIFIED$/),
      stderr: "",
    });
    expect(strangers(cwd)).toEqual([]);
  });
});

describe("output files", () => {
  test("a failed check leaves the old file as it was", async () => {
    const cwd = folderWith({ ...SAMPLES, "saved.maxc": "old" });
    expect(
      (await resultOf(["elaborate", "unsat.cnf", "wrong.lrat", "-o", "saved.maxc"], { cwd })).verdict,
    ).toBe("rejected");
    expect(strangers(cwd)).toEqual(["saved.maxc"]);
    expect(readFileSync(join(cwd, "saved.maxc"), "utf8")).toBe("old");
  });

  test("a link is written through", async () => {
    const cwd = folderWith({ ...SAMPLES, target: "old" });
    symlinkSync("target", join(cwd, "link"));
    await maxchecker(["elaborate", "unsat.cnf", "right.lrat", "-o", "link"], { cwd });
    expect(lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(cwd, "target"), "latin1")).toMatch(/^MAXC/);
  });

  test.each(["none/saved.maxc", "."])("%s cannot be written", async (file) => {
    const result = await resultOf(["elaborate", "unsat.cnf", "right.lrat", "-o", file], {
      cwd: folderWith(SAMPLES),
    });
    expect(result).toMatchObject({ verdict: "error", file, reason: expect.stringMatching(/cannot write/) });
  });
});

test.each([
  "elaborate main.p cnf.json -o",
  "report main.p cnf.json -o",
  "prove --with eprover main.p -o",
  "prove --with eprover main.p --keep-proof",
])("%s does not overwrite an include", async (command) => {
  const cwd = folderWith({ ...SAMPLES, "main.p": "include('theorem.p')." });
  const { stderr, exitCode } = await maxchecker([...command.split(" "), "./theorem.p"], { cwd });
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("the problem includes this file")]);
  expect(readFileSync(join(cwd, "theorem.p"), "utf8")).toBe(SAMPLES["theorem.p"]);
});
