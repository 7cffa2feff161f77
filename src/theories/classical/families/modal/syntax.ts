// Modal problems, and their standard translation: each predicate takes a world as its first argument.
import {
  application,
  Failure,
  type Formula,
  type NamedFormula,
  parseFormula,
  type Problem,
  type Term,
  unsupported,
  variable,
} from "../../../../fpc/index.js";

export const ACCESSIBLE = "accessible";
export const HERE = application("here");

export const FRAME_AXIOMS = {
  reflexive: `![U]: ${ACCESSIBLE}(U,U)`,
  symmetric: `![U,V]: (${ACCESSIBLE}(U,V) => ${ACCESSIBLE}(V,U))`,
  transitive: `![U,V,W]: ((${ACCESSIBLE}(U,V) & ${ACCESSIBLE}(V,W)) => ${ACCESSIBLE}(U,W))`,
};

export type FrameCondition = keyof typeof FRAME_AXIOMS;

const LOGICS = new Map<string, readonly FrameCondition[]>([
  ["K", []],
  ["T", ["reflexive"]],
  ["K4", ["transitive"]],
  ["S4", ["reflexive", "transitive"]],
  ["S5", ["reflexive", "symmetric", "transitive"]],
]);

const TPTP_RECORD = /^\s*(fof|cnf|include)\s*\(/m;
// Only a line feed ends a line comment, as for the TPTP parser, which also refuses a lone carriage return in one.
const COMMENT = String.raw`[%#][^\n]*(?![^\n])|/\*(?:(?!\*/)[^])*\*/`;
const QUOTED = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
const HEADER = new RegExp(String.raw`^((?:\s|${COMMENT})*)(logic\s+(\w+)\s*:)`);
const OPERATOR = new RegExp(String.raw`${COMMENT}|${QUOTED}|(\[\.?\]|□)|(<\.?>|◇)`, "g");

/** Reads `logic S4: formula`. The TPTP parser does the work, with each modal operator spelled as a quantifier. */
export function readModalProblem(text: string): Problem | undefined {
  if (TPTP_RECORD.test(text)) return undefined;
  const header = HEADER.exec(text);
  const conditions = LOGICS.get(header?.[3] ?? "");
  if (!header || !conditions) {
    const reason = `expected "logic L:" before the formula, where L is one of ${[...LOGICS.keys()].join(", ")}`;
    throw new Failure("error", reason, { line: header?.[1].split("\n").length ?? 1 });
  }
  let world = "World";
  while (text.includes(world)) world += "_";
  const blanked = header[1] + header[2].replace(/\S/g, " ") + text.slice(header[0].length);
  const formula = atWorld(parseModal(blanked, world), HERE, world, 1);
  return {
    axioms: conditions.map((name): NamedFormula => ({
      name,
      role: "axiom",
      formula: parseFormula(FRAME_AXIOMS[name]),
    })),
    conjectures: [{ name: "goal", role: "conjecture", formula }],
  };
}

function parseModal(text: string, world: string): Formula {
  const shifts: { at: number; by: number }[] = [];
  let shift = 0;
  const spelled = text.replace(OPERATOR, (found, box?: string, diamond?: string, offset?: number) => {
    // Inside a formula, TPTP takes no comment that starts with "#".
    if (box === undefined && diamond === undefined) return found.replace(/^#/, "%");
    const quantifier = `${box ? "!" : "?"}[${world}]:`;
    shifts.push({ at: Number(offset) + shift, by: quantifier.length - found.length });
    shift += quantifier.length - found.length;
    return quantifier;
  });
  try {
    return parseFormula(spelled);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // The column is that of the text as the user wrote it.
    const { line = 1, column = 1 } = error.details;
    const start = spelled.split("\n", line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    const before = shifts.filter(({ at }) => at >= start && at < start + column - 1);
    const written = before.reduce((at, { by }) => at - by, column);
    throw new Failure(error.verdict, error.reason, { ...error.details, column: written });
  }
}

/** `marker` is the variable that stands for a modal operator, and `depth` the number of the next world. */
function atWorld(formula: Formula, world: Term, marker: string, depth: number): Formula {
  const here = (part: Formula): Formula => atWorld(part, world, marker, depth);
  switch (formula.kind) {
    case "atom":
      // Worlds and individuals share a domain, and only equality could tell.
      if (formula.predicate === "=") unsupported("modal formulas with equality are not supported");
      if (formula.predicate === ACCESSIBLE || formula.args.some(mentionsHere))
        unsupported(`the translation needs the symbols ${ACCESSIBLE} and ${HERE.symbol} for itself`);
      return { ...formula, args: [world, ...formula.args] };
    case "truth":
      return formula;
    case "not":
      return { ...formula, body: here(formula.body) };
    case "and":
    case "or":
      return { ...formula, operands: formula.operands.map(here) };
    case "implies":
    case "iff":
      return { ...formula, left: here(formula.left), right: here(formula.right) };
    case "forall":
    case "exists": {
      if (formula.variables[0] !== marker) return { ...formula, body: here(formula.body) };
      const next = variable(`${marker}${depth}`);
      const step: Formula = { kind: "atom", predicate: ACCESSIBLE, args: [world, next] };
      const there = atWorld(formula.body, next, marker, depth + 1);
      const body: Formula =
        formula.kind === "forall"
          ? { kind: "implies", left: step, right: there }
          : { kind: "and", operands: [step, there] };
      return { kind: formula.kind, variables: [next.name], body };
    }
  }
}

function mentionsHere(term: Term): boolean {
  return term.kind === "application" && (term.symbol === HERE.symbol || term.args.some(mentionsHere));
}
