import { Failure } from "../../base/failure.js";
import type { ProblemSource, Source } from "../../base/front-end.js";
import { decodeText } from "../../base/text.js";
import { kernel } from "../../kernel/classical/index.js";
import type { Unreadable } from "../../kernel/index.js";
import type { Host } from "../host.js";
import { type NamedInput, toBytes } from "../input.js";
import type { ReadListener } from "../reading.js";
import type { FileHashes, Verified } from "../result.js";
import { outputsOf, type Settings } from "../task.js";
import {
  hasNumbersPastEnd,
  refuseLoneReturn,
  withRightHeader,
} from "../../theories/classical/dimacs-file.js";
import { includedFile, type ProblemFile, readProblemFile } from "./file.js";

const CLAUSES_WITHOUT_HEADER = /^\s*-?\d+\s+-?\d/;
const WRONG_COUNT = /than the header declares|above the header's count/;

export async function loadProblem(
  input: NamedInput,
  settings: Settings,
  host: Host,
  onRead: ReadListener,
): Promise<LoadedProblem> {
  const { includes = {}, ignoreHeader = false } = settings;
  const onDisk = input.kind === "file" ? host.includeFinder(input.path, outputsOf(settings)) : undefined;
  const file = await readProblemFile(input, host, onRead);
  if (kernel.syntaxOf(file.bytes) !== "dimacs")
    return new LoadedProblem(file, (path) =>
      Object.hasOwn(includes, path) ? { name: path, bytes: toBytes(includes[path]) } : onDisk?.(path),
    );

  refuseLoneReturn(file);
  const mended = ignoreHeader ? await withRightHeader(file) : undefined;
  const problem = new LoadedProblem(mended?.file ?? file);
  if (mended === undefined) return problem;
  const { declared, found } = mended;
  problem.warnings.push(
    `the header declares ${declared.variables} variables and ${declared.clauses} clauses, but the file has ` +
      `${found.variables} and ${found.clauses}: the verdict is about the file's clauses`,
  );
  problem.mayBeCutOff = found.clauses < declared.clauses || hasNumbersPastEnd(file.bytes);
  return problem;
}

/** A text that was made in memory, as a problem. */
export function problemOfText(name: string, text: string): LoadedProblem {
  const bytes = toBytes(text);
  return new LoadedProblem({ name, bytes, stored: bytes, decoded: [] });
}

/** A problem whose includes are read once, so that the kernel, the front end and the hashes see the same bytes. */
export class LoadedProblem implements ProblemSource {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** By the path that the `include` gives. */
  readonly includes = new Map<string, ProblemFile>();
  readonly warnings: string[] = [];
  /** It may have been meant to have more clauses. A refutation outlives the loss of clauses, but a model does not. */
  mayBeCutOff = false;
  /** Why an include that exists could not be read. */
  private unreadableInclude: Failure | undefined;

  constructor(
    readonly file: ProblemFile,
    private readonly find: (path: string) => Source | undefined = () => undefined,
  ) {
    this.name = file.name;
    this.bytes = file.bytes;
  }

  include(path: string): Source | undefined {
    if (this.includes.has(path)) return this.includes.get(path);
    try {
      // Every byte that is not UTF-8 has become this one character, so two paths could have become one.
      if (path.includes("\uFFFD"))
        throw new Failure("error", `the include ${path} is not named in UTF-8`, { file: this.name });
      const source = this.find(path);
      return source && this.includes.set(path, includedFile(source)).get(path);
    } catch (error) {
      // The kernel is the caller, and no exception should cross it.
      if (!(error instanceof Failure)) throw error;
      this.unreadableInclude = error;
      return undefined;
    }
  }

  async hashes(host: Host): Promise<Verified["problem"]> {
    const hashesOf = async ({ bytes, stored, decoded }: ProblemFile): Promise<FileHashes> => {
      const sha256 = await host.sha256(bytes);
      return { sha256, fileSha256: stored === bytes ? sha256 : await host.sha256(stored), decoded };
    };
    const includes = [];
    for (const [path, file] of this.includes) includes.push({ path, ...(await hashesOf(file)) });
    return { ...(await hashesOf(this.file)), includes };
  }

  /** Words the kernel's complaint in terms of the user's files. */
  explain({ kind, file, line, column, cause }: Unreadable): Failure {
    if (this.unreadableInclude) return this.unreadableInclude;
    const { name, bytes } = (file === undefined ? undefined : this.includes.get(file)) ?? this;
    const advice = WRONG_COUNT.test(cause) ? ": --ignore-header takes the clauses as they are" : "";
    const reason = CLAUSES_WITHOUT_HEADER.test(decodeText(bytes.subarray(0, 256)))
      ? 'the DIMACS header "p cnf VARIABLES CLAUSES" is missing'
      : cause + advice;
    return new Failure(kind === "unreadable" ? "error" : "undecided", reason, { file: name, line, column });
  }
}
