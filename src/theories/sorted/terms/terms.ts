import type { Budget } from "../../../base/budget.js";
import { Rational } from "../../../base/rational.js";
import {
  type ArraySort,
  BOOL,
  type Head,
  INT,
  isNumeric,
  isWithin,
  Op,
  REAL,
  type Sort,
  Term,
} from "./term.js";

/** A term that the kernel would not make. */
export class IllSorted extends Error {}

/** Makes sorts, heads and terms, each only once. */
export class Terms {
  /** By id, from 1. */
  readonly all: Term[] = [undefined as never];
  private readonly buckets = new Map<number, Term[]>();
  private readonly sorts = new Map<string, Sort>();
  private readonly heads = new Map<string, Head>();
  private readonly plain: Head[] = [];
  private headCount = 0;
  private symbolCount = 0;

  constructor(readonly budget: Budget) {}

  get true(): Term {
    return this.and([]);
  }

  get false(): Term {
    return this.or([]);
  }

  arraySort(index: Sort, element: Sort): ArraySort {
    return this.sort(`array ${index.id} ${element.id}`, (id) => ({
      id,
      kind: "array",
      index,
      element,
    })) as ArraySort;
  }

  declaredSort(name: string): Sort {
    return this.sort(`declared ${name}`, (id) => ({ id, kind: "declared", name }));
  }

  instanceSort(family: Sort, parameter: Sort): Sort {
    return this.sort(`instance ${family.id} ${parameter.id}`, (id) => ({
      id,
      kind: "instance",
      family,
      parameter,
    }));
  }

  /** A function of the problem. They must come first, and in their order. */
  declare(name: string, parameters: readonly Sort[], sort: Sort, index: number): Head {
    this.symbolCount = index + 1;
    return { id: this.headCount++, op: Op.Call, name, parameters, sort, index };
  }

  /** A function that nothing is known of. It differs from every other, whatever its name. */
  fresh(name: string, parameters: readonly Sort[], sort: Sort, isPlaceholder = false): Head {
    return {
      id: this.headCount++,
      op: Op.Call,
      name,
      parameters,
      sort,
      index: this.symbolCount++,
      isPlaceholder,
    };
  }

  /** A function whose applications unfold to a witness. `body` has a free variable for each parameter. */
  macro(name: string, parameters: readonly Sort[], body: Term): Head {
    return { id: this.headCount++, op: Op.Macro, name, parameters, body, sort: body.sort };
  }

  /** The head of an operation that has a sort for its parameter, or none. */
  head(op: Op, sort?: Sort, index?: number): Head {
    if (sort === undefined) return (this.plain[op] ??= { id: this.headCount++, op });
    return this.headFor(`${op} ${sort.id} ${index ?? ""}`, { op, sort, index });
  }

  numeral(value: Rational | bigint): Term {
    const exact = typeof value === "bigint" ? Rational.of(value) : value;
    return this.make(this.headFor(`=${exact.toString()}`, { op: Op.Numeral, value: exact }), []);
  }

  variable(index: number, sort: Sort): Term {
    return this.make(this.head(Op.Bound, sort, index), []);
  }

  apply(op: Op, ...args: Term[]): Term {
    return this.make(this.head(op), args);
  }

  not(term: Term): Term {
    return this.apply(Op.Not, term);
  }

  /** Its negation, with no double one. */
  denied(term: Term): Term {
    return term.op === Op.Not ? term.args[0] : this.not(term);
  }

  and(args: readonly Term[]): Term {
    return this.make(this.head(Op.And), args);
  }

  or(args: readonly Term[]): Term {
    return this.make(this.head(Op.Or), args);
  }

  sum(args: readonly Term[]): Term {
    return this.make(this.head(Op.Add), args);
  }

  equal(a: Term, b: Term): Term {
    return this.apply(Op.Equal, a, b);
  }

  le(a: Term, b: Term): Term {
    return this.apply(Op.Le, a, b);
  }

