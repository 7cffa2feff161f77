// Many calls in one process that goes on running.
import { PassThrough } from "node:stream";
import { execa } from "execa";
import { check } from "maxchecker";
import { expect, test } from "vitest";
import { SAMPLES } from "../support/samples.js";

const RIGHT = [SAMPLES["unsat.cnf"], SAMPLES["right.lrat"]];
const WRONG = [SAMPLES["unsat.cnf"], SAMPLES["wrong.lrat"]];
const ENDLESS = [SAMPLES["endless.p"], SAMPLES["endless.json"]];

const script = async (body, ...flags) => {
  const start = `import { check } from "maxchecker";
    const RIGHT = ${JSON.stringify(RIGHT)}, { signal } = new AbortController();
    let workers = 0;
    process.on("worker", () => workers++);`;
  const { stdout, stderr } = await execa(process.execPath, [
    ...flags,
    "--input-type=module",
    "-e",
    start + body,
  ]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
};

test("calls with a signal share a worker, which lets the process end", async () => {
  const found = await script(`
    const verdicts = new Set();
    for (let i = 0; i < 30; i++) verdicts.add((await check(...RIGHT, { signal })).verdict);
    await new Promise((resolve) => setTimeout(resolve, 50));
    console.log(JSON.stringify([[...verdicts], workers, process.getActiveResourcesInfo().filter((name) => /Port|Worker/.test(name))]));`);
  expect(found).toEqual([["verified"], expect.toSatisfy((workers) => workers >= 1 && workers < 15), []]);
});

test("one signal serves many calls at once, with no warning", async () => {
  const calls = "Array.from({ length: 50 }, () => check(...RIGHT, { signal }))";
  const verdicts = await script(
    `console.log(JSON.stringify((await Promise.all(${calls})).map((r) => r.verdict)));`,
  );
  expect(verdicts).toEqual(Array(50).fill("verified"));
});

test("endless checks and silent streams hold up no other call, and an abort ends only its own", async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, timeout: 1000 };
  const blocked = [1, 2, 3].flatMap(() => [
    check(...ENDLESS, options),
    check(RIGHT[0], new PassThrough(), options),
  ]);
  const others = () =>
    Promise.all(
      [RIGHT, WRONG, RIGHT].map((files) => check(...files, { signal: new AbortController().signal })),
    );
  const before = await others();
  const during = others();
  stop.abort();
  expect((await Promise.all(blocked)).map(({ code }) => code)).toEqual(Array(6).fill("aborted"));
  expect(before.map(({ verdict }) => verdict)).toEqual(["verified", "rejected", "verified"]);
  expect(await during).toEqual(before);
});

test("another call's memory does not count against maxMemory", async () => {
  const proof = new PassThrough();
  proof.write("c a comment\n".repeat(10_000));
  let onProgress;
  const started = new Promise((resolve) => (onProgress = resolve));
  const limited = check(RIGHT[0], proof, { maxMemory: 150, onProgress });
  await started;
  const large = Buffer.alloc(200 << 20, " ");
  large.write(RIGHT[0]);
  expect((await check(large, RIGHT[1], { signal: new AbortController().signal })).verdict).toBe("verified");
  proof.end(RIGHT[1]);
  expect(await limited).toMatchObject({ verdict: "verified" });
});

test("a call leaves nothing behind on the heap", async () => {
  const [early, late] = await script(
    `const heapAfter = async (calls) => {
      for (let i = 0; i < calls; i++) await check(...RIGHT, i % 2 ? { signal, timeout: 1000 } : {});
      await new Promise((resolve) => setImmediate(resolve));
      gc();
      return process.memoryUsage().heapUsed;
    };
    console.log(JSON.stringify([await heapAfter(1000), await heapAfter(3000)]));`,
    "--expose-gc",
  );
  // A result alone takes more than this.
  expect((late - early) / 3000).toBeLessThan(300);
});
