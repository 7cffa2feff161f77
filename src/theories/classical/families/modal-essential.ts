// Prefixed modal tableaux from their essentials (Libal and Volpe's SIMPFIT): which diamond is used in which world,
// and which literals close. The order of the steps is found.
import * as v from "valibot";
import {
  type Family,
  type Polarized,
  printTerm,
  reject,
  type Term,
  withoutDelays,
} from "../../../fpc/index.js";
import { HERE, readModalProblem } from "./modal/syntax.js";
import { instanceOf, leftOf, modalBody, rightOf, ROOT, Worlds } from "./modal/worlds.js";
import { expand, type Expansion, type Plan } from "./shared/expansion.js";
import { list, object, term, twoOf } from "./shared/fields.js";
import { following, oneRuleAtATime } from "./shared/moves.js";

const index = v.pipe(term, v.transform(printTerm));

const schema = object({
  links: v.optional(list(twoOf(index, term)), []),
  closures: list(twoOf(index, index)),
});

class Planner {
  readonly names = new Set<string>();
  /** The pairs of worlds that the diamonds need to be accessible. */
  readonly steps: [string, string][] = [];
  /** The witnesses that are still to be placed, by index and text. */
  readonly links = new Map<string, Map<string, Term>>();

  constructor(
    links: readonly (readonly [string, Term])[],
    private readonly worlds: Worlds,
  ) {
    for (const [at, witness] of links)
      this.links.set(at, (this.links.get(at) ?? new Map<string, Term>()).set(printTerm(witness), witness));
  }

  plan(delayed: Polarized, at: string, world: string): Plan {
    const formula = withoutDelays(delayed);
    if ("left" in formula)
      return {
        parts: [this.plan(formula.left, leftOf(at), world), this.plan(formula.right, rightOf(at), world)],
      };
    if (formula.kind !== "quantifier") return { label: at };

    const modal = modalBody(formula);
    const body = (inner: string, there: string): Plan =>
      modal ? { parts: [{}, this.plan(modal, inner, there)] } : this.plan(formula.body, inner, world);
    if (!formula.positive) {
      this.names.add(at);
      if (modal) this.worlds.add(at, world);
      return { name: at, parts: [body(leftOf(at), at)] };
    }
    const witnesses = [...(this.links.get(at) ?? [])];
    this.links.delete(at);
    if (modal) for (const [there] of witnesses) this.steps.push([world, there]);
    return {
      instances: witnesses.map(([there, witness]) => ({
        term: witness,
        body: body(instanceOf(at, witness), there),
      })),
    };
  }
}

export const modalEssential: Family<v.InferOutput<typeof schema>> = {
  name: "modal-essential",
  summary: "Prefixed tableaux for K, T, K4, S4 and S5, from their links and closures alone",
  schema,
  translate: readModalProblem,
  prove({ links, closures }, proof) {
    const statement = proof.statement(oneRuleAtATime);
    const root = withoutDelays(statement.formula);
    const framed = proof.problem.axioms.length > 0 && "right" in root;

    const worlds = new Worlds(proof.problem);
    const planner = new Planner(links, worlds);
    const goal = planner.plan(framed ? root.right : root, ROOT, HERE.symbol);
    for (const unplaced of planner.links.keys())
      reject(`${unplaced} is the index of no diamond or existential`);
    const plan = framed ? { parts: [worlds.frame(planner.steps), goal] } : goal;

    const pairs = new Set(closures.map((pair) => pair.toSorted().join(" ")));
    const expansion: Expansion = {
      proof,
      names: planner.names,
      // Atoms of accessibility have no index, and always close.
      mayClose: ({ label: one }, { label: other }) =>
        one === undefined || pairs.has([one, other].sort().join(" ")),
    };
    proof.conclude(
      [statement],
      following((branch) => expand(expansion, [{ stored: branch.parts[0], plan }])(branch)),
    );
  },
};
