import { Failure } from "../../../../base/failure.js";
import type { Source } from "../../../../base/front-end.js";
import { Numbers } from "../../../../base/lists.js";
import { TextScanner, withoutByteOrderMark } from "../scan/text.js";

const PIECE_BYTES = 1 << 16;
const HEADER = "p".charCodeAt(0);
const TRAILER = "%".charCodeAt(0);

export interface Header {
  readonly variables: number;
  readonly clauses: number;
}

/**
 * Reads the header, and the clauses too if `clause` is given. This serves the search for hints only:
 * the kernel reads the problem for itself, and is the judge of its syntax.
 */
export function readDimacs(problem: Source, clause?: (literals: Numbers) => void): Header {
  const scanner = new TextScanner(problem.name);
  const literals = new Numbers();
  let header: Header | undefined;

  function step(): void {
    if (header === undefined) {
      header = readHeader(scanner);
      if (!clause) scanner.stop();
    } else if (scanner.accept(TRAILER)) scanner.stop();
    else {
      scanner.list(literals);
      clause?.(literals);
    }
  }

  const bytes = withoutByteOrderMark(problem.bytes);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    scanner.feed(bytes.subarray(at, at + PIECE_BYTES), step);
  scanner.finish(step);
  if (header === undefined)
    throw new Failure("error", 'the header "p cnf VARIABLES CLAUSES" is missing', { file: problem.name });
  return header;
}

/** The counts that a header should have. Undefined for a malformed file, of which the kernel will say more. */
export function countClauses(problem: Source): Header | undefined {
  let [variables, clauses] = [0, 0];
  try {
    readDimacs(problem, ({ values, length }) => {
      clauses++;
      for (let i = 0; i < length; i++) variables = Math.max(variables, Math.abs(values[i]));
    });
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
  return { variables, clauses };
}

function readHeader(scanner: TextScanner): Header {
  const counts = scanner.accept(HEADER) && /^cnf\s+(\d+)\s+(\d+)/.exec(scanner.restOfLine());
  if (!counts) throw scanner.error('expected the header "p cnf VARIABLES CLAUSES"');
  return { variables: Number(counts[1]), clauses: Number(counts[2]) };
}
