import { Ints } from "../../../base/lists.js";
import type { ProofListener } from "../../../solvers/sat/index.js";
import type { Variables } from "../sat/clauses/variables.js";
import { Lemma, type ProofSink } from "../sat/hinted.js";

/** The words at the start of a step. Its literals and hints follow. A deletion is only its id, negated. */
const enum Step {
  Id,
  Literals,
  Hints,
  Words,
}

/**
 * Holds the solver's latest steps back. Many lemmas are deleted before anything that lasts has used them, and those
 * need no checking. Neither does any lemma, if the search soon finds a model.
 */
export class Backlog implements ProofListener {
  private readonly words = new Ints();
  private readonly starts = new Ints();
  private readonly lemma = new Lemma();
  private isRefuted = false;

  /** `highestId` starts as the number of the problem's clauses. */
  constructor(
    private readonly variables: Variables,
    private highestId: number,
  ) {}

  get bytes(): number {
    return 4 * this.words.length;
  }

  derive(id: number, literals: Ints, hints: Ints): void {
    let at = this.words.length;
    const words = this.words.reserve(Step.Words + literals.length + hints.length);
    this.starts.push(at);
    words[at++] = id;
    words[at++] = literals.length;
    words[at++] = hints.length;
    for (let i = 0; i < literals.length; i++) words[at++] = literals.values[i];
    for (let i = 0; i < hints.length; i++) words[at++] = hints.values[i];
    this.words.length = at;
    this.highestId = Math.max(this.highestId, id);
    this.isRefuted = literals.length === 0;
  }

  delete(id: number): void {
    this.starts.push(this.words.length);
    this.words.push(-id);
  }

  /** Passes on the steps that may still matter, and pauses after each lemma. */
  *writeTo(sink: ProofSink): Generator<void> {
    const { lemma } = this;
    const words = this.words.values;
    for (const start of this.neededSteps()) {
      const id = words[start + Step.Id];
      if (id < 0) sink.delete(-id);
      else {
        this.read(start);
        lemma.id = id;
        lemma.name++;
        sink.add(lemma);
        yield;
      }
    }
    this.words.length = this.starts.length = 0;
  }

  /** Goes backwards from the empty clause, or without one from all live clauses. Deletions are all kept. */
  private neededSteps(): number[] {
    const words = this.words.values;
    const isNeeded = new Uint8Array(this.highestId + 1).fill(this.isRefuted ? 0 : 1);
    const needed: number[] = [];
    for (let step = this.starts.length - 1; step >= 0; step--) {
      const start = this.starts.values[step];
      const id = words[start + Step.Id];
      if (id < 0) isNeeded[-id] = 0;
      else if (isNeeded[id] === 0 && words[start + Step.Literals] > 0) continue;
      else {
        const hints = start + Step.Words + words[start + Step.Literals];
        for (let i = 0; i < words[start + Step.Hints]; i++) isNeeded[words[hints + i]] = 1;
      }
      needed.push(start);
    }
    return needed.reverse();
  }

  private read(start: number): void {
    const words = this.words.values;
    const { literals, hints } = this.lemma;
    const firstHint = start + Step.Words + words[start + Step.Literals];
    const end = firstHint + words[start + Step.Hints];
    literals.length = hints.length = 0;
    for (let at = start + Step.Words; at < firstHint; at++) literals.push(this.variables.decode(words[at]));
    for (let at = firstHint; at < end; at++) hints.push(words[at]);
  }
}
