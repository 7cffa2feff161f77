// Skolemization, inferred from its result alone: a prover's records of it are not needed. The result does not follow
// from its parent until each new symbol has a meaning, so the task is to find which quantifier each of them replaces.
//
//     input    `¬p(U) ∨ r(U, sk(U))`, from `∀X. p(X) ⇒ ∃Y. r(X, Y)`
//     tried    The result's literals are laid over the parent's (overlay.ts). Of the ways to do so, one is picked on
//              which all agree (labels.ts): `U` stands for `X`, and `sk(X)` for `Y`. The term has every variable on
//              which `∃Y` depends, so no quantifier needs to move (plan.ts).
//     kernel   The choice axiom `∀X. (∃Y. r(X, Y)) ⇒ r(X, sk(X))`, for which it checks that `sk` is new, and the
//              lemma `∀X. p(X) ⇒ r(X, sk(X))` (choices.ts). The step itself then follows as any other does.
import type { Budget } from "../../../base/budget.js";
import type { Fact } from "../../../fpc/tableau/index.js";
import { chain, type Nnf } from "../../../logic/nnf.js";
import { isClause } from "../clause/index.js";
import type { Entailment } from "../formula/index.js";
import {
  everywhere,
  expandEquivalences,
  expandParities,
  parityOf,
  rectify,
  simplify,
  unfoldEquivalences,
} from "../formula/rewrite.js";
import {
  childrenOf,
  exactKey,
  functionsOf,
  isEquivalence,
  literalsOf,
  subformulasOf,
} from "../formula/syntax.js";
import { Choices } from "./choices.js";
import { Labeller } from "./labels.js";
import { coveringClauses, existentialsOf, isTautology, type Overlay, Overlayer } from "./overlay.js";
import { type Plan, planInPlace, planMiniscoped } from "./plan.js";

const MAX_EXPANDED_SIZE = 100_000;
const BASE_WORK = 500_000;
const WORK_PER_NODE_PAIR = 4;
const MAX_WORK = 10_000_000;
const LABELLING_WORK = 50_000;
const WORK_PER_NODE = 200;
const PLAN_WORK = 500;

/** How a result lies over its parent: literal for literal, or each of its clauses along a path, exactly or loosely. */
type Layout = "in-order" | "whole-clauses" | "subclauses";

/** A form that the prover may have brought the parent into, as the formulas on the way there. */
type Preparation = readonly Nnf[];

export class Skolemizer {
  readonly choices: Choices;

  constructor(private readonly entailment: Entailment) {
    this.choices = new Choices(entailment.ledger);
  }

  /** The parent with the symbols in the places that the results show them in. The results should follow from it. */
  skolemize(parent: Fact, results: readonly Nnf[], symbols: ReadonlySet<string>): Fact | undefined {
    if (!hasEquivalence(parent.formula) && existentialsOf(parent.formula).size === 0) return undefined;
    const targets = results.map((result) => rectify(result));
    for (const [preparation, layout] of attemptsOn(parent.formula, results)) {
      const prepared = rectify(preparation.at(-1) ?? parent.formula);
      for (const plan of this.plansFor(prepared, targets, symbols, layout)) {
        const fact = this.carryOut(plan, parent, preparation);
        if (fact) return fact;
      }
    }
    return undefined;
  }

  private *plansFor(
    parent: Nnf,
    results: readonly Nnf[],
    symbols: ReadonlySet<string>,
    layout: Layout,
  ): Generator<Plan> {
    const { budget } = this.entailment;
    const size = results.reduce((sum, result) => sum + subformulasOf(result).length, 0);
    const work = BASE_WORK + Math.min(WORK_PER_NODE_PAIR * size * subformulasOf(parent).length, MAX_WORK);
    const pieces = budget.attempt(work, (share) => piecesOf(parent, results, symbols, layout, share));
    if (!pieces) return;
    // Miniscoping drops the literals that show no Skolem term, which an existential that stays may need.
    const mayMiniscope =
      !hasEquivalence(parent) && results.every((result) => existentialsOf(result).size === 0);
    for (const discipline of ["paired", "split", "shared"] as const) {
      const planners = [
        ...(discipline === "split" ? [] : [planInPlace]),
        ...(mayMiniscope ? [planMiniscoped] : []),
      ];
      if (planners.length === 0) continue;
      const plan = budget.attempt(LABELLING_WORK + size * WORK_PER_NODE, (share) => {
        const labeller = new Labeller(parent, layout === "in-order", discipline, share);
        for (const labelling of labeller.labellings(pieces))
          for (const planner of planners) {
            share.tick(PLAN_WORK + size);
            const found = planner(parent, labelling);
            if (found && this.choices.allow(found)) return found;
          }
        return undefined;
      });
      if (plan) yield plan;
    }
  }

