import type { Chunk } from "../../../base/chunk.js";
import { Failure, type Place } from "../../../base/failure.js";
import type { Problem } from "../problem.js";
import { bottomUp, type Head, Op, type Term } from "../terms/term.js";
import { atomOf, type Clause, type Derivation } from "./clause.js";
import { STEPS, Words } from "./words.js";

/** In place of an operation's code: that of an earlier term. */
const LIKE = 0;
const CHUNK_WORDS = 1 << 16;

/** Writes a refutation: each clause that it is given, after whatever that rests on and is not written yet. */
export class Writer {
  private readonly words: Words;
  private readonly examples = new Map<Head, Term>();
  private termSlots: number;
  private clauseSlots = 0;
  /** The kernel's count of steps at which each place begins. */
  private places: [step: number, place: Place][] = [];

  constructor(private readonly problem: Problem) {
    this.words = new Words(problem.check, false);
    this.termSlots = problem.slots;
    for (const term of problem.terms.all.slice(1)) if (term.slot > 0) this.examples.set(term.head, term);
  }

  /** `place` is the step of the user's proof that it serves. The empty clause ends the certificate. */
  write(root: Clause, place: Place = {}): void {
    this.places.push([this.words.steps, place]);
    for (const stack = [root]; stack.length > 0;) {
      const size = stack.length;
      const clause = stack[size - 1];
      if (typeof clause.derivation === "function") clause.derivation = clause.derivation();
      const { derivation } = clause;
      if (derivation?.kind === "propagation")
        for (const hint of derivation.hints) if (hint.slot === 0) stack.push(hint);
      if (stack.length > size) continue;
      if (derivation) this.writeClause(clause, derivation);
      stack.pop();
    }
  }

  /** Whether enough is written for a chunk. */
  get isFull(): boolean {
    return this.words.length >= CHUNK_WORDS;
  }

  /** What was written since the last call. */
  take(): Chunk {
    const places = this.places.splice(0);
    return {
      bytes: this.words.take(),
      // Every step was derived here, so a refusal says nothing against the user's proof.
      explain: ({ step, reason }) =>
        new Failure("undecided", `the kernel refused how this was rebuilt: ${reason}`, {
          ...places.findLast(([first]) => first <= step)?.[1],
          code: "internal",
        }),
    };
  }

  private writeClause(clause: Clause, derivation: Derivation): void {
    const { words } = this;
    const { terms } = this.problem;
    const literals = clause.literals.map(
      (literal) => 2 * this.slotOf(atomOf(terms, literal)) + (literal & 1),
    );
    const justification = this.justificationOf(derivation);
    terms.budget.tick(literals.length + justification.length);
    [clause.slot, clause.derivation] = [++this.clauseSlots, undefined];
    words.begin(STEPS[derivation.kind]).push(clause.slot).push(literals.length);
    for (const word of literals) words.push(word);
    for (const word of justification) words.push(word);
    words.end();
  }

  private justificationOf(derivation: Derivation): number[] {
    switch (derivation.kind) {
      case "propagation":
        return derivation.hints.map(({ slot }) => slot);
      case "assertion":
        return [derivation.assertion.number];
      case "farkas":
        return derivation.weights.map((weight) => this.slotOf(weight));
      case "axiom":
        return [derivation.rule, ...derivation.terms.map((term) => this.slotOf(term))];
    }
  }

  private slotOf(root: Term): number {
    if (root.slot === 0) bottomUp(root, isWritten, (term) => this.writeTerm(term), partsOf);
    return root.slot;
  }

  private writeTerm(term: Term): void {
    const { words } = this;
    const { head, op, args } = term;
    const example = op === Op.Call ? this.examples.get(head) : undefined;
    words.begin(STEPS.term);
    if (head.body) words.push(op).push(head.body.slot);
    else if (example) words.push(LIKE).push(example.slot);
    else this.writeOperation(head);
    for (const { slot } of head.body ? args.toReversed() : args) words.push(slot);
    words.end();
    term.slot = ++this.termSlots;
    if (op === Op.Call) this.examples.set(head, term);
  }

  private writeOperation({ op, value, index, name, sort }: Head): void {
    const words = this.words.push(op);
    if (value) words.number(value);
    if (index !== undefined) words.push(index);
    if (name !== undefined) words.name(name);
    if (op === Op.Fill && sort?.kind === "array") words.sort(sort.index).sort(sort.element);
    else if (sort) words.sort(sort);
  }
}

const isWritten = (term: Term): boolean => term.slot > 0;
const partsOf = ({ head, args }: Term): readonly Term[] => (head.body ? [head.body, ...args] : args);
