import type { Budget } from "../base/budget.js";
import type { Chunk } from "../base/chunk.js";
import { Failure, type Place } from "../base/failure.js";
import { dual, type Polarized } from "../logic/polarized.js";
import type { Definition, Index } from "./definition.js";
import { STEP } from "./maxc/codes.js";
import { encodeFormula, type Numbering, ProofEncoder } from "./maxc/encode.js";
import { Frames } from "./maxc/frames.js";
import { Words } from "./maxc/words.js";
import { hole, type Maximal, recording } from "./maximal.js";
import { pair } from "./pair.js";
import { type DeadEnd, search } from "./search.js";

/** A formula that the kernel holds to be false: the negation of an axiom or lemma. */
export interface Slot {
  readonly number: number;
  readonly formula: Polarized;
}

/** A certificate for one step. The premises are all that its store starts with. */
export interface Evidence<C> {
  readonly definition: Definition<C>;
  readonly certificate: C;
  readonly premises?: readonly { readonly index: Index; readonly slot: Slot }[];
  /** For this search, in place of the backbone's. */
  readonly budget?: Budget;
}

/** The evidence allows no proof. Nothing was written, so the caller may try other evidence. */
export class Exhausted extends Failure {
  constructor(
    readonly deepest: DeadEnd,
    place: Place,
  ) {
    super("rejected", "the certificate allows no proof", place);
  }
}

/** Elaborates a proof, step by step, into a maximal certificate for the kernel's LKF mode (docs/maxc.md). */
export class Backbone {
  private readonly frames = new Frames();
  private readonly step = new Words();
  private readonly symbolStep = new Words();
  private readonly numbers = new Map<string, number>();
  private readonly numberOf: Numbering = (symbol) => this.numbers.get(symbol) ?? this.declare(symbol);
  private readonly proofs = new ProofEncoder(this.numberOf);
  private readonly freeSlots: number[] = [];
  private readonly live = new Set<Slot>();
  /** Where the steps that are being written come from. */
  place: Place = {};
  isConcluded = false;

  constructor(readonly budget: Budget) {}

  /** Says where the steps that follow come from. */
  at(place: Place): this {
    this.place = place;
    return this;
  }

  /** Whether some step has mentioned the symbol, so that it can no longer be introduced. */
  mentions(symbol: string): boolean {
    return this.numbers.has(symbol);
  }

  /** `formula` is a polarization of the input with that index: see `INPUT`. */
  input(index: number, formula: Polarized): Slot {
    return this.fillSlot(STEP.input, formula, (step) => {
      step.push(index);
      encodeFormula(formula, step, this.numberOf);
    });
  }

  /** Proves a closed formula, and keeps its negation. Throws `Exhausted` where the evidence allows no proof. */
  lemma<C>(formula: Polarized, evidence: Evidence<C>): Slot {
    const proof = this.elaborate([formula], evidence);
    return this.fillSlot(STEP.lemma, dual(formula), (step) => {
      encodeFormula(formula, step, this.numberOf);
      this.proofs.encode(proof, this.slotNumbers(evidence), step);
    });
  }

  /** `formula` is the negation of an instance of reflexivity or of replacement. */
  equality(formula: Polarized): Slot {
    return this.fillSlot(STEP.equality, formula, (step) => encodeFormula(formula, step, this.numberOf));
  }

  /** `formula` is the negation of the choice axiom for a new function symbol. */
  skolem(symbol: string, formula: Polarized): Slot {
    return this.introduce(STEP.skolem, symbol, formula);
  }

  /** `formula` is the negation of the definition of a new predicate. */
  define(symbol: string, formula: Polarized): Slot {
    return this.introduce(STEP.definition, symbol, formula);
  }

  delete(slot: Slot): void {
    if (!this.live.delete(slot)) return;
    this.freeSlots.push(slot.number);
    this.begin(STEP.delete, slot.number);
    this.frames.add(this.step, this.place);
  }

  /** Ends the certificate with a proof of the work list that those slots make. Throws like `lemma`. */
  conclude<C>(work: readonly Slot[], evidence: Evidence<C>): void {
    const proof = this.elaborate(
      work.map(({ formula }) => formula),
      evidence,
    );
    const step = this.begin(STEP.conclude, work.length);
    for (const slot of work) step.push(this.numberOfLive(slot));
    this.proofs.encode(proof, this.slotNumbers(evidence), step);
    this.frames.add(step, this.place);
    this.frames.endFrame();
    this.isConcluded = true;
  }

  /** Ends the frame that is being written. */
  flush(): this {
    this.frames.endFrame();
    return this;
  }

  /** Hands over the frames that are complete. After `conclude`, all are. */
  drain(): Chunk[] {
    return this.frames.takeFull();
  }

  private elaborate<C>(work: readonly Polarized[], evidence: Evidence<C>): Maximal {
    const { definition, certificate, budget = this.budget } = evidence;
    const premises = evidence.premises?.map(({ index, slot }) => ({ index, formula: slot.formula }));
    const proof = hole();
    const result = search(elaborating(definition), [certificate, proof], { premises, work }, budget);
    if (!result.proved) throw new Exhausted(result.deepest, this.place);
    return proof;
  }

  private introduce(kind: number, symbol: string, formula: Polarized): Slot {
    if (this.mentions(symbol)) throw new Failure("undecided", `the symbol ${symbol} is not new`, this.place);
    // The new symbol takes the next number, so the formula's other symbols get theirs first.
    encodeFormula(formula, this.step.clear(), (other) => (other === symbol ? 0 : this.numberOf(other)));
    this.nextNumber(symbol);
    return this.fillSlot(kind, formula, (step) => encodeFormula(formula, step, this.numberOf), symbol);
  }

  private fillSlot(
    kind: number,
    formula: Polarized,
    writeOperands: (step: Words) => void,
    introduced?: string,
  ): Slot {
    const slot = { number: this.freeSlots.at(-1) ?? this.live.size, formula };
    writeOperands(this.begin(kind, slot.number));
    this.frames.add(this.step, this.place, introduced);
    this.freeSlots.pop();
    this.live.add(slot);
    return slot;
  }

  private begin(kind: number, operand: number, step = this.step): Words {
    step.clear().push(kind);
    step.push(operand);
    return step;
  }

  private slotNumbers<C>({ premises = [] }: Evidence<C>): number[] {
    return premises.map(({ slot }) => this.numberOfLive(slot));
  }

  private numberOfLive(slot: Slot): number {
    if (!this.live.has(slot)) throw new Error("a step uses a lemma that was deleted");
    return slot.number;
  }

  /** Writes the step that names a symbol of the problem, ahead of the step that is being put together. */
  private declare(symbol: string): number {
    const name = new TextEncoder().encode(symbol);
    const step = this.begin(STEP.symbol, name.length, this.symbolStep);
    for (const byte of name) step.push(byte);
    this.frames.add(step, this.place);
    return this.nextNumber(symbol);
  }

  private nextNumber(symbol: string): number {
    const number = this.numbers.size + 1;
    this.numbers.set(symbol, number);
    return number;
  }
}

const elaborators = new WeakMap<object, unknown>();

/** Elaboration is pairing with the maximal FPC. The pair is kept, since most definitions serve many steps. */
function elaborating<C>(definition: Definition<C>): Definition<readonly [C, Maximal]> {
  if (!elaborators.has(definition)) elaborators.set(definition, pair(definition, recording));
  return elaborators.get(definition) as Definition<readonly [C, Maximal]>;
}
