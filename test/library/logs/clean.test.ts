import { readFileSync } from "node:fs";
import { check } from "maxchecker";
import { describe, expect, test } from "vitest";
import { cleaned } from "../../../src/library/logs/clean.js";
import {
  binary,
  CORNER,
  longLrat,
  mutated,
  randomness,
  SQUARE,
  SQUARE_LRAT,
} from "../../theories/classical/sat/support.js";

const PREFIXES = {
  StarExec: "0.12/0.34\t",
  GitHub: "2031-03-04T10:15:07.1234567Z ",
  "gh run view": "build (22)\tRun the solver\t2031-03-04T10:15:07.1234567Z ",
  GitLab: "2031-03-04T10:15:07.123456Z 01O ",
  "a Jenkins pipeline": "[2031-03-04T10:15:07.123Z] ",
  Jenkins: "10:15:07 ",
  Kubernetes: "2031-03-04T10:15:07.123456789+01:00 stdout F ",
  ts: "Mar 04 10:15:07 ",
  journalctl: "Mar 04 10:15:07 node-1 solve.sh[4242]: ",
  "a logger": "2031-03-04 10:15:07,123 ",
  srun: " 7: ",
  mpirun: "[1,0]<stdout>:",
  "docker build": "#8 0.204 ",
  "Docker Compose": "solver-1  | ",
  "Docker Compose, with times": "solver-1  | 2031-03-04T10:15:07.123456789Z ",
  pdsh: "node07: ",
  kubectl: "[pod/solver/main] ",
  "a Jenkins stage": "10:15:07 [Linux build] ",
  Buildkite: "\x1b_bk;t=1930385707123\x07",
  "srun under CI, in colour": "\x1b[90m2031-03-04T10:15:07Z\x1b[0m 0: 0.12/0.34\t",
};

const prefixed = (prefix: string, text: string) => text.replace(/^(?=[^])/gm, prefix);
const example = (path: string) => readFileSync(`examples/${path}`, "utf8");

/** The bytes that a front end is given, where all but the head comes in pieces of this size. */
async function clean(content: string | Uint8Array, size = Infinity) {
  const bytes = Buffer.from(content);
  const head = bytes.subarray(0, 1 << 16);
  async function* chunks() {
    yield head;
    for (let at = head.length; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const pieces = [];
  for await (const piece of cleaned({ name: "log", head, chunks: chunks() }).chunks) pieces.push(piece);
  return Buffer.concat(pieces);
}

describe.each(Object.entries(PREFIXES))("a log by %s", (_, prefix) => {
  test("loses its prefixes and nothing else", async () => {
    const lines = ["c größe", "-1000 2 0", "", "12 d 3 0", "0"];
    for (const end of ["\n", "\r\n", "\r"])
      expect(String(await clean(lines.map((line) => prefix + line).join(end)))).toBe(lines.join(end));
  });

  test("is checked, whatever the tool", async () => {
    for (const [problem, proof] of [
      [SQUARE, SQUARE_LRAT],
      [CORNER, "s SATISFIABLE\nv 1\nv 2 0\n"],
      [example("e/problem.p"), example("e/eprover.out")],
      [example("prover9/problem.p"), example("prover9/prover9.out")],
    ])
      expect(await check(problem, prefixed(prefix, proof))).toMatchObject({ verdict: "verified" });
  });

  test("keeps its line numbers", async () => {
    const proof = prefixed(prefix, "c\n\n5 2 0 1 2 0\n6 0 5 3 0\n");
    expect(await check(SQUARE, proof)).toMatchObject({ verdict: "rejected", line: 4, step: "6" });
  });
});

test.each([7, 1000, 1 << 20])("cleans a long log that comes in pieces of %i bytes", async (size) => {
  const text = `${longLrat(800)}c ${"é→ ".repeat(9000)}\n${longLrat(20)}`;
  const coloured = text.replace(/ 0$|→/gm, "\x1b[1;32m$&\x1b[0m");
  expect(String(await clean(prefixed(PREFIXES.GitHub, coloured), size))).toBe(text);
});

test("finds colours and prefixes that begin late", async () => {
  const log = "% thinking\n".repeat(10_000);
  expect(String(await clean(`${log}\x1b[32mfof\x1b(B\x1b[m(\n0: a\n0: b\n`))).toBe(`${log}fof(\na\nb\n`);
});

test("joins the lines that a service has parted", async () => {
  const time = "2031-03-04T10:15:07.123456Z";
  expect(String(await clean(`${time} 01O 1 -2\n${time} 01O+3 0\n${time} 01O 0\n`))).toBe("1 -23 0\n\n0\n");
  expect(String(await clean(`${time} stdout P 1 -2\n${time} stdout F 3 0\n`))).toBe("1 -23 0\n\n");
});

test.each([
  ["a numbered list", "% given\n1: cnf(a, plain, p).\n2: cnf(b, plain, q).\n"],
  ["one line that starts like a time", "/* started at\n10:15:07 today */\n"],
  ["a formula over several lines", "fof(a, axiom,\nsP0 | p\n| q).\ncnf(b, axiom,\nsP0 | q).\n"],
  ["a table of figures", "restarts: 10\nrestarts: 20\n"],
  ["Latin-1", Uint8Array.of(0x25, 0xe9, 0x0a, 0xff)],
  ["binary steps that spell a colour code", binary("a", -13, -45, 24, -54, 5, 0)],
  ["a long proof", longLrat(20_000)],
])("leaves %s alone", async (_, content) => {
  expect((await clean(content, 4096)).equals(Buffer.from(content))).toBe(true);
});

test("passes on the very chunks of a SAT proof", async () => {
  const chunk = Buffer.from(longLrat(100));
  async function* chunks() {
    yield* [chunk, chunk];
  }
  let last;
  for await (last of cleaned({ name: "proof", head: chunk, chunks: chunks() }).chunks);
  expect([last.buffer, last.byteOffset, last.length]).toEqual([chunk.buffer, chunk.byteOffset, chunk.length]);
});

test("keeps the number of lines of a damaged log", async () => {
  const random = randomness(1);
  const log = Buffer.from(Object.values(PREFIXES).join("1 0\n"));
  const lines = (bytes: Uint8Array) => bytes.filter((byte) => byte === 10).length;
  for (let round = 0; round < 1000; round++) {
    const damaged = mutated(random, log);
    expect(lines(await clean(damaged))).toBe(lines(damaged));
  }
});

test("takes out only the labels that stood before a tool's own line", async () => {
  expect(String(await clean("job | cnf(a, axiom,\njob | sP0 | q).\n"))).toBe("cnf(a, axiom,\nsP0 | q).\n");
});

test("does not hold it against a model that another host's lines run through it", async () => {
  const log = "n1: s SATISFIABLE\nn2: s SATISFIABLE\nn1: v 1\nn2: v -1\nn1: v 2 0\nn2: v 2 0\n";
  expect(await check("p cnf 2 1\n2 0\n", log)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("mixes the lines of tasks n1 and n2"),
  });
});

test("never cleans a problem", async () => {
  expect(await check(prefixed("0: ", SQUARE), SQUARE_LRAT)).toMatchObject({ verdict: "error" });
});

test("does not hold it against a model that another task's lines run through it", async () => {
  const log = "0: s SATISFIABLE\n1: s SATISFIABLE\n0: v 1\n1: v -1\n0: v 2 0\n1: v 2 0\n";
  expect(await check("p cnf 2 1\n2 0\n", log)).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("mixes the lines of tasks 0 and 1"),
  });
});
