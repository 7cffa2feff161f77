/**
 * Replays a nest of inferences whose intermediate clauses, unifiers and positions were not printed. It is a beam
 * search: each inference is tried in every way, and the results that look most promising go on to the next.
 */
import type { Budget } from "../../../../budget.js";
import { type Clause, copyOf, type Instance, keyOf } from "../clause.js";
import type { Hint } from "../hint.js";
import { equalityFactors, equalityResolvents, factors, resolvents } from "../inferences.js";
import { cutLiteral } from "../subsume.js";
import type { Literal } from "../terms.js";
import { Goal } from "./goal.js";
import { paramodulants } from "./paramodulate.js";
import { dropPermuted } from "./permute.js";
import { Rewriter } from "./rewrite.js";
import { EVERY_MOVE, type Move, movesOf, onlyTidies } from "./rules.js";
import type { State } from "./state.js";

interface Pass {
  /** How many states go on after each inference. */
  readonly width: number;
  /** The highest penalty that one rewrite may have. */
  readonly tolerance: number;
  readonly trustsNames: boolean;
}

const PASSES: readonly Pass[] = [
  { width: 2, tolerance: 3, trustsNames: true },
  { width: 16, tolerance: 5, trustsNames: true },
  { width: 128, tolerance: Infinity, trustsNames: true },
  { width: 64, tolerance: Infinity, trustsNames: false },
  { width: 2048, tolerance: Infinity, trustsNames: true },
];

/** An inference may have been spent on a literal that is already gone here, as a duplicate for instance. */
const SKIP_PENALTY = 5;
/** One point of penalty outweighs this many symbols of distance from the goal. */
const PENALTY_WEIGHT = 2;

/** An instance of a clause derived from the parents that implies the ground goal. */
export function replay(
  hint: Hint,
  parents: readonly (Clause | undefined)[],
  literals: readonly Literal[],
  budget: Budget,
): Instance | undefined {
  const goal = new Goal(literals, budget);
  const rewriter = new Rewriter(goal, budget);
  for (const pass of PASSES) {
    const candidates = new Beam(pass, parents, goal, rewriter, budget)
      .results(hint)
      .map(({ clause }) => clause);
    for (const clause of pass === PASSES[0] ? [...candidates, ...parents] : candidates) {
      const instance = clause && goal.reachedBy(clause);
      if (instance !== undefined) return instance;
    }
  }
  return undefined;
}

class Beam {
  constructor(
    private readonly pass: Pass,
    private readonly parents: readonly (Clause | undefined)[],
    private readonly goal: Goal,
    private readonly rewriter: Rewriter,
    private readonly budget: Budget,
  ) {}

  /** What the hint may stand for, the most promising first. */
  results(hint: Hint): State[] {
    // Nests grow through their first premise, so that one is followed by a loop.
    const spine: Exclude<Hint, number>[] = [];
    let first: Hint | undefined = hint;
    for (; typeof first === "object"; first = first.premises.at(0)) spine.push(first);
    const clause = first === undefined ? undefined : this.parents.at(first);
    let states: State[] = clause === undefined ? [] : [{ clause, penalty: 0 }];
    for (const { rule, premises } of spine.reverse()) states = this.apply(rule, states, premises.slice(1));
    return states;
  }

  private apply(rule: string, start: State[], premises: readonly Hint[]): State[] {
    const { trustsNames } = this.pass;
    if (premises.length === 0) {
      return trustsNames && onlyTidies(rule) ? start : this.advance(start, (state) => this.alone(state));
    }
    const named = movesOf(rule);
    const sides = premises.map((premise) => this.results(premise).slice(0, this.pass.width));
    if (named.includes("permute")) {
      const axioms = sides.flat().map(({ clause }) => clause);
      return this.advance(start, ({ clause, penalty }) => [
        { clause: dropPermuted(clause, axioms, this.budget), penalty },
      ]);
    }
    const moves = trustsNames ? named : EVERY_MOVE;
    return sides.reduce(
      (states, candidates) =>
        this.advance(states, (state) => [
          ...candidates.flatMap((side) => moves.flatMap((move) => this.combine(move, state, side.clause))),
          { ...state, penalty: state.penalty + SKIP_PENALTY },
        ]),
      start,
    );
  }

  private advance(states: readonly State[], successors: (state: State) => State[]): State[] {
    const best = new Map<string, { state: State; rank: number }>();
    for (const state of states.slice(0, this.pass.width).flatMap(successors)) {
      this.budget.tick(4 + state.clause.literals.length);
      const key = keyOf(state.clause.literals);
      const rank = PENALTY_WEIGHT * state.penalty + this.goal.distanceFrom(state.clause);
      if (rank < (best.get(key)?.rank ?? Infinity)) best.set(key, { state, rank });
    }
    return [...best.values()].sort((a, b) => a.rank - b.rank).map(({ state }) => state);
  }

  private alone(state: State): State[] {
    const { clause, penalty } = state;
    const clauses = clause.literals.flatMap((literal) => {
      this.budget.tick(clause.literals.length);
      return [equalityResolvents, factors, equalityFactors].flatMap((rule) => rule(clause, literal));
    });
    return [...clauses.map((result) => ({ clause: result, penalty })), state];
  }

  private combine(move: Move, state: State, side: Clause): State[] {
    const { clause, penalty } = state;
    const { budget } = this;
    const toState = (result: Clause): State => ({ clause: result, penalty });
    if (move === "simplify") {
      const shortened = clause.literals.flatMap((literal) => cutLiteral(clause, literal, side, budget) ?? []);
      return [...shortened.map(toState), ...this.rewriter.rewrites(state, side, this.pass.tolerance)];
    }
    const [first, second] = [copyOf(clause), copyOf(side, clause.variableCount)];
    if (move === "resolve") {
      budget.tick(first.literals.length * second.literals.length);
      return first.literals
        .flatMap((pivot) => second.literals.flatMap((opposite) => resolvents(first, pivot, second, opposite)))
        .map(toState);
    }
    const intoVariables = !this.pass.trustsNames;
    return [
      ...paramodulants(second, first, intoVariables, budget),
      ...paramodulants(first, second, intoVariables, budget),
    ].map(toState);
  }
}
