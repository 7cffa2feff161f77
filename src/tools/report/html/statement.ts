import { MOST_PROBLEM_BYTES, MOST_STATEMENT_CHARACTERS } from "../../../theories/shared/steps/bounds.js";
import type { RecordedProblem } from "../../../library/task.js";
import type { Checker, StatementPart } from "../../../theories/shared/checker.js";
import { counted, shortened } from "../../../base/wording.js";
import { type Markup, markup } from "./markup.js";

/** A problem, and the code of its theory. */
export interface Shown {
  readonly problem: RecordedProblem;
  readonly checker: Checker;
}

export function statementSection(shown: Shown | undefined): Markup {
  return markup`<section id="statement">
<h2>Statement <small>as the kernel read and printed it</small></h2>
${shown ? statement(shown) : missing("The check ended before the kernel had a statement.")}
</section>`;
}

const missing = (why: string): Markup => markup`<p class="muted">${why}</p>`;

function statement({ problem: { bytes, includes, syntax }, checker }: Shown): Markup {
  const size = [...includes.values()].reduce((sum, file) => sum + file.bytes.length, bytes.length);
  if (size > MOST_PROBLEM_BYTES)
    return missing(
      `The problem is over ${MOST_PROBLEM_BYTES / 2 ** 20} MiB, so it is not printed here. Its hash identifies it.`,
    );
  let text: string | undefined;
  try {
    text = checker.kernel.printStatement(bytes, { include: (path) => includes.get(path)?.bytes });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return missing("The statement is nested too deeply to print.");
  }
  if (text === undefined) return missing("The kernel could not read the problem.");
  const parts = checker.statementParts?.(text, syntax) ?? [{ heading: "The problem", lines: [text] }];
  return markup`<div class="listing" tabindex="0">
${parts.map(part)}
</div>`;
}

function part({ heading, lines }: StatementPart): Markup {
  const text = lines.join("\n");
  const cut =
    text.length > MOST_STATEMENT_CHARACTERS &&
    `, cut to the first ${counted(MOST_STATEMENT_CHARACTERS, "character")}`;
  return markup`<h3>${heading}${cut}</h3><pre>${shortened(text, MOST_STATEMENT_CHARACTERS)}</pre>`;
}
