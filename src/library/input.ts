import { chunksOf, concatenate } from "../base/bytes.js";

/** A file's content: text, bytes, or a stream of either. */
export type Content =
  string | Uint8Array | AsyncIterable<Uint8Array | string> | ReadableStream<Uint8Array | string>;

/** A problem or a proof. A bare string is its text, never a path. `name` is for messages. */
export type Input =
  | Content
  | { readonly name: string; readonly content: Content }
  /** A file or named pipe, in Node. `-` is standard input. */
  | { readonly path: string };

/** An input in one of three forms. All but a stream can be sent to another thread. */
export type NamedInput =
  | { readonly kind: "bytes"; readonly name: string; readonly bytes: Uint8Array }
  | { readonly kind: "stream"; readonly name: string; readonly chunks: AsyncIterable<Uint8Array> }
  | { readonly kind: "file"; readonly name: string; readonly path: string };

export const STANDARD_INPUT = "-";

/** Throws a `TypeError` for what is no input. `name` stands in where the input has none. */
export function nameInput(input: unknown, name: string): NamedInput {
  if (typeof input === "string" || input instanceof Uint8Array)
    return { kind: "bytes", name, bytes: toBytes(input) };
  if (typeof input === "object" && input !== null) {
    if (Symbol.asyncIterator in input)
      return { kind: "stream", name, chunks: asBytes(input as AsyncIterable<unknown>) };
    if ("getReader" in input)
      return { kind: "stream", name, chunks: asBytes(chunksOf(input as ReadableStream)) };
    if ("path" in input && typeof input.path === "string")
      return { kind: "file", name: input.path === STANDARD_INPUT ? "<stdin>" : input.path, path: input.path };
    if ("content" in input && "name" in input && typeof input.name === "string")
      return nameInput(input.content, input.name);
  }
  throw new TypeError(`the ${name} must be text, bytes, a stream, { name, content } or { path }`);
}

/** Half of a surrogate pair. */
const LONE_SURROGATE = /(\p{Surrogate})/u;

/**
 * Text becomes UTF-8. `TextEncoder` would give every lone surrogate the same bytes, and so make one name of two. Here
 * each gets the three bytes of its own number.
 */
export function toBytes(content: unknown): Uint8Array {
  if (content instanceof Uint8Array) return content;
  if (typeof content !== "string") throw new TypeError("a stream must give text or bytes");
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
async function* asBytes(stream: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  let half = "";
  for await (const chunk of stream) {
    if (typeof chunk === "string") {
      const text = half + chunk;
      half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield toBytes(text.slice(0, text.length - half.length));
    } else {
      yield concatenate([toBytes(half), toBytes(chunk)]);
      half = "";
    }
  }
  yield toBytes(half);
}
