// What the two modal families share: the indexes of subformulas, and the worlds that boxes make.
import {
  parseTerm,
  type Polarized,
  printTerm,
  type Problem,
  type Term,
  unsupported,
  withoutDelays,
} from "../../../../fpc/index.js";
import type { Instance, Plan } from "../shared/expansion.js";
import { ACCESSIBLE, FRAME_AXIOMS, type FrameCondition, HERE } from "./syntax.js";

export const ROOT = "e";
export const leftOf = (index: string): string => `l(${index})`;
export const rightOf = (index: string): string => `r(${index})`;
export const instanceOf = (index: string, witness: Term): string => `b(${index},${printTerm(witness)})`;

/** For `∀y. ¬accessible(x,y) ∨ A` and `∃y. accessible(x,y) ∧ A`: the formula `A`. */
export function modalBody(formula: Polarized): Polarized | undefined {
  const body = formula.kind === "quantifier" ? withoutDelays(formula.body) : undefined;
  if (!body || !("left" in body)) return undefined;
  const guard = withoutDelays(body.left);
  return guard.kind === "literal" && guard.predicate === ACCESSIBLE ? body.right : undefined;
}

/** The tree of worlds. Each is named by the index of the box that made it, and the first is `here`. */
export class Worlds {
  private readonly parents = new Map<string, string>();

  constructor(private readonly problem: Problem) {
    const foreign = problem.axioms.find(({ name }) => !Object.hasOwn(FRAME_AXIOMS, name));
    if (foreign) unsupported(`${foreign.name} is no frame condition: the problem must be a modal one`);
  }

  add(world: string, parent: string): void {
    this.parents.set(world, parent);
  }

  /** The plan for the frame's axioms, with the instances that make each world accessible from the one before it. */
  frame(steps: readonly (readonly [from: string, to: string])[]): Plan {
    const uses: Record<FrameCondition, Map<string, string[]>> = {
      reflexive: new Map(),
      symmetric: new Map(),
      transitive: new Map(),
    };
    const use = (condition: FrameCondition, ...worlds: string[]) =>
      uses[condition].set(worlds.join(" "), worlds);
    for (const [from, to] of steps) {
      const path = this.path(from, to);
      if (path.length === 1) use("reflexive", from);
      path.slice(1).forEach((world, i) => {
        if (this.parents.get(path[i]) === world) use("symmetric", world, path[i]);
        if (i > 0) use("transitive", from, path[i], world);
      });
    }
    // Three axioms at most make a chain that leans to the left.
    const plans = this.problem.axioms.map(({ name }): Plan => ({
      instances: [...uses[name as FrameCondition].values()].flatMap(nested),
    }));
    return plans.length > 0 ? plans.reduce((left, right) => ({ parts: [left, right] })) : {};
  }

  /** Up to the nearest common ancestor, and down again. */
  private path(from: string, to: string): string[] {
    const [up, down] = [from, to].map((world) => this.ancestry(world));
    const common = up.find((world) => down.includes(world)) ?? HERE.symbol;
    return [...up.slice(0, up.indexOf(common) + 1), ...down.slice(0, down.indexOf(common)).reverse()];
  }

  private ancestry(world: string): string[] {
    const line = new Set([world]);
    for (const known of line) line.add(this.parents.get(known) ?? HERE.symbol);
    return [...line];
  }
}

function nested([first, ...others]: readonly string[]): Instance[] {
  return [{ term: parseTerm(first), body: others.length > 0 ? { instances: nested(others) } : {} }];
}
