/** Guesses where, and in which direction, a prover rewrote with a unit equation. */
import type { Budget } from "../../../../budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, matchedInstance, simplified } from "../clause.js";
import {
  indexOf,
  isEquation,
  isVariable,
  type Literal,
  replaceAll,
  replaceAt,
  type Site,
  type Term,
  variable,
} from "../terms.js";
import type { Goal } from "./goal.js";
import type { Rewriting, State } from "./state.js";

const PENALTY = {
  againstOrientation: 3,
  awayFromGoal: 6,
  fromVariable: 8,
  insideSettled: 4,
  passingRedex: 2,
  manyAtOnce: 1,
} as const;

interface Direction {
  readonly from: Term;
  readonly to: Term;
  readonly penalty: number;
  /** A rule such as commutativity applies only where the prover's ordering, which we do not know, says so. */
  readonly ordered: boolean;
}

interface Redex {
  readonly site: Site;
  readonly penalty: number;
}

export class Rewriter {
  private readonly directions = new Map<Literal, Direction[]>();
  private readonly bindings = new Bindings();

  constructor(
    private readonly goal: Goal,
    private readonly budget: Budget,
  ) {}

  /** The results of one rewrite, by no redex whose own penalty is above `tolerance`. */
  rewrites(state: State, rule: Clause, tolerance: number): State[] {
    if (rule.literals.length !== 1 || !isEquation(rule.literals[0])) return [];
    const settled = settledTerms(state.rewriting);
    const results: State[] = [];
    for (const direction of this.directionsOf(rule.literals[0])) {
      if (direction.penalty > tolerance) continue;
      const redexes = this.redexes(state.clause, direction, settled);
      // Where every redex is unlikely, this prover works in another order.
      const least = redexes.reduce((penalty, redex) => Math.min(penalty, redex.penalty), Infinity);
      for (const redex of redexes) {
        if (redex.penalty <= Math.max(least, tolerance))
          results.push(...this.rewriteAt(state, rule, direction, redex, redexes));
      }
    }
    return results;
  }

  /** Provers mostly print the larger side first, and leave no redex in the conclusion. */
  private directionsOf(equation: Literal): Direction[] {
    let directions = this.directions.get(equation);
    if (directions !== undefined) return directions;
    const [left, right] = equation.args;
    const [leftStays, rightStays] = [left, right].map(
      (side) => isVariable(side) || this.goal.hasInstanceOf(side),
    );
    const ordered = left.shape === right.shape && left.span > 0;
    const direction = (from: Term, to: Term, penalty: number): Direction => ({
      from,
      to,
      penalty: isVariable(from) ? PENALTY.fromVariable : ordered ? 0 : penalty,
      ordered,
    });
    directions = [
      direction(left, right, leftStays && !rightStays ? PENALTY.againstOrientation : 0),
      direction(
        right,
        left,
        leftStays === rightStays ? PENALTY.againstOrientation : rightStays ? PENALTY.awayFromGoal : 0,
      ),
    ];
    this.directions.set(equation, directions);
    return directions;
  }

  private redexes(clause: Clause, direction: Direction, settled: ReadonlySet<Term>): Redex[] {
    const { from, ordered } = direction;
    const redexes: Redex[] = [];
    let passed = 0;
    const visit = (site: Site, insideSettled: boolean): void => {
      const { term } = site;
      this.budget.tick();
      if (term.size < from.size) return;
      const isSettled = insideSettled || settled.has(term);
      term.args.forEach((arg, place) => visit({ term: arg, parent: site, place }, isSettled));
      if (!this.bindings.match(from, term)) return;
      this.bindings.undo();
      redexes.push({ site, penalty: direction.penalty + (isSettled ? PENALTY.insideSettled : passed) });
      if (!isSettled && !ordered && !this.goal.hasShapeOf(term)) passed = PENALTY.passingRedex;
    };
    clause.literals.forEach((literal, index) => {
      const parent: Site = { term: literal, parent: undefined, place: index };
      literal.args.forEach((term, place) => {
        if (literal.head.isEquality || place === 0) passed = 0;
        visit({ term, parent, place }, false);
      });
    });
    return redexes;
  }

  /** Some provers rewrite one occurrence of a redex in a step, and others all in the literal or in the clause. */
  private rewriteAt(
    state: State,
    rule: Clause,
    direction: Direction,
    redex: Redex,
    all: readonly Redex[],
  ): State[] {
    const { bindings } = this;
    const { clause } = state;
    const { site } = redex;
    const unbound = (free: Term): Term => variable(clause.variableCount + indexOf(free));
    bindings.match(direction.from, site.term);
    const replacement = bindings.matched(direction.to, unbound);
    const instance = matchedInstance(rule, bindings, unbound);
    bindings.undo();
    if (replacement === site.term) return [];

    const top = topOf(site);
    const index = top.parent?.place ?? 0;
    const once = replaceAt(clause.literals, site, replacement);
    const settled = [...site.term.args, ...leftOf(site)];
    if (!isVariable(direction.from)) settled.push(...instance.values);
    const previous = state.rewriting?.current;
    if (previous !== undefined && previous !== top.term) settled.push(previous);
    const rewriting = { settled, current: once[index].args[top.place], earlier: state.rewriting };
    const result = (literals: readonly Literal[], penalty: number): State => {
      this.budget.tick(8 + literals.length);
      return {
        clause: simplified(clause, literals, [instance]),
        penalty: state.penalty + redex.penalty + penalty,
        rewriting,
      };
    };

    const occurrences = all.filter((other) => other.site.term === site.term);
    if (occurrences.length === 1) return [result(once, 0)];
    const everywhere = (literal: Literal): Literal => replaceAll(literal, site.term, replacement);
    const results = [
      result(once, 0),
      result(clause.literals.with(index, everywhere(clause.literals[index])), PENALTY.manyAtOnce),
    ];
    if (occurrences[0] === redex) results.push(result(clause.literals.map(everywhere), PENALTY.manyAtOnce));
    return results;
  }
}

function settledTerms(last: Rewriting | undefined): Set<Term> {
  const settled = new Set<Term>();
  for (let rewriting = last; rewriting !== undefined; rewriting = rewriting.earlier) {
    for (const term of rewriting.settled) settled.add(term);
  }
  return settled;
}

/** The literal's argument that holds the site. */
function topOf(site: Site): Site {
  return site.parent?.parent === undefined ? site : topOf(site.parent);
}

/** The terms to the left of the site, within the literal's argument. */
function leftOf(site: Site): Term[] {
  const terms: Term[] = [];
  for (let at = site; at.parent?.parent !== undefined; at = at.parent) {
    terms.push(...at.parent.term.args.slice(0, at.place));
  }
  return terms;
}
