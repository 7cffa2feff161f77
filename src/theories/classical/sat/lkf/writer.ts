import type { Budget } from "../../../../base/budget.js";
import type { Chunk } from "../../../../base/chunk.js";
import { Failure, type Place } from "../../../../base/failure.js";
import { Backbone, type Evidence, type Slot } from "../../../../fpc/backbone.js";
import { INPUT } from "../../../../fpc/maxc/codes.js";
import { balanced, dual, type Polarized, withPolarity } from "../../../../logic/polarized.js";
import type { Source } from "../../../../base/front-end.js";
import { readDimacs } from "../dimacs/read.js";
import type { CertificateWriter, Lemma } from "../hinted.js";
import { hintFaults, placeOf } from "../messages.js";
import type { Locate } from "../scan/scanner.js";
import { type ChainCertificate, chainDefinition, literalOf, type Propagation } from "./family.js";

interface Clause {
  readonly id: number;
  readonly literals: readonly number[];
  /** A clause of the problem gets one when it is first used. */
  slot?: Slot;
}

/** Elaborates lemmas that follow by unit propagation into plain LKF. Other lemmas are not consequences, and have no such proof. */
export class LkfWriter implements CertificateWriter {
  concluded = false;
  private readonly backbone: Backbone;
  private readonly live = new Map<number, Clause>();

  constructor(
    problem: Source,
    private readonly locate: Locate,
    budget: Budget,
  ) {
    this.backbone = new Backbone(budget);
    readDimacs(problem, (literals) => {
      const id = this.live.size + 1;
      this.live.set(id, { id, literals: [...literals.view()] });
    });
  }

  add(lemma: Lemma): void {
    const place = placeOf(this.locate, lemma.position, lemma.name);
    const literals = [...lemma.literals.view()];
    this.backbone.at(place);
    const evidence = this.evidence(lemma, place);
    if (literals.length === 0) {
      this.backbone.conclude([], evidence);
      this.concluded = true;
      return;
    }
    const slot = this.backbone.lemma(disjunction(literals), evidence);
    this.delete(lemma.id);
    this.live.set(lemma.id, { id: lemma.id, literals, slot });
  }

  delete(id: number): boolean {
    const slot = this.live.get(id)?.slot;
    if (slot) this.backbone.delete(slot);
    return this.live.delete(id);
  }

  flush(): void {
    this.backbone.flush();
  }

  drain(): Chunk[] {
    return this.backbone.drain();
  }

  private evidence(lemma: Lemma, place: Place): Evidence<ChainCertificate> {
    const falsified = new Set(lemma.literals.view());
    const clash = [...falsified].find((literal) => literal > 0 && falsified.has(-literal));
    if (clash !== undefined)
      return { definition: chainDefinition, certificate: { phase: "clash", variable: clash } };

    const chain: Propagation[] = [];
    const premises: { index: string; slot: Slot }[] = [];
    for (const [number, id] of lemma.hints.view().entries()) {
      if (id < 0) break;
      const clause = this.live.get(id);
      if (!clause) throw new Failure("rejected", hintFaults.notLive(id, number), place);
      const open = clause.literals.filter((literal) => !falsified.has(literal));
      const unit = open.at(0) ?? 0;
      if (open.some((literal) => literal !== unit))
        throw new Failure("rejected", hintFaults.notUnit(id, number), place);
      if (falsified.has(-unit)) continue;
      const index = `hint ${number}`;
      premises.push({ index, slot: this.slotOf(clause) });
      chain.push({ clause: index, unit });
      if (unit === 0)
        return { definition: chainDefinition, certificate: { phase: "chain", chain, next: 0 }, premises };
      falsified.add(-unit);
    }
    if (!this.mayBeRedundant(lemma, falsified)) throw new Failure("rejected", hintFaults.noConflict(), place);
    throw new Failure(
      "undecided",
      "the lemma rests on RAT or a witness, which plain LKF cannot express",
      place,
    );
  }

  /** Without groups or a witness, a lemma is RAT only if each clause with its negated pivot is satisfied. */
  private mayBeRedundant({ literals, witness, hints }: Lemma, falsified: ReadonlySet<number>): boolean {
    if (literals.length === 0) return false;
    if (witness.length > 0 || hints.view().some((hint) => hint < 0)) return true;
    const negatedPivot = -literals.values[0];
    const isSatisfying = (literal: number): boolean => literal !== negatedPivot && falsified.has(-literal);
    return [...this.live.values()].every(
      ({ literals }) => !literals.includes(negatedPivot) || literals.some(isSatisfying),
    );
  }

  private slotOf(clause: Clause): Slot {
    return (clause.slot ??= this.backbone.input(
      INPUT.firstAxiom + clause.id - 1,
      dual(disjunction(clause.literals)),
    ));
  }
}

/** Negative even as a single atom, so that its negation can be decided on. */
function disjunction(literals: readonly number[]): Polarized {
  return withPolarity(false, balanced("or", false, literals.map(literalOf)));
}
