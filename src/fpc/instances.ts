// Follows the terms that a proof puts for variables, through its lemmas.
//
//     lemma        ∀X. ¬p(X), from the denied conjecture ∃Who. p(Who), with the eigenvariable X for Who
//     conclusion   takes that lemma with ann for X
//     so           Who = ann
//
// A quantifier of a lemma, a cut or a definition is met from two sides. One side makes an eigenvariable, and the other
// gives it its values. The proof would stand with just those instances in the quantifier's place.
import { symbolsOf } from "../logic/symbols.js";
import { application, type Term, type Variable } from "../logic/term.js";
import type { MaximalProof, Part, ProofStep, Rule } from "./maxc/proof.js";

const MOST_VALUES = 64;
const MOST_SYMBOLS = 10_000;

export interface Values {
  readonly terms: readonly Term[];
  /** Whether the proof has no others. Those that are too large, or not in the problem's words, are left out. */
  readonly isComplete: boolean;
}

const UNKNOWN: Values = { terms: [], isComplete: false };

/** A place in a formula, whichever its sign and instance. */
interface Site {
  readonly below: Map<string, Site>;
  readonly witnesses: Set<Term>;
  readonly parent?: Site;
  /** It closed a branch whole, so the values of its quantifiers may be given elsewhere. */
  isOpaque?: true;
}

export class Instances {
  /** The quantifiers of the problem's formulas, with each term whose instance helps to close a branch. */
  readonly ofProblem: (readonly [Part, Term])[] = [];
  private readonly roots = new Map<ProofStep, Site>();
  private readonly binders = new Map<Variable, Site | "of the problem">();
  private readonly known = new Map<Term | Site, Values>();
  private readonly terms = new Map<string, Term>();
  private readonly numbers = new Map<Term, number>();
  private readonly sizes = new Map<Term, number>();

  private readonly functions: ReadonlySet<string>;

  constructor(private readonly proof: MaximalProof) {
    const symbols = symbolsOf(proof.problem).filter(({ kind }) => kind === "function");
    this.functions = new Set(symbols.map(({ name, arity }) => `${name}/${arity}`));
  }

  /** Takes the rules of each step in turn, before any values are asked for. */
  add(step: ProofStep, rules: Iterable<Rule>): void {
    const sites = new Map<Part, Site>();
    const siteOf = (part: Part): Site => {
      const { parent, origin } = part;
      const site =
        sites.get(part) ?? (parent ? siteBelow(siteOf(parent), parent, part) : this.rootOf(origin ?? step));
      sites.set(part, site);
      return site;
    };
    const witnesses = new Map<Part | undefined, Term>();
    const closing = new Set<Part>();
    for (const { name, part, below, against, witness, eigenvariable } of rules) {
      if (name === "cut") sites.set(part, newSite());
      else if (below?.name === "cut") sites.set(part, siteOf(below.part));
      if (witness) witnesses.set(part.children.get(witness), witness);
      if (eigenvariable) this.binders.set(eigenvariable, isOfProblem(part) ? "of the problem" : siteOf(part));
      if (name !== "init" && name !== "true") continue;
      for (const closed of against ? [part, against] : [part]) {
        if (closed.formula.kind === "biconditional") siteOf(closed).isOpaque = true;
        for (let up: Part | undefined = closed; up && !closing.has(up); up = up.parent) closing.add(up);
      }
    }
    for (const [instance, witness] of witnesses) {
      if (!instance?.parent || !closing.has(instance)) continue;
      if (isOfProblem(instance)) this.ofProblem.push([instance.parent, witness]);
      else siteOf(instance.parent).witnesses.add(witness);
    }
  }

  /** What a witness comes to. A variable that is left is an eigenvariable of one of the problem's formulas. */
  valuesOf(term: Term): Values {
    if (term.kind === "application") return this.once(term, () => this.applied(term.symbol, term.args));
    const site = this.binders.get(term);
    if (site === "of the problem") return { terms: [term], isComplete: true };
    if (site === undefined) return UNKNOWN;
    return this.once(site, () => {
      const values = this.union([...site.witnesses]);
      for (let up: Site | undefined = site; up; up = up.parent)
        if (up.isOpaque) return { ...values, isComplete: false };
      return values;
    });
  }

  union(witnesses: readonly Term[]): Values {
    const all = witnesses.map((witness) => this.valuesOf(witness));
    if (all.length === 1) return all[0];
    const terms = [...new Set(all.flatMap((values) => values.terms))];
    return {
      terms: terms.slice(0, MOST_VALUES),
      isComplete: terms.length <= MOST_VALUES && all.every(({ isComplete }) => isComplete),
    };
  }

  private applied(symbol: string, args: readonly Term[]): Values {
    if (!this.functions.has(`${symbol}/${args.length}`)) return UNKNOWN;
    const all = args.map((arg) => this.valuesOf(arg));
    // It is not known which values of one argument go with which of another.
    if (all.filter(({ terms, isComplete }) => terms.length > 1 || !isComplete).length > 1) return UNKNOWN;
    const choices = all.reduce<Term[][]>(
      (lists, { terms }) => lists.flatMap((list) => terms.map((term) => [...list, term])),
      [[]],
    );
    const terms = choices.flatMap((choice) => this.interned(symbol, choice) ?? []);
    return { terms, isComplete: terms.length === choices.length && all.every((one) => one.isComplete) };
  }

  /** Equal values are the same object. */
  private interned(symbol: string, args: readonly Term[]): Term | undefined {
    const size = args.reduce((sum, arg) => sum + (this.sizes.get(arg) ?? 1), 1);
    if (size > MOST_SYMBOLS) return undefined;
    for (const arg of args) if (!this.numbers.has(arg)) this.numbers.set(arg, this.numbers.size);
    const key = `${args.map((arg) => this.numbers.get(arg)).join()} ${symbol}`;
    const term = this.terms.get(key) ?? application(symbol, args);
    this.terms.set(key, term);
    this.sizes.set(term, size);
    return term;
  }

  /** A value that depends on itself is unknown. */
  private once(key: Term | Site, find: () => Values): Values {
    let values = this.known.get(key);
    if (values) return values;
    this.known.set(key, UNKNOWN);
    this.known.set(key, (values = find()));
    this.proof.tick(1 + values.terms.length);
    return values;
  }

  private rootOf(step: ProofStep): Site {
    const site = this.roots.get(step) ?? newSite();
    // The values of a Skolem step's quantifier are not the proof's to choose.
    if (step.kind === "skolem") site.isOpaque = true;
    this.roots.set(step, site);
    return site;
  }
}

function isOfProblem({ origin }: Part): boolean {
  return origin?.kind === "statement" || origin?.kind === "goal" || origin?.kind === "axiom";
}

function newSite(parent?: Site): Site {
  return { below: new Map(), witnesses: new Set(), parent };
}

function siteBelow(site: Site, parent: Part, part: Part): Site {
  // An equivalence unfolds to two copies of each operand, which share their site.
  if (parent.formula.kind === "biconditional" || parent.parent?.formula.kind === "biconditional") return site;
  const side = parent.children.get("right") === part ? "right" : "left";
  const below = site.below.get(side) ?? newSite(site);
  site.below.set(side, below);
  return below;
}
