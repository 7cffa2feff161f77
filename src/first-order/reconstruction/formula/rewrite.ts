// Rewrites that keep a formula's meaning. They prove nothing: the entailment search shows that each result follows.
import { EQUALITY } from "../../../logic/formula.js";
import {
  chain,
  type Chain,
  type Equivalence,
  freshVariableName,
  type Literal,
  literal,
  negate,
  type Nnf,
  type Quantified,
  quantified,
  truth,
  unfold,
} from "../../../logic/nnf.js";
import { sameTerm, substitute, type Substitution, variable, variablesOf } from "../../../logic/term.js";
import {
  childrenOf,
  extend,
  flatten,
  isEquivalence,
  isQuantified,
  looseKey,
  mapChildren,
  negationOf,
} from "./syntax.js";

/** A copy that shares no part, and in which each quantifier binds names of its own. */
export function rectify(formula: Nnf, scope: Substitution = new Map()): Nnf {
  if (formula.kind === "literal")
    return literal(
      formula.positive,
      formula.predicate,
      formula.args.map((arg) => substitute(arg, scope)),
    );
  if (!isQuantified(formula)) return mapChildren(formula, (child) => rectify(child, scope));
  const variables = formula.variables.map((name) => freshVariableName(name));
  const body = rectify(formula.body, extend(scope, formula.variables, variables.map(variable)));
  return { kind: formula.kind, variables, body };
}

/** The two clauses that an equivalence stands for. */
export function asClauses({ kind, left, right }: Equivalence): Nnf {
  const agreeing = kind === "iff" ? right : negationOf(right);
  return chain("and", [chain("or", [negationOf(left), agreeing]), chain("or", [left, negationOf(agreeing)])]);
}

/** Exponential in the nesting of equivalences. */
export function expandEquivalences(formula: Nnf): Nnf {
  return mapChildren(isEquivalence(formula) ? asClauses(formula) : formula, expandEquivalences);
}

/** Like `expandEquivalences`, but a negated equivalence becomes the two cases in which it holds. */
export function unfoldEquivalences(formula: Nnf): Nnf {
  return mapChildren(isEquivalence(formula) ? unfold(formula) : formula, unfoldEquivalences);
}

/** A nest of equivalences is true where the number of its true operands has this parity. */
export interface Parity {
  readonly operands: readonly Nnf[];
  readonly odd: boolean;
}

export function parityOf(formula: Nnf): Parity {
  const operands: Nnf[] = [];
  let odd = true;
  for (const pending = [formula]; pending.length > 0;) {
    const part = pending.pop() as Nnf;
    if (isEquivalence(part)) pending.push(part.right, part.left);
    else operands.push(part);
    if (part.kind === "iff") odd = !odd;
  }
  return { operands, odd };
}

/** Like `expandEquivalences`, but a nest becomes one flat list of clauses, whatever its brackets. */
export function expandParities(formula: Nnf): Nnf {
  if (!isEquivalence(formula)) return mapChildren(formula, expandParities);
  const { operands, odd } = parityOf(formula);
  const signed = operands.map((operand) => [operand, negationOf(operand)].map(expandParities));
  const clauses: Nnf[] = [];
  for (let row = 0; row < 2 ** operands.length; row++) {
    const values = operands.map((_, i) => (row >> i) & 1);
    if (values.reduce((sum, value) => sum ^ value) !== Number(odd))
      clauses.push(
        chain(
          "or",
          signed.map((forms, i) => forms[values[i]]),
        ),
      );
  }
  return chain("and", clauses);
}

/** Applies a rule everywhere, from the leaves up. */
export function everywhere(formula: Nnf, rule: Rule): Nnf {
  const parent = mapChildren(formula, (child) => everywhere(child, rule));
  const rewritten = rule(parent);
  return rewritten === parent ? parent : everywhere(rewritten, rule);
}

/** The stages of rewriting with a rule. From one to the next, no changed part lies inside another. */
export function* stagesOf(formula: Nnf, rule: Rule): Generator<Nnf> {
  const normal = new Set<Nnf>();
  function innermost(part: Nnf): Nnf {
    if (normal.has(part)) return part;
    const parent = mapChildren(part, innermost);
    const rewritten = parent === part ? rule(part) : parent;
    if (rewritten === part) normal.add(part);
    return rewritten;
  }
  for (let stage = formula, next = innermost(stage); next !== stage; next = innermost(stage))
    yield (stage = next);
}

/** Rewrites a formula at its root, or gives it back. */
export type Rule = (formula: Nnf) => Nnf;

