/**
 * Instance generation (Ganzinger and Korovin). It leaves case distinctions to the SAT solver, and so suits the steps
 * with much propositional structure and shallow terms, on which saturation is weak. Equality is only used on ground terms.
 */
import type { Budget } from "../../../budget.js";
import { Bindings } from "../clause/bindings.js";
import { type Clause, type Copy, copyOf, keyOf, variablesOf, weightOf } from "../clause/clause.js";
import { GroundProblem } from "../clause/ground/problem.js";
import { Heap } from "../clause/heap.js";
import { conclude } from "../clause/inferences.js";
import { Multimap } from "../clause/multimap.js";
import {
  complement,
  type Head,
  isDisequation,
  type Literal,
  orientations,
  substitute,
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

export class InstanceGenerator {
  private readonly problem: GroundProblem;
  private readonly members: Member[] = [];
  private readonly selections = new Multimap<Head, Selected>();
  private readonly waiting = new Heap<Clause>();
  private readonly seen = new Set<string>();
  private readonly bindings = new Bindings();
  private variablesInUse = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly budget: Budget,
  ) {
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

  /** Picks a literal that is true in the ground model, and instantiates it and the picked ones that it clashes with. */
  private select({ clause, ground, selected }: Member): void {
    this.budget.tick();
    if (selected.some((place) => this.problem.holds(ground[place]))) return;
    const place = ground.findIndex((literal) => this.problem.holds(literal));
    selected.push(place);
    const copy = copyOf(clause, this.variablesInUse);
    const literal = copy.literals[place];
    if (isDisequation(literal) && this.bindings.unify(literal.args[0], literal.args[1])) this.propose([copy]);
    for (const opposite of orientations(complement(literal))) {
      for (const other of this.selections.get(opposite.head)) {
        this.budget.tick();
        if (this.bindings.unify(other.literal, opposite)) this.propose([other.copy, copy]);
      }
    }
    this.selections.add(literal.head, { copy: copyOf(clause), literal: clause.literals[place] });
  }

  private propose(copies: readonly Copy[]): void {
    for (const copy of copies) {
      if (copy.values.length === 0) continue;
      const instance = conclude(copy.literals.map(this.bindings.unified), [copy], this.bindings);
      const [key, weight] = [keyOf(instance.literals), weightOf(instance.literals)];
      this.budget.tick(4 + weight);
      if (!this.seen.has(key)) this.waiting.push(instance, weight / (1 + instance.literals.length));
      this.seen.add(key);
    }
    this.bindings.undo();
  }
}
