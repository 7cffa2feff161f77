// Prefixed modal tableaux with every step given (Libal and Volpe's FITTINGS). Only the frame's part is found.
import * as v from "valibot";
import {
  type Family,
  printTerm,
  type Proof,
  reject,
  type Sequent,
  show,
  type Stored,
  type Term,
  withoutDelays,
} from "../../../fpc/index.js";
import { HERE, readModalProblem } from "./modal/syntax.js";
import { instanceOf, leftOf, modalBody, rightOf, ROOT, Worlds } from "./modal/worlds.js";
import { expand, translate } from "./shared/expansion.js";
import { list, object, term, twoOf } from "./shared/fields.js";
import {
  close,
  complements,
  following,
  isOnBranch,
  type Move,
  oneRuleAtATime,
  type Script,
} from "./shared/moves.js";

interface Step {
  readonly on: Term;
  /** A diamond's world, an existential's witness, or the literal that closes this one. */
  readonly with?: Term | undefined;
  /** The steps on each side of a conjunction. */
  readonly branches?: readonly [readonly Step[], readonly Step[]] | undefined;
}

const steps: v.GenericSchema<unknown, readonly Step[]> = list(
  object({ on: term, with: v.optional(term), branches: v.optional(v.lazy(() => twoOf(steps, steps))) }),
);

interface Prefixed {
  readonly stored: Stored;
  readonly world: string;
}

/** Follows the steps. Branches are visited one after the other, so an entry of its maps counts while it is stored. */
class Tableau {
  private readonly formulas = new Map<string, Prefixed>();
  private readonly eigenvariables = new Map<string, { readonly value: Term; readonly madeFor: Stored }>();
  private readonly worlds: Worlds;
  private axioms: Stored | undefined;

  constructor(private readonly proof: Proof) {
    this.worlds = new Worlds(proof.problem);
  }

  start(given: readonly Step[]): Script {
    const goal = this.noting([ROOT], HERE.symbol, this.follow(given, 0));
    if (this.proof.problem.axioms.length === 0) return goal;
    const withAxioms: Script = (branch) => {
      [this.axioms] = branch.parts;
      return goal(branch);
    };
    return ({ parts }) => ({ on: parts[0], next: [withAxioms] });
  }

  private follow(given: readonly Step[], position: number): Script {
    return ({ sequent }) => {
      const step = given.at(position);
      if (!step) reject("the steps end, and the branch is still open");
      const index = printTerm(step.on);
      this.proof.at(index);
      const { stored, world } = this.find(index, sequent);
      const formula = withoutDelays(stored.formula);
      const next = this.follow(given, position + 1);
      const lacks = (field: string): never => reject(`the step on ${show(stored, sequent)} needs "${field}"`);

      if (formula.kind === "or")
        return { on: stored, next: [this.noting([leftOf(index), rightOf(index)], world, next)] };
      if (formula.kind === "quantifier" && !formula.positive)
        return this.open(index, { stored, world }, next, sequent);
      if (formula.kind === "quantifier")
        return this.instantiate(index, { stored, world }, step.with ?? lacks("with"), next, sequent);
      if (position + 1 < given.length) reject("no step can follow one that splits or closes the branch");
      if (formula.kind === "and") {
        const [left, right] = (step.branches ?? lacks("branches")).map((branch) => this.follow(branch, 0));
        const sides = [
          this.noting([leftOf(index)], world, left),
          this.noting([rightOf(index)], world, right),
        ];
        return { on: stored, next: sides };
      }
      const other = this.find(printTerm(step.with ?? lacks("with")), sequent).stored;
      if (!complements(stored, sequent).includes(other))
        reject(`${show(stored, sequent)} and ${show(other, sequent)} are not complementary literals`);
      return close(stored, other);
    };
  }

  private open(index: string, { stored, world }: Prefixed, next: Script, sequent: Sequent): Move {
    if (this.valueOf(index, sequent)) reject("the branch has taken this step before");
    const formula = withoutDelays(stored.formula);
    const modal = modalBody(formula);
    if (modal) this.worlds.add(index, world);
    const body = this.noting([leftOf(index)], modal ? index : world, next);
    const opened: Script = (branch) => {
      const [madeFor] = branch.parts;
      const value = branch.sequent.eigenvariables.at(-1) ?? HERE;
      this.eigenvariables.set(index, { value, madeFor });
      return modal ? { on: madeFor, next: [body] } : body(branch);
    };
    return { on: stored, next: [opened] };
  }

  private instantiate(
    index: string,
    { stored, world }: Prefixed,
    given: Term,
    next: Script,
    sequent: Sequent,
  ): Move {
    const witness = translate(given, this.eigenvariables, (name) => this.valueOf(name, sequent));
    const there = printTerm(given);
    if (!witness) reject(`${there} has not been made on this branch`);
    const modal = modalBody(withoutDelays(stored.formula));
    const body = this.noting([instanceOf(index, given)], modal ? there : world, next);
    const guarded: Script = ({ parts }) => ({ on: parts[0], next: [this.accessibility(world, there), body] });
    return { on: stored, witness, next: [modal ? guarded : body] };
  }

  /** Closes the branch that asks for one world to be accessible from another. */
  private accessibility(from: string, to: string): Script {
    return (branch) => {
      const { parts, sequent } = branch;
      const named = new Map<string, Term>();
      for (const name of this.eigenvariables.keys()) {
        const value = this.valueOf(name, sequent);
        if (value) named.set(name, value);
      }
      const frame = this.axioms ? [{ stored: this.axioms, plan: this.worlds.frame([[from, to]]) }] : [];
      const expansion = {
        proof: this.proof,
        names: new Set(named.keys()),
        whyOpen: `${to} is not accessible from ${from}`,
      };
      return expand(expansion, [{ stored: parts[0], plan: {} }, ...frame], named)(branch);
    };
  }

  /** Gives indexes to the last of the parts that a move stored. */
  private noting(indexes: readonly string[], world: string, next: Script): Script {
    return (branch) => {
      branch.parts.slice(-indexes.length).forEach((stored, i) => {
        const known = this.formulas.get(indexes[i]);
        if (!known || !isOnBranch(known.stored, branch.sequent))
          this.formulas.set(indexes[i], { stored, world });
      });
      return next(branch);
    };
  }

  private find(index: string, sequent: Sequent): Prefixed {
    const known = this.formulas.get(index);
    return known && isOnBranch(known.stored, sequent) ? known : reject(`${index} is not on the branch`);
  }

  private valueOf(name: string, sequent: Sequent): Term | undefined {
    const known = this.eigenvariables.get(name);
    return known && isOnBranch(known.madeFor, sequent) ? known.value : undefined;
  }
}

const schema = object({ steps });

export const modalTableau: Family<v.InferOutput<typeof schema>> = {
  name: "modal-tableau",
  summary: "Prefixed tableaux for K, T, K4, S4 and S5, with every step given",
  schema,
  translate: readModalProblem,
  prove(certificate, proof) {
    proof.conclude([proof.statement(oneRuleAtATime)], following(new Tableau(proof).start(certificate.steps)));
  },
};
