import { grown } from "../../base/lists.js";
import type { Trail } from "./trail.js";

/** Which value a decision gives a variable: its last one, or the one with which the search got furthest. */
export class Phases {
  /** By variable: 1 if it was last true. */
  private saved: Uint8Array = new Uint8Array(16);
  /** The same, for the longest assignment without a conflict. */
  private target: Uint8Array = new Uint8Array(16);
  private targetLength = 0;

  extend(variables: number): void {
    if (variables <= this.saved.length) return;
    this.saved = grown(this.saved, variables);
    this.target = grown(this.target, variables);
  }

  save(literal: number): void {
    this.saved[literal >> 1] = ~literal & 1;
  }

  /** At a conflict: aims at the levels before it, if they got further than the target. */
  aim({ literals, decisions, level }: Trail): void {
    const length = decisions.values[level - 1];
    if (length <= this.targetLength) return;
    this.targetLength = length;
    for (let i = 0; i < length; i++) this.target[literals[i] >> 1] = ~literals[i] & 1;
  }

  /** Lets the next conflict set a new target. */
  release(): void {
    this.targetLength = 0;
  }

  literalOf(variable: number, isAiming: boolean): number {
    return 2 * variable + 1 - (isAiming ? this.target : this.saved)[variable];
  }
}
