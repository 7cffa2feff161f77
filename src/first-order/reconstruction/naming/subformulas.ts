// Vampire's `--newcnf` names subformulas while it makes clauses, and prints no definitions. But each clause is a path
// through the parent that stops at named parts, or through one named part, and it keeps the parent's variable names.
import type { Budget } from "../../../base/budget.js";
import { EQUALITY } from "../../../logic/formula.js";
import { type Literal, literal, type Nnf, type Quantified } from "../../../logic/nnf.js";
import { sameTerm, type Term, variable } from "../../../logic/term.js";
import { type Decisions, firstAgreeing } from "../agreement.js";
import { freeIn } from "../formula/rewrite.js";
import { isEquivalence, isQuantified, literalsOf, mapChildren, subformulasOf } from "../formula/syntax.js";

export interface Naming {
  /** The parent with the names in place. */
  readonly folded: Nnf;
  /** Each comes after those that its body mentions. */
  readonly names: readonly Name[];
}

interface Name {
  readonly symbol: string;
  readonly variables: readonly string[];
  readonly body: Nnf;
}

/** One way in which some literals of a clause come from a part of the parent. */
interface Path {
  /** A bit for each of those literals. */
  readonly met: bigint;
  /** What the clause has for the part's free variables. */
  readonly terms: ReadonlyMap<string, Term>;
  /** What all clauses must agree on: where the names are, and which variable each Skolem symbol replaces. */
  readonly decisions: Decisions;
}

const WORK = 5_000_000;
const UNNAMED = "";
const EMPTY: Path = { met: 0n, terms: new Map(), decisions: new Map() };

/** Where the new predicates among `symbols` stand in the parent, if the clauses can all be explained so. */
export function findNaming(
  parent: Nnf,
  clauses: readonly Nnf[],
  symbols: ReadonlySet<string>,
  budget: Budget,
): Naming | undefined {
  const places = new Map(subformulasOf(parent).map((part, i) => [part, `part ${i}`]));
  const chosen = budget.attempt(WORK, (share) => {
    const domains = clauses.map((clause) => new Paths(literalsOf(clause), places, symbols, share).in(parent));
    return firstAgreeing(domains, share);
  });
  if (!chosen) return undefined;

  const decided = new Map(chosen.flatMap(({ decisions }) => [...decisions]));
  const names: Name[] = [];
  function fold(part: Nnf): Nnf {
    const body = mapChildren(part, fold);
    const symbol = decided.get(places.get(part) as string) ?? UNNAMED;
    if (symbol === UNNAMED) return body;
    const variables = argumentsFor(part);
    names.push({ symbol, variables, body });
    return literal(true, symbol, variables.map(variable));
  }
  return { folded: fold(parent), names };
}

/** The paths that give one clause. */
class Paths {
  private readonly known = new Map<string, Path[]>();

  constructor(
    private readonly clause: readonly Literal[],
    private readonly places: ReadonlyMap<Nnf, string>,
    private readonly symbols: ReadonlySet<string>,
    private readonly budget: Budget,
  ) {}

  in(parent: Nnf): Path[] {
    const defining = [...this.places.keys()].flatMap((part) =>
      [true, false].flatMap((holds) => {
        const heads = this.byName(part, !holds).filter(({ terms }) => [...terms.values()].every(isVariable));
        return heads.length > 0 ? this.product([heads, this.inside(part, holds)]) : [];
      }),
    );
    const whole = (1n << BigInt(this.clause.length)) - 1n;
    return [...this.through(parent, true), ...defining].filter(({ met }) => met === whole);
  }

  /** Through the part if it `holds`, and otherwise through its negation. */
  private through(part: Nnf, holds: boolean): Path[] {
    if (part.kind === "literal") return this.byLiteral(part, holds);
    const place = this.places.get(part) as string;
    const key = `${place} ${holds}`;
    let paths = this.known.get(key);
    if (!paths) {
      const entered = { ...EMPTY, decisions: new Map([[place, UNNAMED]]) };
      paths = [...this.byName(part, holds), ...this.product([[entered], this.inside(part, holds)])];
      this.known.set(key, paths);
    }
    return paths;
  }

