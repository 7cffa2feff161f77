import { decodeText } from "../../../../base/text.js";
import { lengthOfMessage } from "../log.js";
import { ADD, code, DELETE, DSR_TRIM } from "../scan/letters.js";
import { DECISIVE_STEPS, type Dialect, type Head, type Syntax } from "./dialect.js";

const FRAT_LETTERS = Array.from("oadfrtlc", code);
const TEXT_STEP = /^.[ \t]+-?\d[\t -~]*([\r\n]|$)/;

/** Text holds no zero byte, and every binary step ends in one. But the first step may be longer than the head. */
export function isBinary({ bytes }: Head): boolean {
  const start = decodeText(bytes.subarray(0, 256));
  if (!bytes.includes(0)) return addsOrDeletes(bytes[0]) && !TEXT_STEP.test(start);
  return FRAT_LETTERS.includes(bytes[0]);
}

export function binaryVariant(head: Head): Pick<Dialect, "syntax" | "variant"> | undefined {
  if (hasIdsFirst(head)) return { syntax: "lrat", variant: "pgbdd" };
  const [first] = head.bytes;
  if (head.isWhole && !head.bytes.includes(0)) return undefined;
  if (first === DSR_TRIM.add || first === DSR_TRIM.delete) return { syntax: "drat", variant: "dsr-trim" };
  if (first === DSR_TRIM.addHinted || first === DSR_TRIM.deleteHinted)
    return { syntax: "lrat", variant: "dsr-trim" };
  return undefined;
}

/** pgbdd starts a step with its id, and then writes the letter as a signed number, in two bytes. */
export function hasIdsFirst({ bytes }: Head): boolean {
  const after = (list: number): number => bytes.indexOf(0, list) + 1 || bytes.length;
  let steps = 0;
  for (let at = 0; at < bytes.length && steps < DECISIVE_STEPS; steps++) {
    if (bytes[at] % 2 === 1) return false;
    while (bytes[at++] > 127);
    if (at + 1 >= bytes.length) break;
    const letter = bytes[at] / 2;
    if (!addsOrDeletes(letter) || bytes[at + 1] !== 1) return false;
    at = letter === ADD ? after(after(at)) : after(at);
  }
  return steps > (bytes[0] === DELETE || bytes[0] === DSR_TRIM.delete ? 1 : 0);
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
  for (let at = 0; at < bytes.length;) {
    const message = lengthOfMessage(bytes, at, bytes.length);
    if (message === 0) starts.push(at);
    at = message === 0 ? bytes.indexOf(0, at) + 1 || bytes.length : at + message;
  }
  return starts;
}
