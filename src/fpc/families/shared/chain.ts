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
  type Term,
} from "../../index.js";
import { indexFor, outlookOf } from "./lookahead.js";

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
    return term
      ? [[valueOf(term, state.eigenvariables), { ...state, terms: state.terms.slice(1) }]]
      : [[ANY, state]];
  },
};

function valueOf(term: Term, eigenvariables: Witnesses["eigenvariables"]): Term {
  if (term.kind === "variable") return eigenvariables.get(term.name) ?? ARBITRARY;
  return { ...term, args: term.args.map((arg) => valueOf(arg, eigenvariables)) };
}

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

/** With fewer parents, trying each is quicker than looking ahead. */
const LEAST_PARENTS_TO_LOOK_AHEAD = 3;

function* closings(state: State, sequent: Sequent): Generator<[Stored | Index, State]> {
  for (let position = state.tried; position < sequent.storeSize; position++) {
    const stored = sequent.storedAt(position);
    if (stored?.formula.kind !== "literal") continue;
    if (stored.formula.positive) yield [stored, state];
    else yield [indexFor(true, stored.formula.predicate), { ...state, against: stored }];
  }
}

/** Order does not matter to a ground parent, so where one applies, no other need be tried in its place. */
function worthTrying(parents: readonly Unused[], state: State, sequent: Sequent): readonly Unused[] {
  if (parents.length < LEAST_PARENTS_TO_LOOK_AHEAD) return parents;
  const useful: Unused[] = [];
  let best: { parent: Unused; branches: number } | undefined;
  for (const parent of parents) {
    const formula = sequent.newest(parent.index)?.formula;
    const terms = parent.terms.map((term) => valueOf(term, state.eigenvariables));
    const outlook = formula && outlookOf(formula, terms, sequent);
    if (!outlook?.useful) continue;
    useful.push(parent);
    if (outlook.safe && outlook.branches <= 1) return [parent];
    if (outlook.safe && outlook.branches < (best?.branches ?? Infinity)) best = { parent, ...outlook };
  }
  return best ? [best.parent] : useful;
}

const definition: Definition<State> = {
  ...passing,
  ...witnessing,
  storeClerk(state, { current, storeSize }) {
    if (current?.formula.kind === "literal")
      return [[indexFor(current.formula.positive, current.formula.predicate), state]];
    // What stands under the quantifier of a parent that is no clause is one more parent.
    return [[storeSize, { ...state, unused: { index: storeSize, terms: state.terms, next: state.unused } }]];
  },
  *decideExpert(state, sequent) {
    yield* closings(state, sequent);
    const using = ({ index, terms }: Unused, unused: Unused | undefined): [Index, State] => [
      index,
      { ...state, unused, terms, tried: sequent.storeSize },
    ];
    if (state.ordered) {
      for (let parent = state.unused; parent; parent = parent.next) yield using(parent, parent.next);
      return;
    }
    const parents: Unused[] = [];
    for (let parent = state.unused; parent; parent = parent.next) parents.push(parent);
    for (const parent of worthTrying(parents, state, sequent)) {
      const before = parents.slice(0, parents.indexOf(parent));
      yield using(
        parent,
        before.reduceRight((next, other) => ({ ...other, next }), parent.next),
      );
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
