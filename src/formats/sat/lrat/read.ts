import type { Dialect } from "../detect/dialect.js";
import { Lemma, type ProofSink } from "../hinted.js";
import { Numbers } from "../lists.js";
import { ADD, DELETE, NO_LETTER, unknownStep } from "../scan/letters.js";
import type { Scanner } from "../scan/scanner.js";

/** Reads LRAT, LPR and LSR, one step for each call of the function that it gives. */
export function lratReader(scanner: Scanner, dialect: Dialect, sink: ProofSink): () => void {
  const lemma = new Lemma();
  const deleted = new Numbers();
  let { witnesses } = dialect;

  function readDeletion(): void {
    scanner.list(deleted);
    for (let i = 0; i < deleted.length; i++) {
      if (deleted.values[i] < 0) throw scanner.error(`the deleted id ${deleted.values[i]} is negative`);
      sink.delete(deleted.values[i]);
    }
  }

  function readLemma(id: number): void {
    if (id <= 0) throw scanner.error(`the lemma's id ${id} is not positive`);
    scanner.list(lemma.literals);
    scanner.list(lemma.hints);
    lemma.id = lemma.name = id;
    lemma.position = scanner.position;
    lemma.dropWitness();
    if (witnesses !== false && lemma.repeatsPivot()) {
      if (witnesses === undefined && !looksLikeRup(lemma)) witnesses = true;
      if (witnesses) lemma.splitWitness(scanner);
    }
    sink.add(lemma);
    if (lemma.literals.length === 0) scanner.stop();
  }

  function readBinaryStep(): void {
    const letter = scanner.letter();
    if (letter === DELETE) readDeletion();
    else if (letter === ADD) readLemma(dialect.unsignedIds ? scanner.unsigned() : scanner.signed());
    else throw unknownStep(scanner, "binary LRAT", letter);
  }

  function readTextStep(): void {
    const first = scanner.letter();
    if (first !== NO_LETTER) throw unknownStep(scanner, "text LRAT", first);
    const id = scanner.signed();
    const letter = scanner.letter();
    if (letter === DELETE) readDeletion();
    else if (letter === NO_LETTER) readLemma(id);
    else throw scanner.error('expected "d" or a literal after the id');
  }

  return dialect.binary ? readBinaryStep : readTextStep;
}

/** A lemma that follows by propagation has no use for a witness, so there a repeated literal is only that. */
function looksLikeRup(lemma: Lemma): boolean {
  return lemma.hints.length > 0 && lemma.hints.view().every((hint) => hint > 0) && !lemma.hasBothSigns();
}
