// What the readers of all proof formats share: rebuilding one step after another, and wording one that fails.
import type { Chunk } from "../../base/chunk.js";
import { Failure, type Place } from "../../base/failure.js";
import { assertionClause, Clause, type Literal, literalOf } from "./certificate/clause.js";
import { Writer } from "./certificate/writer.js";
import type { Problem } from "./problem.js";
import { type Effort, type Outcome, Prover } from "./solver/index.js";
import { printTerm } from "./terms/print.js";
import { bottomUp, Op, type Term } from "./terms/term.js";

/** A step of the user's proof, as far as a message or a report needs it. */
export interface Step {
  readonly place: Place;
  readonly rule: string;
  readonly goal: readonly Literal[];
  readonly premises: readonly Clause[];
}

/** Only a report has one. */
export interface StepListener {
  /** `clause` is undefined for the step that fails. */
  step(step: Step, clause: Clause | undefined): void;
}

/** An assumption is compared with this many assertions over the same symbols, before all are searched at once. */
const MOST_LOOKALIKES = 8;

export class Refutation {
  readonly prover: Prover;
  readonly writer: Writer;
  /** Whether the empty clause has been written. The kernel reads nothing after it. */
  isComplete = false;
  readonly assertions: readonly Clause[];
  private readonly asserted = new Map<Literal, Clause>();
  private readonly fingerprints = new Map<Term, number>();
  private lookalikes: Map<number, Term[]> | undefined;

  constructor(
    readonly problem: Problem,
    private readonly listener?: StepListener,
  ) {
    this.prover = new Prover(problem.terms);
    this.writer = new Writer(problem);
    this.assertions = problem.assertions.map(assertionClause);
    for (const clause of this.assertions.toReversed()) this.asserted.set(clause.literals[0], clause);
  }

  /** A formula that the proof takes from the problem. No solver gives it back just as it was written. */
  assume(formula: Term, place: Place, rule: string): Clause {
    const step = { place, rule, goal: [literalOf(formula)], premises: [] };
    const found =
      this.asserted.get(step.goal[0]) ?? this.fromLookalike(formula) ?? this.fromProblem(step.goal);
    return this.accept(step, found, `the problem does not assert this: ${printTerm(formula)}`);
  }

  /** Rebuilds a step that should follow from its premises, or throws the `Failure` that it deserves. */
  derive(step: Step, effort?: Effort): Clause {
    return this.accept(step, this.prover.derive(step.goal, step.premises, effort));
  }

  /** With all the assertions as premises. A model of those shows that no proof can be right. */
  fromProblem(goal: readonly Literal[], premises: readonly Clause[] = [], effort?: Effort): Outcome {
    return this.prover.search(goal, [...premises, ...this.assertions], effort);
  }

  /** Writes the clause that was found for a step. A model must show the step false under every reading of its format. */
  accept(step: Step, found: Outcome, fault = "this does not follow from its premises"): Clause {
    this.listener?.step(step, found instanceof Clause ? found : undefined);
    if (found === undefined)
      throw new Failure("undecided", `this step of ${step.rule} could not be rebuilt`, step.place);
    if (!(found instanceof Clause))
      throw new Failure("rejected", fault, { ...step.place, counterModel: found.print() });
    // An assertion is written only once a step needs it, so that the kernel's list of them is a core.
    if (!this.isComplete && (step.premises.length > 0 || found.literals.length === 0))
      this.writer.write(found, step.place);
    this.isComplete ||= found.literals.length === 0;
    return found;
  }

  /** A chunk, if enough has been written for one. */
  *drain(): Generator<Chunk> {
    if (this.writer.isFull) yield this.writer.take();
  }

  /** The last chunk. `last` is the proof's last clause, which may be `false` in place of the empty one. */
  finish(last: Clause | undefined, place: Place): Chunk {
    const empty = this.isComplete ? undefined : last && this.prover.withoutSearch([], [last]);
    if (empty) this.writer.write(empty, place);
    else if (!this.isComplete)
      throw new Failure("rejected", "the proof ends before the empty clause: is it cut off?", place);
    return this.writer.take();
  }

  private fromLookalike(formula: Term): Clause | undefined {
    const { terms, assertions } = this.problem;
    if (!this.lookalikes) {
      const groups = (this.lookalikes = new Map<number, Term[]>());
      for (const { formula: other } of assertions) {
        const key = this.fingerprintOf(other);
        if (!groups.get(key)?.push(other)) groups.set(key, [other]);
      }
    }
    for (const other of this.lookalikes.get(this.fingerprintOf(formula))?.slice(0, MOST_LOOKALIKES) ?? []) {
      const same = this.prover.derive([literalOf(terms.equal(other, formula))], []);
      if (same instanceof Clause)
        return this.prover.withoutSearch(
          [literalOf(formula)],
          [same, this.asserted.get(literalOf(other)) as Clause],
        );
    }
    return undefined;
  }

  /** The same for formulas that use the same declared functions as often, however they are arranged. */
  private fingerprintOf(root: Term): number {
    const { fingerprints } = this;
    const own = ({ op, head }: Term): number =>
      op === Op.Call ? Math.imul(head.id ^ 0x5bd1e995, head.id * 0x27d4eb2f + 0x165667b1) : 0;
    const visit = (term: Term): unknown =>
      fingerprints.set(
        term,
        term.args.reduce((sum, arg) => (sum + (fingerprints.get(arg) as number)) | 0, own(term)),
      );
    bottomUp(root, (term) => fingerprints.has(term), visit);
    return fingerprints.get(root) as number;
  }
}
