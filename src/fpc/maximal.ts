// The maximal FPC (Blanco's thesis, figure 5.2): a certificate that names every rule and every choice of a proof.
import type { Polarized } from "../logic/polarized.js";
import type { Term } from "../logic/term.js";
import {
  ANY,
  type Any,
  type Definition,
  type Inference,
  type Sequent,
  type Side,
  type Stored,
} from "./definition.js";

export type MaximalRule =
  | { readonly rule: "false" | "or-" | "and-" | "all" | "store" | "unfold" | "true" | "and+" | "release" }
  | { readonly rule: "decide" | "init"; readonly position: number }
  | { readonly rule: "cut"; readonly formula: Polarized }
  | { readonly rule: "or+"; readonly side: Side }
  | { readonly rule: "some"; readonly witness: Term };

/** A proof tree. A node without a rule is a hole, or stands where `t⁻` closes the branch. */
export interface Maximal {
  applied: MaximalRule | undefined;
  premises: readonly Maximal[];
}

const NO_PREMISES: readonly Maximal[] = [];

/** Stored formulas are found by position, so one index serves them all. */
const INDEX = "";

export function hole(): Maximal {
  return { applied: undefined, premises: NO_PREMISES };
}

const oneHole = (): Maximal[] => [hole()];
const twoHoles = (): [Maximal, Maximal][] => [[hole(), hole()]];
const anyChoice = (): [Any, Maximal][] => [[ANY, hole()]];

/** Allows every rule and fills a hole with what happened. Paired with any definition, it elaborates. */
export const recording: Definition<Maximal> = {
  falseClerk: oneHole,
  orClerk: oneHole,
  andClerk: twoHoles,
  allClerk: oneHole,
  storeClerk: () => [[INDEX, hole()]],
  unfoldClerk: oneHole,

  decideExpert: anyChoice,
  cutExpert: () => [[ANY, hole(), hole()]],
  trueExpert: () => true,
  andExpert: twoHoles,
  orExpert: () => [
    ["left", hole()],
    ["right", hole()],
  ],
  someExpert: anyChoice,
  initExpert: () => [ANY],
  releaseExpert: oneHole,
  unfoldExpert: oneHole,

  observe(node, inference, premises) {
    node.applied = ruleOf(inference);
    node.premises = premises;
    // An abandoned attempt may have filled them, and `t⁻` would not overwrite that.
    for (const premise of premises) {
      premise.applied = undefined;
      premise.premises = NO_PREMISES;
    }
  },
};

const STORE: MaximalRule = { rule: "store" };

function ruleOf(inference: Inference): MaximalRule {
  if (!("stored" in inference)) return inference;
  return inference.rule === "store" ? STORE : { rule: inference.rule, position: inference.stored.position };
}

const onePremise = (rule: MaximalRule["rule"]) => (node: Maximal) =>
  node.applied?.rule === rule ? [node.premises[0]] : [];

const twoPremises = (rule: MaximalRule["rule"]) => (node: Maximal) =>
  node.applied?.rule === rule ? [[node.premises[0], node.premises[1]] as const] : [];

function named(rule: "decide" | "init", { applied }: Maximal, sequent: Sequent): Stored[] {
  const stored = applied?.rule === rule ? sequent.storedAt(applied.position) : undefined;
  return stored ? [stored] : [];
}

/** Follows a filled certificate, with no search. Paired with a definition that has holes, it distils. */
export const asRecorded: Definition<Maximal> = {
  falseClerk: onePremise("false"),
  orClerk: onePremise("or-"),
  andClerk: twoPremises("and-"),
  allClerk: onePremise("all"),
  storeClerk: ({ applied, premises }) => (applied?.rule === "store" ? [[INDEX, premises[0]]] : []),
  unfoldClerk: onePremise("unfold"),

  decideExpert: (node, sequent) => named("decide", node, sequent).map((stored) => [stored, node.premises[0]]),
  cutExpert: ({ applied, premises }) =>
    applied?.rule === "cut" ? [[applied.formula, premises[0], premises[1]]] : [],
  trueExpert: ({ applied }) => applied?.rule === "true",
  andExpert: twoPremises("and+"),
  orExpert: ({ applied, premises }) => (applied?.rule === "or+" ? [[applied.side, premises[0]]] : []),
  someExpert: ({ applied, premises }) => (applied?.rule === "some" ? [[applied.witness, premises[0]]] : []),
  initExpert: (node, sequent) => named("init", node, sequent),
  releaseExpert: onePremise("release"),
  unfoldExpert: onePremise("unfold"),
};
