// Text as both the document and its script show it.

const HIDDEN = /[^\P{Cc}\n\t]|[\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out the characters that are invisible, or that reorder the text around them. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (mark) => `\\u{${(mark.codePointAt(0) ?? 0).toString(16)}}`);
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
