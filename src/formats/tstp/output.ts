import type { Budget } from "../../budget.js";
import { Failure } from "../../failure.js";
import type { Step } from "../derivation.js";
import { RecordReader } from "../tptp/index.js";

/** What a prover's standard output holds. */
interface Output {
  /** The last SZS status. */
  status?: string;
  readonly blocks: Block[];
  /** Where the records outside any block start. */
  readonly loose: Start[];
}

/** The lines from `SZS output start` to `SZS output end`. */
interface Block {
  readonly form: string;
  readonly records: Start[];
}

interface Start {
  readonly offset: number;
  readonly line: number;
}

const SZS_LINE = /[ \t]*[%#]*[ \t]*SZS[ \t]+(status|output[ \t]+start|output[ \t]+end)[ \t]*(\w*)/y;
const RECORD = /[ \t]*(?:fof|cnf|tff|tcf|thf)\s*\(/y;
const MODEL_FORM = /Saturation|Model|Interpretation/;
const PROVED = new Set(["Theorem", "Unsatisfiable", "ContradictoryAxioms"]);
const DISPROVED = new Set(["Satisfiable", "CounterSatisfiable"]);

/** The derivations in a prover's output: its SZS blocks, or all its records where it has no block. */
export function readDerivations(output: string, file: string, budget: Budget): Step[][] {
  const text = output.replace(/\r(?!\n)/g, "\n");
  const { status, blocks, loose } = survey(text);
  const proofs = blocks.filter(({ form }) => !MODEL_FORM.test(form)).map(({ records }) => records);
  const claimsNoProof = status !== undefined && !PROVED.has(status);
  const derivations = (blocks.length > 0 ? proofs : [loose])
    .map((starts) => readRecords(text, starts, file, budget))
    .filter((steps) => steps.length > 0 && (!claimsNoProof || steps.some(isFalsity)));
  if (derivations.length > 0) return derivations;
  throw withoutProof(status, blocks.at(0)?.form, file);
}

function survey(text: string): Output {
  const output: Output = { blocks: [], loose: [] };
  let records = output.loose;
  let inComment = false;
  for (let offset = 0, line = 1; offset < text.length; line++) {
    const end = text.indexOf("\n", offset) + 1 || text.length;
    RECORD.lastIndex = SZS_LINE.lastIndex = offset;
    if (inComment || text.startsWith("/*", offset)) inComment = !text.slice(offset, end).includes("*/");
    else if (RECORD.test(text)) records.push({ offset, line });
    else {
      const [, keyword = "", word = ""] = SZS_LINE.exec(text) ?? [];
      if (keyword === "status") output.status = word;
      else if (keyword.endsWith("start")) output.blocks.push({ form: word, records: (records = []) });
      else if (keyword.endsWith("end")) records = output.loose;
    }
    offset = end;
  }
  return output;
}

function readRecords(text: string, starts: readonly Start[], file: string, budget: Budget): Step[] {
  const reader = new RecordReader(text, "tolerant", { file });
  const steps: Step[] = [];
  for (const { offset, line } of starts) {
    if (offset < reader.position.offset) continue;
    reader.seek(offset, line);
    do {
      budget.tick(64);
      const record = reader.next();
      if (record && "formula" in record) steps.push(record);
      RECORD.lastIndex = reader.position.offset;
    } while (RECORD.test(text));
  }
  return steps;
}

function isFalsity({ formula }: Step): boolean {
  return formula.kind === "truth" && !formula.value;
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
