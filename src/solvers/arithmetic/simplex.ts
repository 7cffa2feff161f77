// The simplex method, as Dutertre and de Moura arrange it for SMT: whether bounds on linear sums can all hold, and if
// not, the weights that add some of them up to a contradiction.
//
// Each sum has a variable of its own, and a row that defines it. Only bounds come and go. While some row's variable is
// out of its bounds, it trades places with a variable of its row that can still move.
//
//   given     s = x + y,   x ≥ 1,   y ≥ 1,   s ≤ 1
//   tried     s is 2, and must fall. But x and y both stand at their lower bounds
//   answer    the three bounds, each with the weight 1: (x − 1) + (y − 1) + (1 − s) ≥ 0 is −1 ≥ 0
import type { Budget } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";

const { ZERO, ONE } = Rational;

/** `real + tiny · δ`, for a δ that is positive and as small as need be. So `x < 1` is `x ≤ 1 − δ`. */
export interface Quantity {
  readonly real: Rational;
  readonly tiny: Rational;
}

export interface Bound<Reason> extends Quantity {
  readonly reason: Reason;
}

export type Conflict<Reason> = readonly (readonly [reason: Reason, weight: Rational])[];

export class Variable<Reason> {
  value: Quantity = { real: ZERO, tiny: ZERO };
  lower: Bound<Reason> | undefined;
  upper: Bound<Reason> | undefined;
  /** The variables without a row that it is a sum of, if it has a row. */
  row: Map<Variable<Reason>, Rational> | undefined;
  /** Those in whose rows it stands. */
  readonly users = new Set<Variable<Reason>>();

  constructor(readonly index: number) {}
}

export const compare = (a: Quantity, b: Quantity): number => a.real.compare(b.real) || a.tiny.compare(b.tiny);

function shifted(a: Quantity, factor: Rational, b: Quantity): Quantity {
  return {
    real: a.real.plus(factor.times(b.real)),
    tiny: b.tiny.sign === 0 ? a.tiny : a.tiny.plus(factor.times(b.tiny)),
  };
}

/** Up to this many pivots in one check take the variable with the fewest users. Then Bland's rule ensures an end. */
const FREE_PIVOTS = 200;

export class Simplex<Reason> {
  readonly variables: Variable<Reason>[] = [];
  private readonly replaced: [Variable<Reason>, "lower" | "upper", Bound<Reason> | undefined][] = [];
  /** Every variable with a row that may be out of its bounds. */
  private readonly suspects = new Set<Variable<Reason>>();

  constructor(private readonly budget: Budget) {}

  /** A free variable, or one that stands for a sum. */
  newVariable(sum?: Iterable<readonly [Variable<Reason>, Rational]>): Variable<Reason> {
    const variable = new Variable<Reason>(this.variables.length);
    this.variables.push(variable);
    if (sum === undefined) return variable;
    variable.row = new Map();
    for (const [part, factor] of sum) {
      variable.value = shifted(variable.value, factor, part.value);
      this.addTo(variable, factor, part.row ?? new Map([[part, ONE]]));
    }
    return variable;
  }

  /** How many bounds are in force, for `retract`. */
  get asserted(): number {
    return this.replaced.length;
  }

  retract(asserted: number): void {
    for (const [variable, side, bound] of this.replaced.splice(asserted).reverse()) variable[side] = bound;
  }

  assert(
    variable: Variable<Reason>,
    side: "lower" | "upper",
    bound: Bound<Reason>,
  ): Conflict<Reason> | undefined {
    const sign = side === "upper" ? 1 : -1;
    const [same, opposite] = [variable[side], variable[side === "upper" ? "lower" : "upper"]];
    if (same && sign * compare(same, bound) <= 0) return undefined;
    if (opposite && sign * compare(opposite, bound) > 0)
      return [
        [bound.reason, ONE],
        [opposite.reason, ONE],
      ];
    this.replaced.push([variable, side, same]);
    variable[side] = bound;
    if (sign * compare(variable.value, bound) <= 0) return undefined;
    if (variable.row) this.suspects.add(variable);
    else this.move(variable, shifted(bound, Rational.MINUS_ONE, variable.value));
    return undefined;
  }

