import { join } from "node:path";
import { check, elaborate, verify } from "maxchecker";
import { expect, test } from "vitest";
import { longLrat, SQUARE, SQUARE_LRAT } from "../theories/classical/sat/support.js";
import { folderWith, resultOf } from "../support/command.js";

/** Long enough for the threads to start. */
const LONG = longLrat(70_000);
const spoiled = (...ids: number[]) =>
  ids.reduce((proof, id) => proof.replace(`\n${id} 2 0 1 2 0`, `\n${id} 2 0 1 0`), LONG);

/** Runs the command with code that each shard's thread runs first. */
function withThreadsThat(code: string, proof: string) {
  const preload = `const { workerData, parentPort } = require("node:worker_threads"); if (workerData?.shard?.index === 1) { ${code} }`;
  const cwd = folderWith({ "p.cnf": SQUARE, proof, "preload.cjs": preload });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(cwd, "preload.cjs"))}` };
  return resultOf(["check", "--threads", "3", "p.cnf", "proof"], { cwd, env });
}

test("verifies a proof, and the certificate that it saves", async () => {
  const { verdict, certificate } = await elaborate(SQUARE, LONG, { threads: 2 });
  expect(verdict).toBe("verified");
  expect(await verify(SQUARE, certificate, { threads: 3 })).toMatchObject({ verdict: "verified" });
  expect(await verify(SQUARE, certificate.subarray(0, -4), { threads: 2 })).toMatchObject({
    verdict: "rejected",
  });
});

test.each([[[69_000]], [[69_001]], [[69_002, 69_001]]])(
  "names the first wrong lemma of %j, as one thread does",
  async (ids) => {
    const result = await check(SQUARE, spoiled(...ids).slice(0, -5), { threads: 3 });
    expect(result).toMatchObject({ verdict: "rejected", step: String(Math.min(...ids)) });
  },
);

test("names a hint whose slot was reused while the threads were behind", async () => {
  const proof = LONG.replace("\n62000 2 0 1 2 0", "\n62000 1 0 61999 0").replace(
    "\n61999 2 0 1 2 0",
    "\n61999 2 3 0 1 2 0",
  );
  const { reason } = await check(SQUARE, proof, { threads: 2 });
  expect(reason).toBe("hint number 1, clause 61999, is neither unit nor false");
});

test("does not verify a proof that is cut off", async () => {
  expect(await check(SQUARE, LONG.slice(0, -5), { threads: 2 })).toMatchObject({ verdict: "error" });
});

test("starts no thread for a small proof", async () => {
  expect(await withThreadsThat("process.exit(1)", SQUARE_LRAT)).toMatchObject({ verdict: "verified" });
});

test("is undecided when a thread is killed", async () => {
  const result = await withThreadsThat("setImmediate(() => process.exit(1))", LONG);
  expect(result).toMatchObject({ verdict: "undecided", reason: "thread 2 stopped without a verdict" });
});

test("is undecided when a thread cannot get memory", async () => {
  expect(await withThreadsThat("new ArrayBuffer(2 ** 52)", LONG)).toMatchObject({
    verdict: "undecided",
    limit: "memory",
  });
});

test("is undecided when the live clauses outgrow the memory", async () => {
  const wide = Buffer.from(`${Array.from({ length: 50_000 }, (_, i) => i + 1).join(" ")} 0 1 0\n`);
  async function* endless() {
    for (let id = 5; ; id++) yield Buffer.concat([Buffer.from(`${id} `), wide]);
  }
  expect(await check(SQUARE, endless(), { threads: 2, maxMemory: 100 })).toMatchObject({
    verdict: "undecided",
    limit: "memory",
  });
});
