import type { Dialect } from "../detect/dialect.js";
import { Lemma } from "../hinted.js";
import { ADD, DELETE, DSR_TRIM, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { Scanner } from "../scan/scanner.js";
import type { UnhintedProof } from "../search/unhinted.js";
import { Witness } from "../search/witness.js";

/** Reads DRAT, DRUP and PicoSAT's RUP, or with `witnesses` DPR and DSR. */
export class DratReader {
  absentDeletions = 0;
  /** Whether the file means something else when it is read with witnesses. */
  repeatsPivots = false;
  /** Whether it was surely meant to be read so. */
  showsWitnesses = false;
  /** A lemma is named by its place among the lemmas. */
  private lemmas = 0;
  private readonly lemma = new Lemma();

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
    private readonly witnesses: boolean,
    readonly proof: UnhintedProof,
  ) {}

  readonly step = (): void => {
    const letter = this.scanner.letter();
    const { binary } = this.dialect;
    if (letter === DELETE || (binary && letter === DSR_TRIM.delete)) this.readDeletion();
    else if (binary ? letter === ADD || letter === DSR_TRIM.add : letter === NO_LETTER) this.readLemma();
    else throw unknownStep(this.scanner, binary ? "binary DRAT" : "text DRAT", letter);
  };

  private readDeletion(): void {
    const { proof, lemma } = this;
    this.scanner.list(lemma.literals);
    proof.store.stage(lemma.literals);
    const id = proof.contents.find();
    if (id === 0) this.absentDeletions++;
    else {
      proof.contents.remove(id);
      proof.delete(id);
    }
  }

  private readLemma(): void {
    const { scanner, proof, lemma } = this;
    scanner.list(lemma.literals);
    const repeatsPivot = lemma.repeatsPivot();
    if (repeatsPivot) {
      this.repeatsPivots = true;
      this.showsWitnesses ||= lemma.hasBothSigns();
      if (this.witnesses) lemma.splitWitness(scanner);
    }
    proof.store.stage(lemma.literals);
    const id = proof.add(scanner.position, ++this.lemmas);
    proof.contents.insert(id);
    if (repeatsPivot && this.witnesses) proof.witnesses.set(id, Witness.of(lemma, proof.store.variables));
    if (lemma.literals.length === 0) scanner.stop();
  }
}
