import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Budget } from "../../../src/base/budget.js";
import { Failure } from "../../../src/base/failure.js";
import { builtInFamilies, targetsOf } from "../../../src/theories/classical/certificate/families.js";
import { parseProblem } from "../../../src/fpc/index.js";
import { decodeMaximal } from "../../../src/fpc/maxc/decode.js";
import { factsOf } from "../../../src/fpc/queries.js";
import { elaborate } from "../../../src/index.js";

const samples = await Promise.all(
  ["decide-depth", "oracle", "paramodulation", "horn"].map(async (name) => {
    const [text, proof] = ["problem.p", "certificate.json"].map((file) =>
      readFileSync(`examples/${name}/${file}`, "utf8"),
    );
    const { certificate } = await elaborate(text, proof);
    return { problem: parseProblem(text), words: [...new Int32Array(certificate.slice().buffer)] };
  }),
);

const decode = (problem, words: number[]) =>
  decodeMaximal(problem, new Uint8Array(Int32Array.from(words).buffer), new Budget());

test("every proper prefix is cut off", () => {
  const { problem, words } = samples[0];
  expect(decode(problem, words).steps.map(({ kind }) => kind)).toEqual(["statement", "conclusion"]);
  for (let length = 0; length < words.length; length++)
    expect(() => decode(problem, words.slice(0, length))).toThrow(/malformed/);
});

test("the bytes may lie anywhere in their buffer", () => {
  const { problem, words } = samples[0];
  const shifted = new Uint8Array([0, ...new Uint8Array(Int32Array.from(words).buffer)]).subarray(1);
  expect(factsOf(decodeMaximal(problem, shifted, new Budget())).decideDepth).toBe(3);
});

test("a damaged certificate is read or refused, and nothing else is thrown", async () => {
  const families = (await builtInFamilies()).filter((family) => targetsOf(family).length > 0);
  const word = fc.oneof(fc.integer({ min: -4, max: 16 }), fc.integer());
  const edits = fc.array(fc.tuple(fc.nat(), word), { minLength: 1, maxLength: 3 });
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      edits,
      fc.constantFrom(...families),
      ({ problem, words }, changes, family) => {
        const damaged = changes.reduce((all, [at, value]) => all.with(at % all.length, value), words);
        try {
          const proof = decode(problem, damaged);
          outcomes.read++;
          factsOf(proof);
          family.distil(proof);
        } catch (error) {
          if (!(error instanceof Failure)) throw error;
          outcomes.refused++;
        }
      },
    ),
    { seed: 9, numRuns: 4000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200);
});
