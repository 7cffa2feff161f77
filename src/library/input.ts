import { concatenate } from "../base/bytes.js";
import { Failure } from "../base/failure.js";
import { isStream, Streams, unreadable } from "./streams.js";
import { type ProblemValue, THEORIES } from "./theories.js";

/** A file's content: text, bytes, or a stream of either. */
export type Content =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | AsyncIterable<Uint8Array | string>
  | ReadableStream<Uint8Array | string>;

/** A problem or a proof. A bare string is its text, never a path. `name` is for messages. */
export type Input =
  | Content
  | { readonly name: string; readonly content: Content }
  /** A file or named pipe, in Node. `-` is standard input. */
  | { readonly path: string }
  /** A `file:` URL, in Node. */
  | URL;

/** A problem may also be a value, such as clauses in arrays. */
export type ProblemInput = Input | ProblemValue | { readonly name: string; readonly content: ProblemValue };

/** An input in one of three forms. All but a stream can be sent to another thread. */
export type NamedInput =
  | { readonly kind: "bytes"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "stream"; readonly name: string; readonly chunks: AsyncIterable<Uint8Array> }
  | { readonly kind: "file"; readonly name: string; readonly path: string };

export const STANDARD_INPUT = "-";

export function fileInput(path: string): NamedInput {
  return { kind: "file", name: path === STANDARD_INPUT ? "<stdin>" : path, path };
}

/** The inputs of one call. Its methods throw a `TypeError` for what is no input. */
export class Inputs {
  private readonly streams = new Streams();

  constructor(private readonly pathOf: (url: URL) => string) {}

  /** The verdict is about the problem as it was at the call, whatever the caller does with it afterwards. */
  problem(given: unknown): NamedInput {
    const input = this.named(given, "problem", true);
    return input.kind === "bytes" ? { ...input, bytes: new Uint8Array(input.bytes) } : input;
  }

  proof(given: unknown): NamedInput {
    return this.named(given, "proof", false);
  }

  close(): void {
    this.streams.close();
  }

  private named(input: unknown, name: string, isProblem: boolean): NamedInput {
    if (typeof input === "string" || input instanceof Uint8Array)
      return { kind: "bytes", name, bytes: toBytes(input) };
    if (input instanceof ArrayBuffer) return { kind: "bytes", name, bytes: new Uint8Array(input) };
    if (typeof input === "object" && input !== null) {
      if (isStream(input))
        return { kind: "stream", name, chunks: asBytes(name, this.streams.add(name, input)) };
      if (isA<Blob>("Blob|File", input))
        return this.named(input.stream(), (input as Partial<File>).name ?? name, isProblem);
      if (isA<URL>("URL", input)) return fileInput(this.pathOf(input));
      if ("path" in input && typeof input.path === "string") return fileInput(input.path);
      if ("content" in input && "name" in input && typeof input.name === "string")
        return this.named(input.content, input.name, isProblem);
      const bytes = isProblem ? fileOf(input, name) : undefined;
      if (bytes) return { kind: "bytes", name, bytes };
    }
    throw new TypeError(
      `the ${name} must be text, bytes, a Blob, a stream, a file URL, { name, content } or { path }`,
    );
  }
}

/** Unlike `instanceof`, this knows an object from another realm, and needs no global. */
function isA<T extends object>(classes: string, value: object | T): value is T {
  return classes.split("|").includes((value as Record<symbol, string>)[Symbol.toStringTag]);
}

function fileOf(value: object, file: string): Uint8Array | undefined {
  try {
    return THEORIES.reduce<Uint8Array | undefined>(
      (found, theory) => found ?? theory.fileOf?.(value),
      undefined,
    );
  } catch (error) {
    throw error instanceof Failure ? error.at({ file }) : error;
  }
}

/** Half of a surrogate pair. */
const LONE_SURROGATE = /(\p{Surrogate})/u;

/**
 * Text becomes UTF-8. `TextEncoder` would give every lone surrogate the same bytes, and so make one name of two. Here
 * each gets the three bytes of its own number.
 */
export function toBytes(content: string | Uint8Array): Uint8Array {
  if (content instanceof Uint8Array) return content;
  const encoder = new TextEncoder();
  const parts = content.split(LONE_SURROGATE);
  return concatenate(
    parts.map((part, i) => (i % 2 === 0 ? encoder.encode(part) : threeBytes(part.charCodeAt(0)))),
  );
}

function threeBytes(code: number): Uint8Array {
  return Uint8Array.of(0xe0 | (code >> 12), 0x80 | ((code >> 6) & 63), 0x80 | (code & 63));
}

/** Copies, since a stream may use one buffer for all its chunks. A chunk of text may end in the middle of a pair. */
async function* asBytes(name: string, stream: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  let half = "";
  for await (const chunk of stream) {
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield toBytes(text.slice(0, text.length - half.length));
    } else if (chunk instanceof Uint8Array) {
      yield concatenate([toBytes(half), chunk]);
      half = "";
    } else throw unreadable(name, "a stream must give text or bytes");
  }
  yield toBytes(half);
}
