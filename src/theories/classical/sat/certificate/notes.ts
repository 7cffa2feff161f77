import type { Refusal } from "../../../../base/chunk.js";
import type { Place } from "../../../../base/failure.js";
import type { IdTable } from "../clauses/id-table.js";
import { Numbers } from "../../../../base/lists.js";
import { hintFaults, placeOf } from "../messages.js";
import type { Locate } from "../scan/scanner.js";

/** What is noted of each lemma. `HINTS` is the index of its first hint in the frame. */
const STEP = 0;
const NAME = 1;
const POSITION = 2;
const HINTS = 3;
const SLOT = 4;
const FORMER_ID = 5;
const FIELDS = 6;

/** More frames than are ever written ahead of the kernel, even where it runs in other threads. */
const REMEMBERED_FRAMES = 64;

/** A refused lemma, in the terms of the user's proof. */
export interface Fault {
  readonly name: number;
  readonly position: number;
  readonly reason: string;
}

/**
 * What it takes to explain a refusal within one frame. The kernel speaks of slots, which may have been reused by
 * then, so each lemma notes whose slot it took. Notes do not point to the next ones: a chunk that the engine
 * happened to hold on to would then keep those of the whole proof.
 */
export class FrameNotes {
  private readonly lemmas: Numbers;
  /** By index in the frame: the ids of hints that had no slot. */
  private readonly absentIds = new Map<number, number>();

  constructor(
    private readonly slots: IdTable,
    /** The notes of the newest frames, oldest first. */
    private readonly recent: FrameNotes[] = [],
    capacity = 0,
  ) {
    if (recent.push(this) > REMEMBERED_FRAMES) recent.shift();
    this.lemmas = new Numbers(capacity);
  }

  next(): FrameNotes {
    return new FrameNotes(this.slots, this.recent, this.lemmas.length + (this.lemmas.length >> 2));
  }

  /** To be called before the lemma claims its slot. */
  noteLemma(step: number, name: number, position: number, hints: number, slot: number): void {
    const { lemmas } = this;
    lemmas.push(step);
    lemmas.push(name);
    lemmas.push(position);
    lemmas.push(hints);
    lemmas.push(slot);
    lemmas.push(this.slots.idIn(slot));
  }

  noteAbsent(index: number, id: number): void {
    this.absentIds.set(index, id);
  }

  /** The place of each lemma, by its step. */
  places(locate: Locate): Map<number, Place> {
    const { values, length } = this.lemmas;
    const places = new Map<number, Place>();
    for (let at = 0; at < length; at += FIELDS)
      places.set(values[at + STEP], placeOf(locate, values[at + POSITION], values[at + NAME]));
    return places;
  }

  /** Where the refused step is no lemma, it blames the next one, for which that step prepares. */
  explain({ step, reason, detail }: Refusal, frame: DataView): Fault {
    const lemmas = this.lemmas.view();
    let at = 0;
    while (at + FIELDS < lemmas.length && lemmas[at + STEP] < step) at += FIELDS;
    const hintId = (): number => {
      const index = lemmas[at + HINTS] + detail;
      return this.absentIds.get(index) ?? this.idAt(at, Math.abs(frame.getInt32(4 * index, true)));
    };
    const wordings: Partial<Record<string, () => string>> = {
      "hint is not a live clause": () => hintFaults.notLive(hintId(), detail),
      "hint is not unit": () => hintFaults.notUnit(hintId(), detail),
      "hints end without a conflict": hintFaults.noConflict,
      "group ends without a conflict": () => hintFaults.groupWithoutConflict(hintId()),
      "affected clause has no group": () => hintFaults.noGroup(this.idAt(at, detail)),
    };
    return {
      name: lemmas.at(at + NAME) ?? 0,
      position: lemmas.at(at + POSITION) ?? 0,
      reason: (this.recent.includes(this) ? wordings[reason]?.() : undefined) ?? reason,
    };
  }

  /** The id that a slot held when the lemma that is noted at `from` was checked. */
  private idAt(from: number, slot: number): number {
    let id = this.formerId(from, slot);
    for (const later of this.recent.slice(this.recent.indexOf(this) + 1)) id ??= later.formerId(0, slot);
    return id ?? this.slots.idIn(slot);
  }

  private formerId(from: number, slot: number): number | undefined {
    const { values, length } = this.lemmas;
    for (let at = from; at < length; at += FIELDS)
      if (values[at + SLOT] === slot) return values[at + FORMER_ID];
    return undefined;
  }
}
