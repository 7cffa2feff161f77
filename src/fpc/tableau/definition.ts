// The clerks and experts that follow a tableau. The store holds the negation of each hypothesis that has been used.
import { leftOperandCount } from "../../logic/formula.js";
import { freeVariablesOf, instantiate } from "../../logic/nnf.js";
import type { Term } from "../../logic/term.js";
import type { Definition, Sequent, Side, Stored } from "../definition.js";
import { Compound, DUMMY, foldTerm, isValue, type Value } from "../engine/values.js";
import { type Hypothesis, operand } from "./hypothesis.js";
import { polarizeRoot } from "./polarization.js";
import { closeByParts, type Tableau } from "./tableau.js";

/** What a formula of the work list or the focus stands for: the operands, or variables, `from` up to `to`. */
interface Part {
  readonly hypothesis: Hypothesis;
  readonly from: number;
  readonly to: number;
  readonly rest: Part | undefined;
}

export interface TableauState {
  readonly tableau: Tableau;
  /** The operand or instance that the last decide is after. */
  readonly aim: Hypothesis | undefined;
  readonly parts: Part | undefined;
  /** The eigenvariable that each opened variable got. There is no backtracking, so all states share it. */
  readonly opened: Map<string, { readonly eigenvariable: Value; readonly by: Hypothesis }>;
  /** What the tableau's terms stand for. Opening a variable changes that, and starts a new table. */
  readonly values: Map<Term, Value>;
  /** Conjunctions that give all their operands at once. Taken apart later, they would be so in every branch. */
  readonly conjunctions: Conjunctions | undefined;
}

interface Conjunctions {
  readonly first: Hypothesis;
  readonly rest: Conjunctions | undefined;
}

/** The certificate for a work list that holds the negation of `denial`, or nothing. */
export function initialState(tableau: Tableau, denial?: Hypothesis): TableauState {
  const parts = denial && whole(denial);
  return { tableau, aim: undefined, parts, opened: new Map(), values: new Map(), conjunctions: undefined };
}

export const tableauDefinition: Definition<TableauState> = {
  orClerk(state) {
    const part = currentPart(state);
    return [moved(state, halfOf(part, "left", halfOf(part, "right", part.rest)))];
  },
  andClerk: branches,
  allClerk(state, _, eigenvariable) {
    const { tableau } = state;
    if (tableau.rule !== "open" || !isValue(eigenvariable)) return [];
    const part = currentPart(state);
    state.opened.set(tableau.on.variables[part.from].name, { eigenvariable, by: tableau.on });
    const next = moved(
      state,
      pastVariable(part, tableau.on),
      part.from + 1 < part.to ? tableau : tableau.next,
    );
    return [{ ...next, values: new Map() }];
  },
  storeClerk(state, { current }) {
    const { hypothesis, rest } = currentPart(state);
    const next = moved(state, rest);
    if (!current?.formula.positive) return [[frozenIndex(hypothesis), next]];
    const { formula } = current;
    const isConjunction = formula.kind === "delay" && formula.body.kind === "or" && !formula.body.positive;
    const conjunctions = { first: hypothesis, rest: state.conjunctions };
    return [[hypothesis.id, isConjunction ? { ...next, conjunctions } : next]];
  },
  unfoldClerk: unfoldUnlessClosing,

  decideExpert(state, sequent) {
    const { tableau, opened, values, conjunctions } = state;
    const move: Move | undefined = conjunctions
      ? { tableau, on: conjunctions.first }
      : nextMove(tableau, sequent);
    if (!move) return [];
    const stored = sequent.newest(move.on.id);
    if (!stored) throw new Error("the tableau uses a hypothesis that its branch does not have");
    const parts = whole(move.on);
    return [
      [
        stored,
        { tableau: move.tableau, aim: move.aim, parts, opened, values, conjunctions: conjunctions?.rest },
      ],
    ];
  },
  cutExpert(state, sequent) {
    const tableau = pastOpened(state.tableau, sequent);
    if (tableau.rule !== "cut") return [];
    const { on, against, branches } = tableau;
    const values = [...freeVariablesOf(on.formula)].map(
      (name) => [name, valueOf(name, state, sequent)] as const,
    );
    const formula = polarizeRoot(instantiate(on.formula, new Map(values)));
    return [[formula, moved(state, whole(against), branches[1]), moved(state, whole(on), branches[0])]];
  },
  trueExpert: () => true,
  andExpert: branches,
  orExpert(state) {
    const part = currentPart(state);
    const place = state.aim?.place;
    if (typeof place !== "number") return [];
    const side = place < middleOf(part) ? "left" : "right";
    return [[side, moved(state, halfOf(part, side))]];
  },
  someExpert(state, sequent) {
    const { aim } = state;
    if (typeof aim?.place !== "object") return [];
    const part = currentPart(state);
    return [[translated(aim.place[part.from], state, sequent), moved(state, pastVariable(part, aim))]];
  },
  initExpert: ({ tableau, aim }) => (tableau.rule === "close" && !aim ? [frozenIndex(tableau.against)] : []),
  releaseExpert: (state) => [state],
  unfoldExpert: unfoldUnlessClosing,
};

/** A negative formula cannot be decided on, so it gets an index apart from the delayed copy that can. */
function frozenIndex({ id }: Hypothesis): number {
  return -id;
}