  private inside(part: Nnf, holds: boolean): Path[] {
    if (part.kind === "literal") return [];
    if (part.kind === "truth") return part.value === holds ? [] : [EMPTY];
    if (isQuantified(part))
      return this.through(part.body, holds).flatMap((path) => leaving(path, part, holds));
    if (isEquivalence(part)) {
      const alike = (part.kind === "xor") === holds;
      return [true, false].flatMap((left) =>
        this.product([this.through(part.left, left), this.through(part.right, left === alike)]),
      );
    }
    const operands = part.operands.map((operand) => this.through(operand, holds));
    return (part.kind === "or") === holds ? this.product(operands) : operands.flat();
  }

  private byName(part: Nnf, holds: boolean): Path[] {
    if (part.kind === "literal") return [];
    const place = this.places.get(part) as string;
    const args = argumentsFor(part).map(variable);
    return this.clause.flatMap((target, index) => {
      if (!this.symbols.has(target.predicate) || target.positive !== holds) return [];
      const decisions = new Map([
        [place, target.predicate],
        [`name ${target.predicate}`, place],
      ]);
      return this.laid(args, target.args, { ...EMPTY, met: 1n << BigInt(index), decisions }) ?? [];
    });
  }

  private byLiteral({ positive, predicate, args }: Literal, holds: boolean): Path[] {
    return this.clause.flatMap((target, index) => {
      if (target.predicate !== predicate || target.positive !== (positive === holds)) return [];
      const orientations = predicate === EQUALITY ? [target.args, target.args.toReversed()] : [target.args];
      const start = { ...EMPTY, met: 1n << BigInt(index) };
      return orientations.flatMap((targets) => this.laid(args, targets, start) ?? []);
    });
  }

  /** Extends the path, if the targets are the terms but for Skolemization. */
  private laid(terms: readonly Term[], targets: readonly Term[], start: Path): Path | undefined {
    this.budget.tick();
    let path = terms.length === targets.length ? start : undefined;
    for (let i = 0; path && i < terms.length; i++) {
      const [term, target] = [terms[i], targets[i]];
      if (term.kind === "application") {
        if (target.kind !== "application" || target.symbol !== term.symbol) return undefined;
        path = this.laid(term.args, target.args, path);
      } else {
        if (target.kind === "variable" ? target.name !== term.name : !this.symbols.has(target.symbol))
          return undefined;
        const decisions = new Map(target.kind === "variable" ? [] : [[`owner ${target.symbol}`, term.name]]);
        path = joined(path, { met: 0n, terms: new Map([[term.name, target]]), decisions });
      }
    }
    return path;
  }

  private product(factors: readonly (readonly Path[])[]): Path[] {
    if (factors.some((paths) => paths.length === 0)) return [];
    return factors.reduce<Path[]>(
      (paths, more) =>
        paths.flatMap((path) => {
          this.budget.tick(more.length * (1 + path.decisions.size));
          return more.flatMap((next) => joined(path, next) ?? []);
        }),
      [EMPTY],
    );
  }
}

/** Only an existential's variables are Skolemized, and all of them are. */
function leaving(path: Path, { kind, variables }: Quantified, holds: boolean): Path[] {
  const terms = new Map(path.terms);
  for (const name of variables) {
    const term = terms.get(name);
    if (term && isVariable(term) !== ((kind === "forall") === holds)) return [];
    terms.delete(name);
  }
  return [{ ...path, terms }];
}

function joined(a: Path, b: Path): Path | undefined {
  for (const [name, term] of b.terms) if (!sameTerm(a.terms.get(name) ?? term, term)) return undefined;
  for (const [key, value] of b.decisions) if ((a.decisions.get(key) ?? value) !== value) return undefined;
  return {
    met: a.met | b.met,
    terms: new Map([...a.terms, ...b.terms]),
    decisions: new Map([...a.decisions, ...b.decisions]),
  };
}

/** A name takes the free variables of its part, from the highest number down. */
function argumentsFor(part: Nnf): string[] {
  return [...freeIn(part)].sort((a, b) => b.length - a.length || (a < b ? 1 : -1));
}

function isVariable({ kind }: Term): boolean {
  return kind === "variable";
}
