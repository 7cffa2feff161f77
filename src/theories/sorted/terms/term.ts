// Terms as the kernel has them (coq/sorted/graph/Term.v): few operations, no `let`, and bound variables that count the
// binders above them. Equal terms are one object, and an equation is the same term either way round.
import type { Rational } from "../../../base/rational.js";

/** Equal sorts are one object. A name has one byte in each character. */
export type Sort = { readonly id: number } & (
  | { readonly kind: "Bool" | "Int" | "Real" }
  | { readonly kind: "array"; readonly index: Sort; readonly element: Sort }
  | { readonly kind: "declared"; readonly name: string }
  | { readonly kind: "instance"; readonly family: Sort; readonly parameter: Sort }
);

export type ArraySort = Extract<Sort, { kind: "array" }>;

export const BOOL: Sort = { id: 0, kind: "Bool" };
export const INT: Sort = { id: 1, kind: "Int" };
export const REAL: Sort = { id: 2, kind: "Real" };

export const isNumeric = (sort: Sort): boolean => sort === INT || sort === REAL;
/** The integers lie among the reals. */
export const isWithin = (sort: Sort, other: Sort): boolean =>
  sort === other || (sort === INT && other === REAL);

/** The numbers are the kernel's codes. */
export const enum Op {
  Not = 1,
  And,
  Or,
  Equal,
  Ite,
  Add,
  Multiply,
  Divide,
  Div,
  Mod,
  Floor,
  Le,
  Select,
  Store,
  Numeral,
  /** A constant array. */
  Fill,
  /** A declared function or constant. */
  Call,
  Bound,
  Every,
  /** A member of the sort for which the body is false, if there is one. So no Skolem symbol needs to be fresh. */
  Witness,
  /** A body with terms for its free variables. The kernel sees only the result, but here it is an application. */
  Macro,
}

/** An operation with its parameters. Equal ones are one object. */
export interface Head {
  readonly id: number;
  readonly op: Op;
  /** Of a numeral. */
  readonly value?: Rational;
  /** The result of a call, a constant array or a variable, or what a binder ranges over. */
  readonly sort?: Sort;
  /** Of a variable, the number of binders to skip. Of a call, its number. */
  readonly index?: number;
  /** Of a call or a macro. */
  readonly name?: string;
  readonly parameters?: readonly Sort[];
  /** Of a macro. Its last argument takes the place of the innermost variable. */
  readonly body?: Term;
  /** A constant that stands for a variable while a binder is read, or in a subproof. */
  readonly isPlaceholder?: boolean;
}

export class Term {
  /** Where the certificate has put it, or 0. */
  slot = 0;
  /** Of a binder: what its variable was last called. It is only a hint, as to which variables of two formulas correspond. */
  variable: string | undefined;
  readonly op: Op;
  /** How many binders it needs around it, so 0 for a closed term. */
  readonly reach: number;
  readonly hasPlaceholder: boolean;

  constructor(
    readonly id: number,
    readonly head: Head,
    readonly args: readonly Term[],
    readonly sort: Sort,
  ) {
    this.op = head.op;
    let [reach, hasPlaceholder] = [0, head.isPlaceholder === true];
    for (const arg of args) {
      reach = Math.max(reach, arg.reach);
      hasPlaceholder ||= arg.hasPlaceholder;
    }
    this.reach = this.op === Op.Bound ? (head.index as number) + 1 : Math.max(0, reach - Number(binds(this)));
    this.hasPlaceholder = hasPlaceholder;
  }
}

export const binds = ({ op }: Term): boolean => op === Op.Every || op === Op.Witness;

/** Visits each term that is not done, after its `parts`, with no recursion. A visit must make its term done. */
export function bottomUp(
  root: Term,
  isDone: (term: Term) => boolean,
  visit: (term: Term) => void,
  parts: (term: Term) => readonly Term[] = (term) => term.args,
): void {
  for (const stack = [root]; stack.length > 0;) {
    const size = stack.length;
    const term = stack[size - 1];
    if (!isDone(term)) {
      for (const part of parts(term)) if (!isDone(part)) stack.push(part);
      if (stack.length > size) continue;
      visit(term);
    }
    stack.pop();
  }
}
