import { Failure } from "../../../failure.js";
import { indexOf, isVariable, mapVariables, type Term } from "./terms.js";

/** A unifier can be exponentially larger than its terms, and no budget is ticked while it is walked. */
const VISIT_LIMIT = 5_000_000;

/** Values of variables, with backtracking. A failed match or unification leaves them as they were. */
export class Bindings {
  private readonly values: (Term | undefined)[] = [];
  private readonly trail: number[] = [];
  private visits = 0;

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
    this.visits = 0;
    if (this.unifyParts(a, b)) return true;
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
    if (++this.visits > VISIT_LIMIT)
      throw new Failure("undecided", "a unifier grows too large", { limit: "search" });
    const value = isVariable(term) ? this.values[indexOf(term)] : undefined;
    return value === undefined ? term : this.follow(value);
  }

  private unifyParts(first: Term, second: Term): boolean {
    const a = this.follow(first);
    const b = this.follow(second);
    if (a === b) return true;
    if (isVariable(b)) return !this.occurs(b, a) && this.bind(b, a);
    if (isVariable(a)) return !this.occurs(a, b) && this.bind(a, b);
    if (a.head !== b.head || a.span + b.span === 0) return false;
    for (let i = 0; i < a.args.length; i++) if (!this.unifyParts(a.args[i], b.args[i])) return false;
    return true;
  }

  private occurs(variable: Term, within: Term): boolean {
    if (within.span === 0) return false;
    const term = this.follow(within);
    if (term === variable) return true;
    for (const arg of term.args) if (this.occurs(variable, arg)) return true;
    return false;
  }
}
