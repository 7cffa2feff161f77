// The provers that `make toolchain` installs always run. The others are played back from recordings, and also run
// where they are on PATH. Elsewhere those runs count as skipped.
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { SAMPLES, sha256 } from "../../support/samples.js";
import { playingBack } from "./recorded.js";
import { isInstalled, pigeonhole, setUp } from "./support.js";

type Suite = (prover: string, folderFor: typeof setUp) => void;

const installed = (prover: string, suite: Suite) => describe(prover, () => suite(prover, setUp));
const ifInstalled = (prover: string, suite: Suite) =>
  describe.runIf(isInstalled(prover))(`${prover}, live`, () => suite(prover, setUp));
const recorded = (prover: string, suite: Suite) =>
  describe(`${prover}, recorded`, () =>
    suite(prover, (files) => setUp(files, { [prover]: playingBack(prover) })));

const solving: Suite = (solver, setUp) => {
  test("refutes, and both files that are kept check again", async () => {
    const { prove, run } = setUp({ "holes.cnf": pigeonhole(6) });
    expect(await prove(solver, ["holes.cnf", "-o", "saved.maxc", "--keep-proof", "proof"])).toMatchObject({
      verdict: "verified",
      conclusion: "unsatisfiable",
      prover: { status: "UNSATISFIABLE" },
    });
    expect((await run(["verify", "holes.cnf", "saved.maxc"])).verdict).toBe("verified");
    expect((await run(["check", "holes.cnf", "proof"])).verdict).toBe("verified");
  });

  test("finds a model, in a file that is laid out as solvers dislike", async () => {
    const text = "\ufeffc --no-such-option=1\r\np  cnf\t4 2\r\n1\t2\r\n0 -1 c why\r\n0\r\n%\r\n0\r\n";
    expect(await setUp({ "odd.cnf": text }).prove(solver, ["odd.cnf"])).toMatchObject({
      verdict: "verified",
      conclusion: "satisfiable",
      problem: { sha256: sha256(text) },
    });
  });

  test.each([
    ["p cnf 0 0\n", "satisfiable"],
    ["p cnf 1 1\n0\n", "unsatisfiable"],
    ["p cnf 2 3\n1 1 0\n2 -2 0\n-1 0\n", "unsatisfiable"],
  ])("settles %j while reading it", async (input, conclusion) => {
    expect(await setUp().prove(solver, ["-"], { input })).toMatchObject({ verdict: "verified", conclusion });
  });
};

const proving: Suite = (prover, setUp) => {
  test("proves, and the proof that is kept checks again", async () => {
    const { prove, run } = setUp({ "problem.p": readFileSync("examples/e/problem.p") });
    expect(await prove(prover, ["problem.p", "--keep-proof", "proof"])).toMatchObject({
      verdict: "verified",
      conclusion: "theorem",
      statement: { translated: false },
    });
    expect((await run(["check", "problem.p", "proof"])).verdict).toBe("verified");
  });

  test.each([
    ["clauses", "cnf(1, axiom, f(X) = X | $false). cnf(2, negated_conjecture, f(f(a)) != a)."],
    [
      "two conjectures",
      "fof(a, corollary, p & ![X]: q(X)). fof(c, conjecture, p). fof(d, conjecture, q(b)).",
    ],
    [
      "odd names",
      `fof('A b', axiom, 'p'('X y', b, "o", v) & all). fof(c, conjecture, all & ?[X]: p('X y', X, "o", v)).`,
    ],
    ["rare connectives", "fof(c, conjecture, ((p <~> q) <= (p & (q ~| $false))) & (a != b ~& a = b))."],
  ])("reads %s as the kernel does", async (_, input) => {
    expect(await setUp().prove(prover, ["-"], { input })).toMatchObject({ verdict: "verified" });
  });

  test("must prove every conjecture", async () => {
    const input = "fof(a, axiom, p). fof(c, conjecture, p). fof(d, conjecture, q).";
    expect(await setUp().prove(prover, ["-"], { input })).toMatchObject({
      verdict: "undecided",
      reason: expect.stringMatching(/reports CounterSatisfiable, which is unchecked|gave up \(sos_empty\)/),
    });
  });
};

