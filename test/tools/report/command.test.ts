import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, maxchecker, resultOf } from "../../support/command.js";
import { AT_THE_LIMITS, SAMPLES, sha256 } from "../../support/samples.js";
import { E, example, reportOn, WRONG_E } from "./support.js";

const FILES = {
  ...SAMPLES,
  "e.p": E.problem,
  "wrong.out": WRONG_E.proof,
  "gave-up.out": "% SZS status GaveUp\n",
};

test.each([
  [0, "theorem.p", "cnf.json", "--json"],
  [1, "e.p", "wrong.out", "--keep-going"],
  [1, "unsat.cnf", "wrong.lrat", "--lkf"],
  [3, "e.p", "gave-up.out", "--strict"],
])(
  "exit code %i and the verdict are those of check, and the page is written: %s %s %s",
  async (code, ...args) => {
    const cwd = folderWith(FILES);
    const [checked, reported] = await Promise.all([
      maxchecker(["check", ...args], { cwd }),
      maxchecker(["report", ...args, "-o", "page.html"], { cwd }),
    ]);
    expect([reported.exitCode, reported.stdout, reported.stderr]).toEqual([code, checked.stdout, ""]);
    const heading = { 0: "Verified", 1: "Rejected", 3: "Undecided" }[code];
    expect(readFileSync(join(cwd, "page.html"), "utf8")).toContain(` ${heading}</h1>`);
  },
);

test.each([
  [["theorem.p", "missing", "-o", "old.html"], /no such file/],
  [["theorem.p", "cnf.json", "-o", "theorem.p"], /already an input/],
  [["theorem.p", "cnf.json", "-o", "no/folder.html"], /cannot write/],
  [["theorem.p", "cnf.json"], /--output/],
])("an error changes no file: %j", async (args, reason) => {
  const files = { ...SAMPLES, "old.html": "older" };
  const cwd = folderWith(files);
  expect(await resultOf(["report", ...args], { cwd })).toMatchObject({
    verdict: "error",
    reason: expect.stringMatching(reason),
  });
  expect(
    Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")])),
  ).toEqual(files);
});

test("a time-out gives a page that says so", async () => {
  const { result, html } = await reportOn(
    { problem: SAMPLES["endless.p"], proof: SAMPLES["endless.json"] },
    "--timeout",
    "0.5",
  );
  expect(result).toMatchObject({ verdict: "undecided", limit: "time" });
  expect(html).toContain("out of time after 0.5 s");
});

test("Ctrl-C leaves no file", async () => {
  const cwd = folderWith({ "unsat.cnf": SAMPLES["unsat.cnf"] });
  const running = maxchecker(["report", "unsat.cnf", "-", "-o", "page.html"], { cwd });
  await expect.poll(() => readdirSync(cwd).length, { timeout: 120_000 }).toBe(2);
  running.kill("SIGINT");
  expect((await running).signal).toBe("SIGINT");
  expect(readdirSync(cwd)).toEqual(["unsat.cnf"]);
});

test("a rejected proof from standard input has the kernel's statement, with its includes and hashes", async () => {
  const files = {
    "problem.p": "include('a.ax').\nfof(c, conjecture, q).\n",
    "a.ax": "cnf(a, axiom, 'p'(X) | r | s).\n",
  };
  const cwd = folderWith(files);
  const result = await resultOf(["report", "problem.p", "-", "-o", "page.html"], {
    cwd,
    input: SAMPLES["cnf.json"],
  });
  expect(result.verdict).toBe("rejected");
  const html = readFileSync(join(cwd, "page.html"), "utf8");
  expect(html).toContain("fof(axiom, axiom, ! [X] : ((p(X) | r) | s)).");
  for (const content of [...Object.values(files), readFileSync("dist/kernel/classical/bundle.js")])
    expect(html).toContain(sha256(content));
});

test("caveats and warnings are on the page, and only where they apply", async () => {
  const [listed, modal, warned] = await Promise.all([
    reportOn({ proof: example("prover9", "problem.p", "prover9.out").proof }),
    reportOn(example("modal-tableau", "problem.modal", "certificate.json")),
    reportOn({ problem: SAMPLES["unsat.cnf"], proof: `4 d 99 0\n${SAMPLES["right.lrat"]}` }),
  ]);
  expect(listed.html).toContain("the statement was taken from the proof itself");
  expect(modal.html).toContain("translated to TPTP by unverified code");
  expect(modal.html).toContain("accessible(here");
  expect(warned.html).toContain("ignored 1 deletion");
  expect(warned.html).not.toContain('id="caveat"');
});

test("a problem too large to print is named by its hash", async () => {
  const problem = `${"c a comment\n".repeat(400_000)}${SAMPLES["unsat.cnf"]}`;
  const { html, first } = await reportOn({ problem, proof: SAMPLES["right.lrat"] });
  expect(html).toContain("not printed here");
  expect(html).toContain(sha256(problem));
  expect(first.status).toBe("checked");
});

test("the deepest nesting that is promised has its statement and steps", async () => {
  const { html, first } = await reportOn({
    problem: AT_THE_LIMITS["2,000 nested terms"],
    proof: SAMPLES["cnf.json"],
  });
  expect(html).toContain(`p(${"f(".repeat(2000)}a`);
  expect(first.status).toBe("checked");
});
