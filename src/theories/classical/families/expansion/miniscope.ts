// Moves quantifiers inwards, and proves the original formula from the result.
import {
  ARBITRARY,
  freeVariablesOf,
  instantiate,
  type Nnf,
  type Polarized,
  type Side,
  type Stored,
  variable,
  withoutDelays,
} from "../../../../fpc/index.js";
import { type Branch, close, isOnBranch, type Move, type Script } from "../shared/moves.js";
import { subformulas } from "../shared/parts.js";

/** Gives each quantifier a variable of its own, so that its copies can be recognized. Equivalences must be unfolded. */
export function renameApart(root: Nnf): Nnf {
  const uses = new Map<string, number>();
  function apart(name: string): string {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return count === 1 ? name : `${name}#copy${count}`;
  }
  function rename(formula: Nnf): Nnf {
    if ("operands" in formula) return { ...formula, operands: formula.operands.map(rename) };
    if (!("variables" in formula)) return formula;
    const variables = formula.variables.map(apart);
    const renaming = new Map(formula.variables.map((name, i) => [name, variable(variables[i])]));
    return { ...formula, variables, body: rename(instantiate(formula.body, renaming)) };
  }
  return rename(root);
}

/** `∀` distributes over `∧` and `∃` over `∨`, and a quantifier passes an operand that lacks its variable. */
export function miniscope(formula: Nnf): Nnf {
  if ("operands" in formula) return { ...formula, operands: formula.operands.map(miniscope) };
  if (!("variables" in formula)) return formula;
  return formula.variables.reduceRight(
    (body, name) => push(formula.kind, name, body),
    miniscope(formula.body),
  );
}

function push(kind: "forall" | "exists", name: string, body: Nnf): Nnf {
  const mentions = (part: Nnf): boolean => freeVariablesOf(part).has(name);
  if (!mentions(body)) return body;
  const distributes = body.kind === (kind === "forall" ? "and" : "or");
  if ("operands" in body && (distributes || body.operands.filter(mentions).length === 1))
    return { ...body, operands: body.operands.map((operand) => push(kind, name, operand)) };
  return { kind, variables: [name], body };
}

type Then = (branch: Branch, reached: Stored, side: Side) => Move;

/**
 * Starts from the original formula and the negation of its miniscoped form, which have the same connectives. It
 * follows the original, and takes the negation apart only as far as that needs.
 */
export function fromMiniscoped(): Script {
  const taken = { left: new Map<Stored, Stored>(), right: new Map<Stored, Stored>() };

  /** One rule on the negation, unless the branch has applied it. Its `∧⁺` splits the branch, whatever the side. */
  function step(branch: Branch, source: Stored, wanted: Side, then: Then): Move {
    const { formula } = source;
    const sides: Side[] = formula.kind === "and" ? ["left", "right"] : [wanted];
    for (const side of sides) {
      const known = taken[side].get(source);
      if (known && isOnBranch(known, branch.sequent)) return then(branch, known, side);
    }
    const next = sides.map((side): Script => (premise) => {
      taken[side].set(source, premise.parts[0]);
      return then(premise, premise.parts[0], side);
    });
    const witness = formula.kind === "quantifier" ? branch.opened.get(formula.variable) : undefined;
    return { on: source, side: wanted, witness: witness ?? ARBITRARY, next };
  }

  /** Passes the quantifiers in front of a connective or literal. The original has opened them all by then. */
  function strip(branch: Branch, source: Stored, then: (branch: Branch, core: Stored) => Move): Move {
    if (source.formula.kind !== "delay" && source.formula.kind !== "quantifier") return then(branch, source);
    return step(branch, source, "left", (premise, body) => strip(premise, body, then));
  }

  /** Goes down to the copy of an existential quantifier, which opens on arrival. A branch may have none. */
  function open(branch: Branch, source: Stored, name: string, then: Script): Move {
    const binds = (formula: Polarized): boolean =>
      subformulas(formula).some((part) => part.kind === "quantifier" && part.variable === name);
    const { formula } = source;
    if (!binds(formula)) return then(branch);
    const side = "left" in formula && !binds(formula.left) ? "right" : "left";
    return step(branch, source, side, (premise, part) => open(premise, part, name, then));
  }

  function prove(branch: Branch, target: Stored, source: Stored): Move {
    const formula = withoutDelays(target.formula);
    if (formula.kind === "quantifier") {
      const next = [(premise: Branch) => prove(premise, premise.parts[0], source)];
      if (!formula.positive) return { on: target, next };
      return open(branch, source, formula.variable, ({ opened }) => ({
        on: target,
        witness: opened.get(formula.variable) ?? ARBITRARY,
        next,
      }));
    }
    return strip(branch, source, (_, core) => {
      if (!("left" in formula)) return close(target, core);
      const operand =
        (wanted: Side): Script =>
        (premise) =>
          step(premise, core, wanted, (inner, part, side) =>
            prove(inner, premise.parts[formula.kind === "or" && side === "right" ? 1 : 0], part),
          );
      return { on: target, next: [operand("left"), operand("right")] };
    });
  }

  return (branch) => prove(branch, branch.parts[0], branch.parts[1]);
}