export const dropConstants: Rule = (formula) => {
  if (isQuantified(formula)) return formula.body.kind === "truth" ? formula.body : formula;
  const constant = childrenOf(formula).find((child) => child.kind === "truth");
  if (!constant) return formula;
  if (isEquivalence(formula)) {
    const other = constant === formula.left ? formula.right : formula.left;
    return constant.value === (formula.kind === "iff") ? other : negate(other);
  }
  const { kind, operands } = formula as Chain;
  const absorbed = operands.some((operand) => operand.kind === "truth" && operand.value === (kind === "or"));
  return absorbed
    ? truth(kind === "or")
    : chain(
        kind,
        operands.filter((operand) => operand.kind !== "truth"),
      );
};

/** Drops constants, trivial equations, vacuous quantifiers, and operands that repeat or contradict each other. */
export const simplify: Rule = (formula) => {
  const plain = dropConstants(formula);
  if (plain !== formula || formula.kind === "truth") return plain;
  if (formula.kind === "literal")
    return formula.predicate === EQUALITY && sameTerm(formula.args[0], formula.args[1])
      ? truth(formula.positive)
      : formula;
  if (isQuantified(formula)) return withoutVacuous(formula, freeIn);
  if (isEquivalence(formula)) {
    const key = keyOf(formula.left);
    if (key === keyOf(formula.right)) return truth(formula.kind === "iff");
    return key === keyOf(negationOf(formula.right)) ? truth(formula.kind === "xor") : formula;
  }
  const operands = flatten(formula.kind, formula);
  const distinct = new Map(operands.map((operand) => [keyOf(operand), operand]));
  if (operands.some((operand) => distinct.has(keyOf(negationOf(operand)))))
    return truth(formula.kind === "or");
  return distinct.size < operands.length ? chain(formula.kind, [...distinct.values()]) : formula;
};

/** Gives the variables that a formula depends on. */
export type Dependencies = (formula: Nnf) => ReadonlySet<string>;

/** Moves a quantifier one level inwards. It splits an existential over a disjunction only if it may. */
export function miniscope(maySplitExistentials: boolean, dependenciesOf: Dependencies = freeIn): Rule {
  return (formula) => {
    if (!isQuantified(formula)) return formula;
    const { kind, variables, body } = formula;
    const trimmed = withoutVacuous(formula, dependenciesOf);
    if (trimmed !== formula || !("operands" in body)) return trimmed;
    const operands = flatten(body.kind, body);
    if (kind === "forall" ? body.kind === "and" : body.kind === "or" && maySplitExistentials)
      return chain(
        body.kind,
        operands.map((operand) => quantified(kind, variables, operand)),
      );
    const users = variables.map((name) => operands.filter((operand) => dependenciesOf(operand).has(name)));
    const group = users.reduceRight((best, next) => (next.length < best.length ? next : best));
    if (group.length === operands.length) return formula;
    const members = new Set(group);
    const moves = (_: string, i: number): boolean => users[i].every((operand) => members.has(operand));
    const inner = quantified(kind, variables.filter(moves), chain(body.kind, group));
    const parts = operands.flatMap((operand) =>
      members.delete(operand) ? (operand === group[0] ? [inner] : []) : [operand],
    );
    return quantified(
      kind,
      variables.filter((name, i) => !moves(name, i)),
      chain(body.kind, parts),
    );
  };
}

function withoutVacuous(formula: Quantified, dependenciesOf: Dependencies): Nnf {
  const used = dependenciesOf(formula.body);
  const variables = formula.variables.filter((name, i, all) => used.has(name) && all.lastIndexOf(name) === i);
  return variables.length < formula.variables.length
    ? quantified(formula.kind, variables, formula.body)
    : formula;
}

/** The free variables, where a literal counts as having those that `ofLiteral` gives. */
export function dependencies(ofLiteral: (part: Literal) => Set<string>): Dependencies {
  const known = new WeakMap<Nnf, Set<string>>();
  return function of(formula: Nnf): Set<string> {
    let found = known.get(formula);
    if (found) return found;
    found = formula.kind === "literal" ? ofLiteral(formula) : new Set();
    for (const child of childrenOf(formula)) for (const name of of(child)) found.add(name);
    if (isQuantified(formula)) for (const name of formula.variables) found.delete(name);
    known.set(formula, found);
    return found;
  };
}

export const freeIn = dependencies(({ args }) => variablesOf(args));

const keys = new WeakMap<Nnf, string>();

function keyOf(formula: Nnf): string {
  let key = keys.get(formula);
  if (key === undefined) keys.set(formula, (key = looseKey(formula)));
  return key;
}
