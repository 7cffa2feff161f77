import type { Failure } from "../../../failure.js";
import type { Scanner } from "./scanner.js";
import { showByte } from "./text.js";

/** What `TextScanner.letter` gives where a number comes next. */
export const NO_LETTER = 0;

export const ADD = code("a");
export const DELETE = code("d");

export function code(letter: string): number {
  return letter.charCodeAt(0);
}

export function unknownStep(scanner: Scanner, format: string, letter: number): Failure {
  return scanner.error(
    `a ${format} step cannot start with ${letter === NO_LETTER ? "a number" : showByte(letter)}`,
  );
}
