import { EQUALITY } from "../../../logic/formula.js";
import { type Nnf, toNnf } from "../../../logic/nnf.js";
import type { NamedFormula } from "../../../logic/problem.js";
import type { Term } from "../../../logic/term.js";
import { literalsOf, symbolsOf } from "../formula/syntax.js";
import type { Node } from "./graph.js";

/** A leaf may be a simplified axiom. It is tried against this many that merely share its name or symbols. */
const MAX_LOOSE_CANDIDATES = 16;

/** Finds the formulas of a problem that a leaf may stand for. */
export class Candidates {
  private readonly byName = new Map<string, number[]>();
  private byContent: Map<string, number[]> | undefined;

  constructor(private readonly formulas: readonly NamedFormula[]) {
    formulas.forEach(({ name }, index) => append(this.byName, name, index));
  }

  /** Those with the same literals, the named one first; then others of that name; then some that have all its symbols. */
  *candidatesFor(leaf: Node): Generator<number> {
    const seen = new Set<number>();
    for (const group of this.groupsFor(leaf))
      for (const index of group) {
        if (!seen.has(index)) yield index;
        seen.add(index);
      }
  }

  private *groupsFor(leaf: Node): Generator<readonly number[]> {
    const named = this.byName.get(leaf.citedName ?? leaf.step.name) ?? [];
    const fingerprint = fingerprintOf(leaf.formula);
    if (named.length === 1 && fingerprintOf(toNnf(this.formulas[named[0]].formula)) === fingerprint)
      yield named;
    const index = (this.byContent ??= this.indexContents());
    yield index.get(fingerprint) ?? [];
    yield named.slice(0, MAX_LOOSE_CANDIDATES);
    const holders = [...leaf.symbols]
      .map((symbol) => index.get(symbol) ?? [])
      .sort((a, b) => a.length - b.length);
    const others = holders.slice(1).map((holder) => new Set(holder));
    yield (holders.at(0) ?? [...this.formulas.keys()])
      .filter((candidate) => others.every((set) => set.has(candidate)))
      .slice(0, MAX_LOOSE_CANDIDATES);
  }

  private indexContents(): Map<string, number[]> {
    const index = new Map<string, number[]>();
    for (const position of this.formulas.keys()) {
      const formula = toNnf(this.formulas[position].formula);
      for (const key of [fingerprintOf(formula), ...symbolsOf(formula)]) append(index, key, position);
    }
    return index;
  }
}

/** The same for formulas that differ by renaming, reordering and flipped equations. It is no symbol's name. */
function fingerprintOf(formula: Nnf): string {
  return ` ${[...new Set(shapesOf(formula))].sort().join()}`;
}

/** Each literal without the names of its variables. */
export function shapesOf(formula: Nnf): string[] {
  const shapeOf = (term: Term): string =>
    term.kind === "variable" ? "" : `${term.symbol}(${term.args.map(shapeOf).join()})`;
  return literalsOf(formula).map(({ positive, predicate, args }) => {
    const terms = args.map(shapeOf);
    return `${positive ? "" : "~"}${predicate}(${(predicate === EQUALITY ? terms.sort() : terms).join()})`;
  });
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  if (!map.get(key)?.push(value)) map.set(key, [value]);
}
