import type { Budget } from "../../base/budget.js";
import { Failure } from "../../base/failure.js";
import type { Problem } from "../../logic/problem.js";
import type { Step } from "../../logic/derivation.js";
import { Lexer, RecordReader } from "../../logic/tptp/index.js";
import { withoutAnswers } from "./answers.js";
import { isFalsity } from "./atoms.js";
import { withGkcRecordsClosed } from "./gkc.js";
import { type Block, type Log, type Passage, RECORD, startsOf } from "./log.js";
import { asTptp } from "./prover9-text.js";
import { readVampire } from "./vampire.js";

const MODEL_FORM = /Saturation|Model|Interpretation/;
const PROVED = new Set(["Theorem", "Unsatisfiable", "ContradictoryAxioms"]);
const DISPROVED = new Set(["Satisfiable", "CounterSatisfiable"]);

/** The derivations in a prover's output: its SZS blocks, or all its steps where it has no block. */
export function readDerivations(
  { status, blocks, loose }: Log,
  problem: Problem,
  symbols: ReadonlySet<string>,
  file: string,
  budget: Budget,
): Step[][] {
  function stepsOf({ passages, numbered }: Block): Step[] {
    const steps = readRecords(
      withGkcRecordsClosed(asTptp(passages, problem, symbols), problem),
      file,
      budget,
    );
    return withoutAnswers(steps.length > 0 ? steps : readVampire(numbered, file, budget), symbols);
  }
  const claimsNoProof = status !== undefined && !PROVED.has(status);
  const derivations = (blocks.length > 0 ? blocks : [loose])
    .filter(({ form }) => !MODEL_FORM.test(form))
    .map(stepsOf)
    .filter((steps) => steps.length > 0 && (!claimsNoProof || steps.some(isFalsity)));
  if (derivations.length > 0) return derivations;
  throw withoutProof(status, blocks.at(0)?.form, file);
}

function readRecords(passages: readonly Passage[], file: string, budget: Budget): Step[] {
  const lexer = new Lexer("tolerant", file);
  const reader = new RecordReader(lexer);
  const steps: Step[] = [];
  for (const passage of passages)
    for (const { offset, line } of startsOf(passage)) {
      if (offset > 0 && offset < lexer.offset) continue;
      lexer.open(passage.text, line, offset);
      do {
        budget.tick(64);
        const record = reader.next();
        if (Array.isArray(record)) for (const step of record) steps.push(step);
      } while (lexer.isBefore(RECORD));
    }
  return steps;
}

function withoutProof(status: string | undefined, form: string | undefined, file: string): Failure {
  const undecided = (reason: string): Failure => new Failure("undecided", reason, { file });
  if (form !== undefined && MODEL_FORM.test(form))
    return undecided(
      `the prover printed a ${form === "Saturation" ? "saturation" : "model"}, not a refutation`,
    );
  if (status === undefined) return new Failure("error", "found no TSTP derivation", { file, line: 1 });
  if (DISPROVED.has(status)) return undecided(`the prover reports ${status}, so it has no refutation`);
  if (!PROVED.has(status)) return undecided(`the prover gave up (${status}), so it has no refutation`);
  return undecided(
    `the prover reports ${status} but printed no TSTP proof: see docs/provers.md for its flags`,
  );
}
