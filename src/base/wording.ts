// Text as both the document and its script show it.
import { HIDDEN, spelt } from "./hidden.js";

/** Spells out the characters that are invisible, or that reorder the text around them. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (mark) => (mark === "\n" || mark === "\t" ? mark : spelt(mark)));
}

export function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/\p{Cs}$/u, "")}…` : text;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function clauseText(literals: readonly number[]): string {
  return literals.length > 0 ? literals.join(" ") : "the empty clause";
}
