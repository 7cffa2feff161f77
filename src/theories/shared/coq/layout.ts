const COLUMNS = 100;
/** Deep nesting would otherwise take quadratic space. */
const DEEPEST_INDENT = 60;

export type Text = string | Group;

/** Parts with a blank between them, or a line break where they do not fit. */
interface Group {
  readonly open: string;
  readonly parts: readonly Text[];
  readonly close: string;
  readonly width: number;
  /** Whether to break only where a line is full, or else between all parts. */
  readonly fills: boolean;
  readonly indent: number;
}

const widthOf = (text: Text): number => (typeof text === "string" ? text.length : text.width);

function group(parts: readonly Text[], fills: boolean, indent: number): Group {
  const width = parts.reduce((sum, part) => sum + widthOf(part) + 1, -1);
  return { open: "", parts, close: "", width, fills, indent };
}

/** On one line, or each on its own. */
export const stacked = (parts: readonly Text[], indent = 0): Text => group(parts, false, indent);

/** As many to a line as fit. */
export const filled = (parts: readonly Text[], indent = 0): Text => group(parts, true, indent);

export function between(open: string, text: Text, close = ""): Text {
  if (typeof text === "string") return open + text + close;
  const width = open.length + text.width + close.length;
  return { ...text, open: open + text.open, close: text.close + close, width };
}

/** Puts `mark` after each part but the last. */
export function separated(parts: readonly Text[], mark: string): Text[] {
  return parts.map((part, i) => (i + 1 < parts.length ? between("", part, mark) : part));
}

/** Lines that are all indented by `margin` or more. */
export function render(whole: Text, margin = 0): string {
  let output = " ".repeat(margin);
  let column = margin;

  function write(piece: string): void {
    output += piece;
    column += piece.length;
  }
  function print(text: Text): void {
    if (typeof text === "string") write(text);
    else printGroup(text);
  }
  function printGroup(text: Group): void {
    const fits = column + text.width <= COLUMNS;
    write(text.open);
    const indent = Math.min(column + text.indent, DEEPEST_INDENT);
    for (const [i, part] of text.parts.entries()) {
      const stays = fits || (text.fills && column + 1 + widthOf(part) <= COLUMNS);
      if (i > 0 && stays) write(" ");
      else if (i > 0) [output, column] = [`${output}\n${" ".repeat(indent)}`, indent];
      print(part);
    }
    write(text.close);
  }

  print(whole);
  return output;
}
