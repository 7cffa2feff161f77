// Lays the literals of a Skolemized formula over those of its parent. Both are rectified.
import type { Budget } from "../../../base/budget.js";
import { EQUALITY } from "../../../logic/formula.js";
import type { Literal, Nnf, Quantified } from "../../../logic/nnf.js";
import { type Application, sameTerm, sameTerms, type Term } from "../../../logic/term.js";
import { asClauses } from "../formula/rewrite.js";
import { childrenOf, isEquivalence, isQuantified, looseKey } from "../formula/syntax.js";

/** What the result has in the place of one of the parent's variables. */
export interface Sighting {
  readonly name: string;
  readonly literal: Literal;
  readonly term: Term;
}

/** One way in which some literals of the result come from the parent. */
export type Overlay = readonly Sighting[];

interface Agenda {
  readonly head: Nnf;
  readonly tail: Agenda | undefined;
}

/** A clause with repeated parts has exponentially many overlays. */
const MAX_OVERLAYS = 256;

export class Overlayer {
  private readonly existentials: ReadonlyMap<string, Quantified>;
  private readonly clauses = new Map<Nnf, Nnf>();

  /** `staying` has the variables that are existential in the result. */
  constructor(
    private readonly parent: Nnf,
    private readonly symbols: ReadonlySet<string>,
    private readonly staying: ReadonlyMap<string, Quantified>,
    private readonly budget: Budget,
  ) {
    this.existentials = existentialsOf(parent);
  }

  ofLiteral(literal: Literal, target: Literal): Overlay[] {
    if (literal.positive !== target.positive || literal.predicate !== target.predicate) return [];
    const orientations =
      target.predicate === EQUALITY ? [target.args, target.args.toReversed()] : [target.args];
    return orientations.flatMap((args) => {
      const sightings: Sighting[] = [];
      return this.lay(literal.args, args, literal, sightings) ? [sightings] : [];
    });
  }

  /** The paths through the parent, one operand of each conjunction, that give the clause or, if allowed, a part of it. */
  ofClause(clause: readonly Literal[], mayBePart: boolean): Overlay[] {
    const { reach, options } = this.survey(clause);
    const required = mayBePart ? 0n : (1n << BigInt(clause.length)) - 1n;
    // Equal literals are met from the first to the last, since any other order gives the same overlay.
    const keys = clause.map(looseKey);
    const earlierCopy = new Map(
      keys.map((key, i) => {
        const earlier = keys.slice(0, i).lastIndexOf(key);
        return [1n << BigInt(i), earlier < 0 ? 0n : 1n << BigInt(earlier)];
      }),
    );
    let found: Overlay[] = [];
    let pairing = false;
    // Paths on which two literals become one are many, and seldom the prover's.
    let merging = mayBePart;
    const walk = (agenda: Agenda | undefined, met: bigint, sightings: Overlay): void => {
      let possible = met;
      for (let rest = agenda; rest; rest = rest.tail) possible |= reach.get(rest.head) as bigint;
      this.budget.tick(clause.length);
      if ((possible & required) !== required || found.length >= MAX_OVERLAYS) return;
      if (!agenda) {
        found.push(sightings);
        return;
      }
      const { head, tail } = agenda;
      if (head.kind === "literal") {
        const ways = options.get(head) ?? [];
        for (const isNew of merging ? [true, false] : [true])
          for (const { bit, overlay } of ways) {
            if ((earlierCopy.get(bit) as bigint) & ~met) continue;
            const extended = ((met & bit) === 0n) === isNew && joined(sightings, overlay, pairing);
            if (extended) walk(tail, met | bit, extended);
          }
      } else if (head.kind === "and") {
        for (const part of head.operands) if (reach.has(part)) walk({ head: part, tail }, met, sightings);
      } else {
        const longer = this.partsOf(head).reduceRight<Agenda | undefined>(
          (rest, part) => ({ head: part, tail: rest }),
          tail,
        );
        walk(longer, met, sightings);
      }
    };
    const start = { head: this.parent, tail: undefined };
    if (reach.has(this.parent)) walk(start, 0n, []);
    if (reach.has(this.parent) && found.length === 0 && !merging) {
      merging = true;
      walk(start, 0n, []);
    }
    if (found.length < MAX_OVERLAYS) return found;
    // The prover's overlay may be past the cap. It most likely gives each quantifier one symbol.
    const first = found;
    [found, pairing] = [[], true];
    walk(start, 0n, []);
    return [...found, ...first];
  }

