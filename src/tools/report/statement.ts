// The statement as the kernel prints it, cut to what a page can hold.
import { causeOf } from "../../base/cause.js";
import { counted, shortened } from "../../base/wording.js";
import type { RecordedProblem } from "../../library/task.js";
import type { Checker, StatementPart } from "../../theories/shared/checker.js";
import { MOST_PROBLEM_BYTES, MOST_STATEMENT_CHARACTERS } from "../../theories/shared/steps/bounds.js";

/** A problem, and the code of its theory. */
export interface Shown {
  readonly problem: RecordedProblem;
  readonly checker: Checker;
}

/** Parts with headings, or a sentence on why there are none. */
export type PrintedStatement = readonly { readonly heading: string; readonly text: string }[] | string;

export function printedStatement({ problem: { bytes, includes, syntax }, checker }: Shown): PrintedStatement {
  const size = [...includes.values()].reduce((sum, file) => sum + file.bytes.length, bytes.length);
  if (size > MOST_PROBLEM_BYTES)
    return `The problem is over ${MOST_PROBLEM_BYTES / 2 ** 20} MiB, so it is not printed here. Its hash identifies it.`;
  let text: string | undefined;
  try {
    text = checker.kernel.printStatement(bytes, { include: (path) => includes.get(path)?.bytes });
  } catch (error) {
    if (causeOf(error).limit === undefined) throw error;
    return "The statement is nested too deeply to print.";
  }
  if (text === undefined) return "The kernel could not read the problem.";
  return (checker.statementParts?.(text, syntax) ?? [{ heading: "The problem", lines: [text] }]).map(cut);
}

function cut({ heading, lines }: StatementPart): { heading: string; text: string } {
  const text = lines.join("\n");
  if (text.length <= MOST_STATEMENT_CHARACTERS) return { heading, text };
  return {
    heading: `${heading}, cut to the first ${counted(MOST_STATEMENT_CHARACTERS, "character")}`,
    text: shortened(text, MOST_STATEMENT_CHARACTERS),
  };
}
