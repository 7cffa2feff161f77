// The instances of the kernel's axioms that a step of z3's is likely to need. The general prover does the rest.
import { Rational } from "../../../base/rational.js";
import type { Sexp } from "../../../logic/sexp.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, type Clause, type Literal, literalOf } from "../certificate/clause.js";
import { numberIn } from "../smtlib/reader.js";
import { byWeights } from "../solver/farkas.js";
import { instantiate, prefixOf } from "../terms/substitution.js";
import { isWithin, Op, type Term } from "../terms/term.js";

/** A step in which z3's symbols have their meanings. */
export interface Claim {
  readonly rule: string;
  readonly conclusion: Term;
  readonly premises: readonly Term[];
  /** Of `quant-inst`, the instances. */
  readonly instances: readonly Term[];
  /** How many variables the step, or else its first premise, is a `proof-bind` over. */
  readonly variables: number;
}

export function lemmasFor(axioms: Axioms, claim: Claim): Clause[] {
  const { rule, conclusion, premises, variables } = claim;
  const quantified = (formulas: readonly Term[]): Term[] =>
    formulas.map((formula) => atomOf(axioms.terms, literalOf(formula))).filter(({ op }) => op === Op.Every);
  if (rule === "proof-bind") return atWitnesses(axioms, [conclusion], [], variables);
  if (rule === "th-lemma") return arrayAxioms(axioms, conclusion);
  if (rule === "quant-inst")
    return quantified([conclusion, ...conclusion.args.slice(0, 1)]).flatMap((formula) =>
      instance(axioms, formula, claim.instances),
    );
  if (conclusion.op !== Op.Equal || (rule !== "sk" && variables === 0)) return [];
  const sides = quantified(conclusion.args);
  if (rule !== "sk") return atWitnesses(axioms, sides, [...sides, ...quantified(premises)], variables);
  const [longer, shorter] = sides.sort((a, b) => depthOf(b) - depthOf(a)) as (Term | undefined)[];
  return longer
    ? atWitnesses(axioms, [longer], [longer], depthOf(longer) - (shorter ? depthOf(shorter) : 0))
    : [];
}

/** `(_ th-lemma arith farkas 1 2)` has a weight for each literal, and `assign-bounds` for all but the one that it derives. */
export function byCoefficients(
  axioms: Axioms,
  indices: readonly Sexp[],
  own: readonly Literal[],
  denied: readonly Literal[],
): Clause[] {
  const literals = [...denied, ...own];
  const weights = indices
    .slice(2)
    .flatMap((index) => (typeof index === "string" ? (numberIn(index) ?? []) : []));
  if (weights.length === 0)
    return byWeights(
      axioms,
      literals,
      literals.map(() => Rational.ONE),
    );
  if (weights.length < literals.length) weights.splice(denied.length, 0, Rational.ONE);
  return byWeights(axioms, literals, weights);
}

/** For each equation of a clause: what makes arrays equal, and what a read from a write gives. */
function arrayAxioms(axioms: Axioms, clause: Term): Clause[] {
  const { terms } = axioms;
  return (clause.op === Op.Or ? clause.args : [clause]).flatMap(({ op, args }) => {
    if (op !== Op.Equal) return [];
    const reads = args.filter((side) => side.op === Op.Select && side.args[0].op === Op.Store);
    const lemmas = reads.flatMap(({ args: [array, index] }) => [
      axioms.readAt(array, index),
      ...axioms.definitionOf(array),
    ]);
    if (args[0].sort.kind !== "array") return lemmas;
    const rule = axioms.extensionality(args[0], args[1]);
    return [...lemmas, rule, axioms.skolemization(atomOf(terms, rule.literals[1]))];
  });
}

const depthOf = (formula: Term): number => prefixOf(formula).sorts.length;

/** Each of `refuted` holds if it does at its first `count` witnesses, and each of `used` implies its instance there. */
function atWitnesses(
  axioms: Axioms,
  refuted: readonly Term[],
  used: readonly Term[],
  count: number,
): Clause[] {
  const { terms } = axioms;
  const lemmas: Clause[] = [];
  for (let formula of refuted) {
    const witnesses: Term[] = [];
    while (witnesses.length < count && formula.op === Op.Every) {
      lemmas.push(axioms.skolemization(formula));
      witnesses.push(terms.witness(formula));
      formula = instantiate(terms, formula.args[0], witnesses.slice(-1));
    }
    for (const other of used) lemmas.push(...instance(axioms, other, witnesses));
  }
  return lemmas;
}

function instance(axioms: Axioms, formula: Term, values: readonly Term[]): Clause[] {
  const { sorts } = prefixOf(formula, values.length);
  const fits = sorts.length === values.length && values.every(({ sort }, i) => isWithin(sort, sorts[i]));
  return fits && values.length > 0 ? [axioms.instantiation(formula, values)] : [];
}
