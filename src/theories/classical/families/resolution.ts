// Resolution refutations: each step is a lemma that its parents justify.
import * as v from "valibot";
import { type Family, reject, unsupported } from "../../../fpc/index.js";
import { binary } from "./shared/binary.js";
import { chain } from "./shared/chain.js";
import { flag, list, object } from "./shared/fields.js";
import { Lemmas } from "./shared/lemmas.js";
import { distilSteps, oneListForEachParent, orderedSteps, STEP_FIELDS } from "./shared/steps.js";

const schema = object({
  ordered: flag,
  binary: flag,
  steps: list(v.pipe(object(STEP_FIELDS), oneListForEachParent())),
});

export const resolution: Family<v.InferOutput<typeof schema>> = {
  name: "resolution",
  summary: "Resolution with factoring: n-ary or binary, unordered, ordered or with substitutions",
  schema,
  prove(certificate, proof) {
    const lemmas = new Lemmas(proof);
    const justify = certificate.binary ? binary : chain;
    lemmas.forEach(certificate.steps, ({ name, clause, from, substitutions }) => {
      if (certificate.binary && from.length !== 1 && from.length !== 2)
        reject(`a binary step has two parents and a factoring step has one, not ${from.length}`);
      const parents = from.map((parent, i) => ({
        slot: lemmas.find(parent).slot,
        terms: substitutions?.[i],
      }));
      lemmas.derive<unknown>(name, clause, justify(parents, certificate.ordered));
    });
    lemmas.conclude();
  },
  variants: ["ordered", "substitutions"],
  distil(proof, variant) {
    if (proof.steps.some(({ kind }) => kind === "equality"))
      unsupported("the proof uses equality, which paramodulation can express and resolution cannot");
    const steps = variant ? orderedSteps(resolution, proof) : distilSteps(proof);
    if (variant === "substitutions") return { ordered: true, steps };
    const plain = steps.map(({ name, clause, from }) => ({ name, clause, from }));
    return variant === "ordered" ? { ordered: true, steps: plain } : { steps: plain };
  },
};
