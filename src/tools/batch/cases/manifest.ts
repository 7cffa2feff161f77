import { existsSync } from "node:fs";
import { Failure } from "../../../base/failure.js";
import { isRegularFile } from "../../../library/node/files.js";
import { decodeStrictly } from "../text.js";
import { type Pair, within } from "./case.js";
import { DELIMITERS, isComment, NO_DELIMITER, readTable, type Row } from "./table.js";

/** What a header may call the two columns, in order of preference. */
const PROBLEM_NAMES = ["problem", "cnf", "formula", "instance", "benchmark"];
const PROOF_NAMES = ["proof", "certificate"];
/** A title may stand above the header, within this many rows. */
const HEAD_ROWS = 10;
/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=.?"?$/im;

/** Where the problem and the proof are among a row's cells. */
interface Columns {
  readonly problem: number | undefined;
  readonly proof: number;
}

/** The pairs that a table or JSON Lines list. Their paths start at `folder`. `onSkipped` hears of comments that may be rows. */
export function readManifest(
  bytes: Buffer,
  file: string,
  folder: string,
  onSkipped?: (place: string) => void,
): Pair[] {
  const manifest = new Manifest(decodeStrictly(bytes, file), file, folder);
  for (const line of manifest.commentedRows()) onSkipped?.(`${file}:${line}`);
  return manifest.pairs();
}