const takingLadr: Suite = (prover, setUp) => {
  test("takes LADR, and the verdict is about the translation", async () => {
    const text = `\ufeff${readFileSync("examples/prover9/problem.in", "utf8").replaceAll("\n", "\r\n")}`;
    expect(await setUp({ "input.in": text }).prove(prover, ["input.in"])).toMatchObject({
      verdict: "verified",
      statement: { translated: true },
    });
  });
};

installed("cadical", solving);
installed("cryptominisat", solving);
installed("eprover", proving);
for (const run of [recorded, ifInstalled]) {
  run("kissat", solving);
  run("prover9", proving);
  run("prover9", takingLadr);
}
ifInstalled("vampire", proving);

// These are of Vampire run by hand. The first line of each is the command, and ends in the problem.
describe("vampire, recorded", () => {
  const folder = "test/fixtures/tstp/vampire";
  test.each(readdirSync(folder).filter((name) => name.endsWith(".out")))(
    "proves as in %s, and the proof that is kept checks again",
    async (name) => {
      const answer = readFileSync(`${folder}/${name}`, "utf8");
      const problem = readFileSync(`${folder}/${/\S+$/m.exec(answer)[0]}`);
      const { prove, run } = setUp({ "problem.p": problem, answer }, { vampire: 'cat "$HERE/answer"' });
      expect(await prove("vampire", ["problem.p", "--keep-proof", "proof"])).toMatchObject({
        verdict: "verified",
        statement: { translated: false },
      });
      expect((await run(["check", "problem.p", "proof"])).verdict).toBe("verified");
    },
  );
});

test("eprover takes a number as an ordinary constant", async () => {
  const input = "fof(a, axiom, p(1) & p(a)). fof(c, conjecture, ?[X]: p(X)).";
  expect((await setUp().prove("eprover", ["-"], { input })).verdict).toBe("verified");
});

test("the problem may be packed, and have any name", async () => {
  const name = "-a $(b) 'c'.p.gz";
  const { prove } = setUp({ [name]: gzipSync(`\ufeff${SAMPLES["theorem.p"].replaceAll("\n", "\r\n")}`) });
  expect((await prove("eprover", ["--", name])).verdict).toBe("verified");
});

test("the prover gets the includes that the kernel read, and only the formulas that they name", async () => {
  const { prove } = setUp({
    "problems/good.p": "include('near.ax'). include('Axioms/far.ax', [b]). fof(c, conjecture, q).",
    "problems/bad.p": "include('Axioms/far.ax', [b]). fof(c, conjecture, q).",
    "problems/near.ax": "fof(a, axiom, p).",
    "near.ax": "fof(a, axiom, ~p).",
    "library/Axioms/far.ax": "fof(b, axiom, p => q). fof(unwanted, axiom, q).",
  });
  const options = { env: { TPTP: "library" } };
  expect(await prove("eprover", ["problems/good.p"], options)).toMatchObject({
    verdict: "verified",
    problem: {
      includes: [{ path: "near.ax", sha256: sha256("fof(a, axiom, p).") }, { path: "Axioms/far.ax" }],
    },
  });
  expect((await prove("eprover", ["problems/bad.p"], options)).prover.status).toBe("CounterSatisfiable");
});

test("flags after -- reach the prover", async () => {
  const { prove } = setUp({ "holes.cnf": pigeonhole(20) });
  expect(await prove("cadical", ["holes.cnf", "--", "-c", "10"])).toMatchObject({
    verdict: "undecided",
    reason: "cadical gave up (UNKNOWN)",
  });
  expect(await prove("eprover", ["theorem.p", "--", "--no-such-flag"])).toMatchObject({
    verdict: "undecided",
    reason: expect.stringMatching(/^eprover ended with exit code \d+ and no answer: .*--no-such-flag/),
  });
});

test("a hard problem ends at the time-out", async () => {
  const { prove } = setUp({ "holes.cnf": pigeonhole(20) });
  expect(await prove("cadical", ["holes.cnf", "--timeout", "1"])).toMatchObject({
    verdict: "undecided",
    limit: "time",
  });
});

test.runIf(existsSync("/dev/full"))("a verdict that cannot be written is an error", async () => {
  const stdout = openSync("/dev/full", "w");
  const { exitCode } = await setUp().start(["--with", "cadical", "unsat.cnf"], { stdout });
  closeSync(stdout);
  expect(exitCode).toBe(2);
});
