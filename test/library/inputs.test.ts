import { once } from "node:events";
import { createReadStream } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { check, prove } from "maxchecker";
import { describe, expect, onTestFinished, test } from "vitest";
import { folderWith } from "../support/command.js";
import { SAMPLES, sha256 } from "../support/samples.js";

const [CNF, LRAT] = [SAMPLES["unsat.cnf"], SAMPLES["right.lrat"]];

test.each([
  ["a Blob", (content) => new Blob([content])],
  ["an ArrayBuffer", (content) => new TextEncoder().encode(content).buffer],
  ["a file URL", (content) => pathToFileURL(join(folderWith({ "a b#%.txt": content }), "a b#%.txt"))],
])("%s gives what text gives", async (_, given) => {
  expect(await check(given(CNF), given(LRAT))).toEqual({ ...(await check(CNF, LRAT)), verdict: "verified" });
});

test("a File has its name in messages, and a URL must be a file's", async () => {
  expect(await check(CNF, new File([SAMPLES["wrong.lrat"]], "mine.lrat"))).toMatchObject({
    file: "mine.lrat",
  });
  await expect(check(new URL("data:,p cnf 0 0"), LRAT)).rejects.toThrow(TypeError);
});

describe("clauses in arrays", () => {
  test("reach the kernel as plain DIMACS", () => {
    const literal = fc
      .oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1 - 2 ** 31 }))
      .filter(Boolean);
    return fc.assert(
      fc.asyncProperty(fc.array(fc.array(literal)), async (some) => {
        const clauses = [[], ...some];
        const variables = Math.max(0, ...clauses.flat().map(Math.abs));
        const lines = clauses.map((clause) => `${[...clause, 0].join(" ")}\n`);
        const given = clauses.map((clause, i) => (i % 2 ? Int32Array.from(clause) : clause));
        expect((await check(given, "0\n")).problem.sha256).toBe(
          sha256(`p cnf ${variables} ${clauses.length}\n${lines.join("")}`),
        );
      }),
      { seed: 1 },
    );
  });

  test.each([
    [[1, 0, 2]],
    [[1.5]],
    [[NaN]],
    [[2 ** 31]],
    [[-(2 ** 31)]],
    [["1 0 -1"]],
    [[1n]],
    [new Array(1)],
    [3],
    [undefined],
  ])("the clause %o is an error that gives its number", async (clause) => {
    expect(await prove({ name: "rules", content: [[1], clause] })).toMatchObject({
      verdict: "error",
      code: "malformed",
      file: "rules",
      reason: expect.stringMatching(/^clause 2 /),
    });
  });

  test("are what they were at the call", async () => {
    const clauses = [[1], [2]];
    const result = prove(clauses);
    clauses[1][0] = -1;
    expect((await result).conclusion).toBe("satisfiable");
  });
});

describe.each(["problem", "proof"])("a stream for the %s", (role) => {
  const checkWith = (stream, other, options) =>
    role === "problem" ? check(stream, other ?? LRAT, options) : check(other ?? CNF, stream, options);
  // The long start takes the check past the caller's thread, into its worker.
  const STARTS = {
    nothing: "",
    "a long start": "c a comment\n".repeat(role === "problem" ? 1_500_000 : 10_000),
  };

  test.each(Object.keys(STARTS))("that stalls after %s is closed at the time limit", async (start) => {
    const stream = new PassThrough();
    stream.write(STARTS[start]);
    expect(await checkWith(stream, undefined, { timeout: 0.3 })).toMatchObject({ code: "time" });
    expect(stream.destroyed).toBe(true);
  });

  test("that stalls is cancelled on an abort", async () => {
    const controller = new AbortController();
    let cancelled = false;
    const stream = new ReadableStream(
      { pull: () => controller.abort(), cancel: () => void (cancelled = true) },
      { highWaterMark: 0 },
    );
    expect(await checkWith(stream, undefined, { signal: controller.signal })).toMatchObject({
      code: "aborted",
    });
    expect(cancelled).toBe(true);
  });

  test.each(Object.keys(STARTS))("that fails after %s is an error", async (start) => {
    async function* failing() {
      yield STARTS[start];
      throw new Error("connection lost");
    }
    const expected = { verdict: "error", code: "io", file: role, reason: "cannot read it: connection lost" };
    expect(await checkWith(Readable.from(failing()))).toMatchObject(expected);
  });

  test("that fails is an error while the other one is silent", async () => {
    const other = new PassThrough();
    const result = await checkWith(createReadStream(join(folderWith(), "none")), other);
    expect([result.code, result.file, other.destroyed]).toEqual(["io", role, true]);
  });

  test("that gives neither text nor bytes is an error", async () => {
    expect(await checkWith(Readable.from([1]))).toMatchObject({ verdict: "error", code: "io" });
  });
});

test("a server can answer a request whose body stalled", async () => {
  const server = createServer(async (body, response) =>
    response.end((await check(CNF, body, { timeout: 0.2 })).code),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const upload = request({ host: "127.0.0.1", port: server.address().port, method: "POST" });
  upload.on("error", () => undefined).write("5 2 0");
  const [response] = await once(upload, "response");
  expect(await text(response)).toBe("time");
});
