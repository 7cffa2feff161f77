import { Failure } from "../../base/failure.js";
import type { ProblemSource, Source } from "../../base/front-end.js";
import type { Unreadable } from "../../kernel/index.js";
import type { Checker, Prepared, ReadProblem } from "../../theories/shared/checker.js";
import type { Host } from "../host.js";
import { type NamedInput, toBytes } from "../input.js";
import type { FileHashes, Verified } from "../result.js";
import { outputsOf, type Settings } from "../task.js";
import { includedFile, type ProblemFile } from "./file.js";

/** Lets the theory prepare the file, and says where its includes come from. */
export async function loadProblem(
  file: ProblemFile,
  input: NamedInput,
  checker: Checker,
  settings: Settings,
  host: Host,
): Promise<LoadedProblem> {
  const { includes = {} } = settings;
  const onDisk = input.kind === "file" ? host.includeFinder(input.path, outputsOf(settings)) : undefined;
  const prepared = await checker.prepare?.(file, settings);
  return new LoadedProblem(
    prepared ? { ...file, bytes: prepared.bytes, decoded: [...file.decoded, prepared.step] } : file,
    (path) =>
      Object.hasOwn(includes, path) ? { name: path, bytes: toBytes(includes[path]) } : onDisk?.(path),
    prepared,
  );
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
  /** Why an include that exists could not be read. */
  private unreadableInclude: Failure | undefined;

  constructor(
    readonly file: ProblemFile,
    private readonly find: (path: string) => Source | undefined = () => undefined,
    readonly prepared?: Prepared,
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

  asRead(syntax: string): ReadProblem {
    const { name, bytes, includes } = this;
    return { name, bytes, includes, syntax };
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
  explain({ kind, file, line, column, cause }: Unreadable, checker: Checker): Failure {
    if (this.unreadableInclude) return this.unreadableInclude;
    const { name, bytes } = (file === undefined ? undefined : this.includes.get(file)) ?? this;
    const reason = checker.reword?.(cause, bytes) ?? cause;
    return new Failure(kind === "unreadable" ? "error" : "undecided", reason, { file: name, line, column });
  }
}
