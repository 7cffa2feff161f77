// The Coq files that replay an accepted certificate. docs/replay.md describes them.
import type { Checked, Replay } from "../shared/checker.js";
import { comment } from "../shared/coq/comment.js";
import { replayFrom } from "../shared/coq/files.js";

/** The folders of coq/ that a replay loads. */
const LIBRARY_FOLDERS = ["base", "integers", "clauses", "sorted"];

/** `root` is the name under which Coq loads these files. */
export function replayOf(checked: Checked, root: string): Replay {
  const { check } = checked.details as { check: number };
  const conclusion = checked.conclusion === "satisfiable" ? "IsSatisfiable" : "IsUnsatisfiable";
  const header = [
    `The script in Problem.v is ${checked.conclusion} at its check-sat number ${check}. Proved.v proves this.`,
    "The library's folder sorted/spec says what that means.",
    `The problem's SHA-256 is ${checked.sha256}.`,
  ];
  const statement = [
    comment(header, "(**"),
    `From Coq Require Import BinInt.
From MaxChecker Require Import base.Machine base.replay.Spelling sorted.spec.Problem.
From ${root} Require Import Problem.`,
    `Definition statement : Prop := has_conclusion (file_of problem) (${conclusion} (wrap ${check})).`,
  ];
  const proved = [
    "(** Proves the statement by running maxchecker's kernel inside Coq. *)",
    `From MaxChecker Require Import sorted.replay.Replay.
From ${root} Require Import Problem Certificate.
From ${root} Require Export Statement.`,
    "Theorem proved : statement.\nProof. apply (@concluded problem certificate). run_the_kernel. Qed.",
    "Print statement.\nCheck proved.\nPrint Assumptions proved.",
  ];
  const warnings = checked.options.usedOnly
    ? ["for SMT-LIB, the statement is always about the whole script"]
    : [];
  return replayFrom(checked, { statement, proved, libraryFolders: LIBRARY_FOLDERS, warnings });
}
