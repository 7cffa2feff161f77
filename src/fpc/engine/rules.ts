// The rules of LKF, each steered by its clerk or expert (Blanco's thesis, figure 3.1).
import {
  type Biconditional,
  dual,
  type Polarized,
  type Quantifier,
  unfolding,
} from "../../logic/polarized.js";
import type { Term } from "../../logic/term.js";
import { ANY, Both, type Inference, type Witness } from "../definition.js";
import { Closure, unboundVariable } from "./closure.js";
import type { Goal, Machine, WorkList } from "./machine.js";
import { Entry } from "./store.js";
import { Compound, Eigenvariable, foldTerm, isValue, type Value } from "./values.js";

/** Applies the rule that the current goal calls for. False means: backtrack. */
export function applyRule<C>(machine: Machine<C>): boolean {
  const { focus, work } = machine.goal;
  if (focus) return focus.formula.positive ? synchronous(machine, focus) : release(machine, focus);
  return work ? asynchronous(machine, work) : decideOrCut(machine);
}

function asynchronous<C>(machine: Machine<C>, { first, rest }: WorkList): boolean {
  const { definition, goal } = machine;
  const { formula } = first;
  const ahead = (part: Polarized, others = rest): WorkList => ({ first: first.part(part), rest: others });
  if (formula.positive) return store(machine, first, rest);
  switch (formula.kind) {
    case "literal":
      return store(machine, first, rest);
    case "true":
      return machine.closeBranch();
    case "delay":
      return machine.proceed(unfocused(goal, goal.certificate, ahead(formula.body)));
    case "false":
      return machine.choose("falseClerk", definition.falseClerk?.(goal.certificate, machine), (next) =>
        infer(machine, { rule: "false" }, unfocused(goal, next, rest)),
      );
    case "or":
      return machine.choose("orClerk", definition.orClerk?.(goal.certificate, machine), (next) =>
        infer(machine, { rule: "or-" }, unfocused(goal, next, ahead(formula.left, ahead(formula.right)))),
      );
    case "and":
      return machine.choose("andClerk", definition.andClerk?.(goal.certificate, machine), ([left, right]) =>
        infer(
          machine,
          { rule: "and-" },
          unfocused(goal, left, ahead(formula.left)),
          unfocused(goal, right, ahead(formula.right)),
        ),
      );
    case "quantifier": {
      const eigenvariable = Eigenvariable.at(goal.eigenvariableCount);
      const work = { first: first.binding(formula.variable, eigenvariable, formula.body), rest };
      return machine.choose(
        "allClerk",
        definition.allClerk?.(goal.certificate, machine, eigenvariable),
        (next) =>
          infer(
            machine,
            { rule: "all", eigenvariable },
            unfocused(goal, next, work, goal.store, goal.eigenvariableCount + 1),
          ),
      );
    }
    case "biconditional":
      machine.otherwise(() => store(machine, first, rest));
      return machine.choose("unfoldClerk", definition.unfoldClerk?.(goal.certificate, machine), (next) =>
        infer(machine, { rule: "unfold" }, unfocused(goal, next, ahead(unfolded(formula)))),
      );
  }
}

function synchronous<C>(machine: Machine<C>, focus: Closure): boolean {
  const { definition, goal } = machine;
  const { formula } = focus;
  const on = (certificate: C, part: Polarized): Goal<C> => focused(goal, certificate, focus.part(part));
  switch (formula.kind) {
    case "literal":
      return init(machine, focus);
    case "true":
      return definition.trueExpert?.(goal.certificate, machine)
        ? infer(machine, { rule: "true" })
        : machine.fail("trueExpert", false);
    case "false":
      return machine.fail("decideExpert", true);
    case "delay":
      return machine.proceed(on(goal.certificate, formula.body));
    case "and":
      return machine.choose("andExpert", definition.andExpert?.(goal.certificate, machine), ([left, right]) =>
        infer(machine, { rule: "and+" }, on(left, formula.left), on(right, formula.right)),
      );
    case "or":
      return machine.choose("orExpert", definition.orExpert?.(goal.certificate, machine), ([side, next]) =>
        infer(machine, { rule: "or+", side }, on(next, side === "left" ? formula.left : formula.right)),
      );
    case "quantifier":
      return some(machine, focus, formula);
    case "biconditional":
      machine.otherwise(() =>
        machine.choose("unfoldExpert", definition.unfoldExpert?.(goal.certificate, machine), (next) =>
          infer(machine, { rule: "unfold" }, on(next, unfolded(formula))),
        ),
      );
      return init(machine, focus);
  }
}

