import { Failure } from "../../../../base/failure.js";
import type { Scanner } from "./scanner.js";
import { showByte } from "./text.js";

/** What `TextScanner.letter` gives where a number comes next. */
export const NO_LETTER = 0;

export const ADD = code("a");
export const DELETE = code("d");

/** The bytes that start dsr-trim's binary steps. */
export const DSR_TRIM = { add: 1, delete: 2, addHinted: 3, deleteHinted: 4 } as const;

export function code(letter: string): number {
  return letter.charCodeAt(0);
}

/** Another letter may be a step of a dialect that is not read. Anything else is damage, or a problem's header. */
export function unknownStep(scanner: Scanner, format: string, letter: number): Failure {
  const { reason, details } = scanner.error(
    `a ${format} step cannot start with ${letter === NO_LETTER ? "a number" : showByte(letter)}`,
  );
  return /[a-oq-z]/.test(String.fromCharCode(letter))
    ? new Failure("undecided", `${reason}: this dialect is not read`, details)
    : new Failure("error", reason, details);
}
