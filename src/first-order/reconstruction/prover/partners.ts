/** Draws the inferences of the superposition calculus between each new clause and the earlier ones. */
import type { Budget } from "../../../base/budget.js";
import { Bindings } from "../clause/bindings.js";
import { type Clause, type Copy, copyOf } from "../clause/clause.js";
import {
  conclude,
  equalityFactors,
  equalityResolvents,
  factors,
  remainder,
  resolvents,
} from "../clause/inferences.js";
import { Multimap } from "../../../base/multimap.js";
import {
  type Head,
  isEquation,
  isVariable,
  type Literal,
  orientations,
  replaceAll,
  substitute,
  type Term,
} from "../clause/terms.js";
import type { Active } from "./active.js";
import { isGreater, isGreaterLiteral } from "../clause/order.js";

/** Whether a clause with a negative literal always resolves on one, or only if one is maximal. */
export type Selection = "always" | "maximal";

/** A literal that inferences may use, and a term in it that they may unify. */
interface Handle {
  readonly owner: Active;
  readonly copy: Copy;
  readonly literal: Literal;
  readonly term: Term;
}

interface Handles {
  readonly literals: Handle[];
  /** The literal is turned so that the term is its left side. */
  readonly equations: Handle[];
  readonly subterms: Handle[];
}

/** Handles by their term's head. Those of variables are under the variables' common head. */
class Index {
  private readonly byHead = new Multimap<Head | undefined, Handle>();

  add(handles: readonly Handle[]): void {
    for (const handle of handles)
      this.byHead.add(isVariable(handle.term) ? undefined : handle.term.head, handle);
  }

  /** The handles whose term may unify with one that has this head, or with a variable. */
  meeting(head: Head | undefined): Handle[] {
    const lists =
      head === undefined ? [...this.byHead.groups()] : [this.byHead.get(head), this.byHead.get(undefined)];
    return lists.flatMap((handles) => handles.filter(({ owner }) => !owner.retired));
  }
}

export class Partners {
  private readonly literals = new Index();
  private readonly equations = new Index();
  private readonly subterms = new Index();
  private readonly bindings: Bindings;
  private variablesInUse = 0;

  constructor(
    private readonly selection: Selection,
    private readonly budget: Budget,
  ) {
    this.bindings = new Bindings(budget);
  }

  /** False once an inference was left out. */
  get staysComplete(): boolean {
    return !this.bindings.passedOver;
  }

  /** Adds a clause, and reports what follows from it alone, with itself and with the others. */
  add(owner: Active, report: (clause: Clause) => void): void {
    const { clause } = owner;
    this.budget.tick((clause.literals.length * owner.weight) >> 1);
    const eligible = eligibleLiterals(clause.literals, this.selection);
    const stored = handlesOf(owner, copyOf(clause), eligible);
    this.literals.add(stored.literals);
    this.equations.add(stored.equations);
    this.subterms.add(stored.subterms);
    this.variablesInUse = Math.max(this.variablesInUse, clause.variableCount);

    for (const literal of eligible) {
      this.budget.tick(clause.literals.length);
      const rules = literal.head.positive ? [factors, equalityFactors] : [equalityResolvents];
      for (const rule of rules) rule(clause, literal, this.bindings).forEach(report);
    }
    const apart = handlesOf(owner, copyOf(clause, this.variablesInUse), eligible);
    for (const { copy, literal } of apart.literals) {
      for (const other of this.literals.meeting(literal.head.opposite)) {
        this.budget.tick(2);
        resolvents(other.copy, other.literal, copy, literal, this.bindings).forEach(report);
      }
    }
    for (const from of apart.equations) {
      const head = isVariable(from.term) ? undefined : from.term.head;
      for (const into of this.subterms.meeting(head)) this.superpose(from, into, report);
    }
    for (const into of apart.subterms) {
      for (const from of this.equations.meeting(into.term.head)) {
        if (from.owner !== owner) this.superpose(from, into, report);
      }
    }
  }

  /** Simultaneous superposition: it replaces every occurrence of the unified term. */
  private superpose(from: Handle, into: Handle, report: (clause: Clause) => void): void {
    const { bindings } = this;
    this.budget.tick();
    if (!bindings.unify(from.term, into.term)) return;
    const [old, replacement] = from.literal.args.map(bindings.unified);
    this.budget.tick((old.size + replacement.size) >> 3);
    if (old !== replacement && !isGreater(replacement, old)) {
      const rewritten = into.copy.literals.map((literal) =>
        replaceAll(bindings.unified(literal), old, replacement),
      );
      const rest = remainder(from.copy, from.literal, bindings);
      report(conclude([...rewritten, ...rest], [from.copy, into.copy], bindings));
    }
    bindings.undo();
  }
}

/** One selected negative literal, or else the maximal ones. */
function eligibleLiterals(literals: readonly Literal[], selection: Selection): Literal[] {
  const maximal = (): Literal[] =>
    literals.filter((literal) => !literals.some((other) => isGreaterLiteral(other, literal)));
  const pool = selection === "always" ? literals : maximal();
  const negative = pool.filter(({ head }) => !head.positive);
  if (negative.length === 0) return selection === "always" ? maximal() : [...pool];
  return [negative.reduce((best, literal) => (selectivity(literal) > selectivity(best) ? literal : best))];
}

/** The more symbols a literal has, the fewer partners. A disequation with a variable side is solved at once. */
function selectivity(literal: Literal): number {
  if (literal.head.isEquality && literal.args.every(isVariable)) return Infinity;
  const symbols = (term: Term): number =>
    isVariable(term) ? 0 : term.args.reduce((sum, arg) => sum + symbols(arg), 1);
  return 2 * symbols(literal) + (literal.span === 0 ? 1 : 0);
}

function handlesOf(owner: Active, copy: Copy, eligible: readonly Literal[]): Handles {
  const handles: Handles = { literals: [], equations: [], subterms: [] };
  const seen = new Set<Term>();
  function addSubterms(literal: Literal, term: Term): void {
    if (isVariable(term) || seen.has(term)) return;
    seen.add(term);
    handles.subterms.push({ owner, copy, literal, term });
    for (const arg of term.args) addSubterms(literal, arg);
  }
  for (const literal of eligible.map((original) => substitute(original, copy.values))) {
    if (!literal.head.isEquality) {
      handles.literals.push({ owner, copy, literal, term: literal });
      for (const arg of literal.args) addSubterms(literal, arg);
      continue;
    }
    for (const turned of orientations(literal)) {
      const [term, other] = turned.args;
      if (isGreater(other, term)) continue;
      addSubterms(literal, term);
      if (isEquation(literal)) handles.equations.push({ owner, copy, literal: turned, term });
    }
  }
  return handles;
}
