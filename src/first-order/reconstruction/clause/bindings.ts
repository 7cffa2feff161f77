import { Budget } from "../../../base/budget.js";
import { indexOf, isVariable, mapVariables, type Term } from "./terms.js";

/** A unifier can be exponentially larger than its terms. One that takes more visits than this allows is passed over. */
const BASE_VISITS = 20_000;
const VISITS_PER_SYMBOL = 50;

/** Values of variables, with backtracking. A failed match or unification leaves them as they were. */
export class Bindings {
  private readonly values: (Term | undefined)[] = [];
  private readonly trail: number[] = [];
  private visitsLeft = 0;
  /** Whether some unification failed only because its unifier was too large. */
  passedOver = false;

  /** Unification charges its work to the budget. Matching is linear, and needs none. */
  constructor(readonly budget = new Budget()) {}

  get mark(): number {
    return this.trail.length;
  }

  undo(mark = 0): void {
    for (let i = mark; i < this.trail.length; i++) this.values[this.trail[i]] = undefined;
    this.trail.length = mark;
  }

  /** Binds the pattern's variables only. The target's are constants, even where they have the same numbers. */
  match(pattern: Term, target: Term): boolean {
    const mark = this.mark;
    if (this.matchParts(pattern, target)) return true;
    this.undo(mark);
    return false;
  }

  unify(a: Term, b: Term): boolean {
    const mark = this.mark;
    const allowed = (this.visitsLeft = BASE_VISITS + VISITS_PER_SYMBOL * (a.size + b.size));
    // The last walk visits the whole common instance.
    const unifies = this.unifyParts(a, b) && (this.mark - mark < 2 || !this.mayOccur(undefined, a));
    this.budget.tick((allowed - this.visitsLeft) >> 4);
    if (unifies) return true;
    this.passedOver ||= this.visitsLeft < 0;
    this.undo(mark);
    return false;
  }

  /** The term's instance after matching. `unbound` gives the value of a variable that has none. */
  matched(term: Term, unbound: (variable: Term) => Term = (variable) => variable): Term {
    return mapVariables(term, (variable) => this.values[indexOf(variable)] ?? unbound(variable));
  }

  /** The term's instance after unification. */
  readonly unified = (term: Term): Term => mapVariables(term, this.unifiedVariable);

  private readonly unifiedVariable = (variable: Term): Term => {
    const value = this.follow(variable);
    if (value.span > 0 && value !== variable) this.budget.tick(value.size >> 1);
    return isVariable(value) ? value : this.unified(value);
  };

  private bind(variable: Term, value: Term): true {
    this.values[indexOf(variable)] = value;
    this.trail.push(indexOf(variable));
    return true;
  }

  private matchParts(pattern: Term, target: Term): boolean {
    if (pattern.span === 0) return pattern === target;
    if (isVariable(pattern)) {
      const value = this.values[indexOf(pattern)];
      return value === undefined ? this.bind(pattern, target) : value === target;
    }
    if (pattern.head !== target.head || pattern.size > target.size) return false;
    for (let i = 0; i < pattern.args.length; i++) {
      if (!this.matchParts(pattern.args[i], target.args[i])) return false;
    }
    return true;
  }

  private follow(term: Term): Term {
    this.visitsLeft--;
    const value = isVariable(term) ? this.values[indexOf(term)] : undefined;
    return value === undefined ? term : this.follow(value);
  }

  private unifyParts(first: Term, second: Term): boolean {
    const a = this.follow(first);
    const b = this.follow(second);
    if (a === b) return true;
    if (this.visitsLeft < 0) return false;
    if (isVariable(b)) return !this.mayOccur(b, a) && this.bind(b, a);
    if (isVariable(a)) return !this.mayOccur(a, b) && this.bind(a, b);
    if (a.head !== b.head || a.span + b.span === 0) return false;
    for (let i = 0; i < a.args.length; i++) if (!this.unifyParts(a.args[i], b.args[i])) return false;
    return true;
  }

  /** Also true once the visits are used up. */
  private mayOccur(variable: Term | undefined, within: Term): boolean {
    if (within.span === 0) return false;
    const term = this.follow(within);
    if (term === variable || this.visitsLeft < 0) return true;
    for (const arg of term.args) if (this.mayOccur(variable, arg)) return true;
    return false;
  }
}
