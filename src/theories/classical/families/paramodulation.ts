// Resolution with paramodulation and rewriting (Chihani, Libal and Reis). A step names its two parents and no more.
// The family finds the instance of replacement that makes it a resolution step, and the kernel admits that instance.
import * as v from "valibot";
import {
  type Family,
  type Literal,
  negate,
  type Nnf,
  type Proof,
  reject,
  sameTerm,
  type Term,
  variable,
} from "../../../fpc/index.js";
import { chain } from "./shared/chain.js";
import {
  admit,
  equation,
  isEquation,
  isInstanceOfEquality,
  positionsIn,
  reflexivity,
  replacement,
} from "./shared/equality.js";
import { atLeast, flag, list, name, object, oneOf } from "./shared/fields.js";
import { asLemma, asPremise, type Known, Lemmas } from "./shared/lemmas.js";
import { asClause, mightUnify } from "./shared/literals.js";
import type { Parent } from "./shared/parents.js";
import { oneListForEachParent, orderedSteps, STEP_FIELDS } from "./shared/steps.js";

// No clause can spell these.
const [OLD, NEW] = [variable("Old#"), variable("New#")];

const REFLEXIVITY = reflexivity(OLD);
const SYMMETRY = replacement(equation(OLD, NEW), equation(OLD, NEW), equation(NEW, OLD));

/** What a step may do on the side: drop a literal `t ≠ t`, and turn an equation round. */
const SIDE_STEPS = [[], [REFLEXIVITY], [REFLEXIVITY, SYMMETRY]];

function replaceAll(term: Term, subterm: Term, by: Term): Term {
  if (sameTerm(term, subterm)) return by;
  if (term.kind === "variable") return term;
  return { ...term, args: term.args.map((arg) => replaceAll(arg, subterm, by)) };
}

/** The ways in which one of the equations might rewrite the literal: at one position, or at all equal ones. */
function* replacementsIn(literal: Literal, equations: readonly Literal[], deepest: number): Generator<Nnf> {
  const positions = positionsIn(literal.args).filter(({ depth }) => depth <= deepest);
  for (const { subterm, replace } of positions) {
    const everywhere = (by: Term) => literal.args.map((arg) => replaceAll(arg, subterm, by));
    const repeated = positions.filter((other) => sameTerm(other.subterm, subterm)).length > 1;
    for (const [side, equality] of [equation(OLD, NEW), equation(NEW, OLD)].entries()) {
      if (!equations.some(({ args }) => mightUnify(args[side], subterm))) continue;
      for (const put of repeated ? [replace, everywhere] : [replace])
        yield replacement(equality, { ...literal, args: put(OLD) }, { ...literal, args: put(NEW) });
    }
  }
}

function* replacements(parents: readonly Known[], unit: boolean, deepest: number): Generator<Nnf> {
  if (parents.length !== 2) reject(`the step needs two parents, not ${parents.length}`);
  const [first, second] = parents.map(({ formula }) => asClause(formula)?.literals ?? []);
  for (const [from, into] of [
    [first, second],
    [second, first],
  ]) {
    if (unit && from.length > 1) continue;
    for (const literal of into) yield* replacementsIn(literal, from.filter(isEquation), deepest);
  }
}

/** The instances of equality with which the parents justify the clause, from among the candidates. */
function missingInstances(
  clause: Nnf,
  parents: readonly Parent[],
  candidates: readonly Nnf[][],
  proof: Proof,
): Nnf[] | undefined {
  const lemma = asLemma(clause);
  const tentative = (instance: Nnf): Parent => ({ slot: { formula: asPremise(negate(instance)) } });
  return SIDE_STEPS.flatMap((side) => candidates.map((candidate) => [...candidate, ...side])).find(
    (instances) => proof.allows(lemma, chain([...parents, ...instances.map(tentative)])),
  );
}

const step = object({
  ...STEP_FIELDS,
  from: v.optional(list(name), []),
  rule: v.optional(oneOf("resolution", "paramodulation", "rewriting", "equality"), "resolution"),
  depth: v.optional(atLeast(0)),
});

const schema = object({ ordered: flag, steps: list(v.pipe(step, oneListForEachParent())) });

export const paramodulation: Family<v.InferOutput<typeof schema>> = {
  name: "paramodulation",
  summary: "Resolution with paramodulation and rewriting steps",
  schema,
  prove({ ordered, steps }, proof) {
    const lemmas = new Lemmas(proof);
    lemmas.forEach(steps, ({ name, clause, rule, from, substitutions, depth = Infinity }) => {
      const parents = from.map((parent, i) => ({ ...lemmas.find(parent), terms: substitutions?.[i] }));
      if (rule === "equality") {
        if (!isInstanceOfEquality(clause)) reject("the clause is no instance of reflexivity or replacement");
        lemmas.add(name, admit(clause, proof));
      } else if (rule === "resolution" && ordered) {
        lemmas.derive(name, clause, chain(parents, true));
      } else {
        const found =
          rule === "resolution" ? undefined : [...replacements(parents, rule === "rewriting", depth)];
        const instances = missingInstances(clause, parents, found?.map((one) => [one]) ?? [[]], proof);
        if (!instances) reject(`no ${rule} step gives the clause from ${from.join(" and ") || "nothing"}`);
        lemmas.derive(name, clause, chain([...parents, ...instances.map((one) => admit(one, proof))]));
      }
    });
    lemmas.conclude();
  },
  distil: (proof) => ({ ordered: true, steps: orderedSteps(paramodulation, proof) }),
};
