import { utf16Encoding } from "../bytes.js";
import { Failure } from "../failure.js";
import type { ProblemSource, Source } from "../formats/format.js";
import { decodeText } from "../formats/text.js";
import type { Unreadable } from "../kernel/index.js";

const CLAUSES_WITHOUT_HEADER = /^\s*-?\d+\s+-?\d/;

/** A problem whose includes are read once, so that the kernel, the front end and the hashes see the same bytes. */
export class LoadedProblem implements ProblemSource {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** By the path that the `include` gives. */
  readonly includes = new Map<string, Source>();
  /** Why an include that exists could not be read. */
  private unreadableInclude: Failure | undefined;

  constructor(
    { name, bytes }: Source,
    private readonly find: (path: string) => Source | undefined = () => undefined,
  ) {
    this.name = name;
    this.bytes = bytes;
  }

  include(path: string): Source | undefined {
    try {
      const source = this.includes.get(path) ?? this.find(path);
      if (source !== undefined) this.includes.set(path, source);
      return source;
    } catch (error) {
      // The kernel is the caller, and no exception should cross it.
      if (!(error instanceof Failure)) throw error;
      this.unreadableInclude = error;
      return undefined;
    }
  }

  /** Words the kernel's complaint in terms of the user's files. */
  explain({ kind, file, line, column, cause }: Unreadable): Failure {
    if (this.unreadableInclude) return this.unreadableInclude;
    const { name, bytes } = (file === undefined ? undefined : this.includes.get(file)) ?? this;
    if (utf16Encoding(bytes))
      return new Failure("error", "the file is in UTF-16: save it as UTF-8", {
        file: name,
        line: 1,
        column: 1,
      });
    const reason = CLAUSES_WITHOUT_HEADER.test(decodeText(bytes.subarray(0, 256)))
      ? 'the DIMACS header "p cnf VARIABLES CLAUSES" is missing'
      : cause;
    return new Failure(kind === "unreadable" ? "error" : "undecided", reason, { file: name, line, column });
  }
}
