// z3 calls a `rewrite` whatever its preprocessing does. That may use the problem's assertions, and cites none of them.
import { Clause, literalOf } from "../certificate/clause.js";
import type { Refutation } from "../refutation.js";
import { Background } from "../solver/background.js";
import { type Outcome, WORK } from "../solver/index.js";
import type { Term } from "../terms/term.js";

/** As often as z3 simplifies, solves equations and propagates values. */
const ROUNDS = 3;

export class Rewrites {
  /** By their rounds. */
  private readonly backgrounds: (Background | undefined)[] = [];

  constructor(private readonly refutation: Refutation) {}

  /** Only a model of all the assertions refutes the equation. */
  prove(equation: Term): Outcome {
    for (const found of this.attempts(equation)) if (found instanceof Clause) return found;
    return this.refutation.fromProblem([literalOf(equation)]);
  }

  /** The cheapest first. */
  private *attempts(equation: Term): Generator<Outcome> {
    const { refutation } = this;
    const { prover, assertions } = refutation;
    const goal = [literalOf(equation)];
    yield prover.byRewriting(equation, [], 0);
    const alone = prover.search(goal, [], { work: WORK.quick });
    yield alone;
    const lists: (readonly Clause[])[] = [];
    for (const rounds of [0, ROUNDS]) {
      const background = (this.backgrounds[rounds] ??= new Background(prover, assertions, rounds));
      for (const units of background.unitsFor(equation.args[0], equation.args[1])) {
        if (lists.some(({ length }) => length === units.length)) continue;
        lists.push(units);
        yield prover.byRewriting(equation, units, 0);
      }
    }
    const open = new Set(alone ? lists : [...lists, []]);
    for (const work of [WORK.part, 10 * WORK.part]) {
      for (const units of open) {
        const found = prover.search(goal, units, { work: 3 * work });
        yield found;
        // A model shows that these units are not enough.
        if (found) open.delete(units);
      }
      yield refutation.fromProblem(goal, [], { work: 5 * work });
      for (const units of open) yield prover.derive(goal, units, { work });
    }
    for (const units of open) yield prover.derive(goal, units);
  }
}
