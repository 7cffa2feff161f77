import type { NamedFormula } from "../../logic/problem.js";

/** The formulas of a file. One that it includes whole is shared and not copied, so that long chains stay linear. */
export class Contents {
  private readonly parts: (NamedFormula | Contents)[] = [];
  private index: { readonly all: NamedFormula[]; readonly positions: Map<string, number[]> } | undefined;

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
    return this.indexed().positions.has(name);
  }

  /** Those of `formulas` that have one of the names. After the first call, it costs only what it gives. */
  named(names: readonly string[]): NamedFormula[] {
    const { all, positions } = this.indexed();
    return [...new Set(names)]
      .flatMap((name) => positions.get(name) ?? [])
      .sort((a, b) => a - b)
      .map((position) => all[position]);
  }

  private indexed(): NonNullable<Contents["index"]> {
    if (this.index) return this.index;
    const all = this.formulas();
    const positions = new Map<string, number[]>();
    for (const [position, { name }] of all.entries())
      if (!positions.get(name)?.push(position)) positions.set(name, [position]);
    return (this.index = { all, positions });
  }
}
