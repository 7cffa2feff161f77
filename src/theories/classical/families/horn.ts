// Backchaining over Horn clauses, under a bound on the proof's height or size (Blanco's thesis, chapter 12).
import * as v from "valibot";
import {
  ANY,
  balanced,
  type Definition,
  delay,
  dual,
  type Family,
  negate,
  type Nnf,
  passing,
  type Polarized,
  printFormula,
  type Proof,
  quantifier,
  type Sequent,
  type Slot,
  type Stored,
  type Term,
  unsupported,
  variable,
} from "../../../fpc/index.js";
import { chain } from "./shared/chain.js";
import { atLeast, object } from "./shared/fields.js";
import { type Known, Lemmas } from "./shared/lemmas.js";
import { asClause } from "./shared/literals.js";

/** How many clauses the proof may still use. The search goes left to right, so a cell is written before it is read. */
interface Allowance {
  clauses: number;
}

interface State {
  readonly height: number;
  readonly before: Allowance;
  readonly after: Allowance;
  /** The atom that the clause under focus must prove. Undefined under the query. */
  readonly goal?: Stored;
  /** One round of iterative deepening. */
  readonly round?: { reachedBound: boolean; readonly witnesses: Map<string, Term> };
}

const QUERY = "?";
const clausesFor = (predicate: string): string => `+${predicate}`;

function backchaining(proof: Proof, bySize: boolean): Definition<State> {
  function* rounds(limits: State): Generator<[string, State]> {
    const round = { reachedBound: true, witnesses: new Map<string, Term>() };
    proof.report(round.witnesses);
    const limit = bySize ? limits.before.clauses : limits.height;
    // Short proofs are found first. The steps grow, so that a long one is not searched for once for each level.
    for (let bound = 0; round.reachedBound; bound = Math.min(limit, bound + 1 + (bound >> 4))) {
      round.reachedBound = false;
      const bounded = bySize ? { before: { clauses: bound } } : { height: bound };
      yield [QUERY, { ...limits, ...bounded, round }];
      if (bound === limit) return;
    }
  }

  /** Each release has stored one literal: the negated head of a clause, or an atom to prove. */
  function decide(state: State, sequent: Sequent): Iterable<[string | Stored, State]> {
    const { height, before, goal, round } = state;
    const newest = sequent.newest(ANY);
    if (!round) return rounds(state);
    if (newest?.formula.kind !== "literal") return [];
    if (!newest.formula.positive) return goal ? [[goal, state]] : [];
    if (height === 0 || before.clauses === 0) {
      round.reachedBound = true;
      return [];
    }
    const next = { ...state, height: height - 1, before: { clauses: before.clauses - 1 }, goal: newest };
    return [[clausesFor(newest.formula.predicate), next]];
  }

  const finish = ({ before, after }: State): true => {
    after.clauses = before.clauses;
    return true;
  };

  return {
    ...passing,
    linksPremises: bySize,
    storeClerk: (state) => [["literal", state]],
    decideExpert: decide,
    andExpert(state) {
      const between = { clauses: 0 };
      return [
        [
          { ...state, after: between },
          { ...state, before: between },
        ],
      ];
    },
    orExpert: (state) => [
      ["left", state],
      ["right", state],
    ],
    someExpert(state, sequent) {
      const unknown = sequent.freshUnknown();
      const formula = sequent.current?.formula;
      if (!state.goal && formula?.kind === "quantifier")
        state.round?.witnesses.set(formula.variable, unknown);
      return [[unknown, state]];
    },
    trueExpert: finish,
    initExpert(state, sequent) {
      finish(state);
      return [sequent.newest(ANY) ?? ANY];
    },
  };
}

/** Atoms are delayed, so that each becomes a goal of its own. */
function asQuery(formula: Nnf): Polarized {
  if (formula.kind === "literal" && formula.positive) return delay(false, formula);
  if (formula.kind === "truth") return balanced(formula.value ? "and" : "or", true, []);
  if (formula.kind === "exists") return quantifier("exists", formula.variables, asQuery(formula.body));
  if (formula.kind === "and" || formula.kind === "or")
    return balanced(formula.kind, true, formula.operands.map(asQuery));
  return unsupported(`${printFormula(formula)} is no query: it may have only atoms, &, | and ?`);
}

/** Restates a clause with its head first, so that the head is unified before the body is searched. */
function headFirst(name: string, known: Known, proof: Proof): { index: string; slot: Slot } {
  const clause = asClause(known.formula);
  const heads = clause?.literals.filter(({ positive }) => positive) ?? [];
  if (!clause || heads.length > 1) unsupported(`${name} is not a Horn clause`);
  const body = clause.literals.filter(({ positive }) => !positive).map((atom) => delay(false, negate(atom)));
  const conjuncts = [...heads.map((head) => negate(head)), ...body];
  const negation = delay(true, quantifier("exists", clause.variables, balanced("and", true, conjuncts)));
  const slot = proof.lemma(dual(negation), chain([{ ...known, terms: clause.variables.map(variable) }]));
  return { index: heads.length > 0 ? clausesFor(heads[0].predicate) : QUERY, slot };
}

const schema = v.pipe(
  object({ height: v.optional(atLeast(0)), size: v.optional(atLeast(0)) }),
  v.check(({ height, size }) => height !== undefined || size !== undefined, "expected a height or a size"),
);

export const horn: Family<v.InferOutput<typeof schema>> = {
  name: "horn",
  summary: "Backchaining over Horn clauses up to a height or size, with the witnesses that it finds",
  schema,
  prove({ height = Infinity, size = Infinity }, proof) {
    const lemmas = new Lemmas(proof);
    const { axioms, conjectures } = proof.problem;
    const premises = axioms.map(({ name }, index) => headFirst(name, lemmas.axiom(index), proof));
    if (conjectures.length > 0)
      premises.push({ index: QUERY, slot: proof.goal((goal) => delay(true, asQuery(goal))) });
    proof.conclude([], {
      definition: backchaining(proof, size < Infinity),
      certificate: { height, before: { clauses: size }, after: { clauses: 0 } },
      // The engine tries the newest premise first.
      premises: premises.reverse(),
    });
  },
};
