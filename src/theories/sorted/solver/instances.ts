// Guesses at the terms with which to instantiate one quantified formula.
import { Multimap } from "../../../base/multimap.js";
import { instantiate, prefixOf } from "../terms/substitution.js";
import { binds, BOOL, type Head, isNumeric, isWithin, Op, type Sort, type Term } from "../terms/term.js";
import type { Terms } from "../terms/terms.js";
import type { Classes } from "./classes.js";
import type { Context } from "./context.js";
import { difference } from "./linear.js";

/** What the search has to offer. */
export interface Supply {
  readonly classes: Classes;
  readonly byHead: Multimap<Head, Term>;
  readonly all: readonly Term[];
  /** Lists of terms that are likely to be wanted in their order. */
  readonly runs: readonly (readonly Term[])[];
}

/** A term for some of the variables, the outermost first. */
type Binding = readonly (Term | undefined)[];

/** A part of the body, under `depth` of the body's own binders. */
interface Part {
  readonly term: Term;
  readonly depth: number;
  /** The places of the variables in it. */
  readonly variables: ReadonlySet<number>;
  readonly hasInnerVariable: boolean;
}

const MATCHED = new Set([Op.Call, Op.Macro, Op.Select, Op.Store, Op.Div, Op.Mod, Op.Floor]);
const MATCHED_LATER = new Set([Op.Equal, Op.Le, Op.Add, Op.Multiply, Op.Ite]);

export class Instances {
  private readonly sorts: readonly Sort[];
  private readonly names: (string | undefined)[] = [];
  /** By a variable's place: the equations and inequalities that have it, and a placeholder to solve them for. */
  private readonly comparisons = new Multimap<number, Part>();
  private readonly unknowns: (Term | undefined)[] = [];
  private readonly parts = new Map<string, Part>();

  constructor(
    private readonly context: Context,
    formula: Term,
    /** The search replaces it in each round. */
    public supply: Supply,
  ) {
    const { sorts, body } = prefixOf(formula);
    this.sorts = sorts;
    for (let inner = formula; inner !== body; inner = inner.args[0]) this.names.push(inner.variable);
    this.partOf(body, 0);
  }

  /** A solver that moves quantifiers keeps their variables' names, so a witness of the same name is the best guess. */
  *byName(namesakes: readonly ReadonlyMap<string | undefined, Term>[]): Generator<Term[]> {
    for (const witnesses of namesakes) {
      const binding = this.names.map((name, place) => {
        const witness = name === undefined ? undefined : witnesses.get(name);
        return witness?.sort === this.sorts[place] ? witness : undefined;
      });
      if (binding.some((value) => value)) yield* this.completed(binding, 1);
    }
  }

  /** The likeliest first. Later rounds are less choosy. */
  *guesses(round: number): Generator<Term[]> {
    const nothing: Binding = this.sorts.map(() => undefined);
    for (const run of this.supply.runs) {
      const binding = this.aligned(run);
      if (binding.some((value) => value)) yield* this.completed(binding, 1);
    }
    for (const operations of round > 1 ? [MATCHED, MATCHED_LATER] : [MATCHED]) {
      const patterns = [...this.parts.values()]
        .filter(({ term, variables }) => operations.has(term.op) && variables.size > 0)
        .sort((a, b) => b.variables.size - a.variables.size || b.term.id - a.term.id);
      for (const first of round > 1 ? patterns : patterns.slice(0, 1))
        for (const binding of this.joined([first, ...patterns], 0, nothing))
          yield* this.completed(binding, round);
    }
    yield* this.completed(nothing, round);
  }

  private partOf(term: Term, depth: number): Part {
    const key = `${term.id} ${depth}`;
    const known = this.parts.get(key);
    if (known) return known;
    this.context.budget.tick(2);
    const index = term.op === Op.Bound ? (term.head.index as number) - depth : undefined;
    const inner =
      term.reach === 0 ? [] : term.args.map((arg) => this.partOf(arg, depth + Number(binds(term))));
    const own = index !== undefined && index >= 0 ? [this.sorts.length - 1 - index] : [];
    const variables = new Set([...own, ...inner.flatMap((part) => [...part.variables])]);
    const part = {
      term,
      depth,
      variables,
      hasInnerVariable: (index ?? 0) < 0 || inner.some((arg) => arg.hasInnerVariable),
    };
    this.parts.set(key, part);
    if ((term.op === Op.Equal || term.op === Op.Le) && !part.hasInnerVariable)
      for (const place of variables) this.comparisons.add(place, part);
    return part;
  }

  /** Each variable takes the first of the terms that fits it and is left. */
  private aligned(run: readonly Term[]): Binding {
    const left = [...run];
    return this.sorts.map((sort) => {
      const place = left.findIndex((term) => isWithin(term.sort, sort));
      return place < 0 ? undefined : left.splice(place, 1)[0];
    });
  }

