// Finds the steps in a prover's standard output as that streams by, and keeps nothing else of it.
import type { Budget } from "../../base/budget.js";
import type { ProofSource } from "../../base/front-end.js";
import { forEachLine, MAX_STRING } from "../../base/text.js";

export interface Log {
  /** The last SZS status. */
  status?: string;
  readonly blocks: Block[];
  /** What lies outside any block. It is read only where there is no block. */
  loose: Block;
}

/** The lines from `SZS output start` to `SZS output end`. */
export interface Block {
  readonly form: string;
  readonly passages: Passage[];
  /** The lines that start as a step in Vampire's own format does. */
  readonly numbered: Line[];
}

export interface Line {
  readonly text: string;
  readonly line: number;
}

/** Whole lines, from the start of a record to where one surely ends. Nearly always that is the same record. */
export interface Passage {
  text: string;
  readonly line: number;
  /** The later lines that start as a record does. A log may hold millions of passages, so most go without a list. */
  others: Start[] | undefined;
}

interface Start {
  readonly offset: number;
  readonly line: number;
}

export function startsOf({ line, others = [] }: Passage): Start[] {
  return [{ offset: 0, line }, ...others];
}

export const RECORD = /[ \t]*(?:fof|cnf|tff|tcf|thf)[ \t]*(?:\(|$)/my;
const SZS_LINE = /^[ \t]*(?:[%#]+[ \t]*)?SZS[ \t]+(status|output[ \t]+start|output[ \t]+end)[ \t]*(\w*)/;
const NUMBERED = /^\s*s?\d+\. /;
const COMMENT_MARK = /[%#]|\/\*|\*\//;

export async function readLog(proof: ProofSource, budget: Budget): Promise<Log> {
  const log: Log = { blocks: [], loose: emptyBlock("") };
  let block: Block | undefined = log.loose;
  let open: Passage | undefined;
  let inComment = false;

  function follow(text: string): void {
    const [, keyword, word] = SZS_LINE.exec(text) ?? ["", "", ""];
    if (keyword === "status") log.status = word;
    else if (keyword.endsWith("start")) {
      log.blocks.push((block = emptyBlock(word)));
      log.loose = emptyBlock("");
      open = undefined;
    } else if (keyword.endsWith("end") && log.blocks.length > 0) block = open = undefined;
  }

  await forEachLine(proof, (text, line) => {
    budget.tick();
    RECORD.lastIndex = 0;
    if (open && open.text.length + text.length > MAX_STRING) open = undefined;
    if (inComment || text.startsWith("/*")) inComment = !text.includes("*/");
    else if (NUMBERED.test(text)) block?.numbered.push({ text, line });
    else if (!RECORD.test(text)) follow(text);
    else if (open) (open.others ??= []).push({ offset: open.text.length + 1, line });
    else block?.passages.push((open = { text, line, others: undefined }));
    if (!open) return;
    if (line > open.line) open.text += `\n${text}`;
    if (!inComment && text.trimEnd().endsWith(").") && !COMMENT_MARK.test(text)) open = undefined;
  });
  return log;
}

function emptyBlock(form: string): Block {
  return { form, passages: [], numbered: [] };
}
