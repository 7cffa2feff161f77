/**
 * Instance generation (Ganzinger and Korovin). It leaves case distinctions to the SAT solver, and so suits the steps
 * with much propositional structure and shallow terms, on which saturation is weak. Equality is only used on ground terms.
 */
import type { Budget } from "../../../base/budget.js";
import { Bindings } from "../clause/bindings.js";
import { type Clause, type Copy, copyOf, keyOf, variablesOf, weightOf } from "../clause/clause.js";
import { GroundProblem } from "../clause/ground/problem.js";
import { Heap } from "../../../base/heap.js";
import { conclude } from "../clause/inferences.js";
import { Multimap } from "../../../base/multimap.js";
import {
  complement,
  type Head,
  isDisequation,
  type Literal,
  orientations,
  substitute,
  type Term,
} from "../clause/terms.js";
import type { Workspace } from "../clause/workspace.js";

/** A round adds only the lightest new instances: this many, and one more for every few clauses that are there. */
const INSTANCES_PER_ROUND = 16;
const CLAUSES_PER_INSTANCE = 4;

interface Member {
  readonly clause: Clause;
  /** The literals, with one constant for all variables. */
  readonly ground: readonly Literal[];
  /** The places of the literals that have been matched against others. */
  readonly selected: number[];
}

interface Selected {
  readonly copy: Copy;
  readonly literal: Literal;
}

/** Two terms whose unifier makes selected literals false, and the clauses that it instantiates. */
interface Clash {
  readonly terms: readonly [Term, Term];
  readonly copies: readonly Copy[];
}

export class InstanceGenerator {
  private readonly problem: GroundProblem;
  private readonly members: Member[] = [];
  private readonly selections = new Multimap<Head, Selected>();
  private readonly waiting = new Heap<Clause>();
  private readonly seen = new Set<string>();
  private readonly bindings: Bindings;
  private variablesInUse = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly budget: Budget,
  ) {
    this.bindings = new Bindings(budget);
    this.problem = new GroundProblem(workspace.axioms, budget);
  }

  /** Instances of the input that contradict each other when one constant is put for all their variables. */
  refute(input: readonly Clause[]): Clause[] | undefined {
    for (const clause of input) this.admit(clause);
    while (this.problem.solve()) {
      for (const member of this.members) this.select(member);
      const known = this.members.length;
      for (let room = INSTANCES_PER_ROUND + known / CLAUSES_PER_INSTANCE; room > 0; room--) {
        const clause = this.waiting.pop();
        if (clause !== undefined) this.admit(clause);
      }
      if (this.members.length === known) return undefined;
    }
    return this.members.map(({ clause }) => clause);
  }

  private admit(clause: Clause): void {
    const values = variablesOf(clause).fill(this.workspace.signature.anything);
    this.seen.add(keyOf(clause.literals));
    this.members.push({
      clause,
      ground: clause.literals.map((literal) => substitute(literal, values)),
      selected: [],
    });
    this.variablesInUse = Math.max(this.variablesInUse, clause.variableCount);
    this.problem.add({ clause, values });
  }

  /** Of the literals that are true in the ground model, picks the one with the fewest clashes, and resolves those. */
  private select({ clause, ground, selected }: Member): void {
    this.budget.tick();
    if (selected.some((place) => this.problem.holds(ground[place]))) return;
    const copy = copyOf(clause, this.variablesInUse);
    const { place, clashes } = [...ground.keys()]
      .filter((i) => this.problem.holds(ground[i]))
      .map((i) => ({ place: i, clashes: this.clashesOf(copy, copy.literals[i]) }))
      .reduce((best, other) => (other.clashes.length < best.clashes.length ? other : best));
    selected.push(place);
    for (const { terms, copies } of clashes) if (this.bindings.unify(...terms)) this.propose(copies);
    const literal = clause.literals[place];
    this.selections.add(literal.head, { copy: copyOf(clause), literal });
  }

  private clashesOf(copy: Copy, literal: Literal): Clash[] {
    const clashes: Clash[] = [];
    const consider = (a: Term, b: Term, other?: Copy): void => {
      this.budget.tick();
      if (this.bindings.unify(a, b)) clashes.push({ terms: [a, b], copies: other ? [other, copy] : [copy] });
      this.bindings.undo();
    };
    if (isDisequation(literal)) consider(literal.args[0], literal.args[1]);
    for (const opposite of orientations(complement(literal))) {
      for (const other of this.selections.get(opposite.head)) consider(other.literal, opposite, other.copy);
    }
    return clashes;
  }

  private propose(copies: readonly Copy[]): void {
    for (const copy of copies) {
      if (copy.values.length === 0) continue;
      const instance = conclude(copy.literals.map(this.bindings.unified), [copy], this.bindings);
      const [key, weight] = [keyOf(instance.literals), weightOf(instance.literals)];
      this.budget.tick(4 + weight);
      if (!this.seen.has(key)) this.waiting.push(instance, costOf(instance));
      this.seen.add(key);
    }
    this.bindings.undo();
  }
}

/** Shallow terms come first, and among those the instances that leave the least open. */
function costOf({ literals, variableCount }: Clause): number {
  return literals.reduce((depth, literal) => Math.max(depth, depthOf(literal)), 0) + variableCount;
}

function depthOf({ args }: Term): number {
  return args.reduce((depth, arg) => Math.max(depth, 1 + depthOf(arg)), 0);
}
