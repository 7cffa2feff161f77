import { grown, Ints } from "../../base/lists.js";
import { Field, NONE } from "./clauses.js";
import type { Order } from "./order.js";
import type { Proof } from "./proof.js";
import type { Trail } from "./trail.js";

// What is known of a variable during one analysis.
const UNSEEN = 0;
/** It is in the clause, or its reason is among the hints. */
const COVERED = 1;
/** The clause's literals propagate it. */
const IMPLIED = 2;
const NOT_IMPLIED = 3;

/** Bounds the recursion of minimisation. */
const MAX_DEPTH = 200;

/** Turns a conflict into a clause that prevents it, with the hints that prove that clause. */
export class Analysis {
  /** The number of levels among the last clause's literals. */
  glue = 0;
  conflicts = 0;
  private marks: Uint8Array = new Uint8Array(16);
  private readonly marked = new Ints();
  /** By level: 1 if the clause has a literal of it. */
  private hasLevel: Uint8Array = new Uint8Array(16);
  /** The conflict and the reasons that were resolved with it, latest first. */
  private readonly resolved = new Ints();
  private readonly dropped = new Ints();
  private readonly stack = new Ints();

  constructor(
    private readonly trail: Trail,
    private readonly proof: Proof,
    private readonly order: Order,
  ) {}

  /**
   * Leaves the clause and its hints in the proof's lists, and gives the level to go back to. There the first literal
   * is the only open one, and the second is of that level.
   */
  analyze(conflict: number): number {
    const { trail, proof, marked } = this;
    if (this.marks.length <= trail.variables) {
      this.marks = grown(this.marks, trail.variables + 1);
      this.hasLevel = new Uint8Array(this.marks.length);
    }
    this.conflicts++;
    proof.literals.length = proof.hints.length = 0;
    this.resolve(conflict);
    this.minimize();
    this.writeHints();
    for (let i = 0; i < marked.length; i++) this.marks[marked.values[i]] = UNSEEN;
    trail.budget.tick(marked.length);
    marked.length = 0;
    return this.placeSecondLiteral();
  }

  /** Resolves until one literal of the current level is left: the first unique implication point. */
  private resolve(conflict: number): void {
    const { trail, proof, marks, resolved } = this;
    const { levels, level } = trail;
    const words = trail.clauses.arena.values;
    let place = trail.length;
    let open = 0;
    resolved.length = 0;
    proof.literals.push(0);
    for (let clause = conflict; ; clause = trail.reasons[trail.literals[place] >> 1]) {
      resolved.push(words[clause + Field.Id]);
      words[clause + Field.Used] = this.conflicts;
      for (let at = clause, end = clause + words[clause + Field.Size]; at < end; at++) {
        const variable = words[at] >> 1;
        if (marks[variable] !== UNSEEN) continue;
        this.mark(variable, COVERED);
        if (levels[variable] === 0) {
          proof.hints.push(proof.units[variable]);
          continue;
        }
        this.order.bump(variable);
        if (levels[variable] === level) open++;
        else proof.literals.push(words[at]);
      }
      do place--;
      while (marks[trail.literals[place] >> 1] === UNSEEN);
      if (--open === 0) break;
    }
    proof.literals.values[0] = trail.literals[place] ^ 1;
  }

  /** Drops the literals that the others imply, and counts the levels. */
  private minimize(): void {
    const { hasLevel, dropped } = this;
    const { levels } = this.trail;
    const { literals } = this.proof;
    const { values, length } = literals;
    this.glue = 1;
    for (let i = 1; i < length; i++) {
      this.glue += 1 - hasLevel[levels[values[i] >> 1]];
      hasLevel[levels[values[i] >> 1]] = 1;
    }
    literals.length = 1;
    dropped.length = 0;
    for (let i = 1; i < length; i++) {
      if (this.isImplied(values[i] >> 1, 0)) dropped.push(values[i] >> 1);
      else values[literals.length++] = values[i];
    }
    // The earliest literal of each level is never dropped.
    for (let i = 1; i < literals.length; i++) hasLevel[levels[values[i] >> 1]] = 0;
    for (let i = 0; i < dropped.length; i++) this.marks[dropped.values[i]] = IMPLIED;
  }

  private isImplied(variable: number, depth: number): boolean {
    const { marks, trail } = this;
    const { levels } = trail;
    const reason = trail.reasons[variable];
    if (reason === NONE || depth === MAX_DEPTH) return false;
    const words = trail.clauses.arena.values;
    for (let at = reason, end = reason + words[reason + Field.Size]; at < end; at++) {
      const other = words[at] >> 1;
      const mark = marks[other];
      if (mark === NOT_IMPLIED) return false;
      if (mark !== UNSEEN || other === variable || levels[other] === 0) continue;
      const isImplied = this.hasLevel[levels[other]] === 1 && this.isImplied(other, depth + 1);
      this.mark(other, isImplied ? IMPLIED : NOT_IMPLIED);
      if (!isImplied) return false;
    }
    return true;
  }

  /** Each hint must come after those for its other literals: units, the dropped literals' reasons, the resolved clauses. */
  private writeHints(): void {
    const { trail, marks, stack, dropped, resolved } = this;
    const { hints, units } = this.proof;
    const words = trail.clauses.arena.values;
    // A complemented variable on the stack has had its reason's literals covered.
    for (let i = 0; i < dropped.length; i++) stack.push(dropped.values[i]);
    while (stack.length > 0) {
      const variable = stack.values[--stack.length];
      if (variable < 0) hints.push(words[trail.reasons[~variable] + Field.Id]);
      if (variable < 0 || marks[variable] === COVERED) continue;
      marks[variable] = COVERED;
      stack.push(~variable);
      const reason = trail.reasons[variable];
      for (let at = reason, end = reason + words[reason + Field.Size]; at < end; at++) {
        const other = words[at] >> 1;
        const mark = marks[other];
        if (mark === IMPLIED) stack.push(other);
        else if (mark === UNSEEN) {
          this.mark(other, COVERED);
          hints.push(units[other]);
        }
      }
    }
    for (let i = resolved.length - 1; i >= 0; i--) hints.push(resolved.values[i]);
  }

  private placeSecondLiteral(): number {
    const { levels } = this.trail;
    const { values, length } = this.proof.literals;
    if (length === 1) return 0;
    let latest = 1;
    for (let i = 2; i < length; i++) if (levels[values[i] >> 1] > levels[values[latest] >> 1]) latest = i;
    const literal = values[latest];
    values[latest] = values[1];
    values[1] = literal;
    return levels[literal >> 1];
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }
}
