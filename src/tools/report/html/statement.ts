import { kernel } from "../../../kernel/classical/index.js";
import { MOST_PROBLEM_BYTES, MOST_STATEMENT_CHARACTERS } from "../../../theories/shared/steps/bounds.js";
import type { RecordedProblem } from "../../../theories/classical/report/recording/recording.js";
import { counted, shortened } from "../../../base/wording.js";
import { type Markup, markup } from "./markup.js";

const CONJECTURE = "fof(conjecture,";

export function statementSection(problem: RecordedProblem | undefined): Markup {
  return markup`<section id="statement">
<h2>Statement <small>as the kernel read and printed it</small></h2>
${problem ? statement(problem) : missing("The check ended before the kernel had a statement.")}
</section>`;
}

const missing = (why: string): Markup => markup`<p class="muted">${why}</p>`;

function statement({ bytes, includes, syntax }: RecordedProblem): Markup {
  const size = [...includes.values()].reduce((sum, file) => sum + file.bytes.length, bytes.length);
  if (size > MOST_PROBLEM_BYTES)
    return missing(
      `The problem is over ${MOST_PROBLEM_BYTES / 2 ** 20} MiB, so it is not printed here. Its hash identifies it.`,
    );
  let text: string | undefined;
  try {
    text = kernel.printStatement(bytes, { include: (path) => includes.get(path)?.bytes });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return missing("The statement is nested too deeply to print.");
  }
  if (text === undefined) return missing("The kernel could not read the problem.");
  const lines = text.split("\n").filter((line) => line !== "");
  const conjectures = lines.filter((line) => line.startsWith(CONJECTURE));
  const axioms = lines.filter((line) => !line.startsWith(CONJECTURE));
  const premises = counted(axioms.length, syntax === "dimacs" ? "clause" : "axiom");
  return markup`<div class="listing" tabindex="0">
${conjectures.length > 0 && part(counted(conjectures.length, "conjecture"), conjectures)}
${part(conjectures.length > 0 ? `from ${premises}` : `${premises}, and no conjecture`, axioms)}
</div>`;
}

function part(heading: string, lines: readonly string[]): Markup {
  const text = lines.join("\n");
  const cut =
    text.length > MOST_STATEMENT_CHARACTERS &&
    `, cut to the first ${counted(MOST_STATEMENT_CHARACTERS, "character")}`;
  return markup`<h3>${heading}${cut}</h3><pre>${shortened(text, MOST_STATEMENT_CHARACTERS)}</pre>`;
}
