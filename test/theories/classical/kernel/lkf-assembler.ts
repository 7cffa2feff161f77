// An assembler for LKF certificates, written from docs/maxc.md and sharing no code with the elaborator.
//
//   12  -3        that word                       f(a, b)     symbol, arity, arguments
//   x0  y0  $0    index, eigenvariable, slot      +p(a) -p    an atom, a negated atom
//   {a f(0)}      a count, then the items         ;           ends a step
//
// `symbol:p`, `skolem:f` and `define:d` also give the name the next number. Any other name has the
// number that is next at that point.
import { kernel } from "../../../../src/kernel/classical/index.js";
import type { Outcome } from "../../../../src/kernel/index.js";

const numbered = (first: number, names: string): [string, number][] =>
  names.split(" ").map((name, i) => [name, first + i]);

const MNEMONICS = new Map([
  ...numbered(2, "input lemma delete equality skolem define conclude"),
  ...numbered(2, "t+ f- f+ t- &+ |- |+ &- ? ! d+ d- xor iff"),
  ...numbered(1, "false or- and- all store unfold decide cut true and+ left right some init release"),
]);

const HEADER = [0x4358414d, 1, 0];
const SYMBOL_STEP = 1;

/** The words of each step. */
export function assemble(source: string): number[][] {
  const symbols = new Map([["=", 0]]);
  let introduced = 1;

  function wordsOf(token: string): number[] {
    const mnemonic = MNEMONICS.get(token);
    if (mnemonic !== undefined) return [mnemonic];
    if (/^-?\d+$/.test(token)) return [Number(token)];
    if (/^[xy$]\d+$/.test(token)) return [-1 - Number(token.slice(1))];
    if (/^[+-]/.test(token)) return [token.startsWith("+") ? 0 : 1, ...application(token.slice(1))];
    if (!token.includes(":")) return application(token);
    const [step, name] = token.split(":");
    symbols.set(name, introduced++);
    const bytes = Buffer.from(name);
    return step === "symbol" ? [SYMBOL_STEP, bytes.length, ...bytes] : wordsOf(step);
  }

  /** Ends with the arity, which an argument list then counts up. */
  const application = (name: string): number[] => [symbols.get(name) ?? introduced, 0];

  return source.split(";").map((step) => {
    const words: number[] = [];
    const counters: number[] = [];
    for (const [token] of step.matchAll(/[(){}]|[^\s,(){}]+/g)) {
      if (token === "(") counters.push(words.length - 1);
      else if (token === "{") counters.push(words.push(0) - 1);
      else if (token === ")" || token === "}") counters.pop();
      else {
        if (counters.length > 0) words[counters[counters.length - 1]]++;
        for (const word of wordsOf(token)) words.push(word);
      }
    }
    return words;
  });
}

/** A whole certificate, in the chunks that the kernel is fed. */
export function chunksOf(frames: readonly (readonly number[])[]): Uint8Array[] {
  return [HEADER, ...frames.flatMap((frame) => [[frame.length], frame])].map(
    (words) => new Uint8Array(Int32Array.from(words).buffer),
  );
}

export function feed(problem: string, chunks: readonly Uint8Array[]): Outcome {
  const session = kernel.open(Buffer.from(problem));
  for (const chunk of chunks) session.feed(chunk);
  return session.finish();
}

/** The kernel's answer, with a frame for each step. */
export const outcomeOf = (problem: string, source: string): Outcome =>
  feed(problem, chunksOf(assemble(source)));
