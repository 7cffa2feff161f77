// Unfocused proofs. With every subformula delayed, a decide applies one rule and stores what it leaves, so a family
// can go through a proof as through a tableau, and needs no search.
import {
  balanced,
  type Definition,
  delay,
  type Evidence,
  negate,
  type Nnf,
  passing,
  type Polarized,
  printFormula,
  quantifier,
  type Sequent,
  type Side,
  type Stored,
  type Term,
  unfoldEquivalences,
  withoutDelays,
  withPolarity,
} from "../../../../fpc/index.js";
import { literalAt } from "./literals.js";

export function oneRuleAtATime(root: Nnf): Polarized {
  function polarize(formula: Nnf): Polarized {
    if (formula.kind === "literal") return withPolarity(true, formula);
    if (formula.kind === "truth") return delay(true, balanced(formula.value ? "and" : "or", false, []));
    if ("operands" in formula) return delayAll(balanced(formula.kind, false, formula.operands.map(polarize)));
    if (!("variables" in formula)) return polarize(unfoldEquivalences(formula));
    return formula.variables.reduceRight(
      (body, name) =>
        formula.kind === "forall"
          ? delay(true, quantifier("forall", [name], body))
          : quantifier("exists", [name], delay(false, body)),
      polarize(formula.body),
    );
  }
  return polarize(root);
}

/** The operands are positive already, so the negative nodes are those of the chain. */
function delayAll(chain: Polarized): Polarized {
  if (chain.positive || !("left" in chain)) return chain;
  return delay(true, { ...chain, left: delayAll(chain.left), right: delayAll(chain.right) });
}

export interface Branch {
  readonly sequent: Sequent;
  /** What the last move stored, from left to right. */
  readonly parts: readonly Stored[];
  /** The newest eigenvariable for each name of a bound variable. */
  readonly opened: ReadonlyMap<string, Term>;
}

/** Gives the next move, or rejects the certificate. It is called once at most. */
export type Script = (branch: Branch) => Move;

export interface Move {
  readonly on: Stored;
  readonly witness?: Term;
  readonly side?: Side;
  readonly against?: Stored;
  /** A script for each premise. */
  readonly next: readonly Script[];
}

export function close(one: Stored, other: Stored): Move {
  const [atom, negated] = withoutDelays(one.formula).positive ? [one, other] : [other, one];
  if (negated.formula.kind === "literal") return { on: atom, against: negated, next: [] };
  return { on: negated, next: [({ parts }) => close(atom, parts[0])] };
}

export function isOnBranch(stored: Stored, sequent: Sequent): boolean {
  return sequent.storedAt(stored.position) === stored;
}

/** The branch's literals that would close a stored formula, or a part of it. Literals are stored under their text. */
export function complements(stored: Stored, sequent: Sequent, part = stored.formula): Stored[] {
  const literal = literalAt(stored, part);
  return literal ? sequent.stored(printFormula(negate(literal))) : [];
}

interface State {
  readonly move: Omit<Move, "on">;
  /** The store's size at the last decide. */
  readonly mark: number;
  readonly opened: ReadonlyMap<string, Term>;
}

function premises(state: State): [State, State][] {
  const [left, right] = state.move.next.map((script) => ({ ...state, move: { next: [script] } }));
  return [[left, right]];
}

const definition: Definition<State> = {
  ...passing,
  andClerk: premises,
  andExpert: premises,
  allClerk(state, { current }, eigenvariable) {
    const name = current?.formula.kind === "quantifier" ? current.formula.variable : "";
    return [{ ...state, opened: new Map(state.opened).set(name, eigenvariable) }];
  },
  storeClerk(state, { current }) {
    const literal = literalAt(current);
    return [[literal ? printFormula(literal) : "", state]];
  },
  decideExpert({ move: last, mark, opened }, sequent) {
    const parts: Stored[] = [];
    for (let part; (part = sequent.storedAt(mark + parts.length));) parts.push(part);
    const truth = parts.find(({ formula }) => withoutDelays(formula).kind === "true");
    const move = truth ? { on: truth, next: [] } : last.next[0]({ sequent, parts, opened });
    return [[move.on, { move, mark: sequent.storeSize, opened }]];
  },
  orExpert: (state) => (state.move.side ? [[state.move.side, state]] : []),
  someExpert: (state) => (state.move.witness ? [[state.move.witness, state]] : []),
  initExpert: ({ move }) => (move.against ? [move.against] : []),
};

/** The script starts with the work list's formulas as its parts. A branch that stores `true` closes by itself. */
export function following(script: Script): Evidence<State> {
  return { definition, certificate: { move: { next: [script] }, mark: 0, opened: new Map() } };
}
