/**
 * Follows a long run of rewrites as E and Prover9 make them: one side of a literal after the other, innermost first
 * and from left to right. The cited order of the rules then leaves open only where rules like commutativity applied,
 * and those choices must agree with one term ordering.
 */
import type { Budget } from "../../../../base/budget.js";
import { Bindings } from "../bindings.js";
import { type Clause, type Instance, matchedInstance, simplified } from "../clause.js";
import { isGreater } from "../order.js";
import { isVariable, type Site, type Term } from "../terms.js";
import type { Goal } from "./goal.js";
import { GuessedOrder } from "./guessed-order.js";

/** The search recurses once for each rewrite. */
export const LONGEST_RUN = 1500;

interface Direction {
  readonly rule: Clause;
  readonly from: Term;
  readonly to: Term;
  /** If the rule cannot be oriented: it applies where the first of these two is the greater. */
  readonly compared: readonly [Term, Term] | undefined;
}

interface Progress {
  /** The sides of the equations, and the other literals whole. */
  readonly sides: readonly Term[];
  /** The places of the sides that have not been visited. */
  readonly unvisited: readonly number[];
  /** How many rewrites have been made. */
  readonly done: number;
  /** How often the prover may still depart from the strategy. E does when it reuses an old rewrite. */
  readonly departures: number;
}

export class InnermostRun {
  private readonly steps: readonly (readonly Direction[])[];
  private readonly directions: readonly Direction[];
  private readonly order: GuessedOrder;
  private readonly bindings = new Bindings();
  private readonly used: Instance[] = [];

  /** The rules are unit equations, one for each rewrite. `accept` hears of each result until it gives true. */
  constructor(
    private readonly clause: Clause,
    rules: readonly Clause[],
    private readonly goal: Goal,
    private readonly accept: (result: Clause) => boolean,
    private readonly budget: Budget,
  ) {
    const directions = new Map([...new Set(rules)].map((rule) => [rule, directionsOf(rule, goal)]));
    this.steps = rules.map((rule) => directions.get(rule) ?? []);
    this.directions = [...directions.values()].flat();
    this.order = new GuessedOrder(budget);
  }

  search(departures: number): boolean {
    for (const term of this.goal.groundTerms()) this.pass(term);
    const sides = this.clause.literals.flatMap((literal) =>
      literal.head.isEquality ? literal.args : [literal],
    );
    return this.chooseSide({ sides, unvisited: [...sides.keys()], done: 0, departures });
  }

  private chooseSide(progress: Progress): boolean {
    const { mark } = this.order;
    return progress.unvisited.some((place) => {
      this.order.undo(mark);
      const unvisited = progress.unvisited.filter((other) => other !== place);
      const root = { term: progress.sides[place], parent: undefined, place };
      return this.visit(this.descend(root), { ...progress, unvisited }, false);
    });
  }

  /** Goes on from a site whose arguments are in normal form. */
  private visit(start: Site, progress: Progress, changed: boolean): boolean {
    let { departures } = progress;
    for (let site = start; ; site = this.descend(withChild(site), site.place + 1)) {
      this.budget.tick(2);
      if (!this.order.isNormal(site.term)) {
        for (const direction of this.steps[progress.done]) {
          if (this.rewrite(site, direction, { ...progress, departures })) return true;
        }
        if (!this.pass(site.term) && --departures < 0) return false;
      }
      if (site.parent === undefined) {
        return (
          changed &&
          this.chooseSide({ ...progress, sides: progress.sides.with(site.place, site.term), departures })
        );
      }
    }
  }

  private rewrite(site: Site, direction: Direction, progress: Progress): boolean {
    const { bindings, order } = this;
    if (!bindings.match(direction.from, site.term)) return false;
    const term = bindings.matched(direction.to);
    const compared = direction.compared?.map((side) => bindings.matched(side));
    this.used[progress.done] = matchedInstance(direction.rule, bindings);
    bindings.undo();
    this.budget.tick(8);
    const { mark } = order;
    const agrees = compared === undefined || order.assumeGreater(compared[0], compared[1]);
    const next = { ...progress, done: progress.done + 1, departures: progress.departures - (agrees ? 0 : 1) };
    if (term === site.term || next.departures < 0) return false;
    const rewritten = { ...site, term };
    if (
      next.done === this.steps.length
        ? this.finish(rewritten, next)
        : this.visit(this.descend(rewritten), next, true)
    ) {
      return true;
    }
    order.undo(mark);
    return false;
  }

  /** Takes the term to be in normal form. False if some rule should have applied. */
  private pass(term: Term): boolean {
    const { bindings, order } = this;
    order.assumeNormal(term);
    this.budget.tick(this.directions.length >> 2);
    return this.directions.every(({ from, compared }) => {
      if (!bindings.match(from, term)) return true;
      const sides = compared?.map((side) => bindings.matched(side));
      bindings.undo();
      return sides !== undefined && order.assumeNotGreater(sides[0], sides[1]);
    });
  }

  /** The first site to visit among the arguments from `first` on, or else the site itself. */
  private descend(site: Site, first = 0): Site {
    const { args } = site.term;
    for (let place = first; place < args.length; place++) {
      if (!this.order.isNormal(args[place])) return this.descend({ term: args[place], parent: site, place });
    }
    return site;
  }

  private finish(last: Site, { sides }: Progress): boolean {
    let root = last;
    while (root.parent !== undefined) root = withChild(root);
    const rest = sides.with(root.place, root.term);
    const literals = this.clause.literals.map(({ head }) =>
      head.isEquality ? head.apply(rest.splice(0, 2)) : rest.splice(0, 1)[0],
    );
    this.budget.tick(this.used.length);
    return this.accept(simplified(this.clause, literals, this.used));
  }
}

/** The site's parent, brought up to date with the site's term. */
function withChild(site: Site): Site {
  const { term, parent = site, place } = site;
  if (parent.term.args[place] === term) return parent;
  return { ...parent, term: parent.term.head.apply(parent.term.args.with(place, term)) };
}

/** A rule that looks oriented is taken from left to right, as it is printed. */
function directionsOf(rule: Clause, goal: Goal): Direction[] {
  const [left, right] = rule.literals[0].args;
  const looksOriented = isGreater(left, right) || left.size !== right.size;
  if (looksOriented && !goal.hasInstanceOf(left))
    return [{ rule, from: left, to: right, compared: undefined }];
  const bindings = new Bindings();
  const isSymmetric = bindings.match(left, right) && bindings.matched(right) === left;
  return [[left, right], ...(isSymmetric ? [] : [[right, left]])]
    .filter(([from]) => !isVariable(from))
    .map(([from, to]) => ({ rule, from, to, compared: firstDifference(from, to) }));
}

/** Where path orderings and Knuth-Bendix orderings both look to compare two sides of one size. */
function firstDifference(a: Term, b: Term): [Term, Term] {
  const place = a.head === b.head && a.size === b.size ? a.args.findIndex((arg, i) => arg !== b.args[i]) : -1;
  return place < 0 ? [a, b] : firstDifference(a.args[place], b.args[place]);
}
