// Turns a set of instances into a sequent proof. All terms are given, so the order is free but for one thing: a term
// must wait for the quantifiers that it names.
import {
  ARBITRARY,
  type Polarized,
  printTerm,
  type Proof,
  reject,
  type Sequent,
  show,
  type Stored,
  type Term,
  withoutDelays,
} from "../../../../fpc/index.js";
import { type Branch, close, complements, type Move, type Script } from "./moves.js";

/** What to do with a formula. `{}` takes it apart and makes no instance. */
export interface Plan {
  /** For the operands of a connective, or the body of a `∀`. */
  readonly parts?: readonly Plan[];
  /** The text of the term that stands for a `∀`'s eigenvariable. */
  readonly name?: string | undefined;
  readonly instances?: readonly Instance[];
  /** For the certificate's own use. */
  readonly label?: string;
}

export interface Instance {
  readonly term: Term;
  readonly body: Plan;
}

export interface Task {
  readonly stored: Stored;
  readonly plan: Plan;
}

export interface Expansion {
  readonly proof: Pick<Proof, "tick">;
  /** The texts of the terms that stand for eigenvariables, on any branch. */
  readonly names: ReadonlySet<string>;
  /** Whether two complementary literals may close a branch. All may, unless this says otherwise. */
  mayClose?(one: Plan, other: Plan): boolean;
  /** The reason to give for an open branch, in place of its literals. */
  readonly whyOpen?: string;
}

export type Eigenvariables = ReadonlyMap<string, Term>;

const MOST_LITERALS_SHOWN = 12;

/** The script that carries out the tasks on every branch, and rejects the certificate at one that stays open. */
export function expand(
  expansion: Expansion,
  tasks: readonly Task[],
  named: Eigenvariables = new Map(),
): Script {
  return (branch) => new Expander(expansion).advance([], tasks, named, branch);
}

/**
 * The term with values for its names, or undefined where one has none. A variable that names nothing is arbitrary,
 * and so is a Skolem term that names nothing: to the kernel, its symbol is just one more.
 */
export function translate(
  term: Term,
  names: Pick<ReadonlySet<string>, "has">,
  valueOf: (name: string) => Term | undefined,
): Term | undefined {
  const text = printTerm(term);
  if (names.has(text)) return valueOf(text);
  if (term.kind === "variable") return ARBITRARY;
  const args = term.args.flatMap((arg) => translate(arg, names, valueOf) ?? []);
  return args.length === term.args.length ? { ...term, args } : undefined;
}

function namesUnder({ name, parts = [], instances = [] }: Plan, found: Set<string>): Set<string> {
  if (name !== undefined) found.add(name);
  for (const plan of [...parts, ...instances.map(({ body }) => body)]) namesUnder(plan, found);
  return found;
}

const kindOf = ({ stored }: Task) => withoutDelays(stored.formula).kind;
const isExistential = ({ stored }: Task): boolean => stored.formula.kind === "quantifier";

class Expander {
  private readonly literals = new Map<Stored, Plan>();

  constructor(private readonly expansion: Expansion) {}

  /** Closes the branch if it can, and splits it only when nothing else is left to do. */
  advance(waiting: readonly Task[], arrived: readonly Task[], named: Eigenvariables, branch: Branch): Move {
    const tasks = [...waiting];
    for (const task of arrived) {
      if (kindOf(task) === "literal") {
        const closing = this.closing(task, branch.sequent);
        if (closing) return closing;
      } else if (isExistential(task)) {
        for (const instance of task.plan.instances ?? [])
          tasks.push({ ...task, plan: { instances: [instance] } });
      } else if (kindOf(task) !== "false") tasks.push(task);
    }
    this.expansion.proof.tick(tasks.length >> 4);
    return (
      this.invertible(tasks, named) ??
      this.instantiation(tasks, named, () => undefined) ??
      this.split(tasks, named, branch.sequent) ??
      this.lastResort(tasks, named) ??
      this.stuck(tasks, branch.sequent)
    );
  }

