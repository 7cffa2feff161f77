// The Coq files that replay an accepted certificate. docs/replay.md describes them.
import { Failure } from "../../../base/failure.js";
import { readProblem } from "../../../logic/tptp/problem.js";
import { type Checked, type Replay, withIncludes } from "../../shared/checker.js";
import type { Claim } from "./claim.js";
import { comment } from "../../shared/coq/comment.js";
import { replayFrom } from "../../shared/coq/files.js";
import { firstOrderClaim } from "./first-order.js";
import { propositionalClaim } from "./propositional.js";

const CONCLUSIONS: Record<string, string> = {
  theorem: "The conjectures follow from the axioms.",
  unsatisfiable: "The problem is unsatisfiable.",
  satisfiable: "The problem is satisfiable.",
};

/** The folders of coq/ that a replay loads. */
const LIBRARY_FOLDERS = ["base", "tptp", "clauses", "classical"];

const PRINT_STATEMENT = "Local Set Printing Depth 100000.\nLocal Set Printing Width 100.\nPrint statement.";
/** In characters. Coq takes longer to print a long proposition than to prove it. */
const LONGEST_PRINTED = 20_000;

/** `root` is the name under which Coq loads these files. */
export async function replayOf(whole: Checked, root: string): Promise<Replay> {
  const part = whole.options.usedOnly ? await (await import("./used.js")).usedPartOf(whole) : undefined;
  const checked = { ...whole, ...(part && { problem: part.problem, maximal: part.maximal }) };
  const claim = claimOf(checked);
  return replayFrom(checked, {
    statement: statementFile(claim, checked, part?.notes ?? []),
    proved: provedFile(claim, checked, root),
    libraryFolders: LIBRARY_FOLDERS,
    warnings: part?.warnings ?? [],
  });
}

function claimOf({ problem, conclusion }: Checked): Claim {
  try {
    if (problem.syntax === "dimacs") return propositionalClaim(problem, conclusion === "satisfiable");
    return firstOrderClaim(readProblem(withIncludes(problem)));
  } catch (error) {
    // With a saved certificate, only the kernel has read the problem so far.
    if (!(error instanceof Failure)) throw error;
    throw new Failure(
      "undecided",
      `the proof checks, but cannot be exported: ${error.reason}`,
      error.details,
    );
  }
}

function statementFile(
  { proposition, notes }: Claim,
  checked: Checked,
  partNotes: readonly string[],
): string[] {
  const header = [
    `${CONCLUSIONS[checked.conclusion]} Proved.v proves this.`,
    `The problem's SHA-256 is ${checked.sha256}.`,
    ...[translationNote(checked), partNotes, notes].flatMap((lines) =>
      lines.length > 0 ? ["", ...lines] : [],
    ),
  ];
  return [comment(header, "(**"), `Definition statement : Prop :=\n${proposition}.`];
}

function translationNote({ statement }: Checked): string[] {
  if (!statement.translated) return [];
  return [
    statement.fromProof
      ? "No problem was given, so the statement was taken from the proof itself."
      : "The problem was translated to TPTP by unverified code.",
    "Problem.v holds that TPTP text. Read the proposition to see whether it says what you meant.",
  ];
}

function provedFile(
  { proposition, definitions, tactic }: Claim,
  { conclusion }: Checked,
  root: string,
): string[] {
  return [
    "(** Proves the statement by running maxchecker's kernel inside Coq. *)",
    `From Coq Require Import BinPos.
From MaxChecker Require Import base.replay.Lines classical.replay.Replay.
From ${root} Require Import Problem Certificate.
From ${root} Require Export Statement.
Local Open Scope line_scope.`,
    `Lemma accepted : accepts included problem certificate "${conclusion}".
Proof. run_the_kernel. Qed.`,
    ...definitions,
    `Theorem proved : statement.
Proof. ${tactic}. Qed.`,
    ...(proposition.length <= LONGEST_PRINTED ? [PRINT_STATEMENT] : []),
    "Check proved.\nPrint Assumptions proved.",
  ];
}
