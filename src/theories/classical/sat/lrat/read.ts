import type { Dialect } from "../detect/dialect.js";
import { Lemma, type ProofSink } from "../hinted.js";
import { Numbers } from "../../../../base/lists.js";
import { ADD, DELETE, DSR_TRIM, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { Scanner } from "../scan/scanner.js";

/** Reads LRAT, LPR and LSR. */
export class LratReader {
  absentDeletions = 0;
  private readonly lemma = new Lemma();
  private readonly deleted = new Numbers();
  /** Undefined until a step shows that the file has them. */
  private witnesses: boolean | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly dialect: Dialect,
    private readonly sink: ProofSink,
  ) {
    this.witnesses = dialect.witnesses;
  }

  readonly step = (): void => {
    if (!this.dialect.binary) this.readTextStep();
    else if (this.dialect.variant) this.readVariantStep();
    else this.readBinaryStep();
  };

  /** As in text, a deletion has an id too, which means nothing. */
  private readVariantStep(): void {
    const { scanner } = this;
    const hasIdFirst = this.dialect.variant === "pgbdd";
    const first = hasIdFirst ? scanner.signed() : scanner.letter();
    const second = scanner.signed();
    const [letter, id] = hasIdFirst ? [second, first] : [first, second];
    if (letter === (hasIdFirst ? DELETE : DSR_TRIM.deleteHinted)) this.readDeletion();
    else if (letter === (hasIdFirst ? ADD : DSR_TRIM.addHinted)) this.readLemma(id);
    else
      throw scanner.error(
        `this is no step of ${hasIdFirst ? "pgbdd's binary LRAT" : "dsr-trim's binary LSR"}`,
      );
  }

  private readBinaryStep(): void {
    const { scanner } = this;
    const letter = scanner.letter();
    if (letter === DELETE) this.readDeletion();
    else if (letter === ADD) this.readLemma(this.dialect.unsignedIds ? scanner.unsigned() : scanner.signed());
    else throw unknownStep(scanner, "binary LRAT", letter);
  }

  private readTextStep(): void {
    const { scanner } = this;
    const first = scanner.letter();
    if (first !== NO_LETTER) throw unknownStep(scanner, "text LRAT", first);
    const id = scanner.signed();
    const letter = scanner.letter();
    if (letter === DELETE) this.readDeletion();
    else if (letter === NO_LETTER) this.readLemma(id);
    else throw scanner.error('expected "d" or a literal after the id');
  }

  private readDeletion(): void {
    const { scanner, deleted } = this;
    scanner.list(deleted);
    for (let i = 0; i < deleted.length; i++) {
      const id = deleted.values[i];
      if (id < 0) throw scanner.error(`the deleted id ${id} is negative`);
      if (!this.sink.delete(id)) this.absentDeletions++;
    }
  }

  private readLemma(id: number): void {
    const { scanner, lemma } = this;
    if (id <= 0) throw scanner.error(`the lemma's id ${id} is not positive`);
    scanner.list(lemma.literals);
    scanner.list(lemma.hints);
    lemma.id = lemma.name = id;
    lemma.position = scanner.position;
    lemma.dropWitness();
    if (this.witnesses !== false && lemma.repeatsPivot()) {
      if (!looksLikeRup(lemma)) this.witnesses = true;
      if (this.witnesses) lemma.splitWitness(scanner);
    }
    this.sink.add(lemma);
    if (lemma.literals.length === 0) scanner.stop();
  }
}

/** A lemma that follows by propagation has no use for a witness, so there a repeated literal is only that. */
function looksLikeRup(lemma: Lemma): boolean {
  return lemma.hints.length > 0 && lemma.hints.view().every((hint) => hint > 0) && !lemma.hasBothSigns();
}
