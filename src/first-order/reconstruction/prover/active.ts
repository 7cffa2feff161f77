/** The clauses that a saturation has taken up, and how they simplify others. */
import type { Budget } from "../../../base/budget.js";
import { Bindings } from "../clause/bindings.js";
import {
  type Clause,
  type Instance,
  isUnitEquation,
  matchedInstance,
  simplified,
  weightOf,
} from "../clause/clause.js";
import { Multimap } from "../../../base/multimap.js";
import { cutLiteral, subsumes, Targets } from "../clause/subsume.js";
import { type Head, isEquation, isVariable, type Literal, orientations, type Term } from "../clause/terms.js";
import { isGreater } from "../clause/order.js";

export interface Active {
  readonly clause: Clause;
  /** A bit for each function symbol and each unsigned predicate: a clause can only simplify one that has its bits. */
  readonly symbols: number;
  readonly weight: number;
  retired: boolean;
}

interface Rule {
  readonly owner: Active;
  readonly from: Term;
  readonly to: Term;
  readonly oriented: boolean;
}

export class ActiveSet {
  /** False once a rewrite was made that the completeness proof of superposition does not allow. */
  staysComplete = true;
  private members: Active[] = [];
  private readonly rules = new Multimap<Head, Rule>();
  private readonly normalForms = new Set<Term>();
  private readonly bindings = new Bindings();

  constructor(private readonly budget: Budget) {}

  /** Also gives the members that the new one makes redundant or simpler, which leave the set. */
  add(clause: Clause): { readonly member: Active; readonly displaced: Clause[] } {
    const member = {
      clause,
      symbols: symbolsIn(clause.literals),
      weight: weightOf(clause.literals),
      retired: false,
    };
    const rules = rulesOf(member);
    const displaced: Clause[] = [];
    this.budget.tick(this.members.length >> 3);
    for (const other of this.members) {
      const rewritten = rules.some((rule) =>
        other.clause.literals.some((literal) => this.reduces(rule, literal)),
      );
      if (rewritten || (mayAffect(member, other) && this.shortened(other.clause, clause) !== undefined)) {
        displaced.push(other.clause);
        other.retired = true;
      } else if (mayAffect(member, other)) {
        other.retired = subsumes(clause, new Targets(other.clause.literals), this.budget);
      }
    }
    this.members = [...this.members.filter(({ retired }) => !retired), member];
    for (const rule of rules) this.rules.add(rule.from.head, rule);
    if (rules.length > 0) this.normalForms.clear();
    return { member, displaced };
  }

  /** The clause in normal form under the unit equations. */
  rewrite(clause: Clause): Clause {
    const used: Instance[] = [];
    const literals = clause.literals.map((literal) => {
      if (isEquation(literal))
        this.staysComplete &&= orientations(literal).every((turned) => this.isSafe(turned));
      return literal.head.apply(literal.args.map((arg) => this.normalize(arg, used)));
    });
    return used.length === 0 ? clause : simplified(clause, literals, used);
  }

  /** Applies subsumption resolution. Undefined if a member subsumes the clause. */
  shorten(original: Clause): Clause | undefined {
    let clause = original;
    const outline = { clause, symbols: symbolsIn(clause.literals), weight: weightOf(clause.literals) };
    const targets = new Targets(clause.literals);
    this.budget.tick(this.members.length >> 3);
    for (const member of this.members) {
      if (!mayAffect(member, outline)) continue;
      if (subsumes(member.clause, targets, this.budget)) return undefined;
      clause = this.shortened(clause, member.clause) ?? clause;
    }
    return clause;
  }

  private shortened(clause: Clause, side: Clause): Clause | undefined {
    for (const literal of clause.literals) {
      const shorter = cutLiteral(clause, literal, side, this.budget);
      if (shorter !== undefined) return shorter;
    }
    return undefined;
  }

  private normalize(term: Term, used: Instance[]): Term {
    if (isVariable(term) || this.normalForms.has(term)) return term;
    const inner = term.head.apply(term.args.map((arg) => this.normalize(arg, used)));
    for (const rule of this.rules.get(inner.head)) {
      const reduct = rule.owner.retired ? undefined : this.reduct(rule, inner, used);
      if (reduct !== undefined) return this.normalize(reduct, used);
    }
    this.normalForms.add(inner);
    return inner;
  }

  private reduct({ owner, from, to, oriented }: Rule, term: Term, used: Instance[]): Term | undefined {
    this.budget.tick();
    if (!this.bindings.match(from, term)) return undefined;
    const reduct = this.bindings.matched(to);
    this.budget.tick((oriented ? to.size : term.size) >> 3);
    const decreases = oriented || isGreater(term, reduct);
    if (decreases) used.push(matchedInstance(owner.clause, this.bindings));
    this.bindings.undo();
    return decreases ? reduct : undefined;
  }

  /** Whether each rule that applies to the whole left side is below the equation, or subsumes it. */
  private isSafe({ args: [left, right] }: Literal): boolean {
    return this.rules.get(left.head).every((rule) => {
      const reduct = rule.owner.retired ? undefined : this.reduct(rule, left, []);
      return reduct === undefined || reduct === right || isGreater(right, reduct);
    });
  }

  private reduces(rule: Rule, term: Term): boolean {
    if (term.size < rule.from.size) return false;
    return this.reduct(rule, term, []) !== undefined || term.args.some((arg) => this.reduces(rule, arg));
  }
}

function rulesOf(owner: Active): Rule[] {
  if (!isUnitEquation(owner.clause)) return [];
  return orientations(owner.clause.literals[0])
    .map(({ args: [from, to] }) => ({ owner, from, to, oriented: isGreater(from, to) }))
    .filter(({ from, to }) => !isVariable(from) && !isGreater(to, from));
}

function mayAffect(general: Omit<Active, "retired">, special: Omit<Active, "retired">): boolean {
  return (
    (general.symbols & ~special.symbols) === 0 &&
    general.weight <= special.weight &&
    general.clause.literals.length <= special.clause.literals.length
  );
}

function symbolsIn(terms: readonly Term[]): number {
  let bits = 0;
  for (const term of terms)
    if (!isVariable(term)) bits |= (1 << (term.head.rank % 30)) | symbolsIn(term.args);
  return bits;
}
