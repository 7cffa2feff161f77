/** Tries each inference of a nest in every way, and goes on with the results that look most promising. */
import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, copyOf, isUnitEquation, keyOf } from "../clause.js";
import type { Hint } from "../hint.js";
import { equalityFactors, equalityResolvents, factors, resolvents } from "../inferences.js";
import { cutLiteral } from "../subsume.js";
import type { Goal } from "./goal.js";
import { paramodulants } from "./paramodulate.js";
import { dropPermuted } from "./permute.js";
import { type Guess, rewrites } from "./rewrite.js";
import { EVERY_MOVE, type Move, type Stage, stagesOf } from "./stages.js";

export interface BeamSettings {
  /** How many guesses go on after each inference. */
  readonly width: number;
  /** The highest penalty that the direction of a rewrite may have. */
  readonly tolerance: number;
  readonly trustsNames: boolean;
}

/** An inference may have been spent on a literal that is already gone here, as a duplicate for instance. */
const SKIP_PENALTY = 5;
/** One point of penalty counts like this many symbols of distance from the goal. */
const PENALTY_WEIGHT = 2;

export class Beam {
  private readonly bindings: Bindings;

  constructor(
    private readonly settings: BeamSettings,
    private readonly parents: readonly (Clause | undefined)[],
    private readonly goal: Goal,
    private readonly budget: Budget,
  ) {
    this.bindings = new Bindings(budget);
  }

  /** What the hint may stand for, the most promising first. */
  results(hint: Hint): Clause[] {
    const { first, stages } = stagesOf(hint);
    const start = first === undefined ? undefined : this.parents.at(first);
    return start === undefined ? [] : this.after(stages, start);
  }

  after(stages: readonly Stage[], start: Clause): Clause[] {
    const { width, trustsNames } = this.settings;
    let guesses: Guess[] = [{ clause: start, penalty: 0 }];
    for (const stage of stages) {
      if (stage.kind === "alone" && stage.onlyTidies && trustsNames) continue;
      const successors = this.successorsBy(stage);
      guesses = this.ranked(
        guesses
          .slice(0, width)
          .flatMap(({ clause, penalty }) =>
            successors(clause).map((next) => ({ clause: next.clause, penalty: penalty + next.penalty })),
          ),
      );
    }
    return guesses.map(({ clause }) => clause);
  }

  private ranked(guesses: readonly Guess[]): Guess[] {
    const best = new Map<string, { guess: Guess; rank: number }>();
    for (const guess of guesses) {
      this.budget.tick(4 + guess.clause.literals.length);
      const key = keyOf(guess.clause.literals);
      const rank = PENALTY_WEIGHT * guess.penalty + this.goal.distanceFrom(guess.clause);
      if (rank < (best.get(key)?.rank ?? Infinity)) best.set(key, { guess, rank });
    }
    return [...best.values()].sort((a, b) => a.rank - b.rank).map(({ guess }) => guess);
  }

  private successorsBy(stage: Stage): (clause: Clause) => Guess[] {
    const { width, trustsNames } = this.settings;
    switch (stage.kind) {
      case "alone":
        return (clause) => [...this.alone(clause), clause].map(unpenalized);
      case "permute": {
        const laws = stage.laws.flatMap((law) => this.results(law).slice(0, width));
        return (clause) => [unpenalized(dropPermuted(clause, laws, this.budget))];
      }
      case "combine": {
        const sides = this.results(stage.side).slice(0, width);
        const moves = trustsNames ? stage.moves : EVERY_MOVE;
        return (clause) => [
          ...sides.flatMap((side) => moves.flatMap((move) => this.combine(move, clause, side))),
          { clause, penalty: SKIP_PENALTY },
        ];
      }
    }
  }

  private alone(clause: Clause): Clause[] {
    return clause.literals.flatMap((literal) => {
      this.budget.tick(clause.literals.length);
      return [equalityResolvents, factors, equalityFactors].flatMap((rule) =>
        rule(clause, literal, this.bindings),
      );
    });
  }

  private combine(move: Move, clause: Clause, side: Clause): Guess[] {
    const { budget, settings } = this;
    if (move === "rewrite" || move === "cut") {
      // E rewrites an atom to a truth value, and cuts `u[s] ≠ u[t]` with `s = t`, so either name may mean both.
      const shortened = clause.literals.flatMap((literal) => cutLiteral(clause, literal, side, budget) ?? []);
      const rewritten = isUnitEquation(side)
        ? rewrites(clause, side, settings.tolerance, this.goal, budget)
        : [];
      return [...shortened.map(unpenalized), ...rewritten];
    }
    const [first, second] = [copyOf(clause), copyOf(side, clause.variableCount)];
    if (move === "resolve") {
      budget.tick(first.literals.length * second.literals.length);
      return first.literals
        .flatMap((pivot) =>
          second.literals.flatMap((opposite) => resolvents(first, pivot, second, opposite, this.bindings)),
        )
        .map(unpenalized);
    }
    const intoVariables = !settings.trustsNames;
    return [
      ...paramodulants(second, first, intoVariables, budget),
      ...paramodulants(first, second, intoVariables, budget),
    ].map(unpenalized);
  }
}

function unpenalized(clause: Clause): Guess {
  return { clause, penalty: 0 };
}
