import { Failure } from "../../base/failure.js";
import type { Problem } from "../problem.js";
import type { ProblemSource, Source } from "../../base/front-end.js";
import { windowsOf } from "../../base/text.js";
import { Contents } from "./contents.js";
import { Lexer } from "./lexer.js";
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

/** A front end reads the problem, and so do the warnings after it. */
const READ = new WeakMap<ProblemSource, Problem>();

/** Reads a problem into the very formulas that the kernel reads, in the same order. */
export function readProblem(source: ProblemSource): Problem {
  const problem = READ.get(source) ?? readAnew(source);
  READ.set(source, problem);
  return problem;
}

function readAnew(problem: ProblemSource): Problem {
  const formulas = new ProblemReader(problem).read(problem).formulas();
  if (formulas.length === 0)
    throw new Failure("error", "the problem holds no formula", { file: problem.name, line: 1 });
  return {
    axioms: formulas.filter(({ role }) => role !== "conjecture"),
    conjectures: formulas.filter(({ role }) => role === "conjecture"),
  };
}

/** Parses each included file once. */
class ProblemReader {
  private readonly included = new Map<string, Contents | "being read">();

  constructor(private readonly problem: ProblemSource) {}

  read({ name: file, bytes }: Source): Contents {
    const reader = new RecordReader(new Lexer("strict", file).open(windowsOf(bytes)));
    const contents = new Contents();
    for (let record = reader.next(); record !== undefined; record = reader.next()) {
      if ("path" in record) this.include(record, file, contents);
      else {
        const [{ name, role, formula, line }] = record;
        if (!ROLES.has(role))
          throw new Failure("undecided", `the role ${role} is not supported`, { file, line });
        contents.add({ name, role, formula, file, line });
      }
    }
    return contents;
  }

  private include({ path, names, line }: Include, file: string, into: Contents): void {
    const fault = (reason: string): Failure => new Failure("error", reason, { file, line });
    let contents = this.included.get(path);
    if (contents === "being read") throw fault(`the include of ${path} is cyclic`);
    if (!contents) {
      const source = this.problem.include(path);
      if (source === undefined) throw fault(`cannot find the include ${path}`);
      this.included.set(path, "being read");
      this.included.set(path, (contents = this.read(source)));
    }
    const missing = names?.find((name) => !contents.has(name));
    if (missing !== undefined) throw fault(`${path} has no formula named ${missing}`);
    for (const part of names ? contents.named(names) : [contents]) into.add(part);
  }
}