  /** Gives each variable a value within its bounds, or else the bounds that prevent it. */
  check(): Conflict<Reason> | undefined {
    for (let pivots = 0, outside; (outside = this.firstOutside()); pivots++) {
      const row = outside.row as Map<Variable<Reason>, Rational>;
      const mustRise = outside.lower !== undefined && compare(outside.value, outside.lower) < 0;
      const target = (mustRise ? outside.lower : outside.upper) as Bound<Reason>;
      const conflict: [Reason, Rational][] = [[target.reason, ONE]];
      const cost = (variable: Variable<Reason>): number =>
        pivots < FREE_PIVOTS ? variable.users.size : variable.index;
      let entering: Variable<Reason> | undefined;
      for (const [variable, factor] of row) {
        const limit = factor.sign > 0 === mustRise ? variable.upper : variable.lower;
        if (limit && compare(variable.value, limit) === 0) conflict.push([limit.reason, factor.abs()]);
        else if (!entering || cost(variable) < cost(entering)) entering = variable;
      }
      if (entering === undefined) return conflict;
      const [gap, factor] = [
        shifted(target, Rational.MINUS_ONE, outside.value),
        row.get(entering) as Rational,
      ];
      this.move(entering, { real: gap.real.over(factor), tiny: gap.tiny.over(factor) });
      this.pivot(outside, entering);
    }
    return undefined;
  }

  /** After a check without a conflict: a δ with which all bounds hold. */
  smallEnough(): Rational {
    let delta = ONE;
    const keep = (low: Quantity | undefined, high: Quantity | undefined): void => {
      if (!low || !high || low.tiny.compare(high.tiny) <= 0) return;
      const most = high.real.minus(low.real).over(low.tiny.minus(high.tiny));
      if (most.compare(delta) < 0) delta = most;
    };
    for (const { lower, value, upper } of this.variables) {
      keep(lower, value);
      keep(value, upper);
    }
    return delta;
  }

  private firstOutside(): Variable<Reason> | undefined {
    let first: Variable<Reason> | undefined;
    this.budget.tick(this.suspects.size);
    for (const variable of this.suspects) {
      const { row, lower, value, upper } = variable;
      const isOutside = (lower && compare(value, lower) < 0) ?? false;
      if (!row || !(isOutside || (upper && compare(value, upper) > 0))) this.suspects.delete(variable);
      else if (!first || variable.index < first.index) first = variable;
    }
    return first;
  }

  private move(variable: Variable<Reason>, by: Quantity): void {
    this.budget.tick(4 * variable.users.size);
    variable.value = shifted(variable.value, ONE, by);
    for (const user of variable.users) {
      user.value = shifted(user.value, user.row?.get(variable) as Rational, by);
      this.suspects.add(user);
    }
  }

  private pivot(leaving: Variable<Reason>, entering: Variable<Reason>): void {
    const row = leaving.row as Map<Variable<Reason>, Rational>;
    const inverse = ONE.over(row.get(entering) as Rational);
    for (const variable of row.keys()) variable.users.delete(leaving);
    row.delete(entering);
    row.set(leaving, Rational.MINUS_ONE);
    leaving.row = undefined;
    entering.row = new Map();
    this.addTo(entering, inverse.negated(), row);
    for (const user of entering.users) {
      const factor = user.row?.get(entering) as Rational;
      user.row?.delete(entering);
      this.addTo(user, factor, entering.row);
    }
    entering.users.clear();
    this.suspects.add(entering);
  }

  private addTo(
    owner: Variable<Reason>,
    factor: Rational,
    sum: ReadonlyMap<Variable<Reason>, Rational>,
  ): void {
    const row = owner.row as Map<Variable<Reason>, Rational>;
    this.budget.tick(8 * sum.size);
    for (const [variable, coefficient] of sum) {
      const total = (row.get(variable) ?? ZERO).plus(factor.times(coefficient));
      if (total.sign === 0) {
        row.delete(variable);
        variable.users.delete(owner);
      } else {
        row.set(variable, total);
        variable.users.add(owner);
      }
    }
  }
}
