import { EQUALITY } from "../../logic/formula.js";
import type { Polarized } from "../../logic/polarized.js";
import type { Term } from "../../logic/term.js";
import { unboundVariable } from "../engine/closure.js";
import { DUMMY, Eigenvariable, foldTerm, isValue, Unknown } from "../engine/values.js";
import type { Maximal, MaximalRule } from "../maximal.js";
import { POSITIVE_TAG, RULE } from "./codes.js";
import { Words } from "./words.js";

/** Gives a symbol's number, introducing it first if it is new. */
export type Numbering = (symbol: string) => number;

const DUAL_KIND = { true: "false", false: "true", and: "or", or: "and" } as const;

function tagOf({ kind, positive }: Polarized): number {
  if (positive) return POSITIVE_TAG[kind];
  return (
    POSITIVE_TAG[
      kind === "true" || kind === "false" || kind === "and" || kind === "or" ? DUAL_KIND[kind] : kind
    ] + 1
  );
}

/** Writes a formula. Terms of the running proof become free indices, and are listed in `parameters`. */
export function encodeFormula(root: Polarized, out: Words, numberOf: Numbering, parameters?: Term[]): void {
  const binderLevels = new Map<string, number | undefined>();
  let depth = 0;

  function writeApplication(symbol: number, args: readonly Term[]): void {
    out.push(symbol);
    out.push(args.length);
    for (const arg of args) {
      if (parameters && isValue(arg)) out.push(-depth - parameters.push(arg));
      else if (arg.kind === "application") writeApplication(numberOf(arg.symbol), arg.args);
      else {
        const level = binderLevels.get(arg.name);
        if (level === undefined) throw unboundVariable(arg.name);
        out.push(level - depth);
      }
    }
  }

  function write(delayed: Polarized): void {
    let formula = delayed;
    for (; formula.kind === "delay"; formula = formula.body) out.push(tagOf(formula));
    out.push(tagOf(formula));
    if (formula.kind === "literal") {
      writeApplication(formula.predicate === EQUALITY ? 0 : numberOf(formula.predicate), formula.args);
    } else if (formula.kind === "quantifier") {
      const shadowed = binderLevels.get(formula.variable);
      binderLevels.set(formula.variable, depth++);
      write(formula.body);
      depth--;
      binderLevels.set(formula.variable, shadowed);
    } else if ("left" in formula) {
      write(formula.left);
      write(formula.right);
    }
  }
  write(root);
}

/** Writes proofs. Equal terms get one table entry, which lets the kernel compare them at once. */
export class ProofEncoder {
  private readonly table = new Words();
  private readonly rules = new Words();
  private readonly cutFormula = new Words();
  private readonly idOfTerm = new Map<Term, number>();
  private readonly idOfEntry = new Map<string, number>();

  constructor(private readonly numberOf: Numbering) {}

  /** `premiseSlots` are the slots that stood at the first positions of the store. */
  encode(proof: Maximal, premiseSlots: readonly number[], out: Words): void {
    this.table.clear();
    this.rules.clear();
    this.idOfTerm.clear();
    this.idOfEntry.clear();
    const nodes = [proof];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      if (node.applied) this.writeRule(node.applied, premiseSlots);
      for (let i = node.premises.length - 1; i >= 0; i--) nodes.push(node.premises[i]);
    }
    out.push(this.idOfEntry.size);
    out.append(this.table);
    out.append(this.rules);
  }

  private writeRule(applied: MaximalRule, premiseSlots: readonly number[]): void {
    const { rules } = this;
    rules.push(RULE[applied.rule === "or+" ? applied.side : applied.rule]);
    if (applied.rule === "decide" || applied.rule === "init") {
      const { position } = applied;
      rules.push(
        position < premiseSlots.length ? -1 - premiseSlots[position] : position - premiseSlots.length,
      );
    } else if (applied.rule === "some") {
      rules.push(this.idOf(applied.witness));
    } else if (applied.rule === "cut") {
      const parameters: Term[] = [];
      encodeFormula(applied.formula, this.cutFormula.clear(), this.numberOf, parameters);
      rules.push(parameters.length);
      for (const parameter of parameters) rules.push(this.idOf(parameter));
      rules.append(this.cutFormula);
    }
  }

  private idOf(root: Term): number {
    return foldTerm(root, this.idOfTerm, (term, args) => {
      if (term.kind === "application") return this.entry([this.numberOf(term.symbol), args.length, ...args]);
      if (term instanceof Eigenvariable) return this.entry([-1 - term.level]);
      if (term instanceof Unknown) return this.entry([this.numberOf(DUMMY.symbol), 0]);
      throw unboundVariable(term.name);
    });
  }

  private entry(words: readonly number[]): number {
    const key = words.join();
    let id = this.idOfEntry.get(key);
    if (id === undefined) {
      this.idOfEntry.set(key, (id = this.idOfEntry.size));
      for (const word of words) this.table.push(word);
    }
    return id;
  }
}
