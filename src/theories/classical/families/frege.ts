// Frege and Hilbert proofs. The problem gives the system: formulas are terms under a predicate for "provable", and
// each axiom scheme or rule of inference is an axiom.
import * as v from "valibot";
import { type Family, type Problem, toNnf, unsupported, variablesOf } from "../../../fpc/index.js";
import { chain } from "./shared/chain.js";
import { list, name, object, term } from "./shared/fields.js";
import { Lemmas } from "./shared/lemmas.js";
import { asClause, fromClause } from "./shared/literals.js";

function judgementOf({ conjectures }: Problem): string {
  const literals = conjectures.flatMap(({ formula }) => asClause(toNnf(formula))?.literals ?? []);
  if (
    conjectures.length !== 1 ||
    literals.length !== 1 ||
    !literals[0].positive ||
    literals[0].args.length !== 1
  )
    unsupported("a Frege proof needs one conjecture, of the form provable(formula)");
  return literals[0].predicate;
}

const schema = object({
  lines: list(object({ name, formula: term, by: name, from: v.optional(list(name), []) })),
});

export const frege: Family<v.InferOutput<typeof schema>> = {
  name: "frege",
  summary: "Frege and Hilbert proofs, over the axiom schemes and rules that the problem gives",
  schema,
  prove({ lines }, proof) {
    const predicate = judgementOf(proof.problem);
    const lemmas = new Lemmas(proof);
    for (const { name, formula, by, from } of lines) {
      proof.at(name);
      const line = fromClause({
        variables: [...variablesOf([formula])],
        literals: [{ kind: "literal", positive: true, predicate, args: [formula] }],
      });
      const parents = [...from, by].map((parent) => lemmas.find(parent));
      lemmas.derive(name, line, chain(parents, true));
    }
    lemmas.conclude();
  },
};
