// What happens to a DIMACS file before the kernel reads it.
import { concatenate, hasByte } from "../../base/bytes.js";
import { Failure } from "../../base/failure.js";
import type { Source } from "../../base/front-end.js";
import { decodeText } from "../../base/text.js";
import type { Prepared } from "../shared/checker.js";
import type { ProblemOptions } from "./options.js";

const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];
const [PERCENT, ONE, NINE, LETTER_C, LETTER_P] = [37, 49, 57, 99, 112];
const HEADER = /^p[ \t]+cnf[ \t]+(\d+)[ \t]+(\d+)/;
const LONGEST_HEADER = 2000;
const CLAUSES_WITHOUT_HEADER = /^\s*-?\d+\s+-?\d/;
const WRONG_COUNT = /than the header declares|above the header's count/;
const CUT_OFF =
  "the model fits the clauses that were read, but the header declares more, or more follow a %: is the file cut off?";

interface Counts {
  readonly variables: number;
  readonly clauses: number;
}

export async function prepareDimacs(file: Source, options: ProblemOptions): Promise<Prepared | undefined> {
  if (hasByte(file.bytes, RETURN)) refuseLoneReturn(file);
  const mended = options.ignoreHeader ? await withRightHeader(file) : undefined;
  if (mended === undefined) return undefined;
  const { bytes, declared, found } = mended;
  const mayBeCutOff = found.clauses < declared.clauses || hasNumbersPastEnd(file.bytes);
  return {
    bytes,
    step: "header",
    warning:
      `the header declares ${declared.variables} variables and ${declared.clauses} clauses, but the file has ` +
      `${found.variables} and ${found.clauses}: the verdict is about the file's clauses`,
    // A refutation outlives the loss of clauses, but a model does not.
    doubts: mayBeCutOff ? { satisfiable: CUT_OFF } : {},
  };
}

export function rewordForDimacs(complaint: string, file: Uint8Array): string {
  if (CLAUSES_WITHOUT_HEADER.test(decodeText(file.subarray(0, 256))))
    return 'the DIMACS header "p cnf VARIABLES CLAUSES" is missing';
  return WRONG_COUNT.test(complaint)
    ? `${complaint}: --ignore-header takes the clauses as they are`
    : complaint;
}

/** To the kernel a comment runs to the line feed, but an editor shows what follows a carriage return as a new line. */
function refuseLoneReturn({ name: file, bytes }: Source): void {
  for (let from = 0, at; (at = bytes.indexOf(RETURN, from)) >= 0;) {
    let next = at + 1;
    while (bytes[next] === RETURN || bytes[next] === SPACE || bytes[next] === TAB) next++;
    if (next < bytes.length && bytes[next] !== LINE_FEED) {
      const before = bytes.subarray(from, at);
      // The header has a c too.
      if (before.includes(LETTER_C, before.lastIndexOf(LINE_FEED) + 1)) {
        const line = bytes.subarray(0, at).reduce((count, byte) => count + Number(byte === LINE_FEED), 1);
        throw new Failure("error", "a lone carriage return may hide a line: use LF or CRLF line ends", {
          file,
          line,
        });
      }
    }
    from = next;
  }
}

/**
 * The file with a header that fits its clauses, and the counts that it had, if they were wrong. Only those two numbers
 * change, and the kernel enforces the new ones, so the counting is not trusted.
 */
async function withRightHeader(
  file: Source,
): Promise<{ bytes: Uint8Array; declared: Counts; found: Counts } | undefined> {
  const { bytes } = file;
  const header = headerOf(bytes);
  if (header === undefined) return undefined;
  const { at, length, declared } = header;
  const found = (await import("./sat/dimacs/read.js")).countClauses(file);
  if (found === undefined || (found.clauses === declared.clauses && found.variables <= declared.variables))
    return undefined;
  const text = new TextEncoder().encode(
    `p cnf ${Math.max(found.variables, declared.variables)} ${found.clauses}`,
  );
  const mended = concatenate([bytes.subarray(0, at), text, bytes.subarray(at + length)]);
  return { bytes: mended, declared, found };
}

/** Whether numbers stand behind a `%`, which ends the file. With a right header, the count shows that they are no clauses. */
function hasNumbersPastEnd(bytes: Uint8Array): boolean {
  return bytes.subarray(outsideComments(bytes, PERCENT)).some((byte) => ONE <= byte && byte <= NINE);
}

/** The first place of a byte that no c has come before on its line, or the end. */
function outsideComments(bytes: Uint8Array, wanted: number): number {
  let at = 0;
  for (let inComment = false; at < bytes.length && (inComment || bytes[at] !== wanted); at++)
    inComment = bytes[at] !== LINE_FEED && (inComment || bytes[at] === LETTER_C);
  return at;
}

function headerOf(bytes: Uint8Array): { at: number; length: number; declared: Counts } | undefined {
  const at = outsideComments(bytes, LETTER_P);
  const match = HEADER.exec(String.fromCharCode(...bytes.subarray(at, at + LONGEST_HEADER)));
  if (!match || match[0].length === LONGEST_HEADER) return undefined;
  return {
    at,
    length: match[0].length,
    declared: { variables: Number(match[1]), clauses: Number(match[2]) },
  };
}
