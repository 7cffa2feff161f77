// A solver's output as a user saves it: messages before, between and after the steps of a proof or a model.
import { Failure, type Place } from "../../../base/failure.js";

/** An answer that announces a model. */
export const SATISFIABLE = /^(?:s\s+)?(?:SATISFIABLE|SAT|sat)$/;
export const UNSATISFIABLE = /^(?:s\s+)?(?:UNSATISFIABLE|UNSAT|unsat)$/;

/** What solvers are known to print. Any other message could be a step of a dialect that is not read. */
const USUAL_MESSAGE = /^(?:[c%]|s\s+[A-Z]|o proof|$)/;

const MODEL_IN_BINARY = /(?<=^|[\0\n])s SATISFIABLE/;
const MODEL_IN_TEXT =
  /^[ \t]*(?:s[ \t]+SATISFIABLE|v[ \t]+-?\d+(?!\S)|(?:SATISFIABLE|SAT|sat)[ \t]*[\r\n]\s*(?:c.*[\r\n]\s*){0,99}-?\d)/m;

// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x06\x10-\x19]/;

/** The first characters of a line tell what it is. */
export const TELLING_BYTES = 256;

const NEWLINE = 10;

const oneToOne = new TextDecoder("latin1");

/** A character for each byte, so that an index in the text is one in the bytes. */
export function asCharacters(bytes: Uint8Array): string {
  return oneToOne.decode(bytes);
}

export function isUsualMessage(line: string): boolean {
  return USUAL_MESSAGE.test(line) || SATISFIABLE.test(line) || UNSATISFIABLE.test(line);
}

/** Whether a trimmed line of text is no step, not even a damaged one. */
export function isMessage(line: string): boolean {
  if (isUsualMessage(line)) return true;
  if (CONTROL.test(line) || /^(?:p\s+\w*cnf|v$|d$|v\s+-?\d|(?:d\s+)?-?\d+\s.*\s0$)/.test(line)) return false;
  return /[A-Za-z]{2}|[:=|]|^[^a-z\d-]|^\D*$/.test(line);
}

/** A comment, an answer, a colour code or a blank line. */
const MESSAGE_STARTS = new Set(Array.from("cs\x1b\r\n", (character) => character.charCodeAt(0)));

/** The length of the line of text that stands between binary steps here, or 0. It is Infinity if `end` cuts it off. */
export function lengthOfMessage(bytes: Uint8Array, start: number, end: number): number {
  if (!MESSAGE_STARTS.has(bytes[start])) return 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0) return 0;
    if (bytes[at] === NEWLINE) return at + 1 < end && bytes[at + 1] === 0 ? 0 : at + 1 - start;
  }
  return Infinity;
}

/** Where the first model starts, or -1. */
export function indexOfModel(text: string, binary: boolean): number {
  return text.search(binary ? MODEL_IN_BINARY : MODEL_IN_TEXT);
}

export function modelAfterProof(place: Place): Failure {
  const reason = "a model follows the steps of a long proof: give one of the two alone";
  return new Failure("undecided", reason, place);
}

/** The lines before the first step or the first model, which no reader sees. */
export class Preamble {
  /** Where in the file it ends. */
  line = 1;
  offset = 0;
  claimsRefutation = false;
  hasUnusualMessages = false;

  constructor(private readonly variables: number) {}

  /** Takes what belongs to it from the bytes that follow it, and gives their number. */
  extend(bytes: Uint8Array, isWhole: boolean): number {
    const text = asCharacters(bytes);
    const binary = CONTROL.test(text);
    const messages = this.lengthOfMessages(isWhole ? `${text}\n` : text, binary);
    const isText = !CONTROL.test(text.slice(messages, messages + TELLING_BYTES));
    const model = indexOfModel(text, binary && !isText);
    // Proof steps before a model are of no use, but a bare model is one more to check.
    const skipsSteps = model >= 0 && (model < messages || !this.isBareModel(text.slice(messages, model)));
    const length = Math.min(skipsSteps ? model : messages, bytes.length);
    for (let at = -1; (at = text.indexOf("\n", at + 1)) >= 0 && at < length;) this.line++;
    this.offset += length;
    return length;
  }

  private isBareModel(text: string): boolean {
    const tokens = text.split(/\s+/, this.variables + 1);
    return (
      tokens.pop() === "0" &&
      tokens.length === this.variables &&
      tokens.every((token, i) => Math.abs(Number(token)) === i + 1)
    );
  }

  private lengthOfMessages(text: string, binary: boolean): number {
    let length = 0;
    let isInStep = false;
    const lines = /([^\r\n]*)(?:\r\n?|\n)/y;
    for (let match; (match = lines.exec(text));) {
      const line = match[1].slice(0, TELLING_BYTES).trim();
      // Its model may be still to come.
      if (SATISFIABLE.test(line) && lines.lastIndex + TELLING_BYTES > text.length) break;
      if (binary && mayBeBinary(match[1], text[lines.lastIndex])) break;
      if (!isMessage(line)) {
        // A number on a line of its own starts a step, unless the log goes on after it.
        if (!/^[1-9][\d.]*$/.test(line)) break;
        isInStep = true;
      } else if (!isInStep || !isUsualMessage(line)) {
        isInStep = false;
        length = lines.lastIndex;
        this.claimsRefutation ||= UNSATISFIABLE.test(line);
        this.hasUnusualMessages ||= !isUsualMessage(line);
      }
    }
    return length;
  }
}

/** A binary step starts with a letter, and its numbers can spell anything short. */
function mayBeBinary(line: string, next: string | undefined): boolean {
  if (next === "\0" || CONTROL.test(line)) return true;
  return /^[adfilort]/.test(line) && !/^o proof|^[a-z]{4}.*[a-z :]{4}.* \S/.test(line);
}
