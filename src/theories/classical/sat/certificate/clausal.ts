import type { Chunk } from "../../../../base/chunk.js";
import type { Failure } from "../../../../base/failure.js";
import type { IdTable } from "../clauses/id-table.js";
import type { CertificateWriter, Lemma } from "../hinted.js";
import { Ints, type Numbers } from "../../../../base/lists.js";
import type { Locate } from "../scan/scanner.js";
import { type Fault, FrameNotes } from "./notes.js";
import type { Numbering } from "./numbering.js";
import { bytesOf } from "./words.js";

export const STEP = { lemma: 1, delete: 2, variables: 3 } as const;
const TRUE_LITERAL = 1;

/** Small enough to be still in the cache when the kernel reads it. */
const FRAME_WORDS = 1 << 15;

/** A slot that the kernel allows and that no proof comes near filling. The group of an empty slot is ignored. */
const EMPTY_SLOT = 2 ** 28 - 1;

/** Writes the clausal steps of docs/maxc.md, after the opening that `Numbering` gives. */
export class ClausalWriter implements CertificateWriter {
  concluded = false;
  /** The frame that is being written, after a word for its length. */
  private readonly frame = new Ints();
  private notes: FrameNotes;
  private readonly complete: Chunk[] = [];
  private readonly deleted = new Ints();
  private steps = 0;
  private variables: number;
  private variablesBeforeFrame: number;

  constructor(
    private readonly numbering: Numbering,
    /** It starts with the clauses that the kernel does. */
    private readonly slots: IdTable,
    private readonly locate: Locate,
    private readonly blame: (fault: Fault) => Failure,
  ) {
    this.notes = new FrameNotes(this.slots);
    this.variables = this.variablesBeforeFrame = numbering.count;
    this.frame.push(0);
  }

  add(lemma: Lemma): void {
    const { frame, slots } = this;
    this.writeDeletions();
    const slot = slots.slotFor(lemma.id);
    const start = frame.length;
    frame.push(STEP.lemma);
    frame.push(slot);
    frame.push(lemma.literals.length);
    this.writeLiterals(lemma.literals);
    this.writeWitness(lemma);
    if (this.numbering.count > this.variables) this.declareVariables(start);
    frame.push(lemma.hints.length);
    this.notes.noteLemma(this.steps++, lemma.name, lemma.position, frame.length, slot);
    this.writeHints(lemma.hints);
    slots.claim(lemma.id);
    this.concluded = lemma.literals.length === 0;
    if (this.concluded || frame.length >= FRAME_WORDS) this.flush();
  }

  delete(id: number): boolean {
    const slot = this.slots.release(id);
    if (slot !== 0) this.deleted.push(slot);
    return slot !== 0;
  }

  flush(): void {
    const { frame, notes, blame, variables, variablesBeforeFrame } = this;
    if (frame.length === 1) return;
    frame.values[0] = frame.length - 1;
    const bytes = bytesOf(frame.values.slice(0, frame.length));
    this.complete.push({
      bytes,
      explain: (refusal) => blame(notes.explain(refusal, new DataView(bytes.buffer))),
      legend: () => ({
        places: notes.places(this.locate),
        introduced: this.numbering.namesAfter(variablesBeforeFrame, variables),
      }),
    });
    this.variablesBeforeFrame = variables;
    frame.length = 1;
    this.notes = notes.next();
  }

  drain(): Chunk[] {
    return this.complete.splice(0);
  }

  private writeDeletions(): void {
    const { frame, deleted } = this;
    if (deleted.length === 0) return;
    frame.push(STEP.delete);
    frame.push(deleted.length);
    for (let i = 0; i < deleted.length; i++) frame.push(deleted.values[i]);
    deleted.length = 0;
    this.steps++;
  }

  private writeLiterals({ values, length }: Numbers): void {
    const { frame, numbering } = this;
    const words = frame.reserve(length);
    const start = frame.length;
    for (let i = 0; i < length; i++) words[start + i] = numbering.encode(values[i]);
    frame.length += length;
  }

  private writeWitness({ witness, substitution }: Lemma): void {
    this.frame.push(2 * witness.length + substitution.length);
    for (let i = 0; i < witness.length; i++) {
      this.frame.push(this.numbering.encode(witness.values[i]));
      this.frame.push(TRUE_LITERAL);
    }
    this.writeLiterals(substitution);
  }

  private writeHints(hints: Numbers): void {
    const { frame, slots } = this;
    const words = frame.reserve(hints.length);
    const start = frame.length;
    for (let i = 0; (i = slots.translate(hints, i, words, start)) < hints.length; i++) {
      const id = hints.values[i];
      const slot = slots.slotOf(Math.abs(id));
      // The kernel judges an absent clause, since a hint that comes after the conflict does no harm.
      if (slot === 0) this.notes.noteAbsent(start + i, Math.abs(id));
      words[start + i] = id > 0 ? slot : -(slot || EMPTY_SLOT);
    }
    frame.length += hints.length;
  }

  /** Puts the step that makes room for new variables before the lemma that starts at this index. */
  private declareVariables(start: number): void {
    const { frame } = this;
    this.variables = this.numbering.count;
    const words = frame.reserve(2).copyWithin(start + 2, start, frame.length);
    words[start] = STEP.variables;
    words[start + 1] = this.variables;
    frame.length += 2;
    this.steps++;
  }
}