class Manifest {
  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly folder: string,
  ) {}

  pairs(): Pair[] {
    return /^(?:\s|#.*\n)*(?:\{\s*"|\[\s*[{\]])/.test(this.text) ? this.fromJsonLines() : this.fromTable();
  }

  commentedRows(): number[] {
    return this.text
      .split("\n")
      .flatMap((text, i) => (isComment(text) && this.looksLikeRow(text.replace("#", "")) ? i + 1 : []));
  }

  private looksLikeRow(text: string): boolean {
    return text.split(/[\t,;|"]/).some((piece) => isRegularFile(this.pathOf(piece.trim())));
  }

  private fromJsonLines(): Pair[] {
    return this.text.split("\n").flatMap((text, i) => {
      const line = i + 1;
      if (/^\s*(#|$)/.test(text)) return [];
      const fields = Object.entries(this.parseObject(text, line));
      const columns = this.columnsOf({ line, cells: fields.map(([name]) => name) });
      const cells = fields.map(([name, value], column) => {
        if (typeof value === "string") return value;
        if (value === null || (column !== columns.problem && column !== columns.proof)) return "";
        throw this.error(line, `"${name}" must be a path`);
      });
      return this.pairOf({ line, cells }, columns);
    });
  }

  private parseObject(text: string, line: number): object {
    try {
      const value: unknown = JSON.parse(text);
      if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
    } catch {
      // What a line should look like helps more than the parser's complaint.
    }
    throw this.error(line, 'each line must be one JSON object, like {"problem": "a.p", "proof": "a.out"}');
  }

  private fromTable(): Pair[] {
    const text = this.text.replace(SEPARATOR_LINE, "");
    const rows = readTable(text, this.delimiterOf(text), this.file);
    for (const row of rows) this.refuseSwallowedRows(row);
    const at = this.headerIn(rows);
    if (at < 0) return this.byPosition(rows);
    const header = rows[at];
    const columns = this.columnsOf(header);
    // Manifests that were joined with `cat` repeat their header.
    const body = rows
      .slice(at + 1)
      .filter(({ cells }) => cells[columns.proof] !== header.cells[columns.proof]);
    return body.map((row) => {
      if (widthOf(row) > header.cells.length)
        throw this.error(
          row.line,
          "this row has more cells than the header: quote a name that holds the delimiter",
        );
      return this.pairOf(row, columns);
    });
  }

  /** Two stray quotation marks make one cell of all the rows between them. */
  private refuseSwallowedRows({ line, cells }: Row): void {
    const laterLines = cells.flatMap((cell) => cell.split("\n").slice(1));
    if (laterLines.some((text) => /[\t,;|]/.test(text) && this.looksLikeRow(text)))
      throw this.error(line - laterLines.length, "a quotation mark here joins this row with the next");
  }

  /** The one that shows a header, or else files that exist, or else that is there at all. */
  private delimiterOf(text: string): string {
    const heads = [...DELIMITERS, NO_DELIMITER].map((delimiter) => ({
      delimiter,
      rows: this.headOf(text, delimiter),
    }));
    const signs: ((rows: Row[]) => boolean)[] = [
      (rows) => (rows[this.headerIn(rows)]?.cells.length ?? 0) > 1 && rows.some(namesBoth),
      (rows) => rows.some((row) => this.namesFiles(row)),
      (rows) => rows.some(({ cells }) => cells.length > 1),
    ];
    const found = signs.flatMap((shows) => heads.filter(({ rows }) => shows(rows)));
    return found.at(0)?.delimiter ?? NO_DELIMITER;
  }

  private headOf(text: string, delimiter: string): Row[] {
    try {
      return readTable(text, delimiter, this.file, HEAD_ROWS);
    } catch {
      // Under another delimiter the quotes may match.
      return [];
    }
  }

  /** The header's index, or -1. A row that names a file is data, and so is all below it. */
  private headerIn(rows: readonly Row[]): number {
    const head = rows.slice(0, HEAD_ROWS);
    const data = head.findIndex((row) => isData(row) || this.namesFiles(row));
    const above = data < 0 ? head : head.slice(0, data);
    const at = above.findIndex(namesBoth);
    return at >= 0 ? at : above.findIndex(({ cells }) => columnOf(cells, PROOF_NAMES) !== undefined);
  }

  private namesFiles({ cells }: Row): boolean {
    return cells.every((cell) => isBlank(cell) || isRegularFile(this.pathOf(cell)));
  }

  private columnsOf({ line, cells }: Row): Columns {
    const [problem, proof] = [columnOf(cells, PROBLEM_NAMES), columnOf(cells, PROOF_NAMES)];
    if (proof === undefined) throw this.error(line, 'nothing here is named "proof"');
    // A misspelt name must not leave each proof to state its own problem.
    if (problem === undefined && widthOf({ line, cells }) > 1)
      throw this.error(line, 'nothing here is named "problem"');
    const names = cells.map(plainName);
    const twice = [problem, proof].find((at) => at !== undefined && names.lastIndexOf(names[at]) !== at);
    if (twice !== undefined) throw this.error(line, `two columns are named "${names[twice]}"`);
    return { problem, proof };
  }

  /** One layout holds for all rows, so that a problem whose proof was forgotten is not taken for a proof. */
  private byPosition(rows: readonly Row[]): Pair[] {
    const isList = rows.every((row) => widthOf(row) === 1);
    return rows.map((row) => {
      const width = widthOf(row);
      if (width > 2)
        throw this.error(
          row.line,
          `this row has ${width} cells: add a header that names "problem" and "proof"`,
        );
      return this.pairOf(row, isList ? { problem: undefined, proof: 0 } : { problem: 0, proof: 1 });
    });
  }

  private pairOf({ line, cells }: Row, columns: Columns): Pair {
    const [problem, proof] = [columns.problem, columns.proof].map((at) =>
      at === undefined ? "" : (cells.at(at) ?? ""),
    );
    if (isBlank(proof)) throw this.error(line, "this row names no proof");
    if ((problem + proof).includes("\0")) throw this.error(line, "a path cannot hold a null character");
    return {
      problemFile: isBlank(problem) ? null : this.pathOf(problem),
      proofFile: this.pathOf(proof),
      listedAt: `${this.file}:${line}`,
    };
  }

  /** A manifest from Windows has backslashes between folders. */
  private pathOf(cell: string): string {
    const path = within(this.folder, cell);
    if (!cell.includes("\\") || existsSync(path)) return path;
    const turned = within(this.folder, cell.replaceAll("\\", "/"));
    return existsSync(turned) ? turned : path;
  }

  private error(line: number, reason: string): Failure {
    return new Failure("error", reason, { file: this.file, line });
  }
}

const isBlank = (cell: string): boolean => cell === "" || cell === "-";

/** Spreadsheets pad rows with empty cells. */
const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== "") + 1;

/** `Proof file`, `proof_path` and `proofs` are all `proof`. */
const plainName = (cell: string): string =>
  cell.toLowerCase().replace(/s?[\s_-]*(file|path)?[\s_-]*(name)?s?$/, "");

function columnOf(cells: readonly string[], names: readonly string[]): number | undefined {
  const plain = cells.map(plainName);
  return names.map((name) => plain.indexOf(name)).find((at) => at >= 0);
}

function namesBoth({ cells }: Row): boolean {
  return [PROBLEM_NAMES, PROOF_NAMES].every((names) => columnOf(cells, names) !== undefined);
}

/** Whether a row, unlike a title or a header, holds something like a file's name. */
function isData(row: Row): boolean {
  return !namesBoth(row) && row.cells.some((cell) => /\S\.[a-z]\w*$/i.test(cell));
}
