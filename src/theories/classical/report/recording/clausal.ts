// Follows the clausal steps of docs/maxc.md. Memory holds the live clauses and the newest lemmas, however long the proof.
import type { Legend } from "../../../../base/chunk.js";
import type { Place } from "../../../../base/failure.js";
import { MOST_HINTS, MOST_STEPS } from "../../../shared/steps/bounds.js";
import { citedBy, type Inference, mapInference } from "../../../shared/steps/data.js";
import type { RecordedClause, RecordedLemma } from "./recording.js";

const STEP = { lemma: 1, delete: 2, variables: 3 } as const;
const STEPS_AFTER_REFUSAL = 100;

/** A number stands for that clause of the problem. */
type Clause = number | Lemma;

interface Lemma {
  readonly step: number;
  readonly place: Place | undefined;
  readonly literals: Int32Array;
  /** Only the newest lemmas keep this. */
  evidence: Evidence | undefined;
}

interface Evidence {
  readonly witness: Int32Array;
  readonly hints: Int32Array;
  /** What each hint's slot held then. */
  readonly cited: readonly (Clause | null)[];
}

export class ClausalFollower {
  private readonly slots: (Clause | null | undefined)[] = [null];
  /** A queue, which starts at `oldest`. */
  private newest: Lemma[] = [];
  private oldest = 0;
  private readonly introduced: number[] = [];
  private hints = 0;
  private steps = 0;
  private lemmas = 0;
  private refusedStep = Infinity;
  /** By the empty clause or a malformed step: the kernel reads nothing after either. */
  private isEnded = false;

  /** `names` and `core` are the frames that open the certificate. */
  constructor(
    private readonly names: Int32Array,
    private readonly problem: { readonly variables: number; readonly clauses: number },
    core?: Int32Array,
  ) {
    for (let i = 0; i < (core?.length ?? problem.clauses); i++) this.slots.push(core?.[i] ?? i + 1);
  }

  follow(frame: Int32Array, legend: Legend | undefined, refusedStep = Infinity): void {
    this.refusedStep = refusedStep;
    for (const name of legend?.introduced ?? []) this.introduced.push(Number(name));
    let at = 0;
    const list = (): Int32Array => {
      const start = at + 1;
      at = frame[at] >= 0 ? start + frame[at] : Infinity;
      return frame.subarray(start, at);
    };
    const lastStep = refusedStep + STEPS_AFTER_REFUSAL;
    for (; at < frame.length && this.steps <= lastStep && !this.isEnded; this.steps++) {
      const code = frame[at++];
      if (code === STEP.variables) at++;
      else if (code === STEP.delete) for (const slot of list()) this.slots[slot] = null;
      else if (code !== STEP.lemma) this.isEnded = true;
      else {
        const slot = frame[at++];
        const [literals, witness, hints] = [list().slice(), list(), list()];
        this.isEnded = at > frame.length || literals.length === 0;
        if (at > frame.length) return;
        const cited = new Array<Clause | null>(hints.length);
        for (let i = 0; i < hints.length; i++) cited[i] = this.slots[Math.abs(hints[i])] ?? null;
        const place = legend?.places.get(this.steps);
        this.add(slot, { step: this.steps, place, literals, evidence: { witness, hints, cited } });
      }
    }
  }

  /** The newest lemmas and what they cite, the problem's clauses first. */
  result(): { clauses: RecordedClause[]; omittedLemmas: number } {
    const inferences = new Map(
      this.newest.slice(this.oldest).map((lemma) => [lemma, this.inferenceOf(lemma)]),
    );
    const kept = new Set<Clause>(inferences.keys());
    for (const inference of inferences.values()) for (const clause of citedBy(inference)) kept.add(clause);
    const rank = (clause: Clause) =>
      typeof clause === "number" ? clause : this.problem.clauses + 1 + clause.step;
    const ordered = [...kept].sort((a, b) => rank(a) - rank(b));
    const indexes = new Map(ordered.map((clause, index) => [clause, index]));
    const clauses = ordered.map((clause): RecordedClause => {
      if (typeof clause === "number") return { input: clause };
      const inference = inferences.get(clause);
      return {
        place: clause.place ?? { step: String(clause.step) },
        literals: this.decodeAll(clause.literals),
        kernel: this.judgementOf(clause),
        inference: inference && mapInference(inference, (cited) => indexes.get(cited) as number),
      };
    });
    return { clauses, omittedLemmas: this.lemmas - clauses.filter((clause) => "place" in clause).length };
  }

  /** The DIMACS number of a variable. A saved certificate does not name its new ones, so they count on. */
  nameOf(variable: number): number {
    const { names, problem } = this;
    const named = names.length || problem.variables;
    if (variable <= named) return names.length > 0 ? names[variable - 1] : variable;
    return this.introduced.at(variable - named - 1) ?? problem.variables + variable - named;
  }

  private add(slot: number, lemma: Lemma): void {
    this.slots[slot] = lemma;
    this.newest.push(lemma);
    this.lemmas++;
    this.hints += lemma.evidence?.hints.length ?? 0;
    if (lemma.step <= this.refusedStep) this.forgetOldest();
  }

  private forgetOldest(): void {
    const { newest } = this;
    const isTooMuch = (count: number) => count > MOST_STEPS || (count > 1 && this.hints > MOST_HINTS);
    while (isTooMuch(newest.length - this.oldest)) {
      const lemma = newest[this.oldest++];
      this.hints -= lemma.evidence?.hints.length ?? 0;
      lemma.evidence = undefined;
    }
    if (this.oldest < MOST_STEPS) return;
    this.newest = newest.slice(this.oldest);
    this.oldest = 0;
  }

  private judgementOf({ step }: Lemma): RecordedLemma["kernel"] {
    if (step === this.refusedStep) return "refused";
    return step < this.refusedStep ? "accepted" : "unseen";
  }

  private inferenceOf({ literals, evidence }: Lemma): Inference<Clause> {
    const { witness, hints, cited } = evidence as Evidence;
    const leading: (Clause | null)[] = [];
    const groups: Inference<Clause>["groups"][number][] = [];
    let chain = leading;
    for (const [i, clause] of cited.entries()) {
      if (hints[i] >= 0) chain.push(clause);
      else {
        chain = [];
        if (clause !== null) groups.push({ clause, hints: chain });
      }
    }
    const pairs = Array.from({ length: witness.length >> 1 }, (_, i) => {
      const image = witness[2 * i + 1];
      return [this.decode(witness[2 * i]), image < 2 ? image === 1 : this.decode(image)] as const;
    });
    return { literals: this.decodeAll(literals), witness: pairs, hints: leading, groups };
  }

  private decodeAll(codes: Int32Array): number[] {
    return Array.from(codes, (code) => this.decode(code));
  }

  private decode(code: number): number {
    const name = code < 2 ? 0 : this.nameOf(code >> 1);
    return code & 1 ? -name : name;
  }
}
