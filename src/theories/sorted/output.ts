// A solver's whole output: its answers, its messages, and then a proof or a model.
import { Failure } from "../../base/failure.js";
import type { Job } from "../../base/front-end.js";
import { type List, type Sexp, sexpsIn, shownSexp } from "../../logic/sexp.js";

export type Format = "alethe" | "z3" | "smt-model";

export interface Evidence {
  readonly format: Format;
  /** The number of answers before it, which is that of its `check-sat`. Undefined where there was none. */
  readonly check: number | undefined;
  /** Its first expression. That is all of a model or of a proof by z3. */
  readonly first: List;
  /** All the outermost expressions from that one on, in batches. */
  readonly all: AsyncIterable<readonly Sexp[]>;
}

const ANSWERS = new Set<Sexp>(["sat", "unsat", "unknown"]);
const ALETHE_COMMANDS = new Set<Sexp>(["assume", "step", "anchor"]);
const MODEL_ENTRIES = new Set<Sexp>(["define-fun", "declare-fun", "declare-sort", "forall"]);

const headOf = (sexp: Sexp | undefined): Sexp => (typeof sexp === "string" ? "" : (sexp?.at(0) ?? ""));

/** `wanted` is the format that the user names. */
export async function evidenceIn(
  { proof, budget }: Job<unknown>,
  wanted: Format | undefined,
): Promise<Evidence> {
  const batches = sexpsIn(proof, budget);
  const answers: Sexp[] = [];
  let complaint: Sexp | undefined;
  for (let next = await batches.next(); !next.done; next = await batches.next())
    for (const [i, sexp] of next.value.entries()) {
      if (ANSWERS.has(sexp)) answers.push(sexp);
      if (typeof sexp === "string") continue;
      if (sexp[0] === "error") complaint ??= sexp[1];
      const format = formatOf(sexp, answers.at(-1));
      if (format === undefined || format !== (wanted ?? format)) continue;
      const start = next.value.slice(i);
      async function* all(): AsyncGenerator<readonly Sexp[]> {
        yield start;
        yield* batches;
      }
      return { format, check: answers.length || undefined, first: sexp, all: all() };
    }
  throw nothingIn(proof.name, answers.at(-1), complaint);
}

function formatOf(list: List, answer: Sexp | undefined): Format | undefined {
  const heads = [list[0], ...list.map(headOf)];
  if (heads.includes("proof")) return "z3";
  // veriT defines its Skolem terms first, each as a command of its own.
  if (heads.some((head) => ALETHE_COMMANDS.has(head)) || (list[0] === "define-fun" && answer !== "sat"))
    return "alethe";
  if (list.length === 0) return answer === "sat" ? "smt-model" : undefined;
  return list[0] === "model" || list.every((entry) => MODEL_ENTRIES.has(headOf(entry)))
    ? "smt-model"
    : undefined;
}

function nothingIn(file: string, answer: Sexp | undefined, complaint: Sexp | undefined): Failure {
  const said = complaint === undefined ? "" : `. The solver said ${shownSexp(complaint, 200)}`;
  if (answer === "unknown")
    return new Failure("undecided", `the solver gave up${said}`, { file, code: "no-answer" });
  const what = { sat: "model: ask for one with (get-model)", unsat: "proof: ask for one with (get-proof)" }[
    answer as string
  ];
  const reason =
    what === undefined
      ? "this file holds neither a proof nor a model"
      : `this is a solver's answer, with no ${what}`;
  return new Failure("error", reason + said, { file });
}