  /** For each part of the parent that has a path within the clause, the set of literals that its paths can meet. */
  private survey(clause: readonly Literal[]): {
    readonly reach: ReadonlyMap<Nnf, bigint>;
    readonly options: ReadonlyMap<Nnf, { readonly bit: bigint; readonly overlay: Overlay }[]>;
  } {
    const reach = new Map<Nnf, bigint>();
    const options = new Map<Nnf, { bit: bigint; overlay: Overlay }[]>();
    const seen = new Set<Nnf>();
    const visit = (part: Nnf): bigint | undefined => {
      if (seen.has(part)) return reach.get(part);
      seen.add(part);
      this.budget.tick();
      let met = part.kind === "truth" && !part.value ? 0n : undefined;
      if (part.kind === "literal") {
        const ways = clause.flatMap((target, i) =>
          this.ofLiteral(part, target).map((overlay) => ({ bit: 1n << BigInt(i), overlay })),
        );
        options.set(part, ways);
        for (const { bit } of ways) met = (met ?? 0n) | bit;
      }
      for (const child of this.partsOf(part)) {
        const more = visit(child);
        if (more !== undefined) met = (met ?? 0n) | more;
        else if (part.kind !== "and") return undefined;
      }
      if (met !== undefined) reach.set(part, met);
      return met;
    };
    visit(this.parent);
    return { reach, options };
  }

  private partsOf(formula: Nnf): readonly Nnf[] {
    if (!isEquivalence(formula)) return childrenOf(formula);
    if (!this.clauses.has(formula)) this.clauses.set(formula, asClauses(formula));
    return [this.clauses.get(formula) as Nnf];
  }

  private lay(
    terms: readonly Term[],
    targets: readonly Term[],
    literal: Literal,
    sightings: Sighting[],
  ): boolean {
    return (
      terms.length === targets.length &&
      terms.every((term, i) => {
        const target = targets[i];
        if (term.kind === "application")
          return (
            target.kind === "application" &&
            term.symbol === target.symbol &&
            this.lay(term.args, target.args, literal, sightings)
          );
        sightings.push({ name: term.name, literal, term: target });
        if (!this.existentials.has(term.name))
          return target.kind === "variable" && !this.staying.has(target.name);
        return target.kind === "variable" ? this.staying.has(target.name) : this.isSkolemTerm(target);
      })
    );
  }

  private isSkolemTerm({ symbol, args }: Application): boolean {
    return this.symbols.has(symbol) && args.every(({ kind }) => kind === "variable");
  }
}

/** Undefined unless the parent's variables correspond one to one to the result's, and with `pairing` to its terms. */
function joined(sightings: Overlay, more: Overlay, pairing: boolean): Overlay | undefined {
  const all = [...sightings];
  for (const next of more) {
    const { name, term } = next;
    const clashes = (other: Sighting): boolean =>
      (pairing || (term.kind === "variable" && other.term.kind === "variable")) &&
      (other.name === name) !== sameTerm(other.term, term);
    if (all.some(clashes)) return undefined;
    all.push(next);
  }
  return all;
}

/** The quantifier of each existential variable that is not inside an equivalence. */
export function existentialsOf(formula: Nnf, found = new Map<string, Quantified>()): Map<string, Quantified> {
  if (formula.kind === "exists") for (const name of formula.variables) found.set(name, formula);
  if (!isEquivalence(formula)) for (const child of childrenOf(formula)) existentialsOf(child, found);
  return found;
}

/** Some of the formula's clauses: enough to show each of its atoms. */
export function coveringClauses(formula: Nnf): Literal[][] {
  if (formula.kind === "literal") return [[formula]];
  if (formula.kind === "truth") return formula.value ? [] : [[]];
  if (isQuantified(formula)) return coveringClauses(formula.body);
  if (isEquivalence(formula)) return coveringClauses(childrenOf(asClauses(formula))[0]);
  const parts = formula.operands.map(coveringClauses);
  if (formula.kind === "and") return parts.flat();
  if (parts.some((clauses) => clauses.length === 0)) return [];
  const count = parts.reduce((most, clauses) => Math.max(most, clauses.length), 0);
  return Array.from({ length: count }, (_, i) => parts.flatMap((clauses) => clauses[i % clauses.length]));
}

export function isTautology(clause: readonly Literal[]): boolean {
  return clause.some(
    ({ positive, predicate, args }) =>
      positive &&
      ((predicate === EQUALITY && sameTerm(args[0], args[1])) ||
        clause.some(
          (other) => !other.positive && other.predicate === predicate && sameTerms(other.args, args),
        )),
  );
}
