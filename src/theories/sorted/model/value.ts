import { Rational } from "../../../base/rational.js";
import { printNumber, printSort } from "../terms/print.js";
import { type ArraySort, BOOL, isNumeric, type Sort } from "../terms/term.js";

export type Value = boolean | Rational | Member | ArrayValue;

/** Of a declared sort. Those with different numbers differ. */
export interface Member {
  readonly sort: Sort;
  readonly number: number;
}

/** Equal arrays have the same parts, as long as their sort has indices to spare. */
export class ArrayValue {
  /** By the index's key. None holds `otherwise`. */
  readonly cells: ReadonlyMap<string, readonly [index: Value, content: Value]>;
  readonly otherwise: Value;
  private ownKey: string | undefined;

  /** A later cell replaces an earlier one. */
  constructor(
    readonly sort: ArraySort,
    otherwise: Value,
    given: Iterable<readonly [index: Value, content: Value]> = [],
  ) {
    const cells = new Map(
      sort.index === BOOL
        ? [false, true].map((index) => [keyOf(index), [index, otherwise] as readonly [Value, Value]])
        : [],
    );
    for (const cell of given) cells.set(keyOf(cell[0]), cell);
    this.otherwise = sort.index === BOOL ? someValue(sort.element) : otherwise;
    for (const [key, [, content]] of cells) if (keyOf(content) === keyOf(this.otherwise)) cells.delete(key);
    this.cells = cells;
  }

  get key(): string {
    const cells = (): string[] =>
      [...this.cells].map(([index, [, content]]) => `${index}:${keyOf(content)}`).sort();
    return (this.ownKey ??= `[${keyOf(this.otherwise)};${cells().join()}]`);
  }

  at(index: Value): Value {
    return this.cells.get(keyOf(index))?.[1] ?? this.otherwise;
  }

  with(index: Value, content: Value): ArrayValue {
    return new ArrayValue(this.sort, this.otherwise, [...this.cells.values(), [index, content]]);
  }
}

/** The same for equal values of one sort. */
export function keyOf(value: Value): string {
  if (typeof value === "boolean" || value instanceof Rational) return value.toString();
  return value instanceof ArrayValue ? value.key : `@${value.number}`;
}

export function someValue(sort: Sort): Value {
  if (sort === BOOL) return false;
  if (isNumeric(sort)) return Rational.ZERO;
  return sort.kind === "array" ? new ArrayValue(sort, someValue(sort.element)) : { sort, number: 0 };
}

export function printValue(value: Value): string {
  if (typeof value === "boolean") return String(value);
  if (value instanceof Rational) return printNumber(value);
  if (!(value instanceof ArrayValue)) return `(as @${value.number} ${printSort(value.sort)})`;
  return [...value.cells.values()].reduce(
    (array, [index, content]) => `(store ${array} ${printValue(index)} ${printValue(content)})`,
    `((as const ${printSort(value.sort)}) ${printValue(value.otherwise)})`,
  );
}