  private closing({ stored, plan }: Task, sequent: Sequent): Move | undefined {
    this.literals.set(stored, plan);
    const other = complements(stored, sequent).find(
      (candidate) => this.expansion.mayClose?.(plan, this.literals.get(candidate) ?? {}) ?? true,
    );
    return other && close(stored, other);
  }

  /** Goes on with the other tasks, and with what the move on `done` stored. */
  private after(done: Task, plans: readonly Plan[], tasks: readonly Task[], named: Eigenvariables): Script {
    return (branch) => {
      const formula = withoutDelays(done.stored.formula);
      const eigenvariable = formula.kind === "quantifier" ? branch.opened.get(formula.variable) : undefined;
      const { name } = done.plan;
      return this.advance(
        tasks.filter((task) => task !== done),
        branch.parts.map((stored, i) => ({ stored, plan: plans.at(i) ?? {} })),
        name !== undefined && eigenvariable ? new Map(named).set(name, eigenvariable) : named,
        branch,
      );
    };
  }

  private invertible(tasks: readonly Task[], named: Eigenvariables): Move | undefined {
    const task = tasks.findLast((candidate) => kindOf(candidate) !== "and" && !isExistential(candidate));
    return task && { on: task.stored, next: [this.after(task, task.plan.parts ?? [], tasks, named)] };
  }

  private instantiation(
    tasks: readonly Task[],
    named: Eigenvariables,
    unopened: (name: string) => Term | undefined,
  ): Move | undefined {
    const valueOf = (name: string) => named.get(name) ?? unopened(name);
    for (const task of tasks) {
      const instance = task.plan.instances?.at(0);
      const witness = instance && translate(instance.term, this.expansion.names, valueOf);
      if (witness)
        return { on: task.stored, witness, next: [this.after(task, [instance.body], tasks, named)] };
    }
    return undefined;
  }

  /** Takes the conjunction that leaves the fewest branches open, which is unit propagation where that applies. */
  private split(tasks: readonly Task[], named: Eigenvariables, sequent: Sequent): Move | undefined {
    const leftOpen = (stored: Stored, delayed: Polarized): number => {
      const formula = withoutDelays(delayed);
      this.expansion.proof.tick();
      if (formula.kind === "and") return leftOpen(stored, formula.left) + leftOpen(stored, formula.right);
      if (formula.kind === "or")
        return Math.min(leftOpen(stored, formula.left), leftOpen(stored, formula.right));
      return formula.kind === "true" || complements(stored, sequent, formula).length > 0 ? 0 : 1;
    };
    let best: { task: Task; open: number } | undefined;
    for (const task of tasks) {
      if (kindOf(task) !== "and" || (best && best.open <= 1)) continue;
      const open = leftOpen(task.stored, task.stored.formula);
      if (!best || open < best.open) best = { task, open };
    }
    if (!best) return undefined;
    const { task } = best;
    const next = [0, 1].map((i) => this.after(task, task.plan.parts?.slice(i) ?? [], tasks, named));
    return { on: task.stored, next };
  }

  /** A name whose `∀` lies on another branch can stand for anything here. One that is still to come cannot. */
  private lastResort(tasks: readonly Task[], named: Eigenvariables): Move | undefined {
    const toCome = tasks.reduce((found, { plan }) => namesUnder(plan, found), new Set<string>());
    return this.instantiation(tasks, named, (name) => (toCome.has(name) ? undefined : ARBITRARY));
  }

  private stuck(tasks: readonly Task[], sequent: Sequent): never {
    if (this.expansion.whyOpen !== undefined) reject(this.expansion.whyOpen);
    const blocked = tasks.flatMap(({ plan }) => plan.instances ?? []).map(({ term }) => printTerm(term));
    if (blocked.length > 0) reject(`the instances at ${blocked.join(", ")} depend on each other in a cycle`);
    const literals = sequent.stored().filter((stored) => this.literals.has(stored));
    const shown = literals.slice(0, MOST_LITERALS_SHOWN).map((stored) => show(stored, sequent));
    return reject(`a branch stays open, with ${shown.reverse().join(", ") || "no literal"}`);
  }
}
