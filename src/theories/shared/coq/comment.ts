import { HIDDEN, spelt } from "../../../base/hidden.js";

/** A Coq comment of these lines, whatever they hold. */
export function comment(lines: readonly string[], opening = "(*"): string {
  const gap = `\n${" ".repeat(opening.length + 1)}`;
  return `${opening} ${lines.map(inert).join(gap)} *)`.replace(/ +$/gm, "");
}

/** Coq follows nested comments, and strings too, inside a comment. What cannot be seen is spelt out as well. */
function inert(line: string): string {
  const paired = line.split('"').length % 2 === 1;
  return line
    .replace(HIDDEN, spelt)
    .replace(/[^\p{L}\p{N} -~]|(?<=\()\*|\*(?=\))|"/gu, (mark) =>
      mark === '"' && paired ? mark : spelt(mark),
    );
}
