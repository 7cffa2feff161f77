import type { Chunk } from "../../../base/chunk.js";
import { Numbers } from "../../../base/lists.js";
import type { Scanner } from "./scan/scanner.js";

/**
 * A step in the style of LSR, which every proof format is brought to. Literals are as in DIMACS.
 * One object serves for all steps, so a sink copies what it keeps.
 */
export class Lemma {
  /** What later steps call it. The problem's clauses are 1, 2, 3 and so on. */
  id = 0;
  /** What the user's proof calls it. */
  name = 0;
  /** Its line or byte offset in the user's proof. */
  position = 0;
  readonly literals = new Numbers();
  /** The literals that the witness makes true. Without any, the witness is the lemma's first literal. */
  readonly witness = new Numbers();
  /** The rest of the witness: pairs of a variable and the literal that replaces it. */
  readonly substitution = new Numbers();
  /** Ids of clauses that propagate. A negated id starts the hints for a clause that the witness changes. */
  readonly hints = new Numbers();

  /** Whether the first literal comes again: a mere repetition in LRAT and DRAT, and a witness in their extensions. */
  repeatsPivot(): boolean {
    const { values, length } = this.literals;
    for (let i = 1; i < length; i++) if (values[i] === values[0]) return true;
    return false;
  }

  /** No solver learns a tautology, so one that repeats its first literal is surely a lemma and a witness. */
  hasBothSigns(): boolean {
    const literals = new Set(this.literals.view());
    return this.literals.view().some((literal) => literals.has(-literal));
  }

  dropWitness(): void {
    this.witness.length = this.substitution.length = 0;
  }

  /** Moves the witness out of `literals`. Each of its two parts starts at a repetition of the first literal. */
  splitWitness(scanner: Scanner): void {
    const all = this.literals.view();
    const second = all.indexOf(all[0], 1);
    const third = all.indexOf(all[0], second + 1);
    this.dropWitness();
    for (const literal of all.subarray(second, third < 0 ? all.length : third)) this.witness.push(literal);
    if (third >= 0) for (const literal of all.subarray(third + 1)) this.substitution.push(literal);
    this.literals.length = second;
    if (this.substitution.length % 2 > 0)
      throw scanner.error("the witness ends in a variable without an image");
  }
}

/** Takes a hinted proof step by step. The empty clause is its last. */
export interface ProofSink {
  add(lemma: Lemma): void;
  /** Tells whether the clause was live. */
  delete(id: number): boolean;
}

/** Turns a hinted proof into a maximal certificate. */
export interface CertificateWriter extends ProofSink {
  /** Whether it has been given the empty clause. */
  readonly concluded: boolean;
  /** Ends the frame that is being written. */
  flush(): void;
  /** Hands over the frames that are complete. */
  drain(): Chunk[];
}
