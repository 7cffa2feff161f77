// Tells a wrong step from a hard one. A step is rejected only where it is shown not to do what it claims.
import type { Failure } from "../../failure.js";
import type { Fact } from "../../fpc/tableau/index.js";
import { freshVariableName, literal, type Nnf, quantified, truth } from "../../logic/nnf.js";
import { application, type Term, variable } from "../../logic/term.js";
import { claimsToNegate } from "./derivation/goals.js";
import type { Node } from "./derivation/graph.js";
import { claimsToSkolemize } from "./derivation/introductions.js";
import { isEquivalence, mapChildren, symbolsOf } from "./formula/syntax.js";
import type { Answer } from "./reasoner.js";

/** Numbers, distinct objects and defined words, which provers give a meaning and the kernel does not. */
const INTERPRETED = /^["$+\-0-9]/;
/** Rules that rest on more than their parents, and that provers print without a status. */
const BEYOND_CONSEQUENCE = /finite_model|theory|evaluation|induction|distinct|answer|symmetry_break/;

/** The fact that was proved. Otherwise it throws, with `wrong` as the reason where that is shown. */
export function factOf(answer: Answer, node: Node, wrong: string, hard: string): Fact {
  if (answer.kind === "proved") return answer.fact;
  throw failureOf(answer, node, wrong, hard);
}

export function failureOf(answer: Answer, node: Node, wrong: string, hard: string): Failure {
  if (answer.kind === "counter-model") return node.failure("rejected", wrong, answer.model);
  return answer.kind === "saturated" ? node.failure("rejected", wrong) : node.failure("undecided", hard);
}

/** What is wrong with a step that has a counter-model. */
export function wrongnessOf(node: Node, citesGoal: boolean): string {
  if (node.kind === "introduced") return "the introduced formula is not valid, and defines no new symbol";
  if (!citesGoal) return "the step does not follow from its parents";
  return claimsToNegate(node)
    ? "the step does not follow from the negated conjecture"
    : "the step uses the conjecture as a premise";
}

/** Whether the step's new symbols may have a meaning that the prover chose for them. */
export function mayIntroduce(node: Node): boolean {
  return claimsToSkolemize(node) || !node.hasStatus("thm");
}

/** Why a counter-model would not show the step to be wrong, if there is such a reason. */
export function excuseFor(node: Node, strict: boolean): string | undefined {
  const interpreted = [node, ...node.parents]
    .flatMap(({ symbols }) => [...symbols])
    .find((symbol) => INTERPRETED.test(symbol));
  if (interpreted !== undefined)
    return `it may rest on the meaning of ${interpreted}, which is a plain symbol here`;
  if (strict) return undefined;
  const rule = node.rules.find((name) => BEYOND_CONSEQUENCE.test(name));
  if (rule !== undefined) return `${rule} is not supported`;
  if (node.hasStatus("esa") && !node.rules.some((name) => /skolem|clausify/.test(name)))
    return "it claims only to keep satisfiability";
  return undefined;
}

/** What the formula says whatever its new symbols mean. A step that introduces them must at least have that follow. */
export function withoutNewSymbols(formula: Nnf, symbols: ReadonlySet<string>): Nnf {
  const constants = new Map<string, string>();
  function weaken(part: Nnf): Nnf {
    if (part.kind !== "literal" && !isEquivalence(part)) return mapChildren(part, weaken);
    if (![...symbolsOf(part)].some((symbol) => symbols.has(symbol))) return part;
    if (part.kind !== "literal" || symbols.has(part.predicate)) return truth(true);
    const local: string[] = [];
    const replace = (term: Term): Term => {
      if (term.kind === "variable") return term;
      if (!symbols.has(term.symbol)) return application(term.symbol, term.args.map(replace));
      const name = (term.args.length === 0 ? constants.get(term.symbol) : undefined) ?? freshVariableName();
      if (term.args.length === 0) constants.set(term.symbol, name);
      else local.push(name);
      return variable(name);
    };
    const args = part.args.map(replace);
    return quantified("exists", local, literal(part.positive, part.predicate, args));
  }
  const body = weaken(formula);
  return quantified("exists", [...constants.values()], body);
}
