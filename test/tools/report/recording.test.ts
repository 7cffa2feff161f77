// The parts that follow a certificate, run on this thread.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { elaborate } from "maxchecker";
import { expect, test } from "vitest";
import { Inputs } from "../../../src/library/input.js";
import { nodeHost } from "../../../src/library/node/host.js";
import { runTask } from "../../../src/library/run.js";
import type { Recording } from "../../../src/library/task.js";
import { dual } from "../../../src/logic/polarized.js";
import { hasProof, readCertificate, slotFormula, workList } from "../../../src/fpc/display/certificate.js";
import { closed, Derivation, itemsOf, StepReader } from "../../../src/fpc/display/derivation.js";
import { printExactly } from "../../../src/fpc/display/print.js";
import type { LkfProof } from "../../../src/theories/classical/report/recording/recording.js";
import { checker } from "../../../src/theories/classical/checker.js";
import { stepsOf } from "../../../src/tools/report/steps/index.js";
import { E, example } from "./support.js";

const HOST = { ...nodeHost(), refuseChangedKernel: undefined };
const CADICAL = example("cadical", "problem.cnf", "proof.drat");
const fixture = (name) => ({
  problem: readFileSync(`test/fixtures/tstp/${name}.p`, "utf8"),
  proof: readFileSync(`test/fixtures/tstp/${name}.metis.out`, "utf8"),
});

async function record(problem, proof, settings = { record: true }) {
  const parts = {};
  const inputs = new Inputs(String);
  const hear = (event) => event.kind === "recorded" && Object.assign(parts, structuredClone(event.part));
  const result = await runTask(
    { command: "check", problem: inputs.problem(problem), proof: inputs.proof(proof), settings },
    HOST,
    { hear },
  );
  return { ...parts, result } as Recording;
}

test.each([
  ["E", E],
  ["Prover9", example("prover9", "problem.p", "prover9.out")],
  ["equivalences", fixture("equivalences")],
  ["couriers", fixture("couriers")],
])("in the sequents of %s, every init has its complement", async (_, { problem, proof }) => {
  const { steps, symbols } = readCertificate((await record(problem, proof)).proof.recorded as LkfProof);
  const closings = [];
  for (const { kind, words, slots } of steps.filter((step) => hasProof(step.kind))) {
    const formulaIn = (slot) =>
      slotFormula(slots.get(slot).kind, new StepReader(slots.get(slot).words, symbols));
    const reader = new StepReader(words, symbols);
    for (const { rule, sequent } of new Derivation(reader, formulaIn).lines(
      workList(kind, reader, formulaIn),
    )) {
      if (rule.name !== "init") continue;
      const { reference } = rule;
      const other =
        reference < 0 ? closed(formulaIn(-1 - reference)) : [...itemsOf(sequent.store)].at(-1 - reference);
      const printed = (closure) => printExactly(closure, 10_000).replace(/X\d+/g, "X");
      closings.push([printed(sequent.work.head), printed({ ...other, formula: dual(other.formula) })]);
    }
    expect(reader.done).toBe(true);
  }
  expect(closings.length).toBeGreaterThan(20);
  expect(closings.filter(([focus, complement]) => focus !== complement)).toEqual([]);
});

test("a cut formula takes its terms in the certificate's order", () => {
  // The terms a and b, and a cut on p(free index 0, free index 1).
  const words = [2, 1, 0, 2, 0, 8, 2, 0, 1, 0, 3, 2, -1, -2];
  const lines = [
    ...new Derivation(new StepReader(Int32Array.from(words), ["=", "a", "b", "p"]), undefined).lines([]),
  ];
  expect(lines.map(({ rule }) => rule?.name)).toEqual(["cut", undefined]);
  expect(printExactly(lines[1].sequent.work.head, 100)).toBe("p(a,b)");
});

test.each([
  ["LKF", E],
  ["clausal", CADICAL],
])(
  "a damaged %s certificate, in any pieces, gets check's result and has nothing checked from the fault on",
  async (_, { problem, proof }) => {
    const { certificate } = await elaborate(problem, proof);
    const count = certificate.length / 4;
    const word = fc.oneof(fc.integer({ min: -3, max: 20 }), fc.integer());
    let refusals = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 3, max: count - 1 }),
        word,
        fc.nat(certificate.length),
        async (at, value, split) => {
          const damaged = new Uint8Array(certificate);
          new DataView(damaged.buffer).setInt32(4 * at, value, true);
          async function* pieces() {
            yield* [damaged.subarray(0, split), damaged.subarray(split)];
          }
          const { result, proof: recorded, problem: given } = await record(problem, pieces());
          expect(result).toEqual((await record(problem, damaged, { record: false })).result);
          const { steps, first } = stepsOf(
            await checker.steps(recorded.recorded, given, recorded.isAccepted),
            result,
          ).data;
          if (result.verdict !== "rejected" || result.step === undefined) return;
          refusals++;
          expect(steps[first].cause.reason).toBe(result.reason);
          const checked = steps.filter(({ status }) => status === "checked");
          expect(checked.filter(({ name }) => !(Number(name) < Number(result.step)))).toEqual([]);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
    expect(refusals).toBeGreaterThan(50);
  },
);