  private carryOut(plan: Plan, parent: Fact, preparation: Preparation): Fact | undefined {
    const facts = [parent];
    const advance = (next: Fact | undefined): boolean => next !== undefined && facts.unshift(next) > 0;
    const reach = (formula: Nnf): boolean =>
      exactKey(formula) === exactKey(facts[0].formula) || advance(this.entailment.prove(formula, [facts[0]]));
    const ready =
      [...preparation, plan.weakened].every(reach) &&
      advance(this.entailment.rewrite(facts[0], plan.weakened, plan.rule));
    const result = ready ? this.choices.apply(plan, facts[0]) : undefined;
    for (const fact of facts) if (fact !== parent) this.entailment.ledger.forget(fact);
    return result;
  }
}

/** The likelier and cheaper guesses come first. */
function* attemptsOn(parent: Nnf, results: readonly Nnf[]): Generator<[Preparation, Layout]> {
  if (results.length === 1) yield [[], "in-order"];
  if (results.some(hasEquivalence)) yield [[], "whole-clauses"];
  if (expandedSize(parent) > MAX_EXPANDED_SIZE) return;
  for (const layout of ["whole-clauses", "subclauses"] as const) {
    const tried = new Set<string>();
    for (const preparation of preparationsOf(parent, results)) {
      const key = exactKey(preparation[preparation.length - 1]);
      if (!tried.has(key)) yield [preparation, layout];
      tried.add(key);
    }
  }
}

function* preparationsOf(parent: Nnf, results: readonly Nnf[]): Generator<Preparation> {
  // Only in this form can an existential be split over the two cases of a negated equivalence.
  if (!results.every(isConjunctive)) yield [unfoldEquivalences(parent)];
  yield [expandEquivalences(parent)];
  const simplified = everywhere(parent, simplify);
  const expanded = expandEquivalences(simplified);
  yield [simplified, expanded, everywhere(expanded, simplify)];
  yield [expandParities(parent)];
}

/** The overlays of each piece of the results. Undefined where some piece has none. */
function piecesOf(
  parent: Nnf,
  results: readonly Nnf[],
  symbols: ReadonlySet<string>,
  layout: Layout,
  budget: Budget,
): Overlay[][] | undefined {
  const overlayer = new Overlayer(parent, symbols, existentialsOf(chain("and", results)), budget);
  if (layout === "in-order") {
    const [literals, targets] = [literalsOf(parent), literalsOf(results[0])];
    return literals.length === targets.length
      ? literals.map((literal, i) => overlayer.ofLiteral(literal, targets[i]))
      : undefined;
  }
  const pieces: Overlay[][] = [];
  for (const clause of results.flatMap(coveringClauses)) {
    const functions = functionsOf(clause.flatMap(({ args }) => args));
    if (![...functions].some((symbol) => symbols.has(symbol)) || isTautology(clause)) continue;
    const overlays = overlayer.ofClause(clause, layout === "subclauses");
    if (overlays.length === 0) return undefined;
    pieces.push(overlays);
  }
  return pieces;
}

function isConjunctive(formula: Nnf): boolean {
  return formula.kind === "or" ? isClause(formula) : childrenOf(formula).every(isConjunctive);
}

function hasEquivalence(formula: Nnf): boolean {
  return subformulasOf(formula).some(isEquivalence);
}

/** The size after `expandParities`, which is the larger expansion. */
function expandedSize(formula: Nnf): number {
  const { operands } = isEquivalence(formula) ? parityOf(formula) : { operands: childrenOf(formula) };
  const copies = isEquivalence(formula) ? 2 ** (operands.length - 1) : 1;
  return copies * operands.reduce((sum, operand) => sum + expandedSize(operand), 1);
}