  /** Matches each pattern in turn that has a variable without a term. One that matches nothing is passed over. */
  private *joined(patterns: readonly Part[], from: number, binding: Binding): Generator<Binding> {
    const at = patterns.findIndex(
      ({ variables }, i) => i >= from && [...variables].some((place) => !binding[place]),
    );
    if (at < 0) {
      yield binding;
      return;
    }
    const { term, depth } = patterns[at];
    let isMatched = false;
    for (const ground of this.supply.byHead.get(term.head))
      for (const longer of this.matchArguments(term, depth, ground, binding)) {
        isMatched = true;
        yield* this.joined(patterns, at + 1, longer);
      }
    if (!isMatched) yield* this.joined(patterns, at + 1, binding);
  }

  private *matchArguments(pattern: Term, depth: number, ground: Term, binding: Binding): Generator<Binding> {
    if (pattern.args.length !== ground.args.length || binds(pattern)) return;
    for (const args of pattern.op === Op.Equal ? [ground.args, ground.args.toReversed()] : [ground.args])
      yield* pattern.args.reduce<Binding[]>(
        (found, part, i) => found.flatMap((b) => [...this.match(part, depth, args[i], b)]),
        [binding],
      );
  }

  private *match(pattern: Term, depth: number, ground: Term, binding: Binding): Generator<Binding> {
    const { classes } = this.supply;
    this.context.budget.tick();
    const index = pattern.op === Op.Bound ? (pattern.head.index as number) - depth : undefined;
    const place = this.sorts.length - 1 - (index ?? 0);
    const fixed = pattern.reach === 0 ? pattern : index === undefined ? undefined : binding[place];
    if (index !== undefined && index < 0) yield binding;
    else if (fixed) {
      if (classes.classOf(fixed) === classes.classOf(ground)) yield binding;
    } else if (index !== undefined) {
      if (isWithin(ground.sort, this.sorts[place])) yield binding.with(place, ground);
    } else {
      for (const other of classes.equalTo(ground))
        if (other.head === pattern.head) yield* this.matchArguments(pattern, depth, other, binding);
      // Sums are equal in more ways than matching sees.
      if (isNumeric(pattern.sort) && !MATCHED.has(pattern.op) && ground.head !== pattern.head) yield binding;
    }
  }

  /** Gives each variable that is left a term that the body equates it with, or else one of up to `width` others. */
  private *completed(binding: Binding, width: number): Generator<Term[]> {
    const open = binding.flatMap((value, place) => (value ? [] : place));
    if (open.length === 0) {
      yield binding as Term[];
      return;
    }
    // An equation leaves no choice, so those come first.
    for (const operation of [Op.Equal, Op.Le])
      for (const place of open) {
        const solved = this.solutions(operation, place, binding);
        if (solved.length === 0) continue;
        const others = this.candidates(this.sorts[place]).slice(0, width - 1);
        for (const value of new Set([...solved, ...others]))
          yield* this.completed(binding.with(place, value), width);
        return;
      }
    for (const value of this.candidates(this.sorts[open[0]]).slice(0, width))
      yield* this.completed(binding.with(open[0], value), width);
  }

  /** The values at which a comparison of the variable with known terms changes its truth. */
  private solutions(operation: Op, place: number, binding: Binding): Term[] {
    const { terms, budget } = this.context;
    const sort = this.sorts[place];
    const found: Term[] = [];
    for (const { term, depth, variables } of this.comparisons.get(place)) {
      budget.tick();
      if (term.op !== operation || [...variables].some((other) => other !== place && !binding[other]))
        continue;
      const unknown = (this.unknowns[place] ??= terms.make(terms.fresh("unknown", [], sort, true), []));
      const values = [...binding.with(place, unknown), ...new Array<Term>(depth)] as Term[];
      const [a, b] = term.args.map((side) => instantiate(terms, side, values));
      const value = a === unknown ? b : b === unknown ? a : solvedFor(terms, unknown, a, b);
      if (!value || value.hasPlaceholder || !isWithin(value.sort, sort)) continue;
      found.push(value);
      if (operation === Op.Le)
        found.push(...[1n, -1n].map((step) => terms.sum([value, terms.numeral(step)])));
    }
    return found;
  }

  private candidates(sort: Sort): Term[] {
    const { terms } = this.context;
    if (sort === BOOL) return [terms.true, terms.false];
    const { runs, all } = this.supply;
    this.context.budget.tick(all.length >> 2);
    const fitting = [...runs.toReversed().flat(), ...all].filter((term) => isWithin(term.sort, sort));
    // No sort is empty.
    return [
      ...new Set([
        ...fitting,
        isNumeric(sort) ? terms.numeral(0n) : terms.witness(terms.every(sort, terms.false)),
      ]),
    ];
  }
}

/** The value of the unknown for which two sums are equal. */
function solvedFor(terms: Terms, unknown: Term, a: Term, b: Term): Term | undefined {
  if (!isNumeric(a.sort)) return undefined;
  const { parts, constant } = difference(a, b);
  const divisor = parts.get(unknown)?.negated();
  if (!divisor) return undefined;
  const others = [...parts].filter(([leaf]) => leaf !== unknown);
  const rest = terms.numeral(constant.over(divisor));
  if (others.length === 0) return rest;
  return terms.sum([
    rest,
    ...others.map(([leaf, weight]) => terms.times(terms.numeral(weight.over(divisor)), leaf)),
  ]);
}
