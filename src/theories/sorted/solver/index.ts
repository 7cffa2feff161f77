// Proves a clause from some others, whatever rule a solver names for it, and gives the kernel's steps.
//
// It denies the clause, and tries ever dearer ways to a conflict. `derive` is the list of them.
//
//   premise   x = y + 1
//   goal      f(x − 1) = f(y)
//   tried     propagation finds nothing. Descent comes to x − 1 = y, which no premise gives. The search then has the
//             simplex method give x − 1 and y one value, and adds congruence for f
//   kernel    a congruence axiom, the axioms that tie = to ≤, two lemmas by Farkas, and unit propagation over those
import type { Budget } from "../../../base/budget.js";
import { Axioms } from "../certificate/axioms.js";
import { atomOf, Clause, isPositive, type Literal, literalOf, negate } from "../certificate/clause.js";
import { Model, NoValue } from "../model/model.js";
import { BOOL, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { Bridge, type PartProver } from "./bridge.js";
import { Descent, type LastResort } from "./descent.js";
import { Junctions } from "./junctions.js";
import { Propagation } from "./propagation.js";
import { type LawProver, Rewriter } from "./rewriter.js";
import { Search, type SearchOptions } from "./search.js";
import { solve } from "./solved.js";

/** In ticks of a `Budget`. */
export const WORK = { quick: 20_000, part: 100_000, thorough: 20_000_000 };

const MOST_FAILED_SEARCHES = 200;

export interface Effort extends SearchOptions {
  /** The most ticks for the last search. */
  readonly work?: number;
}

/** A model makes the premises true and the goal false. Undefined says nothing. */
export type Outcome = Clause | Model | undefined;

export class Prover {
  readonly axioms: Axioms;
  private readonly budget: Budget;
  private readonly propagation: Propagation;
  private readonly junctions: Junctions;
  private readonly rewriter: Rewriter;
  /** Equations that hold outright, and those that a search did not prove. */
  private readonly identities = new Map<Term, Clause | undefined>();

  constructor(readonly terms: Terms) {
    this.axioms = new Axioms(terms);
    this.budget = terms.budget;
    this.junctions = new Junctions(this.axioms);
    this.propagation = new Propagation(this.budget);
    this.rewriter = new Rewriter(this.axioms, this.proveLaw);
  }

  derive(goal: readonly Literal[], premises: readonly Clause[], effort: Effort = {}): Outcome {
    const { work = WORK.thorough } = effort;
    const first = goal.length > 0 && isPositive(goal[0]) ? atomOf(this.terms, goal[0]) : undefined;
    const byRewriting = (given: readonly Clause[], searches: number): Clause | undefined => {
      const found = first?.op === Op.Equal ? this.byRewriting(first, given, searches) : undefined;
      return found && this.propagate(goal, [found]);
    };
    return (
      this.withoutSearch(goal, premises) ??
      byRewriting([], 0) ??
      this.search(goal, premises, { ...effort, work: Math.min(work, WORK.quick) }) ??
      byRewriting(premises, Math.min(work / WORK.quick, MOST_FAILED_SEARCHES)) ??
      this.byParts(goal, premises) ??
      (work > WORK.quick ? this.search(goal, premises, { ...effort, work }) : undefined)
    );
  }

  /** By unit propagation alone. */
  propagate(goal: readonly Literal[], premises: readonly Clause[]): Clause | undefined {
    return this.propagation.deny(goal).add(premises);
  }

  /** By propagation, then with the definitions of the outermost connectives, and then by descent into equations. */
  withoutSearch(goal: readonly Literal[], premises: readonly Clause[]): Clause | undefined {
    const { propagation } = this;
    return (
      this.propagate(goal, premises) ??
      propagation.add(this.junctions.memberships(propagation.assigned)) ??
      propagation.add(this.topDefinitions(goal, premises)) ??
      propagation.add(this.descend(goal))
    );
  }

  /** By the normal forms of both sides. Where those differ it searches, until so many `searches` have failed. */
  byRewriting(equation: Term, premises: readonly Clause[], searches: number): Clause | undefined {
    const { axioms } = this;
    const [a, b] = equation.args;
    const units = premises.filter(({ literals }) => literals.length === 1);
    const rewriter = this.rewriterWith(units, equation);
    let left = searches;
    const provePart: PartProver = (part, lemmas, closed) => {
      if (left <= 0) return undefined;
      const attempt = (given: readonly Clause[], effort: Effort): Clause | undefined => {
        const found = this.search([literalOf(part)], [...lemmas, ...given], { work: WORK.part, ...effort });
        return found instanceof Clause ? found : undefined;
      };
      const found = (closed.length > 0 ? attempt([], { closed }) : undefined) ?? attempt(units, {});
      if (!found) left--;
      return found;
    };
    const found = new Bridge(axioms, rewriter).equate(a, b);
    if (found !== undefined || (units.length === 0 && searches === 0)) return found;
    const informed = units.length === 0 ? rewriter : rewriter.assuming(units);
    return new Bridge(axioms, informed, searches > 0 ? provePart : undefined).equate(a, b);
  }

  /** One that replaces the constants that the unit clauses can be solved for. It tries to keep those on both sides of `goal`. */
  rewriterWith(units: readonly Clause[], goal: Term): Rewriter {
    const solved = solve(this.terms, units, goal);
    return solved.size === 0 ? this.rewriter : new Rewriter(this.axioms, this.proveLaw, solved);
  }

  /** By one search, with all theories. */
  search(goal: readonly Literal[], premises: readonly Clause[], effort: Effort = {}): Outcome {
    if (goal.some((literal) => goal.length < 100 && goal.includes(negate(literal))))
      return this.propagate(goal, []);
    const found = this.budget.attempt(effort.work ?? WORK.thorough, (share) =>
      new Search(this.axioms, share, goal, effort).run(premises),
    );
    if (found instanceof Model && effort.closed) return undefined;
    return found instanceof Model && !this.refutes(found, goal, premises) ? undefined : found;
  }

  /** By descent, with a search for each pair of parts that differ. */
  private byParts(goal: readonly Literal[], premises: readonly Clause[]): Clause | undefined {
    this.propagate(goal, premises);
    const clauses = this.descend(goal, (equation, givens) =>
      givens.length === 0 ? this.identity(equation) : this.consequence(equation, givens),
    );
    return this.propagate(goal, [...premises, ...clauses]);
  }

  private readonly proveLaw: LawProver = (equation, closed, premises = []) => {
    const goal = [literalOf(equation)];
    const found =
      this.propagation.equate(this.axioms, equation.args[0], equation.args[1], [
        ...premises,
        ...this.definitionsAbove(equation, closed),
      ]) ??
      new Search(this.axioms, this.budget, goal, { closed, isDeep: premises.length === 0 }).run(premises);
    // One of the closed terms may by chance be a part of the law itself.
    const outcome = found instanceof Clause ? found : this.search(goal, premises);
    return outcome instanceof Clause ? outcome : undefined;
  };

  /** The definitions of the formulas in an equation of formulas, down to the closed terms and the theories' atoms. */
  private definitionsAbove({ args }: Term, closed: readonly Term[]): Clause[] {
    const atomsOf = (literals: readonly Literal[]): Term[] =>
      literals.map((literal) => atomOf(this.terms, literal));
    const fence = atomsOf(closed.map(literalOf)).filter((atom) => atom.args.length > 0);
    const atoms = new Set(atomsOf(args.map(literalOf)));
    const clauses: Clause[] = [];
    for (const atom of atoms) {
      if (atom.sort !== BOOL || fence.includes(atom)) continue;
      for (const clause of this.axioms.definitionOf(atom)) {
        clauses.push(clause);
        for (const other of atomsOf(clause.literals)) atoms.add(other);
      }
    }
    return clauses;
  }

  private consequence(equation: Term, givens: readonly Term[]): Clause | undefined {
    const goal = [literalOf(equation), ...givens.map((given) => negate(literalOf(given)))];
    const found = this.search(goal, [], { work: WORK.quick });
    return found instanceof Clause ? found : undefined;
  }

  private identity(equation: Term): Clause | undefined {
    if (!this.identities.has(equation)) {
      const found = this.search([literalOf(equation)], [], { work: WORK.part });
      this.identities.set(equation, found instanceof Clause ? found : undefined);
    }
    return this.identities.get(equation);
  }

  /** Clauses for the goal's equations, from those that propagation has made true. */
  private descend(goal: readonly Literal[], lastResort?: LastResort): Clause[] {
    const equationsIn = (literals: readonly Literal[]): Term[] =>
      literals
        .filter(isPositive)
        .map((literal) => atomOf(this.terms, literal))
        .filter(({ op }) => op === Op.Equal);
    const wanted = equationsIn(goal);
    if (wanted.length === 0) return [];
    const descent = new Descent(
      this.axioms,
      this.junctions,
      equationsIn(this.propagation.assigned),
      lastResort,
    );
    for (const {
      args: [a, b],
    } of wanted)
      if (a === b) return [this.axioms.transitivity([a])];
    wanted.some(({ args: [a, b] }) => descent.equate(a, b));
    return descent.clauses;
  }

  private topDefinitions(goal: readonly Literal[], premises: readonly Clause[]): Clause[] {
    const atoms = new Set<Term>();
    for (const literal of goal) atoms.add(atomOf(this.terms, literal));
    for (const { literals } of premises)
      for (const literal of literals) atoms.add(atomOf(this.terms, literal));
    const isConnective = ({ op, args }: Term): boolean =>
      op === Op.And || op === Op.Or || (op === Op.Equal && args[0].sort === BOOL);
    return [...atoms].filter(isConnective).flatMap((atom) => this.axioms.definitionOf(atom));
  }

  private refutes(model: Model, goal: readonly Literal[], premises: readonly Clause[]): boolean {
    const holds = (literal: Literal): boolean =>
      model.valueOf(atomOf(this.terms, literal)) === isPositive(literal);
    try {
      return !goal.some(holds) && premises.every(({ literals }) => literals.some(holds));
    } catch (error) {
      if (error instanceof NoValue) return false;
      throw error;
    }
  }
}
