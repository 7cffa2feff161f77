// Finds out which Skolem term a prover put for each existential variable, by laying its result over the parent.
// The parent's variables are constants here, and the result's are unknowns.
import type { Budget } from "../../../budget.js";
import { EQUALITY } from "../../../logic/formula.js";
import { freeVariablesOf, type Literal, type Nnf, type Quantified, quantified } from "../../../logic/nnf.js";
import {
  type Application,
  application,
  substituteAll,
  type Term,
  type Variable,
  variable,
  variablesOf,
} from "../../../logic/term.js";
import { Bindings, conjoin } from "../formula/bindings.js";
import { asClauses } from "../formula/rewrite.js";
import {
  childrenOf,
  extend,
  functionsOf,
  isEquivalence,
  isQuantified,
  literalsOf,
  looseKey,
} from "../formula/syntax.js";

/**
 * How the result lies over the parent. `in-order`: literal for literal. Otherwise each of its clauses is a path through
 * the parent: `whole-clauses` has no literal to spare, and `split` also lets one quantifier have several symbols.
 */
export type Overlay = "in-order" | "whole-clauses" | "split" | "subclauses";

/** Valid until the next one is drawn. */
export interface Labelling {
  readonly bindings: Bindings;
  /** The Skolem term for a variable in a literal that the result shows, or the variable itself where it stays. */
  termFor(name: string, literal?: Literal): Term | undefined;
  shows(literal: Literal): boolean;
}

/** A literal of the result, over unknowns. */
interface Target {
  readonly literal: Literal;
  readonly args: readonly Term[];
}

interface List<T> {
  readonly head: T;
  readonly tail: List<T> | undefined;
}

const KEPT = "";

export class Labeller {
  private readonly bindings = new Bindings();
  private readonly cells = new Map<string, Variable>();
  private readonly literalIds = new Map<readonly Term[], number>();
  private readonly clausesOfEquivalence = new Map<Nnf, Nnf>();
  private readonly classes = new Map<string, string>();
  private readonly binders: ReadonlyMap<string, Quantified>;
  /** The unknowns for those of the result's variables that are not universal. */
  private readonly stillExistential = new Set<string>();

  /** The parent and the results are rectified. */
  constructor(
    private readonly parent: Nnf,
    private readonly symbols: ReadonlySet<string>,
    private readonly overlay: Overlay,
    private readonly budget: Budget,
  ) {
    this.binders = existentialsOf(parent);
  }

  *labellings(results: readonly Nnf[]): Generator<Labelling> {
    const solutions = this.overlay === "in-order" ? this.inOrder(results[0]) : this.byClauses(results);
    for (const used of solutions) {
      const shown = new Set(used.map(({ args }) => args));
      yield {
        bindings: this.bindings,
        shows: ({ args }) => shown.has(args),
        termFor: (name, literal) => {
          const label = this.bindings.resolve(this.labelCell(name, literal));
          if (label.kind === "variable") return undefined;
          return label.symbol === KEPT
            ? variable(name)
            : this.bindings.resolve(this.cell(`${name} ${label.symbol}`));
        },
      };
    }
  }

  private *inOrder(result: Nnf): Generator<Literal[]> {
    const literals = literalsOf(this.parent);
    const targets = this.targetsOf(literalsOf(result), existentialsOf(result));
    if (literals.length !== targets.length) return;
    yield* conjoin(literals.length, (i) => this.bindings.solutions(this.matches(literals[i], targets[i])));
  }

  private *byClauses(results: readonly Nnf[]): Generator<Literal[]> {
    const clauses = inConnectedOrder(
      results.flatMap((result) => {
        const existentials = existentialsOf(result);
        return coveringClauses(result).map((clause) => this.targetsOf(clause, existentials));
      }),
      (clause) =>
        [...functionsOf(clause.flatMap(({ args }) => args))].filter((symbol) => this.symbols.has(symbol)),
    ).map((clause) => ({ clause, reach: this.reachOf(clause) }));
    const paths = (i: number): Iterator<Literal[]> =>
      this.bindings.solutions(this.paths(clauses[i].clause, clauses[i].reach));
    for (const found of conjoin(clauses.length, paths)) yield found.flat();
  }

  private targetsOf(literals: readonly Literal[], existentials: ReadonlyMap<string, Quantified>): Target[] {
    const names = [...variablesOf(literals.flatMap(({ args }) => args))];
    const unknowns = names.map(() => this.bindings.unknown());
    names.forEach((name, i) => existentials.has(name) && this.stillExistential.add(unknowns[i].name));
    const scope = extend(new Map(), names, unknowns);
    return literals.map((literal) => ({ literal, args: substituteAll(literal.args, scope) }));
  }

