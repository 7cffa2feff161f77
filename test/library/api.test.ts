import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { execa } from "execa";
import { check, elaborate, verify } from "maxchecker";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/command.js";
import { AT_THE_LIMITS, SAMPLES } from "../support/samples.js";

const [THEOREM, CERTIFICATE] = [SAMPLES["theorem.p"], SAMPLES["cnf.json"]];
const [CNF, LRAT] = [SAMPLES["unsat.cnf"], SAMPLES["right.lrat"]];

test.each([
  ["bytes", (text) => Buffer.from(text)],
  ["a Node stream of single characters", (text) => Readable.from([...text])],
  ["a web stream", (text) => new Blob([text]).stream()],
  ["named content", (content) => ({ name: "file", content })],
  ["a path", (text) => ({ path: join(folderWith({ text }), "text") })],
])("%s gives what text gives", async (_, given) => {
  const expected = await check(CNF, LRAT);
  expect(expected.verdict).toBe("verified");
  expect(await check(given(CNF), given(LRAT))).toEqual(expected);
});

test("a bad proof is a result, under the input's name", async () => {
  const result = await check(CNF, { name: "mine.lrat", content: SAMPLES["wrong.lrat"] });
  expect(result).toMatchObject({ verdict: "rejected", file: "mine.lrat", line: 2 });
});

test("the problem is what it was at the call", async () => {
  const [problem, included] = [
    Buffer.from("include('a'). fof(c, conjecture, q)."),
    Buffer.from("fof(a, axiom, p)."),
  ];
  const result = check(problem, CERTIFICATE, { includes: { a: included } });
  problem[problem.indexOf("q")] = "p".charCodeAt(0);
  included[included.indexOf("p")] = "q".charCodeAt(0);
  expect((await result).verdict).toBe("rejected");
});

test("a prover's proof over a term 1,990 deep verifies", async () => {
  const deep = (inner) => `p(${"f(".repeat(1990)}${inner}${")".repeat(1991)}`;
  const problem = `cnf(a, axiom, ${deep("X")}). cnf(b, axiom, ~${deep("c")}).\n`;
  const proof = `${problem}cnf(s, plain, $false, inference(resolution, [status(thm)], [a, b])).`;
  expect(await check(problem, proof)).toMatchObject({ verdict: "verified" });
});

test("a stream that fails is an error", async () => {
  async function* failing() {
    yield LRAT;
    throw new Error("connection lost");
  }
  expect(await check(CNF, failing())).toMatchObject({
    verdict: "error",
    reason: expect.stringContaining("connection lost"),
  });
});

test("a problem given as text gets its includes from the option, and never from disk", async () => {
  const path = join(folderWith({ "a.ax": THEOREM }), "a.ax");
  const problem = `include('${path}').`;
  expect((await check(problem, CERTIFICATE, { includes: { [path]: THEOREM } })).verdict).toBe("verified");
  expect((await check(problem, CERTIFICATE)).verdict).toBe("error");
});

test("elaborate returns the certificate or writes it, and verify takes it", async () => {
  const { certificate, ...result } = await elaborate(THEOREM, CERTIFICATE);
  expect(await verify(THEOREM, certificate)).toEqual({ ...result, verdict: "verified" });
  const folder = folderWith();
  expect(await elaborate(THEOREM, CERTIFICATE, { output: join(folder, "saved") })).toEqual(result);
  expect(readdirSync(folder)).toEqual(["saved"]);
  expect(new Uint8Array(readFileSync(join(folder, "saved")))).toEqual(certificate);
});

test.each([
  ["a number as input", () => check(1, LRAT)],
  ["no proof", () => check(CNF)],
  ["verify with no problem", () => verify(undefined, LRAT)],
  ["an unknown option", () => check(CNF, LRAT, { timeOut: 1 })],
  ["a negative timeout", () => check(CNF, LRAT, { timeout: -1 })],
  ["an unknown format", () => check(CNF, LRAT, { format: "pdf" })],
])("%s is misuse", (_, call) => expect(call()).rejects.toThrow(TypeError));

describe("stopping", () => {
  const search = (options) => check(SAMPLES["endless.p"], SAMPLES["endless.json"], options);

  test("a timeout ends a search", async () => {
    expect(await search({ timeout: 0.3 })).toMatchObject({ verdict: "undecided", limit: "time" });
  });

  test("a signal ends a search, or keeps it from starting", async () => {
    for (const signal of [AbortSignal.abort(), AbortSignal.timeout(700)])
      expect(await search({ signal, timeout: 100 })).toMatchObject({
        verdict: "undecided",
        limit: "aborted",
      });
  });

  test("a timeout ends the wait for a silent stream", async () => {
    expect(await check(CNF, new PassThrough(), { timeout: 0.3 })).toMatchObject({ limit: "time" });
  });
});

test.each(Object.keys(AT_THE_LIMITS))("a theorem of %s verifies", async (name) => {
  expect(await check(AT_THE_LIMITS[name], CERTIFICATE)).toMatchObject({ verdict: "verified" });
});

test("checks that run together do not disturb each other", async () => {
  const pairs = [
    [CNF, LRAT],
    [SAMPLES["wrong.p"], CERTIFICATE],
    [THEOREM, CERTIFICATE],
    [CNF, SAMPLES["wrong.lrat"]],
  ];
  const results = await Promise.all(Array.from({ length: 40 }, (_, i) => check(...pairs[i % 4])));
  expect(results.map(({ verdict }) => verdict)).toEqual(Array(20).fill(["verified", "rejected"]).flat());
});

test("importing and using it changes no global, adds no listener, and lets the process end", async () => {
  const script = `
    const state = () => JSON.stringify([Reflect.ownKeys(globalThis).map(String), process.eventNames().map((name) => [String(name), process.listenerCount(name)])]);
    const before = state();
    const { check } = await import("maxchecker");
    const args = ${JSON.stringify([THEOREM, CERTIFICATE])};
    const results = [await check(...args, { timeout: 1000 }), await check(...args, { signal: new AbortController().signal })];
    console.log(before === state(), ...results.map(({ verdict }) => verdict));`;
  const { stdout } = await execa(process.execPath, ["--input-type=module", "-e", script]);
  expect(stdout).toBe("true verified verified");
});
