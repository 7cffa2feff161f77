import { CsvError, parse } from "csv-parse/sync";
import { Failure } from "../../../base/failure.js";

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** In the order of preference. */
export const DELIMITERS = ["\t", ",", ";", "|", " "];
/** For a list, where each line is one cell. */
export const NO_DELIMITER = "\0";

/** A spreadsheet's first cells that open no comment: `#` in a header, `#2`, and faults such as `#N/A` and `#REF!`. */
const NO_COMMENT = /^#(\d*|N\/A|[A-Z/0]+[!?])(?=[\t,;|])/gm;

export function isComment(line: string): boolean {
  return line.trimStart().startsWith("#") && line.search(NO_COMMENT) < 0;
}

/** The parser would take the quotes of a padded cell for part of its text. */
function withoutPadding(text: string, delimiter: string): string {
  const [mark, padding] = [`[${delimiter}]`, `[^\\S\\n${delimiter}]*`];
  return text.replace(
    new RegExp(`(?<=^|${mark})${padding}("[^"]*(?:""[^"]*)*")${padding}(?=${mark}|$)`, "gm"),
    "$1",
  );
}

/** The rows that hold anything, with their cells trimmed. `rows` is the most to read. */
export function readTable(text: string, delimiter: string, file: string, rows?: number): Row[] {
  const table: Row[] = [];
  try {
    parse(withoutPadding(text, delimiter).replace(NO_COMMENT, '"$&"'), {
      delimiter,
      record_delimiter: "\n",
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
      relax_quotes: true,
      // The parser would take a space that separates for one that pads.
      ltrim: delimiter !== " " && delimiter !== "\t",
      to: rows,
      on_record(record: string[], { lines }) {
        const trimmed = record.map((cell) => cell.trim());
        const cells = delimiter === " " ? trimmed.filter((cell) => cell !== "") : trimmed;
        if (cells.every((cell) => cell === "")) return null;
        table.push({ line: lines, cells });
        return record;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const last = table.at(-1)?.line ?? 0;
    const line = text.split("\n").findIndex((row, i) => i >= last && row.includes('"')) + 1;
    throw new Failure("error", "a quotation mark is not closed", { file, line });
  }
  return table;
}