function some<C>(machine: Machine<C>, focus: Closure, { variable, body }: Quantifier): boolean {
  const { definition, goal } = machine;
  return machine.choose(
    "someExpert",
    definition.someExpert?.(goal.certificate, machine),
    ([answer, next]) => {
      const unknown = machine.freshUnknown();
      const agrees = (part: Witness): boolean =>
        part === ANY ||
        (part instanceof Both
          ? agrees(part.first) && agrees(part.second)
          : machine.unifier.unify(unknown, adopted(part)));
      if (!agrees(answer)) return false;
      const witness = unknown.value ?? unknown;
      return infer(
        machine,
        { rule: "some", witness },
        focused(goal, next, focus.binding(variable, witness, body)),
      );
    },
  );
}

function store<C>(machine: Machine<C>, formula: Closure, rest: WorkList | undefined): boolean {
  const { definition, goal } = machine;
  return machine.choose("storeClerk", definition.storeClerk?.(goal.certificate, machine), ([index, next]) => {
    const stored = new Entry(formula, index, goal.store);
    return infer(machine, { rule: "store", stored }, unfocused(goal, next, rest, stored));
  });
}

function release<C>(machine: Machine<C>, focus: Closure): boolean {
  const { definition, goal } = machine;
  return machine.choose("releaseExpert", definition.releaseExpert?.(goal.certificate, machine), (next) =>
    infer(machine, { rule: "release" }, unfocused(goal, next, { first: focus, rest: undefined })),
  );
}

function init<C>(machine: Machine<C>, focus: Closure): boolean {
  const { definition, goal } = machine;
  const predicate = focus.formula.kind === "literal" ? focus.formula.predicate : undefined;
  const closes = (stored: Entry): boolean =>
    !stored.formula.positive &&
    machine.unifier.unifyOperands(focus, stored, goal.eigenvariableCount) &&
    infer(machine, { rule: "init", stored });
  return machine.choose("initExpert", definition.initExpert?.(goal.certificate, machine), (selector) => {
    const candidates = machine.store.select(selector, predicate);
    return candidates.length > 0 && machine.choose("initExpert", candidates, closes);
  });
}

function decideOrCut<C>(machine: Machine<C>): boolean {
  const { definition, goal } = machine;
  const answers = definition.decideExpert?.(goal.certificate, machine);
  if (definition.cutExpert) machine.otherwise(() => cut(machine));
  return machine.choose("decideExpert", answers, ([selector, next]) => {
    const candidates = machine.store.select(selector).filter(({ formula }) => formula.positive);
    machine.budget.tick(candidates.length >> 4);
    const decide = (stored: Entry): boolean =>
      infer(machine, { rule: "decide", stored }, focused(goal, next, stored));
    return candidates.length > 0 && machine.choose("decideExpert", candidates, decide);
  });
}

function cut<C>(machine: Machine<C>): boolean {
  const { definition, goal } = machine;
  const alone = (formula: Polarized): WorkList => ({ first: new Closure(formula), rest: undefined });
  return machine.choose(
    "cutExpert",
    definition.cutExpert?.(goal.certificate, machine),
    ([formula, left, right]) =>
      formula !== ANY &&
      infer(
        machine,
        { rule: "cut", formula },
        unfocused(goal, left, alone(formula)),
        unfocused(goal, right, alone(dual(formula))),
      ),
  );
}

/** Tells the definition of an inference, and moves on to its premises. */
function infer<C>(machine: Machine<C>, inference: Inference, first?: Goal<C>, second?: Goal<C>): true {
  const { definition, goal } = machine;
  if (definition.observe) {
    const premises = first ? (second ? [first.certificate, second.certificate] : [first.certificate]) : [];
    definition.observe(goal.certificate, inference, premises, machine);
  }
  if (!first) return machine.closeBranch();
  return second ? machine.branch(first, second) : machine.proceed(first);
}

function unfocused<C>(
  below: Goal<C>,
  certificate: C,
  work: WorkList | undefined,
  store = below.store,
  eigenvariableCount = below.eigenvariableCount,
): Goal<C> {
  return { certificate, focus: undefined, work, store, eigenvariableCount, depth: below.depth + 1 };
}

function focused<C>({ store, eigenvariableCount, depth }: Goal<C>, certificate: C, focus: Closure): Goal<C> {
  return { certificate, focus, work: undefined, store, eigenvariableCount, depth: depth + 1 };
}

const unfoldings = new WeakMap<Biconditional, Polarized>();

function unfolded(formula: Biconditional): Polarized {
  let result = unfoldings.get(formula);
  if (!result) unfoldings.set(formula, (result = unfolding(formula)));
  return result;
}

/** An expert's term as a value, with its sharing kept. */
function adopted(term: Term): Value {
  if (isValue(term)) return term;
  return foldTerm<Value>(term, new Map(), (part, args) => {
    if (isValue(part)) return part;
    if (part.kind === "variable") throw unboundVariable(part.name);
    return new Compound(part.symbol, args);
  });
}
