// The package as a user's bundler takes it, in a real browser.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { check } from "maxchecker";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser, openPage } from "../../support/browser.js";
import { SAMPLES } from "../../support/samples.js";

let browser, bundle;
beforeAll(async () => {
  browser = await launchBrowser();
  bundle = await build({
    stdin: { contents: 'export * from "maxchecker";', resolveDir: process.cwd() },
    bundle: true,
    platform: "browser",
    globalName: "maxchecker",
    write: false,
    metafile: true,
  });
});
afterAll(() => browser?.close());

async function withLibrary(url = pathToFileURL("examples/e/").href) {
  const { page, errors } = await openPage(browser, url);
  onTestFinished(() => page.close());
  await page.addScriptTag({ content: bundle.outputFiles[0].text });
  const checkThere = (...files: Buffer[]) =>
    page.evaluate(
      (lists) =>
        globalThis.maxchecker.check(...lists.map((list) => new Blob([new Uint8Array(list)]).stream())),
      files.map((file) => [...file]),
    );
  return { checkThere, errors };
}

test("the bundle comes from the browser entry, and imports nothing", () => {
  const { inputs, outputs } = bundle.metafile;
  expect(Object.keys(inputs)).toContain("dist/browser.js");
  expect([bundle.warnings, Object.values(outputs).flatMap(({ imports }) => imports)]).toEqual([[], []]);
});

test("Chromium gives the results that Node does", async () => {
  const { checkThere, errors } = await withLibrary();
  for (const paths of [
    ["examples/e/problem.p", "examples/e/eprover.out"],
    ["examples/prover9/problem.in", "examples/prover9/prover9.out"],
    ["examples/horn/problem.p", "examples/horn/certificate.json"],
    ["test/fixtures/compressed/square.cnf.xz", "test/fixtures/compressed/square.lrat.bz2"],
  ]) {
    const files = paths.map((path) => readFileSync(path));
    expect(await checkThere(...files)).toEqual({ ...(await check(...files)), verdict: "verified" });
  }
  const wrong = [SAMPLES["unsat.cnf"], SAMPLES["wrong.lrat"]].map((text) => Buffer.from(text));
  expect(await checkThere(...wrong)).toEqual({ ...(await check(...wrong)), verdict: "rejected" });
  expect(errors).toEqual([]);
});

test.each(["gz", "xz", "bz2", "zst"])("no part of a .%s problem is dropped", async (extension) => {
  const { checkThere } = await withLibrary();
  const problem = readFileSync(`test/fixtures/compressed/square.cnf.${extension}`);
  const proof = readFileSync(`test/fixtures/compressed/square.lrat.${extension}`);
  expect((await checkThere(problem, proof)).verdict).toBe("verified");
  for (const zeros of [0, 4])
    expect((await checkThere(Buffer.concat([problem, Buffer.alloc(zeros), problem]), proof)).verdict).toBe(
      "error",
    );
});

test("outside a secure context, the error says what is missing", async () => {
  const { checkThere } = await withLibrary("data:text/html,");
  expect(await checkThere(Buffer.from(SAMPLES["theorem.p"]), Buffer.from(SAMPLES["cnf.json"]))).toMatchObject(
    {
      verdict: "error",
      reason: expect.stringMatching(/secure context/),
    },
  );
});

test("a family that is an object works there", async () => {
  const contents = `import { check } from "maxchecker";
    import fpc from "./examples/connections/connections.ts";
    globalThis.checkWithFamily = (problem, proof) => check(problem, proof, { fpc });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    platform: "browser",
    write: false,
  });
  const { page } = await openPage(browser, pathToFileURL("examples/e/").href);
  onTestFinished(() => page.close());
  await page.addScriptTag({ content: outputFiles[0].text });
  const [problem, proof] = ["problem.p", "proof.con"].map((file) =>
    readFileSync(`examples/connections/${file}`, "utf8"),
  );
  const verdictOn = (text: string) =>
    page.evaluate(async (files) => (await globalThis.checkWithFamily(...files)).verdict, [problem, text]);
  expect([await verdictOn(proof), await verdictOn(proof.replace("extend c2", "extend c1"))]).toEqual([
    "verified",
    "rejected",
  ]);
});
