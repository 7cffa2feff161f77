// Equational proofs by rewriting (Chihani and Miller), with lemmas as recording completion keeps them. The family
// finds the sequence of rewrites that a certificate allows, and each rewrite is one instance of replacement.
import * as v from "valibot";
import {
  type Family,
  type Literal,
  negate,
  type Nnf,
  printFormula,
  type Proof,
  reject,
  toNnf,
  unsupported,
  variable,
} from "../../../fpc/index.js";
import { type Equation, type Rewrite, Rewriter } from "./rewriting/rewrites.js";
import { readRewriteSystem } from "./rewriting/syntax.js";
import { chain } from "./shared/chain.js";
import { admit, closure, equation, isEquation, reflexivity, replacement } from "./shared/equality.js";
import { atLeast, clause, list, name, object, tagged, term } from "./shared/fields.js";
import { type Known, Lemmas } from "./shared/lemmas.js";
import { asClause } from "./shared/literals.js";
import type { Parent } from "./shared/parents.js";

const rules = v.optional(list(name));

const justification = tagged("kind", {
  one: { rules },
  path: { rules, path: list(atLeast(1)) },
  multi: { rules },
  bounded: { rules, steps: atLeast(0) },
  join: { rules, steps: v.optional(atLeast(0)) },
  conversion: { rules, via: list(term) },
});

type Justification = v.InferOutput<typeof justification>;

function onlyLiteral(formula: Nnf): Literal | undefined {
  const literals = asClause(formula)?.literals;
  return literals?.length === 1 ? literals[0] : undefined;
}

function asEquation(known: Known): Equation | undefined {
  const literal = onlyLiteral(known.formula);
  if (!literal || !isEquation(literal)) return undefined;
  const [left, right] = literal.args;
  return { slot: known.slot, variables: asClause(known.formula)?.variables ?? [], left, right };
}

function rewritesFor({ args: [from, to] }: Literal, by: Justification, rewriter: Rewriter) {
  switch (by.kind) {
    case "one":
      return rewriter.reach(from, to, 1);
    case "path":
      return rewriter.between(from, to, by.path);
    case "multi":
      return rewriter.reach(from, to, Infinity);
    case "bounded":
      return rewriter.reach(from, to, by.steps);
    case "join":
      return rewriter.join(from, to, by.steps ?? Infinity);
    case "conversion":
      return rewriter.convert([from, ...by.via, to]);
  }
}

/** From `s = s`, each rewrite takes `s = t` to `s = t'`. */
function parentsFor({ args: [start] }: Literal, rewrites: readonly Rewrite[], proof: Proof): Parent[] {
  const admitted = (instance: Nnf): Parent => ({
    slot: admit(instance, proof).slot,
    terms: asClause(instance)?.variables.map(variable),
  });
  return [
    admitted(reflexivity(start)),
    ...rewrites.flatMap(({ slot, terms, instance, from, to }) => [
      { slot, terms },
      admitted(replacement(instance, equation(start, from), equation(start, to))),
    ]),
  ];
}

/** The conjecture, or else the one equation that an axiom denies. */
function goalOf(lemmas: Lemmas): { formula: Nnf; denial: Known } {
  const { axioms, conjectures } = lemmas.proof.problem;
  if (conjectures.length === 1) return { formula: toNnf(conjectures[0].formula), denial: lemmas.goal() };
  const denials = axioms.flatMap(({ formula }, index) => {
    const literal = onlyLiteral(toNnf(formula));
    return literal && isEquation(negate(literal)) ? [{ literal, index }] : [];
  });
  if (conjectures.length > 0 || denials.length !== 1)
    unsupported("rewriting needs one goal: a conjecture s = t, or an axiom s != t");
  const [{ literal, index }] = denials;
  return { formula: closure([negate(literal)]), denial: lemmas.axiom(index) };
}

const schema = object({
  lemmas: v.optional(list(object({ name, equation: clause, by: justification })), []),
  by: justification,
});

export const rewriting: Family<v.InferOutput<typeof schema>> = {
  name: "rewriting",
  summary: "Equations, by one-step, path, multi-step or bounded rewriting, joinability and lemma histories",
  schema,
  translate: readRewriteSystem,
  prove(certificate, proof) {
    const lemmas = new Lemmas(proof);
    const named = (rule: string): Equation =>
      asEquation(lemmas.find(rule)) ?? reject(`${rule} is no equation`);
    let axioms: Equation[] | undefined;

    function derive(name: string, formula: Nnf, by: Justification): Known {
      proof.at(name);
      const literal = onlyLiteral(formula);
      if (!literal || !isEquation(literal)) unsupported(`${printFormula(formula)} is no equation`);
      const equations =
        by.rules?.map(named) ??
        (axioms ??= proof.problem.axioms.flatMap((_, index) => asEquation(lemmas.axiom(index)) ?? []));
      const rewrites = rewritesFor(literal, by, new Rewriter(equations, proof));
      if (!rewrites) reject(`no rewriting of the kind ${by.kind} gives ${printFormula(literal)}`);
      return lemmas.derive(name, formula, chain(parentsFor(literal, rewrites, proof), true));
    }

    const { formula, denial } = goalOf(lemmas);
    for (const lemma of certificate.lemmas) derive(lemma.name, lemma.equation, lemma.by);
    proof.conclude([], chain([denial, derive("goal", formula, certificate.by)]));
  },
};
