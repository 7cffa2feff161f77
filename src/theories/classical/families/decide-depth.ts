// Decide depth (Blanco's thesis, section 3.5): every cut-free proof with at most so many decides on a branch.
import * as v from "valibot";
import {
  allNegative,
  allPositive,
  ANY,
  type Definition,
  type Family,
  mostOnABranch,
  passing,
  type Sequent,
  type Stored,
  type Term,
} from "../../../fpc/index.js";
import { atLeast, object, oneOf } from "./shared/fields.js";
import { cutFree, uniformPolarity } from "./shared/parts.js";

interface Bound {
  readonly decidesLeft: number;
  /** The current round of iterative deepening. Each branch starts its own at its first decide. */
  readonly round?: { reachedBound: boolean };
  /** The store's size at the last decide. Pairs of literals before it were tried there. */
  readonly tried: number;
  /** The least position of a negated atom that `init` may use. */
  readonly closeFrom: number;
  /** The witnesses on this branch. */
  readonly unknowns: readonly Term[];
  /** At the start of a second premise: the values of the unknowns with which it has been reached before. */
  readonly reachedWith?: Set<string> | undefined;
}

/** The same for two sequents whose unknowns have the same values, up to the names of those that have none. */
function valuesOf(unknowns: readonly Term[], sequent: Sequent): string {
  const names = new Map(sequent.eigenvariables.map(({ name }, i) => [name, i]));
  const numbers = new Map<Term, number>();
  const entries: string[] = [];
  function numberOf(term: Term): number {
    if (term.kind === "variable") {
      if (!names.has(term.name)) names.set(term.name, names.size);
      return -1 - (names.get(term.name) ?? 0);
    }
    // Each shared subterm is spelled once.
    if (!numbers.has(term))
      numbers.set(term, entries.push(`${term.symbol}(${term.args.map(numberOf).join()})`));
    return numbers.get(term) ?? 0;
  }
  return `${unknowns.map((unknown) => numberOf(sequent.resolve(unknown))).join()} ${entries.join()}`;
}

function* decisions(bound: Bound, sequent: Sequent): Generator<[Stored, Bound]> {
  const { decidesLeft, round, tried, unknowns, reachedWith } = bound;
  if (reachedWith && unknowns.length > 0) {
    // The first premise has many proofs with the same effect, and what failed after one fails after all.
    const values = valuesOf(unknowns, sequent);
    if (reachedWith.has(values)) return;
    reachedWith.add(values);
  }
  if (decidesLeft === 0) {
    if (round) round.reachedBound = true;
    return;
  }
  const next = { decidesLeft: decidesLeft - 1, round, tried: sequent.storeSize, closeFrom: 0, unknowns };
  for (const atom of sequent.stored("atom"))
    yield [atom, atom.position < tried ? { ...next, closeFrom: tried } : next];
  for (const formula of sequent.stored("compound")) yield [formula, next];
}

function* deepening(bound: Bound, sequent: Sequent): Generator<[Stored, Bound]> {
  const round = { reachedBound: true };
  for (let depth = 1; depth <= bound.decidesLeft && round.reachedBound; depth++) {
    round.reachedBound = false;
    yield* decisions({ ...bound, decidesLeft: depth, round }, sequent);
  }
}

const definition: Definition<Bound> = {
  ...passing,
  andClerk: (bound) => [[bound, { ...bound, reachedWith: new Set() }]],
  storeClerk(bound, { current }) {
    if (current?.formula.kind !== "literal") return [["compound", bound]];
    return [[current.formula.positive ? "atom" : "negated", bound]];
  },
  decideExpert: (bound, sequent) => (bound.round ? decisions(bound, sequent) : deepening(bound, sequent)),
  orExpert: (bound) => [
    ["left", bound],
    ["right", bound],
  ],
  someExpert(bound, sequent) {
    const unknown = sequent.freshUnknown();
    return [[unknown, { ...bound, unknowns: [...bound.unknowns, unknown] }]];
  },
  initExpert: ({ closeFrom }, sequent) =>
    closeFrom === 0 ? [ANY] : sequent.stored("negated").filter(({ position }) => position >= closeFrom),
};

const schema = object({ depth: atLeast(0), polarity: v.optional(oneOf("negative", "positive"), "negative") });

export const decideDepth: Family<v.InferOutput<typeof schema>> = {
  name: "decide-depth",
  summary: "First-order proofs up to a number of decides on a branch, by iterative deepening",
  schema,
  prove({ depth, polarity }, proof) {
    const statement = proof.statement(polarity === "negative" ? allNegative : allPositive);
    proof.conclude([statement], {
      definition,
      certificate: { decidesLeft: depth, tried: 0, closeFrom: 0, unknowns: [] },
    });
  },
  distil(proof) {
    const { statement, rules } = cutFree(proof);
    const polarity = uniformPolarity(statement);
    if (polarity) return { depth: mostOnABranch(rules, "decide"), polarity };
    // With negative connectives, it takes a decide for each witness at most, and one to close.
    return { depth: mostOnABranch(rules, "some") + 1 };
  },
};
