import { Analysis } from "./analysis.js";
import { NONE } from "./clauses.js";
import { Lemmas, type Oracle } from "./lemmas.js";
import { Order } from "./order.js";
import { Phases } from "./phases.js";
import type { Proof } from "./proof.js";
import { dropFixed, forgetLearned } from "./reduce.js";
import { Restarts } from "./restarts.js";
import type { Trail } from "./trail.js";

const STABLE_DECAY = 0.95;
const FOCUSED_DECAY = 0.92;
/** Conflicts between two deletions of learned clauses. It grows with the root of their number. */
const REDUCTION_INTERVAL = 1000;

/** The loop of deciding, propagating and learning. */
export class Search {
  readonly lemmas: Lemmas;
  private readonly order = new Order();
  private readonly restarts = new Restarts();
  private readonly analysis: Analysis;
  private readonly phases = new Phases();
  private reductions = 0;
  private nextReduction = REDUCTION_INTERVAL;
  private fixedAtReduction = 0;

  constructor(
    private readonly trail: Trail,
    private readonly proof: Proof,
    private readonly oracle?: Oracle,
  ) {
    this.lemmas = new Lemmas(trail, proof);
    this.analysis = new Analysis(trail, proof, this.order);
  }

  /** Whether there is a model. After this much work it gives undefined, and the next call goes on from there. */
  run(work: number): boolean | undefined {
    const { trail, proof, lemmas } = this;
    this.extend();
    for (const end = trail.work + work; trail.work < end;) {
      const conflict =
        (lemmas.areWaiting && lemmas.takeIn((level) => this.backtrack(level))) || trail.propagate();
      if (conflict !== NONE) {
        if (trail.level === 0) {
          proof.refute(conflict);
          return false;
        }
        this.learn(conflict);
        continue;
      }
      if (trail.level === 0) proof.fixUnits();
      if (this.objects(false)) continue;
      if (this.analysis.conflicts >= this.nextReduction) this.reduce();
      else if (this.restarts.take(trail.work)) this.restart();
      const variable = this.nextVariable();
      if (variable >= 0) trail.decide(this.phases.literalOf(variable, this.restarts.isStable));
      else if (!this.objects(true)) return true;
    }
    return undefined;
  }

  backtrack(level: number): void {
    const { trail, phases, order } = this;
    if (level >= trail.level) return;
    const { literals, length } = trail;
    for (let i = trail.decisions.values[level]; i < length; i++) {
      phases.save(literals[i]);
      order.insert(literals[i] >> 1);
    }
    trail.backtrack(level);
    this.oracle?.retract(trail.length);
  }

  /** The next decision on its variable makes this literal true. */
  prefer(literal: number): void {
    this.extend();
    this.phases.save(literal);
  }

  private extend(): void {
    this.order.extend(this.trail.variables);
    this.phases.extend(this.trail.variables);
  }

  /** Whether the oracle has added anything. */
  private objects(isComplete: boolean): boolean {
    const { oracle, trail } = this;
    if (oracle === undefined) return false;
    const { variables } = trail;
    oracle.inspect(isComplete);
    this.extend();
    return this.lemmas.areWaiting || trail.variables > variables;
  }

  private learn(conflict: number): void {
    const { trail, proof, analysis, restarts } = this;
    if (restarts.isStable) this.phases.aim(trail);
    this.backtrack(analysis.analyze(conflict));
    const clause = trail.clauses.add(proof.derive(), proof.literals, analysis.glue, analysis.conflicts);
    if (proof.literals.length > 1) trail.watch(clause);
    trail.assign(proof.literals.values[0], clause);
    restarts.noteConflict(analysis.glue);
    this.order.decay(restarts.isStable ? STABLE_DECAY : FOCUSED_DECAY);
  }

  /** The most active open variable, or -1. */
  private nextVariable(): number {
    const { order } = this;
    const { values } = this.trail;
    while (order.top >= 0 && values[2 * order.top] !== 0) order.pop();
    return order.top;
  }

  /** Keeps the decisions that would be made again at once. */
  private restart(): void {
    const { literals, decisions } = this.trail;
    const { activities } = this.order;
    const next = this.nextVariable();
    if (next < 0) return;
    let level = 0;
    while (level < decisions.length && activities[literals[decisions.values[level]] >> 1] > activities[next])
      level++;
    this.backtrack(level);
  }

  /** This is done at the root, where no clause is needed as a reason. */
  private reduce(): void {
    const { trail, proof } = this;
    const { conflicts } = this.analysis;
    this.backtrack(0);
    this.phases.release();
    if (proof.fixed > this.fixedAtReduction) dropFixed(trail, proof);
    this.fixedAtReduction = proof.fixed;
    forgetLearned(trail, proof, conflicts);
    trail.rewatch();
    this.nextReduction = conflicts + Math.round(REDUCTION_INTERVAL * Math.sqrt(++this.reductions));
  }
}
