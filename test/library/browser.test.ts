import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { SAMPLES } from "../support/samples.js";

const WEB_GLOBALS = {
  TextEncoder,
  TextDecoder,
  Uint8Array,
  AbortSignal,
  crypto,
  performance,
  setTimeout,
  clearTimeout,
  console,
};

test("the package bundles for a browser, and gives the same results without Node's globals", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export * from "maxchecker";', resolveDir: process.cwd() },
    bundle: true,
    platform: "browser",
    globalName: "maxchecker",
    write: false,
  });
  const inBrowser = runInNewContext(`${outputFiles[0].text}; maxchecker`, { ...WEB_GLOBALS });
  const example = (file) => readFileSync(`examples/${file}`, "utf8");
  for (const files of [
    [SAMPLES["theorem.p"], SAMPLES["cnf.json"]],
    [example("cadical/problem.cnf"), example("cadical/proof.drat")],
    [example("e/problem.p"), example("e/eprover.out")],
    [undefined, example("prover9/prover9.out")],
  ])
    expect(await inBrowser.check(...files)).toEqual({ ...(await check(...files)), verdict: "verified" });

  async function* inOneBuffer(...pieces) {
    const buffer = new Uint8Array(pieces[0].length);
    for (const piece of pieces) {
      buffer.set(Buffer.from(piece));
      yield buffer;
    }
  }
  const reused = inOneBuffer("fof(a, conjecture,   p   ).", "fof(b, conjecture, p | ~p).");
  expect((await inBrowser.check(reused, SAMPLES["cnf.json"])).verdict).toBe("rejected");
});