  /** For a part of the parent: the set of the clause's literals that its paths can meet, if it has any path. */
  private reachOf(clause: readonly Target[]): (part: Nnf) => bigint | undefined {
    const known = new Map<Nnf, bigint | undefined>();
    const measure = (part: Nnf): bigint | undefined => {
      this.budget.tick();
      if (part.kind === "truth") return part.value ? undefined : 0n;
      if (part.kind === "literal") {
        const met = clause.reduce(
          (set, target, i) => (this.resembles(part, target) ? set | (1n << BigInt(i)) : set),
          0n,
        );
        return met === 0n ? undefined : met;
      }
      let union: bigint | undefined;
      for (const child of isEquivalence(part) ? [this.clausesOf(part)] : childrenOf(part)) {
        const met = reach(child);
        if (met !== undefined) union = (union ?? 0n) | met;
        else if (part.kind !== "and") return undefined;
      }
      return union;
    };
    const reach = (part: Nnf): bigint | undefined => {
      if (!known.has(part)) known.set(part, measure(part));
      return known.get(part);
    };
    return reach;
  }

  /** The ways to get the clause from the parent, by taking one operand of each conjunction. */
  private paths(clause: readonly Target[], reach: (part: Nnf) => bigint | undefined): Generator<Literal[]> {
    const required = this.overlay === "subclauses" ? 0n : (1n << BigInt(clause.length)) - 1n;
    const variables = [...variablesOf(clause.flatMap(({ args }) => args))].map(variable);
    const staysGeneral = (): boolean =>
      variablesOf(variables.map((unknown) => this.bindings.resolve(unknown))).size === variables.length;
    const used: Literal[] = [];

    const walk = function* (
      this: Labeller,
      agenda: List<Nnf> | undefined,
      met: bigint,
    ): Generator<Literal[]> {
      let possible = met;
      for (let rest = agenda; rest; rest = rest.tail) {
        this.budget.tick();
        const more = reach(rest.head);
        if (more === undefined) return;
        possible |= more;
      }
      if ((possible & required) !== required) return;
      if (!agenda) {
        yield [...used];
        return;
      }
      const { head, tail } = agenda;
      if (head.kind === "and") for (const part of head.operands) yield* walk({ head: part, tail }, met);
      else if (head.kind !== "literal") {
        const parts = isEquivalence(head) ? [this.clausesOf(head)] : childrenOf(head);
        yield* walk(
          parts.reduceRight<List<Nnf> | undefined>((rest, part) => ({ head: part, tail: rest }), tail),
          met,
        );
      } else
        for (const fresh of [true, false])
          for (const [i, target] of clause.entries()) {
            const bit = 1n << BigInt(i);
            if (((met & bit) === 0n) !== fresh || ((reach(head) ?? 0n) & bit) === 0n) continue;
            for (const literal of this.matches(head, target)) {
              used.push(literal);
              if (staysGeneral()) yield* walk(tail, met | bit);
              used.pop();
            }
          }
    }.bind(this);
    return walk({ head: this.parent, tail: undefined }, 0n);
  }

  private resembles(literal: Literal, target: Target): boolean {
    const alike = (term: Term, other: Term): boolean =>
      term.kind === "variable"
        ? other.kind === "variable" || (this.binders.has(term.name) && this.symbols.has(other.symbol))
        : other.kind === "application" &&
          term.symbol === other.symbol &&
          pairwise(term.args, other.args, alike);
    return orientations(literal, target).some((args) => pairwise(literal.args, args, alike));
  }

  private *matches(literal: Literal, target: Target): Generator<Literal> {
    const match = (term: Term, other: Term): boolean => {
      if (term.kind === "application")
        return (
          other.kind === "application" &&
          term.symbol === other.symbol &&
          pairwise(term.args, other.args, match)
        );
      if (other.kind === "application")
        return this.binders.has(term.name) && this.label(term.name, literal, other);
      if (!this.binders.has(term.name)) return this.bindings.unify(other, term);
      return (
        this.stillExistential.has(other.name) &&
        this.bindings.unifyAll([other, this.labelCell(term.name, literal)], [term, application(KEPT)])
      );
    };
    for (const args of orientations(literal, target)) {
      this.budget.tick();
      const { mark } = this.bindings;
      if (pairwise(literal.args, args, match)) yield literal;
      this.bindings.undo(mark);
    }
  }