function storedFor(hypothesis: Hypothesis, sequent: Sequent): Stored | undefined {
  return sequent.newest(hypothesis.id) ?? sequent.newest(frozenIndex(hypothesis));
}

/** The two halves of an unfolded equivalence are not delayed, so they are never stored. */
function isUnfolding({ parent }: Hypothesis): boolean {
  return parent?.shape.kind === "iff" || parent?.shape.kind === "xor";
}

interface Move {
  readonly tableau: Tableau;
  readonly on: Hypothesis;
  readonly aim?: Hypothesis;
}

/** The hypothesis to decide on next. Undefined where the tableau goes on with a cut. */
function nextMove(start: Tableau, sequent: Sequent): Move | undefined {
  const tableau = pastOpened(start, sequent);
  const derive = (needed: Hypothesis): Move | undefined => derivation(needed, tableau, sequent);
  switch (tableau.rule) {
    case "cut":
      return undefined;
    case "absurd":
      return derive(tableau.on) ?? { tableau, on: tableau.on };
    case "open":
    case "split": {
      const { on } = tableau;
      const source = on.parent && (tableau.rule === "open" || isUnfolding(on)) ? on.parent : on;
      return derive(source) ?? { tableau, on: source, aim: on };
    }
    case "close": {
      const { on, against } = tableau;
      const byParts = closeByParts(on, against);
      if (byParts) return nextMove(byParts, sequent);
      if (isFrozenSide(on) === isFrozenSide(against))
        throw new Error("the tableau closes on formulas of one sign");
      if (isFrozenSide(on)) return nextMove({ rule: "close", on: against, against: on }, sequent);
      return (
        derive(on) ?? derive(against) ?? { tableau, on: sequent.newest(frozenIndex(against)) ? on : against }
      );
    }
  }
}

/** Whether the hypothesis has a negative negation, which init looks up in the store. */
function isFrozenSide({ shape }: Hypothesis): boolean {
  return shape.kind === "xor" || (shape.kind === "literal" && shape.positive);
}

/** Opening a witness again would give its variables a second meaning. */
function pastOpened(start: Tableau, sequent: Sequent): Tableau {
  let tableau = start;
  while (tableau.rule === "open" && storedFor(tableau.on, sequent)) tableau = tableau.next;
  return tableau;
}

/** The first step from what is stored down to the needed hypothesis. Undefined where that is stored itself. */
function derivation(needed: Hypothesis, tableau: Tableau, sequent: Sequent): Move | undefined {
  let aim: Hypothesis | undefined;
  let on = needed;
  while (!storedFor(on, sequent)) {
    const { parent } = on;
    if (!parent || (parent.shape.kind !== "and" && parent.shape.kind !== "forall")) {
      throw new Error(
        `the tableau uses ${parent ? `a part of an unopened ${parent.shape.kind}` : "an assumption"} outside its branch`,
      );
    }
    [aim, on] = [on, parent];
  }
  return aim && { tableau, on, aim };
}

function unfoldUnlessClosing(state: TableauState): TableauState[] {
  return state.aim ? [state] : [];
}

function branches(state: TableauState): (readonly [TableauState, TableauState])[] {
  const { tableau } = state;
  if (tableau.rule !== "split") return [];
  const part = currentPart(state);
  const premise = (side: Side): TableauState => {
    const half = halfOf(part, side);
    const { hypothesis } = half;
    return moved(
      state,
      half,
      hypothesis === part.hypothesis ? tableau : tableau.branches[hypothesis.place as number],
    );
  };
  return [[premise("left"), premise("right")]];
}

function moved(
  { tableau: before, aim, opened, values, conjunctions }: TableauState,
  parts: Part | undefined,
  tableau = before,
): TableauState {
  return { tableau, aim, parts, opened, values, conjunctions };
}

function currentPart({ parts }: TableauState): Part {
  if (!parts) throw new Error("the tableau has lost track of the work list");
  return parts;
}

function whole(hypothesis: Hypothesis, rest?: Part): Part {
  const { shape } = hypothesis;
  const to = "operands" in shape ? shape.operands.length : "variables" in shape ? shape.variables.length : 2;
  return { hypothesis, from: 0, to, rest };
}

function middleOf({ from, to }: Part): number {
  return from + leftOperandCount(to - from);
}

function halfOf(part: Part, side: Side, rest?: Part): Part {
  const { hypothesis } = part;
  const [from, to] = side === "left" ? [part.from, middleOf(part)] : [middleOf(part), part.to];
  return to - from > 1 ? { hypothesis, from, to, rest } : whole(operand(hypothesis, from), rest);
}

function pastVariable({ hypothesis, from, to }: Part, body: Hypothesis): Part {
  return from + 1 < to ? { hypothesis, from: from + 1, to, rest: undefined } : whole(body);
}

const DUMMY_VALUE = new Compound(DUMMY.symbol, []);

function valueOf(name: string, { opened }: TableauState, sequent: Sequent): Value {
  const entry = opened.get(name);
  return entry && storedFor(entry.by, sequent) ? entry.eigenvariable : DUMMY_VALUE;
}

function translated(root: Term, state: TableauState, sequent: Sequent): Value {
  return foldTerm(root, state.values, (term, args) =>
    term.kind === "variable" ? valueOf(term.name, state, sequent) : new Compound(term.symbol, args),
  );
}
