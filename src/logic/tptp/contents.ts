import type { NamedFormula } from "../problem.js";

/** The positions of one name form a chain, from the last back. */
interface Index {
  readonly all: readonly NamedFormula[];
  readonly last: ReadonlyMap<string, number>;
  /** -1 ends a chain. */
  readonly previous: Int32Array;
}

/** The formulas of a file. One that it includes whole is shared and not copied, so that long chains stay linear. */
export class Contents {
  private readonly parts: (NamedFormula | Contents)[] = [];
  private index: Index | undefined;

  /** Nothing is added once the file has been read. */
  add(part: NamedFormula | Contents): void {
    if (part instanceof Contents && part.parts.length < 2) this.parts.push(...part.parts);
    else this.parts.push(part);
  }

  /** In order, and as often as each is included. */
  formulas(found: NamedFormula[] = []): NamedFormula[] {
    for (const part of this.parts) {
      if (part instanceof Contents) part.formulas(found);
      else found.push(part);
    }
    return found;
  }

  has(name: string): boolean {
    return this.indexed().last.has(name);
  }

  /** Those of `formulas` that have one of the names. After the first call, it costs only what it gives. */
  named(names: readonly string[]): NamedFormula[] {
    const { all, last, previous } = this.indexed();
    const positions: number[] = [];
    for (const name of new Set(names))
      for (let at = last.get(name) ?? -1; at >= 0; at = previous[at]) positions.push(at);
    return positions.sort((a, b) => a - b).map((position) => all[position]);
  }

  private indexed(): Index {
    if (this.index) return this.index;
    const all = this.formulas();
    const [last, previous] = [new Map<string, number>(), new Int32Array(all.length)];
    all.forEach(({ name }, position) => {
      previous[position] = last.get(name) ?? -1;
      last.set(name, position);
    });
    return (this.index = { all, last, previous });
  }
}
