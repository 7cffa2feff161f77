// Near misses, given to the kernel alone. The kernel is proved sound, so these test its extraction and its wrapper.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { prove, type Result, verify } from "maxchecker";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Random, randomness } from "../classical/sat/support.js";
import { type Logic, LOGICS, randomProblem, scriptOf } from "./problems.js";

const SEEDS = [1, 2, 3];
const MUTANTS = 40;
const EDGES = [0, 1, -1, 2, 255, 2 ** 24, 2 ** 31 - 1, -(2 ** 31)];

const folder = mkdtempSync(join(tmpdir(), "maxchecker-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function solved(script: string) {
  const output = join(folder, "found.maxc");
  const result = await prove(script, { output });
  if (result.verdict !== "verified") throw new Error(`${result.reason}\n${script}`);
  return { script, conclusion: result.conclusion, certificate: new Uint8Array(readFileSync(output)) };
}
type Solved = Awaited<ReturnType<typeof solved>>;

const DENIED_AXIOMS = [
  "(distinct (select (store a x0 x1) x0) x1)",
  "(and (distinct x0 x1) (distinct (select (store a x0 x2) x1) (select a x1)))",
  "(distinct (store a x0 (select a x0)) a)",
];

/** Satisfiable assertions, and one more that makes them unsatisfiable. */
async function brink(logic: Logic, seed: number): Promise<[kept: string[], last: string]> {
  const { header } = randomProblem(logic, seed);
  const all = [0, 100, 200, 300].flatMap((more) => randomProblem(logic, seed + more).assertions);
  // The search is slow to find models with many arrays.
  if (logic.startsWith("QF_A")) return [all.slice(0, 2), DENIED_AXIOMS[seed % DENIED_AXIOMS.length]];
  let [most, fewest] = [0, all.length];
  while (most + 1 < fewest) {
    const middle = (most + fewest) >> 1;
    const { conclusion } = await solved(scriptOf({ header, assertions: all.slice(0, middle) }));
    if (conclusion === "satisfiable") most = middle;
    else fewest = middle;
  }
  return [all.slice(0, most), all[most]];
}

/** Problems and their neighbours with the other answer, which have one assertion more, less, or changed. */
async function nearMisses(logic: Logic, seed: number): Promise<[Solved, Solved][]> {
  const solve = (assertions: string[]) => solved(scriptOf({ ...randomProblem(logic, seed), assertions }));
  const [kept, last] = await brink(logic, seed);
  const refuted = await solve([...kept, last]);
  const pairs: [Solved, Solved][] = [];
  // In the third, the problem has all the same terms in the same places.
  for (const instead of [[], [`(not ${last})`], [`(or ${last} true)`]]) {
    const satisfied = await solve([...kept, ...instead]);
    expect([refuted.conclusion, satisfied.conclusion]).toEqual(["unsatisfiable", "satisfiable"]);
    pairs.push([refuted, satisfied], [satisfied, refuted]);
  }
  return pairs;
}

function withWordChanged(certificate: Uint8Array, random: Random): Uint8Array {
  const words = new Int32Array(certificate.slice().buffer);
  const at = random(words.length);
  const choices = [
    words[at] + 1,
    words[at] - 1,
    -words[at],
    words[random(words.length)],
    EDGES[random(EDGES.length)],
  ];
  words[at] = choices[random(choices.length)];
  return new Uint8Array(words.buffer);
}

/** Mostly a digit for a digit or one comparison for another, which leaves a script that can be read. */
function withByteChanged(script: string, random: Random): string {
  const kinds = ["012345", "012", "<>=", "pq", "+-"];
  const kind = kinds.at(random(kinds.length + 2));
  const start = script.indexOf("(assert");
  const places = [...script].flatMap((c, at) => (at >= start && (kind?.includes(c) ?? true) ? [at] : []));
  const at = places.length > 0 ? places[random(places.length)] : random(script.length);
  const bytes = kind ?? '()|";: \0\r#.\\é';
  return script.slice(0, at) + bytes[random(bytes.length)] + script.slice(at + 1);
}

const expectNoCrash = (result: Result) => expect(result).not.toMatchObject({ code: "internal" });

describe.each(LOGICS)("%s", (logic) => {
  const pairs: [Solved, Solved][] = [];
  beforeAll(async () => {
    for (const seed of SEEDS) pairs.push(...(await nearMisses(logic, seed)));
  });

  test("a certificate verifies for its problem, and not for a neighbour with the other answer", async () => {
    for (const [{ script, certificate, conclusion }, neighbour] of pairs) {
      expect(await verify(script, certificate)).toMatchObject({ verdict: "verified", conclusion });
      expect((await verify(neighbour.script, certificate)).verdict, neighbour.script).toBe("rejected");
    }
  });

  test("no changed word gives a wrong conclusion", async () => {
    const random = randomness(LOGICS.indexOf(logic));
    let refused = 0;
    for (let i = 0; i < MUTANTS; i++) {
      const pair = pairs[random(pairs.length)];
      const mutant = withWordChanged(pair[0].certificate, random);
      for (const { script, conclusion } of pair) {
        const result = await verify(script, mutant);
        expectNoCrash(result);
        if (result.verdict === "verified") expect(result.conclusion).toBe(conclusion);
        else if (script === pair[0].script) refused++;
      }
    }
    expect(refused).toBeGreaterThan(MUTANTS / 4);
  });

  test("no changed byte of the problem gives a wrong conclusion", async () => {
    const random = randomness(LOGICS.indexOf(logic));
    const verdicts = new Set<string>();
    for (let i = 0; i < MUTANTS; i++) {
      const [{ script, certificate }] = pairs[random(pairs.length)];
      const mutant = withByteChanged(script, random);
      const result = await verify(mutant, certificate);
      expectNoCrash(result);
      verdicts.add(result.verdict);
      if (result.verdict === "verified") expect(result.conclusion).toBe((await solved(mutant)).conclusion);
    }
    expect([...verdicts]).toEqual(expect.arrayContaining(["verified", "rejected", "error"]));
  });
});
