// Splits a recorded LKF certificate into its steps. Unlike `decodeMaximal`, it takes one that is unfinished or wrong.
import type { Refusal } from "../../base/chunk.js";
import { Failure, type Place } from "../../base/failure.js";
import { STEP } from "../maxc/codes.js";
import type { Reader } from "../maxc/reader.js";
import { EQUALITY } from "../../logic/formula.js";
import { dual, type Polarized } from "../../logic/polarized.js";
import { Derivation, StepReader } from "./derivation.js";

const KINDS = new Map(
  Object.entries(STEP).map(([kind, code]) => [code as number, kind as keyof typeof STEP]),
);

export type KernelStepKind = Exclude<keyof typeof STEP, "symbol" | "delete">;

/** The frames that a kernel was given, with what the front end knew of them. */
export interface RecordedFrames {
  /** The kernel accepted every step of these, up to the conclusion or its refusal. */
  readonly frames: readonly Int32Array[];
  readonly refusal?: Refusal;
  readonly places: ReadonlyMap<number, Place>;
  readonly introduced: readonly string[];
}

/** A step that fills a slot, or concludes. */
export interface CertifiedStep {
  readonly kind: KernelStepKind;
  /** The kernel's count. */
  readonly number: number;
  readonly place: Place | undefined;
  readonly input: number | undefined;
  /** From its formula on, or the conclusion's list of slots. Those of a refused step end at the fault. */
  words: Int32Array;
  formulaWords: number;
  readonly slots: Map<number, CertifiedStep>;
  rules: number;
  readonly refused: boolean;
}

export interface Certificate {
  readonly steps: readonly CertifiedStep[];
  readonly symbols: string[];
}

export function readCertificate(proof: RecordedFrames): Certificate {
  const reader = new CertificateReader(proof);
  for (const frame of proof.frames) if (!reader.readFrame(frame)) break;
  return reader;
}

/** What a step's slot holds, from its words. */
export function slotFormula(kind: KernelStepKind, reader: Reader): Polarized {
  return kind === "lemma" ? dual(reader.formula()) : reader.formula();
}

/** Reads what comes before a proof, and gives the work list that it derives. */
export function workList(
  kind: KernelStepKind,
  reader: Reader,
  formulaIn: (slot: number) => Polarized,
): Polarized[] {
  return kind === "conclude" ? reader.list(() => formulaIn(reader.word())) : [reader.formula()];
}

export const hasProof = (kind: KernelStepKind): boolean => kind === "lemma" || kind === "conclude";

class CertificateReader implements Certificate {
  readonly steps: CertifiedStep[] = [];
  readonly symbols = [EQUALITY];
  private readonly slots = new Map<number, { step: CertifiedStep; formula: Polarized }>();
  private count = 0;
  private introductions = 0;

  constructor(private readonly proof: RecordedFrames) {}

  /** Tells whether the kernel went on after it. */
  readFrame(frame: Int32Array): boolean {
    const { refusal } = this.proof;
    for (const reader = new StepReader(frame, this.symbols); !reader.done; this.count++) {
      if (this.count === refusal?.step) {
        this.readRefused(frame.subarray(reader.position), refusal.detail);
        return false;
      }
      if (this.readStep(reader, frame) === "conclude") return false;
    }
    return true;
  }

  /** The rules are followed up to the word at fault. Where that lies before them, the step is read past it. */
  private readRefused(words: Int32Array, fault: number): void {
    try {
      this.readStep(new StepReader(words, this.symbols), words, fault);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
    }
  }

  private readStep(reader: Reader, frame: Int32Array, fault?: number): keyof typeof STEP {
    const kind = KINDS.get(reader.word()) ?? reader.fail("there is no such step");
    if (kind === "symbol")
      this.symbols.push(new TextDecoder().decode(Uint8Array.from(reader.list(() => reader.word()))));
    else if (kind === "delete") this.slots.delete(reader.word());
    else this.readCertified(kind, reader, frame, fault);
    return kind;
  }

  private readCertified(kind: KernelStepKind, reader: Reader, frame: Int32Array, fault?: number): void {
    const slot = kind === "conclude" ? undefined : reader.word();
    const input = kind === "input" ? reader.word() : undefined;
    if (kind === "skolem" || kind === "definition")
      this.symbols.push(this.proof.introduced.at(this.introductions++) ?? `$${kind}${this.symbols.length}`);
    const start = reader.position;
    const step: CertifiedStep = {
      kind,
      number: this.count,
      place: this.proof.places.get(this.count),
      input,
      words: new Int32Array(),
      formulaWords: 0,
      slots: new Map(),
      rules: 0,
      refused: fault !== undefined,
    };
    this.steps.push(step);
    const formulaIn = (used: number): Polarized => {
      const held = this.slots.get(used) ?? reader.fail(`slot ${used} is empty`);
      step.slots.set(used, held.step);
      return held.formula;
    };

    const work = workList(kind, reader, formulaIn);
    step.formulaWords = reader.position - start;
    const end = fault === undefined ? undefined : Math.max(fault, reader.position);
    if (hasProof(kind)) {
      const rules =
        end === undefined ? reader : new StepReader(frame.subarray(reader.position, end), this.symbols);
      for (const { rule } of new Derivation(rules, formulaIn).lines(work)) {
        if (rule) step.rules++;
        else if (!step.refused) reader.fail("an accepted proof cannot be followed");
      }
    }
    step.words = frame.slice(start, end ?? reader.position);
    if (slot !== undefined)
      this.slots.set(slot, { step, formula: kind === "lemma" ? dual(work[0]) : work[0] });
  }
}
