/** Every way to make one rewrite with a unit equation, for provers whose strategy is not known. */
import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, matchedInstance, simplified } from "../clause.js";
import {
  indexOf,
  isVariable,
  type Literal,
  replaceAll,
  replaceAt,
  sitesIn,
  type Term,
  variable,
} from "../terms.js";
import type { Goal } from "./goal.js";

/** A clause that the prover may have made, and how far the choices behind it are from what provers usually do. */
export interface Guess {
  readonly clause: Clause;
  readonly penalty: number;
}

const PENALTY = {
  manyAtOnce: 1,
  passingRedex: 1,
  againstPrintedOrder: 3,
  awayFromGoal: 6,
  fromVariable: 8,
} as const;

/** Leaves out a direction of the rule whose penalty is above `tolerance`. */
export function rewrites(
  clause: Clause,
  rule: Clause,
  tolerance: number,
  goal: Goal,
  budget: Budget,
): Guess[] {
  const [left, right] = rule.literals[0].args;
  return [
    { from: left, to: right, penalty: penaltyOf(left, right, 0, goal) },
    { from: right, to: left, penalty: penaltyOf(right, left, PENALTY.againstPrintedOrder, goal) },
  ]
    .filter(({ penalty }) => penalty <= tolerance)
    .flatMap(({ from, to, penalty }) =>
      rewritesOneWay(clause, rule, from, to, goal, budget).map((guess) => ({
        clause: guess.clause,
        penalty: guess.penalty + penalty,
      })),
    );
}

/** Provers leave no redex in the conclusion, and mostly print the larger side first. */
function penaltyOf(from: Term, to: Term, byPrintedOrder: number, goal: Goal): number {
  if (isVariable(from)) return PENALTY.fromVariable;
  if (from.shape === to.shape) return 0;
  const [fromStays, toStays] = [goal.hasInstanceOf(from), isVariable(to) || goal.hasInstanceOf(to)];
  if (fromStays === toStays) return byPrintedOrder;
  if (toStays) return 0;
  return byPrintedOrder > 0 ? PENALTY.awayFromGoal : PENALTY.againstPrintedOrder;
}

/** Some provers rewrite one occurrence of a redex in a step, and others all in the literal or in the clause. */
function rewritesOneWay(
  clause: Clause,
  rule: Clause,
  from: Term,
  to: Term,
  goal: Goal,
  budget: Budget,
): Guess[] {
  const { literals, variableCount } = clause;
  const unbound = (free: Term): Term => variable(variableCount + indexOf(free));
  const bindings = new Bindings();
  const met = new Set<Term>();
  const guesses: Guess[] = [];
  literals.forEach((literal, index) => {
    let penalty = 0;
    budget.tick(literal.size);
    for (const site of sitesIn(literal, index)) {
      if (!bindings.match(from, site.term)) continue;
      const replacement = bindings.matched(to, unbound);
      const instance = matchedInstance(rule, bindings, unbound);
      bindings.undo();
      const guess = (result: readonly Literal[], extra: number): void => {
        budget.tick(8 + result.length);
        guesses.push({ clause: simplified(clause, result, [instance]), penalty: penalty + extra });
      };
      guess(replaceAt(literals, site, replacement), 0);
      if (met.has(site.term)) {
        const everywhere = (other: Literal): Literal => replaceAll(other, site.term, replacement);
        guess(literals.with(index, everywhere(literal)), PENALTY.manyAtOnce);
        guess(literals.map(everywhere), PENALTY.manyAtOnce);
      }
      met.add(site.term);
      if (from.shape !== to.shape && !goal.hasShapeOf(site.term)) penalty = PENALTY.passingRedex;
    }
  });
  return guesses;
}