  times(a: Term, b: Term): Term {
    return this.apply(Op.Multiply, a, b);
  }

  select(array: Term, index: Term): Term {
    return this.apply(Op.Select, array, index);
  }

  every(sort: Sort, body: Term): Term {
    return this.make(this.head(Op.Every, sort), [body]);
  }

  /** The witness against a quantified formula. */
  witness({ head, args }: Term): Term {
    return this.make(this.head(Op.Witness, head.sort), args);
  }

  /** Throws `IllSorted` where the arguments do not fit. */
  make(head: Head, given: readonly Term[]): Term {
    const args =
      head.op === Op.Equal && given.length === 2 && given[1].id < given[0].id ? given.toReversed() : given;
    let hash = head.id;
    for (const { id } of args) hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + id) | 0;
    const bucket = this.buckets.get((hash &= 0x3fffffff));
    if (bucket) for (const term of bucket) if (term.head === head && areSame(term.args, args)) return term;
    const sort = resultSort(head, args);
    if (sort === undefined) throw new IllSorted("the sorts or the number of the arguments do not fit");
    this.budget.tick(2 + args.length);
    const term = new Term(this.all.length, head, args, sort);
    this.all.push(term);
    if (bucket) bucket.push(term);
    else this.buckets.set(hash, [term]);
    return term;
  }

  private sort(key: string, create: (id: number) => Sort): Sort {
    return this.sorts.get(key) ?? (this.sorts.set(key, create(this.sorts.size + 3)).get(key) as Sort);
  }

  private headFor(key: string, parts: Omit<Head, "id">): Head {
    return this.heads.get(key) ?? (this.heads.set(key, { id: this.headCount++, ...parts }).get(key) as Head);
  }
}

function areSame(a: readonly Term[], b: readonly Term[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** As `result_sort` in the kernel, but it checks a call's arguments too. */
function resultSort({ op, sort, value, parameters }: Head, args: readonly Term[]): Sort | undefined {
  const takes = (result: Sort | undefined, ...wanted: readonly Sort[]): Sort | undefined =>
    args.length === wanted.length && args.every((arg, i) => isWithin(arg.sort, wanted[i]))
      ? result
      : undefined;
  const [first, second, third] = args.slice(0, 3).map((arg): Sort | undefined => arg.sort);
  const wider = (a = BOOL, b = BOOL): Sort => (isWithin(a, b) ? b : a);
  switch (op) {
    case Op.And:
    case Op.Or:
      return args.every((arg) => arg.sort === BOOL) ? BOOL : undefined;
    case Op.Not:
    case Op.Every:
      return takes(BOOL, BOOL);
    case Op.Witness:
      return takes(sort, BOOL);
    case Op.Equal:
      return takes(BOOL, wider(first, second), wider(first, second));
    case Op.Ite:
      return takes(wider(second, third), BOOL, wider(second, third), wider(second, third));
    case Op.Add:
      return args.every((arg) => arg.sort === INT)
        ? INT
        : args.every((arg) => isNumeric(arg.sort))
          ? REAL
          : undefined;
    case Op.Multiply:
      return takes(INT, INT, INT) ?? takes(REAL, REAL, REAL);
    case Op.Divide:
      return takes(REAL, REAL, REAL);
    case Op.Div:
    case Op.Mod:
      return takes(INT, INT, INT);
    case Op.Floor:
      return takes(INT, REAL);
    case Op.Le:
      return takes(BOOL, REAL, REAL);
    case Op.Select:
      return first?.kind === "array" ? takes(first.element, first, first.index) : undefined;
    case Op.Store:
      return first?.kind === "array" ? takes(first, first, first.index, first.element) : undefined;
    case Op.Numeral:
      return takes(value?.isWhole ? INT : REAL);
    case Op.Fill:
      return sort?.kind === "array" ? takes(sort, sort.element) : undefined;
    case Op.Bound:
    case Op.Call:
    case Op.Macro:
      return takes(sort, ...(parameters ?? []));
  }
}
