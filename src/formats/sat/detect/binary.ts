import { Failure } from "../../../failure.js";
import { decodeText } from "../../text.js";
import { ADD, code, DELETE } from "../scan/letters.js";
import { DECISIVE_STEPS, type Head, type Syntax } from "./dialect.js";

const FRAT_LETTERS = Array.from("oadfrtlc", code);
const TEXT_STEP = /^.[ \t]+-?\d[\t -~]*([\r\n]|$)/;
const TEXT_COMMENT = /^c[ \t][\t -~]*\r?\n/;

/** Text holds no zero byte, and every binary step ends in one. But the first step may be longer than the head. */
export function isBinary({ name, bytes }: Head): boolean {
  const start = decodeText(bytes.subarray(0, 256));
  if (!bytes.includes(0)) return addsOrDeletes(bytes[0]) && !TEXT_STEP.test(start);
  if (TEXT_COMMENT.test(start)) {
    const reason =
      "a solver's messages are mixed with binary steps: make it quiet, or give the proof its own file";
    throw new Failure("error", reason, { file: name });
  }
  return FRAT_LETTERS.includes(bytes[0]);
}

/** The binary formats differ in which lists start with a letter. The one that fits longest wins. */
export function binarySyntax({ bytes, isWhole }: Head): Syntax | undefined {
  const starts = listStarts(bytes);
  const letters = starts.map((start) => bytes[start]);
  const firstLemma = letters.findIndex((letter) => letter !== DELETE);
  if (!isWhole && (firstLemma < 0 || firstLemma === letters.length - 1)) return undefined;

  function reach(fits: (letter: number) => boolean, listsPerLemma: number): number {
    let list = 0;
    while (list < letters.length && fits(letters[list])) list += letters[list] === ADD ? listsPerLemma : 1;
    return Math.min(list, letters.length);
  }
  const drat = reach(addsOrDeletes, 1);
  const lrat = reach(addsOrDeletes, 2);
  const frat = reach((letter) => FRAT_LETTERS.includes(letter), 1);

  // Anything may follow DRAT's empty clause, and damage to a long file lets another format fit a little further.
  const concludes = starts.slice(0, drat).some((start) => bytes[start] === ADD && bytes[start + 1] === 0);
  const other = Math.max(lrat, frat);
  if (other <= drat || concludes || (drat > DECISIVE_STEPS && other < letters.length)) return "drat";
  return lrat >= frat ? "lrat" : "frat";
}

/** A positive id is even when it is written signed. Of two ids in a row that are written unsigned, one is odd. */
export function hasUnsignedIds({ bytes }: Head): boolean {
  const starts = listStarts(bytes);
  for (let list = 0, lemmas = 0; list < starts.length && lemmas < 2; list++) {
    if (bytes[starts[list]] !== ADD) continue;
    if (bytes[starts[list++] + 1] % 2 === 1) return true;
    lemmas++;
  }
  return false;
}

function addsOrDeletes(letter: number): boolean {
  return letter === ADD || letter === DELETE;
}

function listStarts(bytes: Uint8Array): number[] {
  const starts = [];
  for (let at = 0; at < bytes.length; at = bytes.indexOf(0, at) + 1 || bytes.length) starts.push(at);
  return starts;
}
