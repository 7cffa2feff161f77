// Finds meanings for the predicates that a prover brings in while it makes clauses, from those clauses alone.
//
// Say a parent gave `d ∨ r`, `¬d ∨ p` and `¬d ∨ q`. Resolving on `d` leaves `r ∨ p` and `r ∨ q`, which must follow from
// the parent itself. Then `d` is defined as `p ∧ q`, all that it implies, and the three clauses hold (Ackermann's lemma).
import type { Budget } from "../../base/budget.js";
import { assume, type Fact } from "../../fpc/tableau/index.js";
import { chain, freshVariableName, instantiate, negate, type Nnf, quantified } from "../../logic/nnf.js";
import { variable } from "../../logic/term.js";
import { Bindings } from "./clause/bindings.js";
import { type Clause, copyOf, derive, isTautology, keyOf, variablesOf, weightOf } from "./clause/clause.js";
import { givenClause } from "./clause/given.js";
import { resolvents } from "./clause/inferences.js";
import { Multimap } from "../../base/multimap.js";
import { Signature, variableName } from "./clause/signature.js";
import { type Head, isVariable, type Literal } from "./clause/terms.js";
import type { Predicates } from "./definitions.js";
import { extend } from "./formula/syntax.js";
import type { Obligation, Reasoner } from "./reasoner.js";

const WORK = 200_000;
const WORK_PER_CLAUSE = 1000;

/** The resolving away of one name. */
interface Round {
  /** The name, with the sign that it has in `implying`. */
  readonly head: Head;
  /** They say what the opposite sign implies. The name's arguments in them are distinct variables. */
  readonly implying: readonly Clause[];
  /** The name's other clauses, each with its resolvents. */
  readonly resolved: ReadonlyMap<Clause, readonly Clause[]>;
}

/** Defines the names and proves the clauses. Undefined, and nothing is defined, if it finds no meanings. */
export function proveWithNames(
  clauses: readonly Nnf[],
  names: ReadonlySet<string>,
  parent: Fact,
  reasoner: Reasoner,
  predicates: Predicates,
): (Fact | undefined)[] | undefined {
  const { budget, ledger } = reasoner.entailment;
  const signature = new Signature();
  const given = clauses.map((formula) => {
    const clause = givenClause(formula, () => assume(formula), signature);
    return clause && derive(clause.literals, []);
  });
  const found = budget.attempt(WORK + WORK_PER_CLAUSE * clauses.length, (share) =>
    eliminate(
      given.filter((clause) => clause !== undefined),
      names,
      share,
    ),
  );
  if (!found) return undefined;

  const facts = new Map<Clause, Fact>();
  const prove = (clause: Clause, from: Omit<Obligation, "goal">): boolean => {
    const answer = reasoner.settle({ ...from, goal: closureOf(clause, signature) });
    if (answer.kind === "proved") facts.set(clause, answer.fact);
    return answer.kind === "proved";
  };
  function undo({ head, implying, resolved }: Round): boolean {
    const variables = Array.from({ length: head.arity }, () => freshVariableName());
    const implied = chain(
      "and",
      implying.map((clause) => impliedBy(clause, head, variables, signature)),
    );
    const body = head.positive ? negate(implied) : implied;
    const definitions = new Map([
      [head.name, { fact: predicates.define(head.name, variables, body), variables, body }],
    ]);
    return [...implying, ...resolved.keys()].every((clause) =>
      prove(clause, {
        parents: (resolved.get(clause) ?? []).map((other) => facts.get(other) as Fact),
        definitions,
      }),
    );
  }
  const isProved =
    found.residue.every((clause) => prove(clause, { parents: [parent] })) &&
    found.rounds.toReversed().every(undo);
  const proved = given.map((clause) => clause && facts.get(clause));
  const wanted = new Set(isProved ? proved : []);
  for (const fact of facts.values()) if (!wanted.has(fact)) ledger.forget(fact);
  return isProved ? proved : undefined;
}

/** Resolves the names away, the one with the fewest resolvents first. */
function eliminate(
  clauses: readonly Clause[],
  names: ReadonlySet<string>,
  budget: Budget,
): { readonly rounds: Round[]; readonly residue: Clause[] } | undefined {
  const rounds: Round[] = [];
  const bindings = new Bindings(budget);
  let left = clauses.filter((clause) => !isTautology(clause));
  for (;;) {
    const uses = new Multimap<Head, Clause>();
    const heads = new Set<Head>();
    for (const clause of left) {
      budget.tick(clause.literals.length);
      for (const { head } of clause.literals.filter((literal) => names.has(literal.head.name))) {
        uses.add(head, clause);
        heads.add(head).add(head.opposite);
      }
    }
    if (heads.size === 0) return { rounds, residue: left };
    const cost = (head: Head): number => uses.get(head).length * uses.get(head.opposite).length;
    const head = [...heads]
      .sort((a, b) => cost(a) - cost(b) || Number(a.positive) - Number(b.positive))
      .find(
        (sign) =>
          uses.get(sign).every((clause) => hasPlainArguments(soleUse(clause, sign))) &&
          uses.get(sign.opposite).every((clause) => soleUse(clause, sign.opposite)),
      );
    if (!head) return undefined;

    const gone = new Set([...uses.get(head), ...uses.get(head.opposite)]);
    left = left.filter((clause) => !gone.has(clause));
    const known = new Map(left.map((clause) => [keyOf(clause.literals), clause]));
    const kept = (clause: Clause): Clause => {
      budget.tick(4 * weightOf(clause.literals));
      const key = keyOf(clause.literals);
      if (known.has(key)) return known.get(key) as Clause;
      known.set(key, clause);
      left.push(clause);
      return clause;
    };
    const resolve = (clause: Clause, other: Clause): Clause[] => {
      budget.tick(clause.literals.length + other.literals.length);
      const [first, second] = [copyOf(clause), copyOf(other, clause.variableCount)];
      return resolvents(
        first,
        soleUse(first, head.opposite) as Literal,
        second,
        soleUse(second, head) as Literal,
        bindings,
      )
        .filter((resolvent) => !isTautology(resolvent))
        .map(kept);
    };
    const implying = uses.get(head);
    const resolved = new Map(
      uses.get(head.opposite).map((clause) => [clause, implying.flatMap((other) => resolve(clause, other))]),
    );
    rounds.push({ head, implying, resolved });
  }
}

/** The name's literal, if it has only one in the clause, of either sign. */
function soleUse({ literals }: Pick<Clause, "literals">, head: Head): Literal | undefined {
  const uses = literals.filter((literal) => literal.head.name === head.name);
  return uses.length === 1 ? uses[0] : undefined;
}

function hasPlainArguments(literal: Literal | undefined): boolean {
  return literal !== undefined && new Set(literal.args.filter(isVariable)).size === literal.args.length;
}

/** The rest of the clause, with these variables for the name's arguments. */
function impliedBy(clause: Clause, head: Head, variables: readonly string[], signature: Signature): Nnf {
  const use = soleUse(clause, head) as Literal;
  const rest = signature.exportDisjunction(clause.literals.filter((literal) => literal !== use));
  const others = variablesOf(clause).filter((other) => !use.args.includes(other));
  const renaming = extend(new Map(), use.args.map(variableName), variables.map(variable));
  return quantified("forall", others.map(variableName), instantiate(rest, renaming));
}

function closureOf(clause: Clause, signature: Signature): Nnf {
  return quantified(
    "forall",
    variablesOf(clause).map(variableName),
    signature.exportDisjunction(clause.literals),
  );
}
