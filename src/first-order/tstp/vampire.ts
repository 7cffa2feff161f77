// Vampire's own format, which it prints unless it is given `--proof tptp`:
//
//   24. p(X0) | q(X0) <- (3, ~5) [resolution 10,23]
//
// The names of AVATAR's clause components are numbers, and those after `<-` are what the clause assumes.
import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import { atom, FALSE, type Formula, not, or, universalClosure } from "../../logic/formula.js";
import type { Step } from "../../logic/derivation.js";
import { Lexer, TypedParser } from "../../logic/tptp/index.js";
import { type Atom, mapAtoms } from "./atoms.js";
import type { Line } from "./log.js";
import { citedBy, inference, introduction, leafSource, ruleOf } from "./sources.js";

/** Under `--proof_extra`, a clause starts with the sorts of its variables. */
const NUMBER_AND_SORTS = /^\s*(s?\d+)\. (?:!\[[^\]]*\]: )?/;
/** Statistics may come before the rule, and after it. */
const JUSTIFICATION =
  /(?: <- [({]([~\d, ]*)[)}])?(?: \(\d+:[\d:]+\))? \[([a-zA-Z][^[\]]*)\](?: \{[^{}]*\})?\s*$/;
const PARENTS = / (s?\d+(?:,s?\d+)*)(?:,.*)?$/;
const INPUT = /^input\b(?:\([^)]*\))? ?(.*)/;
const NEGATION = "negated_conjecture";
const EMPTY_SAT_CLAUSE = "#";

/** No step, unless the lines are Vampire's. */
export function readVampire(lines: readonly Line[], file: string, budget: Budget): Step[] {
  if (!lines.some(({ text }) => text.includes(" [input"))) return [];
  const lexer = new Lexer("tolerant", file);
  const parser = new TypedParser(lexer);

  function stepOf({ text, line }: Line): Step {
    budget.tick(64);
    const [start, name] = NUMBER_AND_SORTS.exec(text) ?? [""];
    const end = JUSTIFICATION.exec(text);
    if (!end) throw new Failure("error", "expected the step's rule in square brackets", { file, line });
    lexer.open(text.slice(0, end.index), line, start.length).advance();
    const printed = text.slice(start.length, end.index) === EMPTY_SAT_CLAUSE ? FALSE : parser.sentence("cnf");
    if (!lexer.is("end")) throw lexer.expected("the step's rule in square brackets");
    const formula = assuming(end.at(1)?.match(/~?\d+/g) ?? [], printed);
    return {
      name,
      language: "fof",
      role: "plain",
      formula: mapAtoms(formula, named),
      source: sourceOf(name, end[2]),
      line,
    };
  }

  const steps = lines.map(stepOf);
  // Older versions mark the conjecture as they do any input.
  const conjectures = new Set(steps.filter((step) => ruleOf(step) === NEGATION).flatMap(citedBy));
  return steps.map((step) => (conjectures.has(step.name) ? { ...step, role: "conjecture" } : step));
}

function sourceOf(name: string, justification: string): Step["source"] {
  const input = INPUT.exec(justification);
  if (input) return leafSource(input[1] || name);
  const parents = PARENTS.exec(justification);
  const rule = justification.slice(0, parents?.index).toLowerCase().replaceAll(" ", "_");
  if (parents) return inference(rule, parents[1].split(","));
  return rule === NEGATION ? leafSource(name) : introduction(rule);
}

function assuming(components: readonly string[], clause: Formula): Formula {
  if (components.length === 0) return clause;
  const denials = components.map((name) => (name.startsWith("~") ? atom(name.slice(1)) : not(atom(name))));
  const body = clause.kind === "forall" ? clause.body : clause;
  return universalClosure(or([...(body.kind === "or" ? body.operands : [body]), ...denials]));
}

/** Keeps a component's number apart from a constant that the problem may have. */
function named(part: Atom): Formula {
  return /^\d+$/.test(part.predicate) ? atom(`'component ${part.predicate}'`) : part;
}
