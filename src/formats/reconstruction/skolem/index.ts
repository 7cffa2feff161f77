// Skolemization, inferred from its result alone: a prover's records of it are not needed.
import type { Fact } from "../../../fpc/tableau/index.js";
import type { Nnf } from "../../../logic/nnf.js";
import type { Entailment } from "../formula/index.js";
import {
  everywhere,
  expandEquivalences,
  expandParities,
  parityOf,
  rectify,
  simplify,
} from "../formula/rewrite.js";
import { childrenOf, exactKey, isEquivalence, subformulasOf } from "../formula/syntax.js";
import { Choices } from "./choices.js";
import { Labeller, type Overlay } from "./labels.js";
import { type Plan, planInPlace, planMiniscoped } from "./plan.js";

const MAX_EXPANDED_SIZE = 100_000;
const BASE_WORK = 500_000;
const WORK_PER_NODE_PAIR = 4;

/** A form that the prover may have brought the parent into, as the formulas on the way there. */
type Preparation = readonly Nnf[];

export class Skolemizer {
  readonly choices: Choices;

  constructor(private readonly entailment: Entailment) {
    this.choices = new Choices(entailment.theory);
  }

  /** The parent with the symbols in the places that the results show them in. The results should follow from it. */
  skolemize(parent: Fact, results: readonly Nnf[], symbols: ReadonlySet<string>): Fact | undefined {
    const targets = results.map((result) => rectify(result));
    const targetSize = targets.reduce((sum, target) => sum + subformulasOf(target).length, 0);
    for (const [preparation, overlay] of attemptsOn(parent.formula, results)) {
      const prepared = rectify(preparation.at(-1) ?? parent.formula);
      const work = BASE_WORK + WORK_PER_NODE_PAIR * targetSize * subformulasOf(prepared).length;
      const plan = this.entailment.budget.attempt(work, (share) => {
        for (const labelling of new Labeller(prepared, symbols, overlay, share).labellings(targets))
          for (const planner of plannersFor(prepared, overlay)) {
            share.tick(targetSize);
            const found = planner(prepared, labelling);
            if (found && this.choices.allow(found)) return found;
          }
        return undefined;
      });
      const fact = plan && this.carryOut(plan, parent, preparation);
      if (fact) return fact;
    }
    return undefined;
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
    for (const fact of facts) if (fact !== parent) this.entailment.theory.forget(fact);
    return result;
  }
}

/** The likelier and cheaper guesses come first. */
function* attemptsOn(parent: Nnf, results: readonly Nnf[]): Generator<[Preparation, Overlay]> {
  if (results.length === 1) yield [[], "in-order"];
  if (results.some(hasEquivalence)) yield [[], "whole-clauses"];
  if (expandedSize(parent) > MAX_EXPANDED_SIZE) return;
  const simplified = everywhere(parent, simplify);
  const expanded = expandEquivalences(simplified);
  const preparations = [
    [simplified, expanded, everywhere(expanded, simplify)],
    [expandEquivalences(parent)],
    ...(hasEquivalence(parent) ? [[expandParities(parent)]] : []),
  ];
  const distinct = new Map(
    preparations.toReversed().map((stages) => [exactKey(stages[stages.length - 1]), stages]),
  );
  for (const overlays of [["whole-clauses", "split"], ["subclauses"]] as const)
    for (const preparation of preparations.filter((stages) => [...distinct.values()].includes(stages)))
      for (const overlay of overlays) yield [preparation, overlay];
}

function plannersFor(prepared: Nnf, overlay: Overlay): (typeof planInPlace)[] {
  if (overlay === "split") return [planMiniscoped];
  return hasEquivalence(prepared) ? [planInPlace] : [planInPlace, planMiniscoped];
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
