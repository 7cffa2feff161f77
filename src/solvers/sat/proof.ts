import { grown, Ints } from "../../base/lists.js";
import { Field } from "./clauses.js";
import type { Trail } from "./trail.js";

/** Hears a proof in the style of LRAT while it is found. A deleted clause's id may be given out again. */
export interface ProofListener {
  /**
   * With the literals false, each hinted clause in turn has one open literal left, and the last has none. The lists are
   * reused, so a listener copies what it keeps. The empty clause comes last.
   */
  derive(id: number, literals: Ints, hints: Ints): void;
  delete(id: number): void;
}

/** Gives clauses their ids, and tells the listener of each change to them. */
export class Proof {
  refuted = false;
  /** The clause that `derive` will state, and its hints. */
  readonly literals = new Ints();
  readonly hints = new Ints();
  /** By variable that is fixed at the root: the id of the unit clause that says so. */
  units: Int32Array = new Int32Array(16);
  /** How many of the trail's literals have their unit. */
  fixed = 0;
  private highestId = 0;
  private readonly freeIds = new Ints();

  constructor(
    private readonly trail: Trail,
    private readonly listener?: ProofListener,
  ) {}

  newId(): number {
    const { freeIds } = this;
    return freeIds.length > 0 ? freeIds.values[--freeIds.length] : ++this.highestId;
  }

  /** Gives the new clause's id. */
  derive(): number {
    const id = this.newId();
    this.listener?.derive(id, this.literals, this.hints);
    return id;
  }

  /** A unit leaves the solver and stays in the proof, where hints still name it. */
  delete(clause: number): void {
    const words = this.trail.clauses.arena.values;
    if (words[clause + Field.Size] > 1) {
      this.listener?.delete(words[clause + Field.Id]);
      this.freeIds.push(words[clause + Field.Id]);
    }
    words[clause + Field.Id] = 0;
  }

  /** At the root: derives a unit for each literal that has none yet. */
  fixUnits(): void {
    const { trail } = this;
    if (this.units.length < trail.variables) this.units = grown(this.units, trail.variables);
    const words = trail.clauses.arena.values;
    for (; this.fixed < trail.length; this.fixed++) {
      const variable = trail.literals[this.fixed] >> 1;
      const reason = trail.reasons[variable];
      this.units[variable] =
        words[reason + Field.Size] === 1 ? words[reason + Field.Id] : this.shorten(reason);
    }
  }

  /** At the root: derives the empty clause from one that is false. */
  refute(conflict: number): void {
    this.fixUnits();
    this.shorten(conflict);
    this.refuted = true;
  }

  /** At the root: derives the clause without its false literals, and gives the id of that. */
  shorten(clause: number): number {
    const { trail, literals, hints } = this;
    const words = trail.clauses.arena.values;
    literals.length = hints.length = 0;
    for (let at = clause, end = clause + words[clause + Field.Size]; at < end; at++) {
      if (trail.values[words[at]] < 0) hints.push(this.units[words[at] >> 1]);
      else literals.push(words[at]);
    }
    hints.push(words[clause + Field.Id]);
    return this.derive();
  }
}
