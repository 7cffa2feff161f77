import type { ClauseStore } from "../clauses/store.js";
import type { Core } from "./core.js";
import { NO_CONFLICT, type Propagator } from "./propagator.js";
import { type Trail, TRUE } from "./trail.js";
import { Witness } from "./witness.js";

/**
 * Checks a lemma against a witness: RAT, PR or SR. Only clauses of the core are candidates, since the trimmed proof
 * has deleted all others by then.
 */
export class RedundancyChecker {
  /** By literal: the core's clauses that hold it. It is filled on demand, as most proofs never ask. */
  private readonly occurrences = new Map<number, number[]>();
  private indexed = 0;
  /** The literals of the lemma in hand. */
  private denied = new Set<number>();

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
    private readonly propagator: Propagator,
    private readonly core: Core,
    private readonly isLive: (id: number) => boolean,
  ) {}

  /**
   * Expects the lemma's negation to be assumed and propagated. It records the hints and gives the witness, or else
   * the id of a clause at which `first` fails. As in drat-trim, a lemma may also be RAT on any other of its literals.
   */
  justify(id: number, first: Witness): Witness | number {
    const lemma = this.store.literals(id).slice();
    this.denied = new Set(lemma);
    // A witness can undo its own pivot, and must then satisfy the lemma some other way.
    const obstacle = first.apply(lemma) ? id : this.check(lemma, first);
    if (obstacle === 0) return first;
    for (const literal of lemma) {
      const other = new Witness([literal]);
      if (this.check(lemma, other) === 0) return other;
    }
    return obstacle;
  }

  /** Gives 0, or the id of a clause whose image does not follow. */
  private check(lemma: Int32Array, witness: Witness): number {
    const { needed } = this.core;
    this.index();
    const candidates = new Set(witness.weakened().flatMap((literal) => this.liveOccurrences(literal)));
    let looked = needed.length;
    for (const id of candidates) {
      const image = witness.apply(this.store.literals(id));
      if (image === undefined) continue;
      if (!this.refute(lemma, image)) {
        this.core.abandonStep();
        return id;
      }
      this.core.closeGroup(id);
      // What a group's hints bring into the core is live here, and so is a candidate too.
      while (looked < needed.length) candidates.add(needed.values[looked++]);
    }
    return 0;
  }

  private refute(lemma: Int32Array, image: Int32Array): boolean {
    const { trail, core } = this;
    const own = new Set(image);
    if (image.some((literal) => own.has(literal ^ 1) || this.denied.has(literal ^ 1))) return true;
    const level = trail.length;
    let conflict = this.reasonOfFirstTrue(image);
    if (conflict === NO_CONFLICT) {
      trail.deny(image);
      conflict = this.propagator.propagate(level);
    }
    if (conflict !== NO_CONFLICT) core.analyze(conflict, Int32Array.from([...lemma, ...image]));
    trail.backtrack(level);
    return conflict !== NO_CONFLICT;
  }

  /** Once the image is denied, this clause is false, and its own reasons involve no other true literal of the image. */
  reasonOfFirstTrue(image: Int32Array): number {
    const { values, places, reasons, literals, root, length } = this.trail;
    let first = length;
    for (const literal of image) if (values[literal] === TRUE) first = Math.min(first, places[literal >> 1]);
    if (first === length) return NO_CONFLICT;
    return first < root ? this.store.address(this.core.units[literals[first] >> 1]) : reasons[first];
  }

  private index(): void {
    const { needed } = this.core;
    for (; this.indexed < needed.length; this.indexed++) {
      const id = needed.values[this.indexed];
      if (!this.isLive(id)) continue;
      for (const literal of this.store.literals(id)) {
        const ids = this.occurrences.get(literal);
        if (ids) ids.push(id);
        else this.occurrences.set(literal, [id]);
      }
    }
  }

  /** Going backwards, a clause of the core that has died never comes back. */
  private liveOccurrences(literal: number): number[] {
    const live = this.occurrences.get(literal)?.filter(this.isLive) ?? [];
    this.occurrences.set(literal, live);
    return live;
  }
}
