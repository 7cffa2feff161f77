import type { Source } from "../../../base/front-end.js";
import { IdMap } from "./clauses/id-table.js";
import { readDimacs } from "./dimacs/read.js";
import type { CertificateWriter, Lemma, ProofSink } from "./hinted.js";
import { Ints, Numbers } from "./lists.js";
import type { Sink } from "./options.js";

const PIECE_CHARACTERS = 1 << 16;

/**
 * Keeps a hinted proof, to write out the part that its empty clause needs. Clauses are numbered as they come:
 * the problem's from 1, and then the lemmas.
 */
export class Trimmer implements ProofSink {
  private readonly numbers = new IdMap();
  /** Each lemma's literals and witness, as LSR writes them. */
  private readonly literals = new Numbers();
  private readonly hints = new Ints();
  /** By lemma, counted from 1. */
  private readonly literalEnds = new Ints();
  private readonly hintEnds = new Ints();
  /** By clause: the last needed lemma that uses it, or 0. */
  private lastUses: Int32Array | undefined;

  constructor(
    private readonly problem: Source,
    private readonly inputs: number,
  ) {
    for (let id = 1; id <= inputs; id++) this.numbers.set(id, id);
    this.literalEnds.push(0);
    this.hintEnds.push(0);
  }

  private get count(): number {
    return this.inputs + this.hintEnds.length - 1;
  }

  add({ id, literals, witness, substitution, hints }: Lemma): void {
    const separator = substitution.length > 0 ? [literals.values[0]] : [];
    for (const part of [literals.view(), witness.view(), separator, substitution.view()]) {
      for (const literal of part) this.literals.push(literal);
    }
    // The kernel never gets to an absent clause in a proof that it accepts, and ignores the group of one.
    let isIgnored = false;
    for (const hint of hints.view()) {
      const number = this.numbers.get(Math.abs(hint));
      if (hint < 0) isIgnored = number === 0;
      if (number !== 0 && !isIgnored) this.hints.push(Math.sign(hint) * number);
    }
    this.literalEnds.push(this.literals.length);
    this.hintEnds.push(this.hints.length);
    this.numbers.set(id, this.count);
  }

  delete(id: number): boolean {
    return this.numbers.delete(id) !== 0;
  }

  /** A writer that gives each step to both. */
  beside(writer: CertificateWriter): CertificateWriter {
    return {
      add: (lemma) => {
        this.add(lemma);
        writer.add(lemma);
      },
      delete: (id) => {
        this.delete(id);
        return writer.delete(id);
      },
      flush: () => writer.flush(),
      drain: () => writer.drain(),
      get concluded() {
        return writer.concluded;
      },
    };
  }

  writeLrat(sink: Sink): Promise<void> {
    return writeLines(this.lratLines(), sink);
  }

  writeCore(sink: Sink): Promise<void> {
    const lastUses = this.findLastUses();
    const lines: string[] = [];
    let id = 0;
    const { variables } = readDimacs(this.problem, (literals) => {
      if (lastUses[++id] > 0) lines.push([...literals.view(), 0].join(" "));
    });
    return writeLines([`p cnf ${variables} ${lines.length}`].concat(lines), sink);
  }

  private *lratLines(): Generator<string> {
    const lastUses = this.findLastUses();
    const ids = lastUses.map((_, number) => number);
    const unused = ids.subarray(1, this.inputs + 1).filter((id) => lastUses[id] === 0);
    let id = this.inputs;
    if (unused.length > 0) yield `${id} d ${unused.join(" ")} 0`;
    for (let number = this.inputs + 1; number <= this.count; number++) {
      if (lastUses[number] === 0) continue;
      ids[number] = ++id;
      const lemma = number - this.inputs;
      const literals = this.literals.values.subarray(
        this.literalEnds.values[lemma - 1],
        this.literalEnds.values[lemma],
      );
      const hints = withSortedGroups(this.hintsOf(number));
      yield [id, ...literals, 0, ...hints.map((hint) => Math.sign(hint) * ids[Math.abs(hint)]), 0].join(" ");
      const spent = new Set(hints.map(Math.abs).filter((used) => lastUses[used] === number));
      if (spent.size > 0 && number < this.count)
        yield `${id} d ${[...spent].map((used) => ids[used]).join(" ")} 0`;
    }
  }

  private findLastUses(): Int32Array {
    if (this.lastUses) return this.lastUses;
    const lastUses = (this.lastUses = new Int32Array(this.count + 1));
    lastUses[this.count] = this.count;
    for (let number = this.count; number > this.inputs; number--) {
      if (lastUses[number] > 0) for (const hint of this.hintsOf(number)) lastUses[Math.abs(hint)] ||= number;
    }
    return lastUses;
  }

  private hintsOf(number: number): Int32Array {
    const lemma = number - this.inputs;
    return this.hints.values.subarray(this.hintEnds.values[lemma - 1], this.hintEnds.values[lemma]);
  }
}

/** Some checkers want the candidates in the order of their ids. */
function withSortedGroups(hints: Int32Array): number[] {
  const leading: number[] = [];
  const groups: number[][] = [];
  for (const hint of hints) {
    if (hint < 0) groups.push([]);
    (groups.at(-1) ?? leading).push(hint);
  }
  return leading.concat(groups.sort((a, b) => b[0] - a[0]).flat());
}

async function writeLines(lines: Iterable<string>, sink: Sink): Promise<void> {
  const encoder = new TextEncoder();
  let piece = "";
  for (const line of lines) {
    piece += line + "\n";
    if (piece.length < PIECE_CHARACTERS) continue;
    await sink(encoder.encode(piece));
    piece = "";
  }
  await sink(encoder.encode(piece));
}
