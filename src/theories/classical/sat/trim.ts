import { IdMap } from "./clauses/id-table.js";
import { type CertificateWriter, Lemma, type ProofSink } from "./hinted.js";
import { Ints, Numbers } from "../../../base/lists.js";

/** What is kept of each lemma: its own numbers, and where its parts end in the lists that all lemmas share. */
const ID = 0;
const NAME = 1;
const POSITION = 2;
const CLAUSE_END = 3;
const WITNESS_END = 4;
const SUBSTITUTION_END = 5;
const HINTS_END = 6;
const IDLE_END = 7;
const FIELDS = 8;

/** Steps between two reports of progress. */
const STRIDE = 64;

/**
 * Keeps a hinted proof, to pass on the part that its empty clause needs. A proof may use an id twice, so here clauses
 * are numbered as they come: the problem's from 1, and then the lemmas.
 */
export class Trimmer implements ProofSink {
  private readonly numbers = new IdMap();
  /** It starts with a record of zeros, where the first lemma's parts start. */
  private readonly records = Numbers.of(new Float64Array(FIELDS));
  private readonly literals = new Numbers();
  /** The numbers of clauses, with the hints' signs. 0 stands for the next of `idle`. */
  private readonly hints = new Ints();
  /** The hints that make no clause needed: those that are not live, and the groups of those. */
  private readonly idle = new Numbers();
  private hasEmptyClause = false;
  /** By clause: the last needed lemma that uses it, or 0. */
  private lastUses: Int32Array | undefined;
  private neededInputs: Int32Array | undefined;

  constructor(private readonly inputs: number) {
    for (let id = 1; id <= inputs; id++) this.numbers.set(id, id);
  }

  /** The numbers of the problem's clauses that the empty clause needs, in order. */
  get core(): Int32Array {
    return (this.neededInputs ??= this.findLastUses()
      .subarray(0, this.inputs + 1)
      .map((use, number) => (use > 0 ? number : 0))
      .filter((number) => number > 0));
  }

  private get count(): number {
    return this.inputs + this.records.length / FIELDS - 1;
  }

  add(lemma: Lemma): void {
    const { records } = this;
    records.push(lemma.id);
    records.push(lemma.name);
    records.push(lemma.position);
    records.push(this.keepLiterals(lemma.literals));
    records.push(this.keepLiterals(lemma.witness));
    records.push(this.keepLiterals(lemma.substitution));
    records.push(this.keepHints(lemma.hints));
    records.push(this.idle.length);
    this.numbers.set(lemma.id, this.count);
    this.hasEmptyClause = lemma.literals.length === 0;
  }

  delete(id: number): boolean {
    return this.numbers.delete(id) !== 0;
  }

  /** A writer that keeps each step here, and then gives it to `next`, if there is one. */
  before(next: CertificateWriter | undefined): CertificateWriter {
    const isConcluded = (): boolean => this.hasEmptyClause;
    return {
      add: (lemma) => {
        this.add(lemma);
        next?.add(lemma);
      },
      delete: (id) => {
        next?.delete(id);
        return this.delete(id);
      },
      flush: () => next?.flush(),
      drain: () => next?.drain() ?? [],
      get concluded() {
        return isConcluded();
      },
    };
  }

  /**
   * Gives the needed lemmas, as they came, to a sink that starts with the core, and deletes each clause after its last
   * use. So no clause is live there that was not in the whole proof, and a RAT step gains no candidate.
   * Now and then it yields how far it has come, and of how many.
   */
  *writeTo(sink: ProofSink): Generator<readonly [number, number]> {
    const { inputs, count } = this;
    const lastUses = this.findLastUses();
    const lemma = new Lemma();
    for (let number = inputs + 1, given = 0; number <= count; number++) {
      if (lastUses[number] === 0) continue;
      this.describe(number, lemma);
      sink.add(lemma);
      if (number < count) this.deleteSpent(number, lemma, lastUses, sink);
      if (++given % STRIDE === 0) yield [number - inputs, count - inputs];
    }
  }

  private keepLiterals({ values, length }: Numbers): number {
    for (let i = 0; i < length; i++) this.literals.push(values[i]);
    return this.literals.length;
  }

  private keepHints({ values, length }: Numbers): number {
    const { hints, numbers } = this;
    const kept = hints.reserve(length);
    const start = hints.length;
    let isIgnored = false;
    for (let i = 0; i < length; i++) {
      const hint = values[i];
      const number = numbers.get(Math.abs(hint));
      if (hint < 0) isIgnored = number === 0;
      kept[start + i] = isIgnored ? 0 : hint < 0 ? -number : number;
      if (isIgnored || number === 0) this.idle.push(hint);
    }
    return (hints.length += length);
  }

  /** A field of the lemma with this number. */
  private field(number: number, field: number): number {
    return this.records.values[(number - this.inputs) * FIELDS + field];
  }

  private findLastUses(): Int32Array {
    if (this.lastUses) return this.lastUses;
    const { count, inputs } = this;
    const hints = this.hints.values;
    const lastUses = (this.lastUses = new Int32Array(count + 1));
    lastUses[count] = count;
    for (let number = count; number > inputs; number--) {
      if (lastUses[number] === 0) continue;
      const end = this.field(number, HINTS_END) | 0;
      for (let i = this.field(number - 1, HINTS_END) | 0; i < end; i++)
        lastUses[Math.abs(hints[i])] ||= number;
    }
    lastUses[0] = 0;
    return lastUses;
  }

  private describe(number: number, lemma: Lemma): void {
    lemma.id = this.field(number, ID);
    lemma.name = this.field(number, NAME);
    lemma.position = this.field(number, POSITION);
    this.copyLiterals(
      this.field(number - 1, SUBSTITUTION_END),
      this.field(number, CLAUSE_END),
      lemma.literals,
    );
    this.copyLiterals(this.field(number, CLAUSE_END), this.field(number, WITNESS_END), lemma.witness);
    this.copyLiterals(
      this.field(number, WITNESS_END),
      this.field(number, SUBSTITUTION_END),
      lemma.substitution,
    );
    const hints = this.hints.values;
    const end = this.field(number, HINTS_END) | 0;
    let idle = this.field(number - 1, IDLE_END);
    lemma.hints.length = 0;
    for (let i = this.field(number - 1, HINTS_END) | 0; i < end; i++) {
      const hint = hints[i];
      lemma.hints.push(
        hint === 0 ? this.idle.values[idle++] : hint > 0 ? this.idOf(hint) : -this.idOf(-hint),
      );
    }
  }

  private idOf(number: number): number {
    return number <= this.inputs ? number : this.field(number, ID);
  }

  private copyLiterals(start: number, end: number, into: Numbers): void {
    into.length = 0;
    for (let i = start; i < end; i++) into.push(this.literals.values[i]);
  }

  /** A clause whose id the lemma took is gone already. */
  private deleteSpent(number: number, lemma: Lemma, lastUses: Int32Array, sink: ProofSink): void {
    const hints = this.hints.values;
    const start = this.field(number - 1, HINTS_END) | 0;
    for (let i = 0; i < lemma.hints.length; i++) {
      if (lastUses[Math.abs(hints[start + i])] !== number) continue;
      const id = Math.abs(lemma.hints.values[i]);
      if (id !== lemma.id) sink.delete(id);
    }
  }
}
