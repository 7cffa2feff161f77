/** Characters that show as nothing, steer a terminal, end a line or reorder the text around them. */
export const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** As `\u{202e}`. */
export function spelt(character: string): string {
  return `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

/** Writes each hidden character as JSON would, as `\u202e`. */
export function escapeHidden(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(HIDDEN, (character) => character.split("").map(escaped).join(""));
}

/** A line of JSON that is safe to show, and reads back as the same value. */
export function jsonLine(value: object): string {
  return `${escapeHidden(JSON.stringify(value))}\n`;
}
