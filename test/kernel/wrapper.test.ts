import { readFileSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { execa } from "execa";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { kernel } from "../../src/kernel/classical/index.js";
import { joinShards, type KernelOptions, type Outcome } from "../../src/kernel/index.js";

const fixture = (name: string): Buffer =>
  readFileSync(new URL(`../fixtures/maxc-1/${name}`, import.meta.url));

/** Version 1 certificates, one for each mode. They must be accepted for ever. */
const SAMPLES = [
  { name: "lkf", problem: fixture("socrates.p"), conclusion: "theorem" },
  { name: "lkf-dimacs", problem: fixture("square.cnf"), conclusion: "unsatisfiable" },
  { name: "clausal", problem: fixture("square.cnf"), conclusion: "unsatisfiable" },
  {
    name: "model",
    problem: fixture("corner.cnf"),
    conclusion: "satisfiable",
    details: { assignment: [-1, 2] },
  },
].map((sample) => ({ ...sample, certificate: fixture(`${sample.name}.maxc`) }));
const [LKF, , CLAUSAL, MODEL] = SAMPLES;

function outcomeOf(problem: Uint8Array, chunks: readonly Uint8Array[], options?: KernelOptions): Outcome {
  const session = kernel.open(problem, options);
  for (const chunk of chunks) session.feed(chunk);
  return session.finish();
}

function withWord(certificate: Buffer, index: number, word: number): Buffer {
  const changed = Buffer.from(certificate);
  changed.writeInt32LE(word, 4 * (index % (certificate.length / 4)));
  return changed;
}

const anyWord = fc.oneof(fc.integer({ min: -4, max: 16 }), fc.integer());

describe.each(SAMPLES)("the $name certificate", ({ problem, certificate, conclusion, details }) => {
  const mutated = fc.tuple(fc.nat(), anyWord).map(([index, word]) => withWord(certificate, index, word));

  test("is accepted, whatever follows it", () => {
    expect(outcomeOf(problem, [certificate])).toEqual({ kind: "accepted", conclusion, details });
    expect(outcomeOf(problem, [certificate, Buffer.from("junk")])).toEqual({
      kind: "accepted",
      conclusion,
      details,
    });
  });

  test("has no conclusion when it is cut off anywhere", () => {
    for (let end = 0; end < certificate.length; end++)
      expect(outcomeOf(problem, [certificate.subarray(0, end)])).toEqual({ kind: "no-conclusion" });
  });

  test("has one outcome however it is chunked, whole or damaged", () => {
    const sizes = fc.array(fc.nat(23), { maxLength: 40 });
    const property = fc.property(fc.oneof(fc.constant(certificate), mutated), sizes, (bytes, sizes) => {
      let at = 0;
      const chunks = [...sizes.map((size) => bytes.subarray(at, (at += size))), bytes.subarray(at)];
      expect(outcomeOf(problem, chunks)).toEqual(outcomeOf(problem, [bytes]));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("is accepted from one buffer that the caller reuses", () => {
    const session = kernel.open(problem);
    const buffer = Buffer.alloc(1);
    for (const byte of certificate) session.feed(buffer.fill(byte));
    expect(session.finish().kind).toBe("accepted");
  });

  test("gets an outcome, never an exception, for arbitrary bytes", () => {
    const splice = (base: Buffer) =>
      fc
        .tuple(fc.nat(base.length), fc.uint8Array(), fc.nat(base.length))
        .map(([cut, noise, resume]) => Buffer.concat([base.subarray(0, cut), noise, base.subarray(resume)]));
    const problems = fc.oneof(fc.constant(problem), splice(problem), fc.uint8Array());
    const certificates = fc.oneof(mutated, splice(certificate), fc.uint8Array());
    const kinds = new Set<string>();
    const property = fc.property(problems, certificates, (problem, certificate) => {
      kinds.add(outcomeOf(problem, [certificate]).kind);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
    expect([...kinds]).toEqual(
      expect.arrayContaining(["unreadable", "bad-header", "refused", "no-conclusion"]),
    );
  });
});

test.each([
  ["magic number", withWord(LKF.certificate, 0, 0), /not a .maxc/],
  ["version", withWord(LKF.certificate, 1, 2), /version/],
  ["mode", withWord(LKF.certificate, 2, 3), /not for a TPTP problem/],
  ["syntax", CLAUSAL.certificate, /not for a TPTP problem/],
])("a header with the wrong %s is named", (_, certificate, reason) => {
  expect(outcomeOf(LKF.problem, [certificate])).toEqual({
    kind: "bad-header",
    reason: expect.stringMatching(reason),
  });
});

test("a frame past the size limit is told apart from a wrong one", () => {
  expect(outcomeOf(LKF.problem, [withWord(LKF.certificate, 3, 2 ** 28)]).kind).toBe("too-large");
  expect(outcomeOf(LKF.problem, [withWord(LKF.certificate, 3, -1)]).kind).toBe("refused");
});

test("a certificate cannot choose how a file that parses both ways is read", () => {
  const both = Buffer.from(`cnf(a, axiom, p). /*\n${CLAUSAL.problem.toString()}% */`);
  expect(outcomeOf(both, [CLAUSAL.certificate]).kind).toBe("bad-header");
});

test("a fault in a DIMACS file has its line and column", () => {
  const outcome = outcomeOf(Buffer.from("c\r\np cnf 1 1\r\n1 x 0\r\n"), []);
  expect(outcome).toMatchObject({ kind: "unreadable", line: 3, column: 3 });
});

test("each include is asked for once", () => {
  const asked: string[] = [];
  const include = (path: string): Uint8Array => Buffer.from(`fof(a, axiom, p${asked.push(path)}).`);
  kernel.open(Buffer.from("include('a'). include('é'). include('a')."), { include });
  expect(asked).toEqual(["a", "é"]);
});

test("misuse throws", () => {
  expect(() => kernel.open("p cnf 0 0" as never)).toThrow(TypeError);
  expect(() => kernel.open(LKF.problem).feed(new Int32Array(4) as never)).toThrow(TypeError);
  expect(() => kernel.open(Buffer.from("include('a')."), { include: () => "text" as never })).toThrow(
    TypeError,
  );
  for (const [index, count] of [
    [0, 0],
    [2, 2],
    [-1, 2],
    [0.5, 2],
    [0, 2 ** 32 + 1],
  ])
    expect(() => kernel.open(CLAUSAL.problem, { shard: { index, count } })).toThrow(RangeError);
});

describe("shards", () => {
  const accepted = (index: number, count: number) => ({ kind: "shard-accepted", index, count }) as const;

  test.each([
    [0, 1],
    [0, 2],
    [1, 2],
  ])("shard %i of %i gives no conclusion by itself", (index, count) => {
    expect(outcomeOf(CLAUSAL.problem, [CLAUSAL.certificate], { shard: { index, count } })).toEqual(
      accepted(index, count),
    );
  });

  test.each([LKF, MODEL])("the $name certificate cannot be sharded", ({ problem, certificate }) => {
    expect(outcomeOf(problem, [certificate], { shard: { index: 0, count: 2 } }).kind).toBe("bad-header");
  });

  test("only a complete set is accepted", () => {
    expect(joinShards([accepted(1, 2), accepted(0, 2)], "unsatisfiable")).toEqual({
      kind: "accepted",
      conclusion: "unsatisfiable",
    });
    expect(joinShards([], "unsatisfiable")).toBeUndefined();
    expect(joinShards([accepted(0, 2)], "unsatisfiable")).toBeUndefined();
    expect(joinShards([accepted(0, 2), accepted(0, 2)], "unsatisfiable")).toBeUndefined();
    expect(joinShards([accepted(0, 2), accepted(1, 3)], "unsatisfiable")).toBeUndefined();
    expect(joinShards([accepted(0, 2), accepted(2, 2)], "unsatisfiable")).toBeUndefined();
  });
});

describe("the kernel and its host", () => {
  test("importing it changes no global and adds no listener", async () => {
    const script = `
      const host = () => [globalThis, Object.prototype, Array.prototype].flatMap(Reflect.ownKeys).map(String)
        .concat(process.eventNames().map((name) => String(name) + process.listenerCount(name)));
      const before = host();
      await import("./dist/kernel/classical/index.js");
      console.log(JSON.stringify([before, host()]));`;
    const { stdout } = await execa(process.execPath, ["--input-type=module", "-e", script]);
    const [before, after] = JSON.parse(stdout) as string[][];
    expect(after).toEqual(before);
  });

  test("it bundles for a browser, and runs without Node's globals", () => {
    const { outputFiles, warnings } = buildSync({
      entryPoints: ["src/kernel/classical/index.ts"],
      bundle: true,
      platform: "browser",
      globalName: "classical",
      write: false,
    });
    const check = `
      const session = classical.kernel.open(Uint8Array.from(problem));
      session.feed(Uint8Array.from(certificate)).kind`;
    expect(warnings).toEqual([]);
    expect(runInContext(outputFiles[0].text + check, createContext({ ...LKF, TextDecoder }))).toBe(
      "accepted",
    );
  });
});
