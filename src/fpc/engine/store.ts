import { ANY, Both, type Index, type Selector, type Stored } from "../definition.js";
import { Closure } from "./closure.js";

export type StoredIndex = Index | Both<Index>;

/** A stored formula, and through `earlier` the whole store of its branch. */
export class Entry extends Closure implements Stored {
  readonly position: number;

  constructor(
    { formula, environment }: Closure,
    readonly index: StoredIndex,
    readonly earlier: Entry | undefined,
  ) {
    super(formula, environment);
    this.position = earlier ? earlier.position + 1 : 0;
  }
}

const NONE: readonly Entry[] = [];

/**
 * Finds entries on one branch without scanning it. The search moves between branches in small steps, so the
 * tables are moved along with it, and not kept for each branch.
 */
export class Store {
  private readonly entries: Entry[] = [];
  private readonly byIndex = new Map<Index, Entry[]>();
  private readonly negatedAtoms = new Map<string, Entry[]>();

  /** Makes this the store of the branch whose newest entry is given. */
  moveTo(newest: Entry | undefined): this {
    if (this.entries.at(-1) === newest) return this;
    const missing: Entry[] = [];
    let shared = newest;
    for (; shared && this.entries[shared.position] !== shared; shared = shared.earlier) missing.push(shared);
    const sharedCount = shared ? shared.position + 1 : 0;
    while (this.entries.length > sharedCount)
      this.updateTables(this.entries[this.entries.length - 1], remove);
    for (const entry of missing.reverse()) this.updateTables(entry, add);
    return this;
  }

  at(position: number): Entry | undefined {
    return this.entries[position];
  }

  /** Newest first. With `negated`, only the negated atoms of that predicate. */
  select(selector: Selector, negated?: string, limit = Infinity): Entry[] {
    const among = negated === undefined ? this.entries : (this.negatedAtoms.get(negated) ?? NONE);
    const candidates = this.shortestList(selector, among);
    const found: Entry[] = [];
    for (let i = candidates.length - 1; i >= 0 && found.length < limit; i--) {
      const entry = candidates[i];
      if (negated !== undefined && negatedPredicate(entry) !== negated) continue;
      if (selects(selector, entry, entry.index)) found.push(entry);
    }
    return found;
  }

  private shortestList(selector: Selector, best: readonly Entry[]): readonly Entry[] {
    if (selector === ANY) return best;
    if (selector instanceof Both)
      return this.shortestList(selector.second, this.shortestList(selector.first, best));
    if (typeof selector === "object") {
      const entry = this.at(selector.position);
      return entry ? [entry] : NONE;
    }
    const named = this.byIndex.get(selector) ?? NONE;
    return named.length < best.length ? named : best;
  }

  private updateTables(entry: Entry, update: Update): void {
    update(this.entries, entry);
    this.updateIndex(entry.index, entry, update);
    const predicate = negatedPredicate(entry);
    if (predicate !== undefined) update(listFor(this.negatedAtoms, predicate), entry);
  }

  private updateIndex(index: StoredIndex, entry: Entry, update: Update): void {
    if (index instanceof Both) {
      this.updateIndex(index.first, entry, update);
      this.updateIndex(index.second, entry, update);
    } else update(listFor(this.byIndex, index), entry);
  }
}

type Update = (list: Entry[], entry: Entry) => void;

// Both halves of a pair may give the same index: the entry is listed once.
const add: Update = (list, entry) => {
  if (list.at(-1) !== entry) list.push(entry);
};

const remove: Update = (list, entry) => {
  if (list.at(-1) === entry) list.pop();
};

function listFor<K>(table: Map<K, Entry[]>, key: K): Entry[] {
  let list = table.get(key);
  if (!list) table.set(key, (list = []));
  return list;
}

function negatedPredicate({ formula }: Entry): string | undefined {
  return formula.kind === "literal" && !formula.positive ? formula.predicate : undefined;
}

/** A premise has one index, which both halves of a pair see. */
export function half(index: StoredIndex, which: "first" | "second"): StoredIndex {
  return index instanceof Both ? index[which] : index;
}

function selects(selector: Selector, entry: Entry, index: StoredIndex): boolean {
  if (selector instanceof Both) {
    return (
      selects(selector.first, entry, half(index, "first")) &&
      selects(selector.second, entry, half(index, "second"))
    );
  }
  return selector === ANY || selector === index || selector === entry;
}
