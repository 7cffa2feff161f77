// One search for one goal: the project's SAT search over the atoms, with the theories as its oracle.
import type { Budget } from "../../../base/budget.js";
import type { Ints } from "../../../base/lists.js";
import { type Oracle, type ProofListener, Solver } from "../../../solvers/sat/index.js";
import type { Axioms } from "../certificate/axioms.js";
import { atomOf, byHints, type Clause, type Literal, literalOf, negate } from "../certificate/clause.js";
import type { Model } from "../model/model.js";
import { BOOL, bottomUp, isNumeric, Op, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import { Arithmetic } from "./arithmetic.js";
import { Arrays } from "./arrays.js";
import { Candidate } from "./candidate.js";
import { argumentsOf, Classes, type Node, nodeFor } from "./classes.js";
import type { Context } from "./context.js";
import { Products } from "./products.js";
import { Quantifiers } from "./quantifiers.js";

/** A step seldom needs more of its formulas than their tops. So definitions are added to this depth, and then this many times deeper. */
const DEEPENING = 3;

export interface SearchOptions {
  /** Terms to instantiate quantifiers with. */
  readonly instances?: readonly Term[];
  /** Add all definitions at once. */
  readonly isDeep?: boolean;
  /** Terms to take for constants. */
  readonly closed?: readonly Term[];
}

export class Search implements Context, Oracle, ProofListener {
  readonly terms: Terms;
  private readonly sat: Solver;
  /** By the SAT search's variable, and the other way. */
  private readonly atoms: Term[] = [];
  private readonly variables = new Map<number, number>();
  /** By the SAT search's id. One that denies a literal of the goal has none. */
  private readonly clauses: (Clause | undefined)[] = [];
  private readonly nodes = new Map<Term, Node>();
  private readonly equations: Term[] = [];
  private readonly arithmetic: Arithmetic;
  private readonly arrays = new Arrays(this);
  private readonly products = new Products(this);
  private readonly quantifiers: Quantifiers;
  /** The terms whose definitions are still to be added, each with its depth. */
  private undefinedTerms: [Term, number][] = [];
  private readonly closed: ReadonlySet<Term>;
  /** Those that are too deep for now. */
  private readonly deferred: [Term, number][] = [];
  private depth = 0;
  private deepest: number;
  private assumed = 0;
  private additions = 0;
  private outcome: Clause | Model | undefined;

  constructor(
    readonly axioms: Axioms,
    readonly budget: Budget,
    private readonly goal: readonly Literal[],
    { instances = [], isDeep = false, closed = [] }: SearchOptions,
  ) {
    this.terms = axioms.terms;
    const atoms = closed.map((term) => atomOf(this.terms, literalOf(term)));
    this.closed = new Set(atoms.filter(({ args }) => args.length > 0));
    this.sat = new Solver(budget, this, this);
    this.arithmetic = new Arithmetic(this);
    this.quantifiers = new Quantifiers(this, instances);
    this.deepest = isDeep ? Infinity : DEEPENING;
  }

  /** The goal as a clause, or else values that the theories found nothing against. Those need not be a model. */
  run(premises: readonly Clause[]): Clause | Model {
    for (const literal of this.goal) this.sat.addLemma([this.inSearch(negate(literal))]);
    for (const premise of premises) this.learn(premise);
    this.define();
    this.sat.solve();
    return this.outcome as Clause | Model;
  }

  learn(clause: Clause): void {
    this.additions++;
    this.budget.tick(4 + 2 * clause.literals.length);
    this.clauses[this.sat.addLemma(clause.literals.map((literal) => this.inSearch(literal)))] = clause;
  }

  split(literal: Literal): void {
    this.sat.prefer(this.inSearch(literal));
  }

  truthOf(formula: Term): boolean | undefined {
    const literal = literalOf(formula);
    const variable = this.variables.get(literal >> 1);
    return variable === undefined ? undefined : this.sat.valueOf(variable + (literal & 1));
  }

  /** What the search derives rests on the goal's denial, so each such clause has the goal's literals too. */
  derive(id: number, literals: Ints, hints: Ints): void {
    const own = Array.from(literals.view(), (literal) => this.fromSearch(literal));
    const clause = byHints(
      [...own, ...this.goal],
      Array.from(hints.view()).flatMap((hint) => this.clauses[hint] ?? []),
    );
    this.clauses[id] = clause;
    if (own.length === 0) this.outcome = clause;
  }

  delete(id: number): void {
    this.clauses[id] = undefined;
  }

  retract(length: number): void {
    this.assumed = Math.min(this.assumed, length);
    this.arithmetic.retract(length);
  }

  inspect(isComplete: boolean): void {
    const before = this.additions;
    // Each stage may take it that those before it had nothing to add.
    for (const stages = isComplete ? this.finalStages() : this.quickStages(); !stages.next().done;)
      if (this.additions > before) break;
    this.define();
  }

  private *quickStages(): Generator<void> {
    for (const { assigned } = this.sat; this.assumed < assigned.length; this.assumed++)
      if (!this.arithmetic.assume(this.fromSearch(assigned[this.assumed]), this.assumed)) return;
    this.arithmetic.isFeasible();
    yield;
  }

  private *finalStages(): Generator<void> {
    const { arithmetic, arrays, products, quantifiers } = this;
    const denied = this.equations.filter((equation) => !this.truthOf(equation));
    const classes = new Classes(
      this,
      this.nodes,
      this.equations.filter((equation) => this.truthOf(equation)),
    );
    const all = [...this.nodes.keys()];
    for (const [a, b] of denied.map(({ args }) => args))
      if (classes.classOf(a) === classes.classOf(b)) this.learn(classes.lemma(a, b));
    this.equateWithinClasses(
      classes,
      all.filter(({ sort }) => sort === BOOL),
      (a, b) => this.truthOf(a) === this.truthOf(b),
    );
    yield;
    while (this.deferred.length > 0) {
      this.deepest *= DEEPENING;
      this.undefinedTerms = this.undefinedTerms.concat(this.deferred.splice(0));
      this.define();
      yield;
    }
    const numberOf = arithmetic.solution();
    this.equateWithinClasses(
      classes,
      all.filter(({ sort }) => isNumeric(sort)),
      (a, b) => numberOf(a).compare(numberOf(b)) === 0,
    );
    yield;
    for (const equation of denied) arrays.tellApart(equation);
    quantifiers.skolemize();
    arrays.carryReads(classes);
    yield;
    products.rearrange();
    yield;
    arithmetic.branch(numberOf);
    yield;
    const candidate = new Candidate(
      this,
      all.filter((term) => !this.closed.has(term)),
      classes,
      numberOf,
      arrays,
    );
    candidate.enforceCongruence();
    yield;
    quantifiers.instantiate(classes, [...all, ...this.atoms]);
    yield;
    products.correct(numberOf);
    yield;
    this.outcome = candidate.model();
  }

  /** Congruence makes terms equal that the other theories may have given different values. */
  private equateWithinClasses(
    classes: Classes,
    terms: readonly Term[],
    agree: (a: Term, b: Term) => boolean,
  ): void {
    const first = new Map<number, Term>();
    for (const term of terms) {
      const other = first.get(classes.classOf(term));
      if (!other) first.set(classes.classOf(term), term);
      else if (!agree(other, term)) this.learn(classes.lemma(other, term));
    }
  }

  private inSearch(literal: Literal): number {
    let variable = this.variables.get(literal >> 1);
    if (variable === undefined) {
      this.additions++;
      this.variables.set(literal >> 1, (variable = this.sat.newVariable()));
      this.addAtom((this.atoms[variable >> 1] = atomOf(this.terms, literal)));
    }
    return variable + (literal & 1);
  }

  private fromSearch(literal: number): Literal {
    return 2 * this.atoms[literal >> 1].id + (literal & 1);
  }

  private addAtom(atom: Term): void {
    const { op, args } = atom;
    if (this.closed.has(atom)) return;
    if (op === Op.Every) this.quantifiers.all.push(atom);
    else if (op === Op.Le) {
      for (const side of args) this.addTerm(side);
      this.arithmetic.addAtom(atom);
    } else if (op === Op.Equal && args[0].sort !== BOOL) {
      for (const side of args) this.addTerm(side);
      this.equations.push(atom);
    } else if (op === Op.Call || argumentsOf(atom).length > 0) {
      this.addTerm(atom);
      return;
    }
    this.undefinedTerms.push([atom, this.depth]);
  }

  private addTerm(root: Term): void {
    const { nodes } = this;
    const partsOf = (term: Term): readonly Term[] => (this.closed.has(term) ? [] : argumentsOf(term));
    const visit = (term: Term): void => {
      this.budget.tick(4);
      nodes.set(
        term,
        nodeFor(
          term,
          partsOf(term).map((arg) => nodes.get(arg) as Node),
        ),
      );
      if (term.sort === BOOL) this.inSearch(literalOf(term));
      if (this.closed.has(term)) return;
      this.arrays.addTerm(term);
      this.products.addTerm(term);
      if (term.op !== Op.Call && term.op !== Op.Add && (term.sort !== BOOL || term.op === Op.Macro))
        this.undefinedTerms.push([term, this.depth]);
    };
    bottomUp(root, (term) => nodes.has(term), visit, partsOf);
  }

  /** Adds the definitions that are not too deep. They bring further terms, which join the list. */
  private define(): void {
    for (const [term, depth] of this.undefinedTerms) {
      this.depth = depth + 1;
      if (depth < this.deepest) for (const clause of this.axioms.definitionOf(term)) this.learn(clause);
      else this.deferred.push([term, depth]);
    }
    [this.undefinedTerms, this.depth] = [[], 0];
  }
}
