// A model, as the finite tables that the kernel takes, and the value of a term in it.
import { Rational } from "../../../base/rational.js";
import { printName } from "../terms/print.js";
import { type ArraySort, binds, bottomUp, INT, Op, REAL, type Sort, type Term } from "../terms/term.js";
import { ArrayValue, keyOf, printValue, someValue, type Value } from "./value.js";

/** A function that a model is free to choose. A head that is a call is one. */
export interface Chosen {
  readonly name?: string;
  readonly sort?: Sort;
}

/** What a division by zero gives, as a function of the dividend. The names are the specification's. */
export const BY_ZERO: Partial<Record<Op, Chosen>> = {
  [Op.Divide]: { name: "|/|", sort: REAL },
  [Op.Div]: { name: "|div|", sort: INT },
  [Op.Mod]: { name: "|mod|", sort: INT },
};

export type Interpretation = (chosen: Chosen, args: readonly Value[]) => Value;
type Row = readonly [args: readonly Value[], result: Value];

/** The term has a binder, or rests on one. */
export class NoValue extends Error {}

export class Model {
  /** Each row that was set or looked at. */
  readonly tables = new Map<Chosen, Map<string, Row>>();
  private readonly values = new Map<Term, Value>();

  /** `source` fills in a row that is missing. */
  constructor(private readonly source: Interpretation = ({ sort }) => someValue(sort as Sort)) {}

  set(chosen: Chosen, args: readonly Value[], result: Value): Value {
    const table = this.tables.get(chosen) ?? new Map<string, Row>();
    this.tables.set(chosen, table.set(args.map(keyOf).join(" "), [args, result]));
    return result;
  }

  readonly call: Interpretation = (chosen, args) =>
    this.tables.get(chosen)?.get(args.map(keyOf).join(" "))?.[1] ??
    this.set(chosen, args, this.source(chosen, args));

  /** It looks at every part of the term, as the kernel does, and so fills in each row that the kernel will need. */
  valueOf(root: Term): Value {
    const { values } = this;
    const visit = (term: Term): void =>
      void values.set(
        term,
        computed(
          term,
          term.args.map((arg) => values.get(arg) as Value),
          this.call,
        ),
      );
    bottomUp(
      root,
      (term) => values.has(term),
      visit,
      (term) => {
        if (binds(term) || term.op === Op.Macro) throw new NoValue();
        return term.args;
      },
    );
    return values.get(root) as Value;
  }

  /** A line for each row, up to `most` of them. */
  print(most = 40): string {
    const lines = [...this.tables].flatMap(([{ name = "" }, table]) =>
      [...table.values()].map(([args, result]) => {
        const isDivision = name.startsWith("|");
        const parts = [
          isDivision ? name.slice(1, -1) : printName(name),
          ...args.map(printValue),
          ...(isDivision ? ["0"] : []),
        ];
        return `${parts.length > 1 ? `(${parts.join(" ")})` : parts[0]} = ${printValue(result)}`;
      }),
    );
    return [...lines.slice(0, most), ...(lines.length > most ? ["…"] : [])].join("\n");
  }
}

/** The value of a term that is no binder and no variable, from those of its arguments. */
export function computed({ op, head, sort }: Term, args: readonly Value[], call: Interpretation): Value {
  const [a, b] = args as Rational[];
  const byZero = BY_ZERO[op];
  if (byZero && b.sign === 0) return call(byZero, [a]);
  const quotient = (): Rational => (b.sign > 0 ? a.over(b).floor() : a.over(b).negated().floor().negated());
  switch (op) {
    case Op.Not:
      return !args[0];
    case Op.And:
      return args.every((arg) => arg);
    case Op.Or:
      return args.some((arg) => arg);
    case Op.Equal:
      return keyOf(a) === keyOf(b);
    case Op.Ite:
      return args[0] ? args[1] : args[2];
    case Op.Numeral:
      return head.value as Rational;
    case Op.Add:
      return (args as Rational[]).reduce((sum, part) => sum.plus(part), Rational.ZERO);
    case Op.Multiply:
      return a.times(b);
    case Op.Divide:
      return a.over(b);
    case Op.Div:
      return quotient();
    case Op.Mod:
      return a.minus(b.times(quotient()));
    case Op.Floor:
      return a.floor();
    case Op.Le:
      return a.compare(b) <= 0;
    case Op.Select:
      return (args[0] as ArrayValue).at(args[1]);
    case Op.Store:
      return (args[0] as ArrayValue).with(args[1], args[2]);
    case Op.Fill:
      return new ArrayValue(sort as ArraySort, args[0]);
    case Op.Call:
      return call(head, args);
    default:
      throw new NoValue();
  }
}
