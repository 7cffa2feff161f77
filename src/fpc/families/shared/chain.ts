// The simple justification of a clause (Chihani, Miller and Renaud): each parent is used at most once on a branch.
import {
  ANY,
  ARBITRARY,
  type Definition,
  type Evidence,
  type Index,
  passing,
  type Sequent,
  type Slot,
  type Stored,
  substitute,
  type Term,
  variablesOf,
} from "../../index.js";

export interface Parent {
  readonly slot: Slot;
  /** A term for each quantifier in turn, over the variables of the derived clause. Unification finds the rest. */
  readonly terms?: readonly Term[] | undefined;
}

/** The terms that a step gives, and what their variables stand for. */
export interface Witnesses {
  readonly terms: readonly Term[];
  readonly eigenvariables: ReadonlyMap<string, Term>;
}

export const NO_WITNESSES: Witnesses = { terms: [], eigenvariables: new Map() };

/** The hooks that name a clause's variables, and that hand out its parents' terms. */
export const witnessing = {
  allClerk<C extends Witnesses>(state: C, { current }: Sequent, eigenvariable: Term): C[] {
    const name = current?.formula.kind === "quantifier" ? current.formula.variable : "";
    return [{ ...state, eigenvariables: new Map(state.eigenvariables).set(name, eigenvariable) }];
  },
  someExpert<C extends Witnesses>(state: C): [Term | typeof ANY, C][] {
    const term = state.terms.at(0);
    if (!term) return [[ANY, state]];
    const values = [...variablesOf([term])].map(
      (name) => [name, state.eigenvariables.get(name) ?? ARBITRARY] as const,
    );
    return [[substitute(term, new Map(values)), { ...state, terms: state.terms.slice(1) }]];
  },
};

interface Unused {
  readonly index: Index;
  readonly terms: readonly Term[];
  readonly next: Unused | undefined;
}

interface State extends Witnesses {
  readonly ordered: boolean;
  readonly unused: Unused | undefined;
  /** The store's size at the last decide. Literals before it have been tried against each other. */
  readonly tried: number;
  readonly against: Stored | typeof ANY;
}

/** Atoms are stored by predicate, so that a new negated atom finds the ones that it might close. */
const atomIndex = (predicate: string): Index => `+${predicate}`;

function* closings(state: State, sequent: Sequent): Generator<[Stored | Index, State]> {
  for (let position = state.tried; position < sequent.storeSize; position++) {
    const stored = sequent.storedAt(position);
    if (stored?.formula.kind !== "literal") continue;
    if (stored.formula.positive) yield [stored, state];
    else yield [atomIndex(stored.formula.predicate), { ...state, against: stored }];
  }
}

const definition: Definition<State> = {
  ...passing,
  ...witnessing,
  storeClerk(state, { current, storeSize }) {
    if (current?.formula.kind === "literal")
      return [[current.formula.positive ? atomIndex(current.formula.predicate) : "-", state]];
    // What stands under the quantifier of a parent that is no clause is one more parent.
    return [[storeSize, { ...state, unused: { index: storeSize, terms: state.terms, next: state.unused } }]];
  },
  *decideExpert(state, sequent) {
    yield* closings(state, sequent);
    const skipped: Unused[] = [];
    for (let parent = state.unused; parent; parent = parent.next) {
      const unused = skipped.reduceRight((next, other) => ({ ...other, next }), parent.next);
      yield [parent.index, { ...state, unused, terms: parent.terms, tried: sequent.storeSize }];
      if (!state.ordered) skipped.push(parent);
    }
  },
  orExpert: (state) => [
    ["left", state],
    ["right", state],
  ],
  initExpert: ({ against }) => [against],
};

/** Where it is `ordered`, a branch may pass over a parent but never go back to one. */
export function chain(parents: readonly Parent[], ordered = false): Evidence<State> {
  const unused = parents.reduceRight<Unused | undefined>(
    (next, { terms = [] }, index) => ({ index, terms, next }),
    undefined,
  );
  return {
    definition,
    certificate: { ...NO_WITNESSES, ordered, unused, tried: parents.length, against: ANY },
    premises: parents.map(({ slot }, index) => ({ index, slot })),
  };
}
