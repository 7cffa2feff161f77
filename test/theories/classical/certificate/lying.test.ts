import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "../../../../src/base/budget.js";
import { concatenate } from "../../../../src/base/bytes.js";
import { builtInFamily } from "../../../../src/theories/classical/certificate/families.js";
import { limited, readCertificate, runFamily } from "../../../../src/fpc/elaborate.js";
import { ANY, parseProblem } from "../../../../src/fpc/index.js";
import { verify } from "../../../../src/index.js";
import { not } from "../../../../src/logic/formula.js";
import { printProblem } from "../../../../src/logic/print.js";
import { examples } from "./examples.js";

/** Each takes an honest hook, and gives a dishonest one. */
const LIES = {
  none: (hook) => hook,
  throws: () => () => expect.unreachable(),
  loops: (hook) =>
    function* (...args) {
      for (;;) yield* [...hook(...args), [ANY, args[0]]];
    },
  rewrites:
    (hook) =>
    (certificate, sequent, ...rest) => {
      if (sequent.current?.formula.kind === "literal")
        Object.assign(sequent.current.formula, { predicate: "p", args: [] });
      return hook(certificate, sequent, ...rest);
    },
};

const HOOKS = ["storeClerk", "decideExpert", "initExpert"];

/** The examples' axioms have models, so their goals' negations do not follow. A refutation needs all its clauses. */
function falsified({ axioms, conjectures }) {
  if (conjectures.length === 0) return { axioms: axioms.slice(0, -1), conjectures };
  return { axioms, conjectures: conjectures.map((goal) => ({ ...goal, formula: not(goal.formula) })) };
}

test.each(examples)("$family verifies no non-theorem, whatever its hooks do", async (example) => {
  const family = await builtInFamily(example.family);
  const read = () => family.translate?.(example.problem) ?? parseProblem(example.problem);
  const nonTheorem = printProblem(falsified(read()));
  let written = 0;

  const lie = fc.constantFrom(...Object.values(LIES));
  await fc.assert(
    fc.asyncProperty(lie, fc.constantFrom(...HOOKS), fc.boolean(), async (wrap, hook, pretends) => {
      const corrupt = (evidence) => ({
        ...evidence,
        definition: { ...evidence.definition, [hook]: wrap(evidence.definition[hook]) },
      });
      const liar = {
        name: "liar",
        prove(certificate, proof) {
          const [lemma, conclude] = [proof.lemma.bind(proof), proof.conclude.bind(proof)];
          proof.lemma = (formula, evidence) => lemma(formula, corrupt(evidence));
          proof.conclude = (work, evidence) => conclude(work, corrupt(evidence));
          family.prove(certificate, proof);
        },
      };
      // One that pretends works on the theorem, while the kernel reads the other problem.
      const problem = pretends ? read() : falsified(read());
      const certificate = readCertificate(family, JSON.parse(example.certificate));
      let bytes;
      try {
        bytes = concatenate(
          runFamily(liar, problem, certificate, limited(new Budget(), 5000)).chunks.map(
            (chunk) => chunk.bytes,
          ),
        );
      } catch {
        return;
      }
      written++;
      expect((await verify(nonTheorem, bytes)).verdict).toBe("rejected");
    }),
    { seed: 11, numRuns: 30 },
  );
  expect(written).toBeGreaterThan(0);
});
