// Cuts a problem down to the axioms that its proof needs, with a certificate for what is left.
import { concatenate } from "../../../base/bytes.js";
import { Failure } from "../../../base/failure.js";
import { INPUT, LKF_MODE, STEP } from "../../../fpc/maxc/codes.js";
import { certificateOf, framesOf, modeOf } from "../../../fpc/maxc/stored.js";
import { inputsOf, supportOf, type Use, usesOf } from "../../../fpc/maxc/usage.js";
import { kernel } from "../../../kernel/classical/index.js";
import { printProblem } from "../../../logic/print.js";
import type { Problem } from "../../../logic/problem.js";
import { type Checked, openSession, type ReadProblem, withIncludes } from "../../shared/checker.js";
import { problemOf } from "../certificate/problem.js";
import { ownOptions } from "../front-ends.js";
import { MODE } from "../sat/certificate/numbering.js";
import { writeCore } from "../sat/files.js";
import { search } from "../search/index.js";

export interface UsedPart {
  readonly problem: ReadProblem;
  readonly maximal: Uint8Array;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

type Cut = Omit<UsedPart, "notes">;

const NOTES = [
  "The axioms or clauses that the proof does not need are left out, here and in Problem.v.",
  "The hash is that of the whole problem.",
];

/** Undefined for a model, which is about every clause. The kernel has accepted what this gives. */
export async function usedPartOf(checked: Checked): Promise<UsedPart | undefined> {
  const mode = modeOf(checked.maximal);
  if (mode === MODE.model) return undefined;
  if (mode === MODE.clausal) throw cannot("a saved clausal certificate must have been made with --core");
  const cut = mode === MODE.core ? await coreOf(checked) : await cutLkf(checked);
  const session = openSession(kernel, withIncludes(cut.problem));
  session.feed(cut.maximal);
  if (session.finish().kind !== "accepted") throw cannot("the kernel refused what is left of it");
  return { ...cut, notes: NOTES };
}

function cannot(reason: string): Failure {
  return new Failure("undecided", `the proof checks, but cannot be cut down to what it uses: ${reason}`);
}

/** What follows a core's numbers is a clausal certificate for its clauses. */
async function coreOf({ problem, maximal }: Checked): Promise<Cut> {
  const [core, ...steps] = framesOf(maximal);
  return {
    problem: await clausesOf(problem, core),
    maximal: certificateOf(MODE.clausal, steps),
    warnings: [],
  };
}

async function cutLkf(checked: Checked): Promise<Cut> {
  const read = await problemOf(withIncludes(checked.problem), checked.problem.syntax === "dimacs");
  const uses = usesOf(checked.maximal, read.axioms.length, checked.budget);
  const support = supportOf(uses, "mentions");
  const isWhole = inputsOf(support).includes(INPUT.statement);
  const mentioned = isWhole ? read.axioms.map((_, i) => i) : axiomsIn(support);
  const needed = axiomsIn(supportOf(uses, "needs"));
  const warnings: string[] = [];
  // Such a proof takes apart axioms that it does not need, so it does not fit the problem without them.
  if (needed.length < mentioned.length) {
    const problem = await restricted(checked.problem, read, needed);
    const maximal = await provedAgain(problem, checked);
    if (maximal) return { problem, maximal, warnings };
    const spare = mentioned.length - needed.length;
    warnings.push(`the theorem keeps ${spare} of the axioms that the proof takes apart but does not need`);
  }
  const problem = await restricted(checked.problem, read, mentioned);
  return { problem, maximal: renumbered(uses, support, mentioned), warnings };
}

/** Their places in the problem, from 0. */
function axiomsIn(support: Iterable<Use>): number[] {
  return inputsOf(support).flatMap((index) => (index >= INPUT.firstAxiom ? [index - INPUT.firstAxiom] : []));
}

function renumbered(uses: readonly Use[], support: ReadonlySet<Use>, axioms: readonly number[]): Uint8Array {
  const indices = new Map(axioms.map((old, i) => [INPUT.firstAxiom + old, INPUT.firstAxiom + i]));
  // The other steps stay, since some of them number the symbols.
  const kept = uses.filter((use) => support.has(use) || (use.code !== STEP.input && use.code !== STEP.lemma));
  const steps = kept.map(({ words, input }) =>
    input === undefined ? words : words.with(2, indices.get(input) ?? input),
  );
  return certificateOf(LKF_MODE, steps);
}

async function restricted(
  whole: ReadProblem,
  read: Problem,
  axioms: readonly number[],
): Promise<ReadProblem> {
  if (whole.syntax === "dimacs")
    return clausesOf(
      whole,
      Int32Array.from(axioms, (i) => i + 1),
    );
  const text = printProblem({ ...read, axioms: axioms.map((i) => read.axioms[i]) });
  return { ...whole, bytes: new TextEncoder().encode(text), includes: new Map() };
}

async function clausesOf(whole: ReadProblem, numbers: Int32Array): Promise<ReadProblem> {
  const pieces: Uint8Array[] = [];
  await writeCore(whole, numbers, (bytes) => void pieces.push(bytes));
  return { ...whole, bytes: concatenate(pieces) };
}

/** By the built-in search, within its own limit of work. */
async function provedAgain(problem: ReadProblem, { budget }: Checked): Promise<Uint8Array | undefined> {
  const options = ownOptions({ syntax: problem.syntax, reproducible: true });
  const pieces: Uint8Array[] = [];
  try {
    for await (const { bytes } of search({
      problem: withIncludes(problem),
      options,
      budget,
      warn: () => undefined,
    }))
      pieces.push(bytes);
    return concatenate(pieces);
  } catch (error) {
    if (error instanceof Failure && (error.details.limit ?? "search") === "search") return undefined;
    throw error;
  }
}
