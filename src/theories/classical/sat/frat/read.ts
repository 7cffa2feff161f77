import { IdMap } from "../clauses/id-table.js";
import { Numbers } from "../../../../base/lists.js";
import { notInProblem, placeOf } from "../messages.js";
import { ADD, code, DELETE, unknownStep } from "../scan/letters.js";
import type { Scanner } from "../scan/scanner.js";
import type { UnhintedProof } from "../search/unhinted.js";

const ORIGINAL = code("o");
const HINTS = code("l");
const FINAL = code("f");
const RENUMBER = code("r");
const MARKER = code("t");
const COMMENT = code("c");

/** Reads FRAT. Its hints are advice, and nothing rests on its final steps. */
export class FratReader {
  /** From the solver's ids to the store's. */
  private readonly ids = new IdMap();
  private readonly numbers = new Numbers();
  /** By the id of a clause of the problem: whether an `o` step has named it. */
  private readonly claimed: Uint8Array;
  private afterLemma = false;
  private hasEmptyClause = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly proof: UnhintedProof,
  ) {
    this.claimed = new Uint8Array(proof.inputs + 1);
  }

  readonly step = (): void => {
    const { scanner } = this;
    const letter = scanner.letter();
    if (letter === HINTS) this.readHints();
    else if (this.hasEmptyClause) scanner.stop();
    else if (letter === ADD || letter === DELETE || letter === ORIGINAL || letter === FINAL)
      this.readClause(letter);
    else if (letter === RENUMBER) this.readRenumbering();
    else if (letter === MARKER) this.readUnsignedList();
    else if (letter === COMMENT) scanner.skipComment();
    else throw unknownStep(scanner, "FRAT", letter);
    this.afterLemma = letter === ADD;
  };

  private readClause(letter: number): void {
    const { scanner, proof, ids, numbers } = this;
    const name = scanner.unsigned();
    scanner.list(numbers);
    if (letter === FINAL) return;
    if (letter === DELETE) {
      const id = ids.delete(name);
      if (id !== 0) proof.delete(id);
      return;
    }
    proof.store.stage(numbers);
    ids.set(name, letter === ADD ? proof.add(scanner.position, name) : this.original(name));
    this.hasEmptyClause = numbers.length === 0;
  }

  /** The problem's clause with the staged literals. */
  private original(name: number): number {
    const { scanner, proof } = this;
    const id = proof.contents.find();
    if (id === 0) throw notInProblem(this.numbers, placeOf(scanner.locate, scanner.position, name));
    // The solver may name one clause twice and delete one of the names, and then the clause has to stay.
    if (this.claimed[id] === 1) proof.keep(id);
    this.claimed[id] = 1;
    return id;
  }

  private readHints(): void {
    const { scanner, numbers } = this;
    if (!this.afterLemma) throw scanner.error("these hints follow no lemma");
    scanner.list(numbers);
    for (let i = 0; i < numbers.length; i++) {
      const id = this.ids.get(numbers.values[i]);
      if (id !== 0) this.proof.advise(id);
    }
  }

  private readRenumbering(): void {
    const pairs = this.readUnsignedList();
    if (pairs.length % 2 > 0) throw this.scanner.error("the renumbering ends in an id without a new one");
    const moved = pairs.map((name, i) => (i % 2 === 0 ? this.ids.delete(name) : 0));
    for (let i = 0; i < pairs.length; i += 2) if (moved[i] !== 0) this.ids.set(pairs[i + 1], moved[i]);
  }

  private readUnsignedList(): number[] {
    const list = [];
    for (let number; (number = this.scanner.unsigned()) !== 0;) list.push(number);
    return list;
  }
}
