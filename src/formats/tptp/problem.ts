import { Failure } from "../../failure.js";
import type { NamedFormula, Problem } from "../../logic/problem.js";
import type { ProblemSource, Source } from "../format.js";
import { decodeText } from "../text.js";
import { type Include, RecordReader } from "./records.js";

const ROLES = new Set([
  "conjecture",
  "axiom",
  "hypothesis",
  "definition",
  "assumption",
  "lemma",
  "theorem",
  "corollary",
  "plain",
  "negated_conjecture",
]);

/** Reads a problem into the very formulas that the kernel reads, in the same order. */
export function readProblem(problem: ProblemSource): Problem {
  const formulas = readFile(problem, problem, []);
  if (formulas.length === 0)
    throw new Failure("error", "the problem holds no formula", { file: problem.name, line: 1 });
  return {
    axioms: formulas.filter(({ role }) => role !== "conjecture"),
    conjectures: formulas.filter(({ role }) => role === "conjecture"),
  };
}

/** `open` lists the includes that led to this file. */
function readFile(source: Source, problem: ProblemSource, open: readonly string[]): NamedFormula[] {
  const file = source.name;
  const reader = new RecordReader(decodeText(source.bytes), "strict", { file });
  const formulas: NamedFormula[] = [];
  for (let record = reader.next(); record !== undefined; record = reader.next()) {
    if ("path" in record) {
      for (const formula of readInclude(record, file, problem, open)) formulas.push(formula);
    } else {
      const { name, role, formula, line } = record;
      if (!ROLES.has(role))
        throw new Failure("undecided", `the role ${role} is not supported`, { file, line });
      formulas.push({ name, role, formula, file, line });
    }
  }
  return formulas;
}

function readInclude(
  { path, names, line }: Include,
  file: string,
  problem: ProblemSource,
  open: readonly string[],
): NamedFormula[] {
  if (open.includes(path)) throw new Failure("error", `the include of ${path} is cyclic`, { file, line });
  const source = problem.include(path);
  if (source === undefined) throw new Failure("error", `cannot find the include ${path}`, { file, line });
  const formulas = readFile(source, problem, [...open, path]);
  if (names === undefined) return formulas;
  const present = new Set(formulas.map(({ name }) => name));
  const missing = names.find((name) => !present.has(name));
  if (missing !== undefined)
    throw new Failure("error", `${path} has no formula named ${missing}`, { file, line });
  const wanted = new Set(names);
  return formulas.filter(({ name }) => wanted.has(name));
}