  /** A symbol has the same arguments throughout a quantifier's scope, and serves copies of one quantifier only. */
  private label(name: string, literal: Literal, term: Application): boolean {
    const { symbol, args } = term;
    if (!this.symbols.has(symbol) || args.some((arg) => arg.kind !== "variable")) return false;
    return this.bindings.unifyAll(
      [this.labelCell(name, literal), this.cell(`${name} ${symbol}`), this.cell(`owner of ${symbol}`)],
      [application(symbol), term, application(this.classOf(name))],
    );
  }

  private classOf(name: string): string {
    let key = this.classes.get(name);
    if (key === undefined) {
      const binder = this.binders.get(name) as Quantified;
      const closed = quantified("forall", [...freeVariablesOf(binder)], binder);
      this.classes.set(name, (key = `${binder.variables.indexOf(name)} ${looseKey(closed)}`));
    }
    return key;
  }

  private labelCell(name: string, literal: Literal | undefined): Variable {
    if (this.overlay !== "split" || !literal) return this.cell(name);
    if (!this.literalIds.has(literal.args)) this.literalIds.set(literal.args, this.literalIds.size);
    return this.cell(`${name} in ${this.literalIds.get(literal.args) as number}`);
  }

  /** An unknown that holds one decision, so that backtracking undoes it. */
  private cell(key: string): Variable {
    let cell = this.cells.get(key);
    if (!cell) this.cells.set(key, (cell = this.bindings.unknown()));
    return cell;
  }

  private clausesOf(equivalence: Parameters<typeof asClauses>[0]): Nnf {
    let clauses = this.clausesOfEquivalence.get(equivalence);
    if (!clauses) this.clausesOfEquivalence.set(equivalence, (clauses = asClauses(equivalence)));
    return clauses;
  }
}

/** The quantifier of each existential variable that is not inside an equivalence. */
export function existentialsOf(formula: Nnf, found = new Map<string, Quantified>()): Map<string, Quantified> {
  if (formula.kind === "exists") for (const name of formula.variables) found.set(name, formula);
  if (!isEquivalence(formula)) for (const child of childrenOf(formula)) existentialsOf(child, found);
  return found;
}

/** Some of the formula's clauses: enough to show each of its atoms. */
function coveringClauses(formula: Nnf): Literal[][] {
  if (formula.kind === "literal") return [[formula]];
  if (formula.kind === "truth") return formula.value ? [] : [[]];
  if (isQuantified(formula)) return coveringClauses(formula.body);
  if (isEquivalence(formula)) return coveringClauses(childrenOf(asClauses(formula))[0]);
  const parts = formula.operands.map(coveringClauses);
  if (formula.kind === "and") return parts.flat();
  if (parts.some((clauses) => clauses.length === 0)) return [];
  const count = parts.reduce((most, clauses) => Math.max(most, clauses.length), 0);
  return Array.from({ length: count }, (_, i) => parts.flatMap((clauses) => clauses[i % clauses.length]));
}

/** The clauses that hold a symbol, each bringing as few further symbols as can be, so that a wrong guess shows soon. */
function inConnectedOrder<T>(clauses: readonly T[], symbolsOf: (clause: T) => string[]): T[] {
  let waiting = clauses
    .map((clause) => ({ clause, unseen: symbolsOf(clause) }))
    .filter(({ unseen }) => unseen.length > 0);
  const ordered: T[] = [];
  while (waiting.length > 0) {
    const next = new Set(
      waiting.reduce((best, other) => (other.unseen.length < best.unseen.length ? other : best)).unseen,
    );
    for (const entry of waiting) {
      entry.unseen = entry.unseen.filter((symbol) => !next.has(symbol));
      if (entry.unseen.length === 0) ordered.push(entry.clause);
    }
    waiting = waiting.filter(({ unseen }) => unseen.length > 0);
  }
  return ordered;
}

function orientations({ positive, predicate }: Literal, { literal, args }: Target): (readonly Term[])[] {
  if (positive !== literal.positive || predicate !== literal.predicate) return [];
  return predicate === EQUALITY ? [args, args.toReversed()] : [args];
}

function pairwise(
  lefts: readonly Term[],
  rights: readonly Term[],
  test: (left: Term, right: Term) => boolean,
): boolean {
  return lefts.length === rights.length && lefts.every((left, i) => test(left, rights[i]));
}
