import type { Budget } from "../../base/budget.js";
import type { Polarized } from "../../logic/polarized.js";
import type { Closure } from "./closure.js";
import { Compound, Eigenvariable, head, OPEN, scopeOf, Unknown, type Value } from "./values.js";

/** The changes made to unknowns, newest first. A change either binds one or narrows its scope. */
export interface Trail {
  readonly unknown: Unknown;
  readonly value: Value | undefined;
  readonly formerScope: number;
  readonly earlier: Trail | undefined;
}

const STEPS_BEFORE_TRACKING_SHARING = 64;

/** Unification with occurs and scope checks. A failed attempt leaves changes on the trail, for `undoTo`. */
export class Unifier {
  trail: Trail | undefined = undefined;
  unknownsMade = 0;
  /** The age of the oldest unknown changed since the engine last reset this. */
  oldestChanged = OPEN;

  constructor(private readonly budget: Budget) {}

  fresh(scope: number): Unknown {
    return new Unknown(this.unknownsMade++, scope);
  }

  undoTo(mark: Trail | undefined): void {
    for (; this.trail && this.trail !== mark; this.trail = this.trail.earlier) {
      this.trail.unknown.value = undefined;
      this.trail.unknown.scope = this.trail.formerScope;
    }
  }

  /** Brings back the bindings of an abandoned attempt, to show it. The search cannot go on afterwards. */
  revisit(trail: Trail | undefined): void {
    this.undoTo(undefined);
    for (let change = trail; change; change = change.earlier) change.unknown.value ??= change.value;
  }

  unify(first: Value, second: Value): boolean {
    const pairs = [first, second];
    let steps = 0;
    let partners: Map<Value, Value> | undefined;
    for (
      let right = pairs.pop(), left = pairs.pop();
      left && right;
      right = pairs.pop(), left = pairs.pop()
    ) {
      const [a, b] = [head(left), head(right)];
      if (a === b) continue;
      // The younger of two unknowns is the one bound, which leaves outer ones free.
      if (a instanceof Unknown && !(b instanceof Unknown && b.age > a.age)) {
        if (!this.bind(a, b)) return false;
      } else if (b instanceof Unknown) {
        if (!this.bind(b, a)) return false;
      } else {
        if (!(a instanceof Compound && b instanceof Compound)) return false;
        if (a.symbol !== b.symbol || a.args.length !== b.args.length) return false;
        if (++steps > STEPS_BEFORE_TRACKING_SHARING) {
          this.budget.tick();
          if ((partners ??= new Map()).get(a) === b) continue;
          partners.set(a, b);
        }
        for (let i = a.args.length - 1; i >= 0; i--) pairs.push(a.args[i], b.args[i]);
      }
    }
    return true;
  }

  /** Unifies two formulas but for their outermost polarity. Levels from `level` on are free to stand for bound variables. */
  unifyOperands(a: Closure, b: Closure, level: number): boolean {
    this.budget.tick();
    const [f, g] = [a.formula, b.formula];
    const same = (left: Polarized, right: Polarized): boolean =>
      left.positive === right.positive && this.unifyOperands(a.part(left), b.part(right), level);
    switch (f.kind) {
      case "literal":
        if (g.kind !== "literal" || f.predicate !== g.predicate || f.args.length !== g.args.length)
          return false;
        return f.args.every((arg, i) => this.unify(a.instance(arg), b.instance(g.args[i])));
      case "true":
      case "false":
        return g.kind === f.kind;
      case "and":
      case "or":
      case "biconditional":
        return g.kind === f.kind && same(f.left, g.left) && same(f.right, g.right);
      case "delay":
        return g.kind === "delay" && same(f.body, g.body);
      case "quantifier": {
        if (g.kind !== "quantifier" || f.body.positive !== g.body.positive) return false;
        const bound = Eigenvariable.at(level);
        return this.unifyOperands(
          a.binding(f.variable, bound, f.body),
          b.binding(g.variable, bound, g.body),
          level + 1,
        );
      }
    }
  }

  private bind(unknown: Unknown, value: Value): boolean {
    if (scopeOf(value) > unknown.scope && !this.admits(unknown, value)) return false;
    this.record(unknown, value);
    unknown.value = value;
    return true;
  }

  /** The occurs and scope checks. Unknowns inside the value inherit the narrower scope. */
  private admits(unknown: Unknown, value: Value): boolean {
    const parts = [value];
    let steps = 0;
    let seen: Set<Value> | undefined;
    for (let next = parts.pop(); next; next = parts.pop()) {
      const part = head(next);
      if (part instanceof Unknown) {
        if (part === unknown) return false;
        if (part.scope <= unknown.scope) continue;
        this.record(part, undefined);
        part.scope = unknown.scope;
      } else if (part instanceof Compound && part.scope === OPEN) {
        if (++steps > STEPS_BEFORE_TRACKING_SHARING) {
          this.budget.tick();
          if ((seen ??= new Set()).has(part)) continue;
          seen.add(part);
        }
        for (const arg of part.args) parts.push(arg);
      } else if (scopeOf(part) > unknown.scope) return false;
    }
    return true;
  }

  private record(unknown: Unknown, value: Value | undefined): void {
    this.trail = { unknown, value, formerScope: unknown.scope, earlier: this.trail };
    this.oldestChanged = Math.min(this.oldestChanged, unknown.age);
  }
}
