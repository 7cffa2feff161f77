// The caller's streams. They are watched from the moment of the call, and closed at its end however it ends.
import { messageOf } from "../base/cause.js";
import { Failure } from "../base/failure.js";

interface Reader {
  next(): Promise<{ readonly done?: boolean; readonly value?: unknown }>;
  /** It must not wait for a read that is under way. */
  close(): unknown;
}

interface NodeStream extends AsyncIterable<unknown> {
  on(event: "error", listener: (error: unknown) => void): unknown;
  destroy(): unknown;
  readonly method?: unknown;
  socket?: unknown;
}

export function isStream(value: object): boolean {
  return Symbol.asyncIterator in value || "getReader" in value;
}

export function unreadable(file: string, error: unknown): Failure {
  return new Failure("error", `cannot read it: ${messageOf(error)}`, { file, code: "io" });
}

/** Once one of them fails, so does every read, since the check may be waiting for the other. */
export class Streams {
  private readonly readers: Reader[] = [];
  private readonly waiting = new Set<(failure: Failure) => void>();
  private failure: Failure | undefined;

  add(name: string, stream: object): AsyncIterable<unknown> {
    const fail = (error: unknown): void => this.fail(unreadable(name, error));
    const reader = readerOf(stream, fail);
    this.readers.push(reader);
    const next = (): Promise<IteratorResult<unknown>> =>
      new Promise((resolve, reject) => {
        if (this.failure) throw this.failure;
        this.waiting.add(reject);
        reader.next().then((result) => {
          this.waiting.delete(reject);
          resolve(result as IteratorResult<unknown>);
        }, fail);
      });
    return { [Symbol.asyncIterator]: () => ({ next }) };
  }

  close(): void {
    if (this.readers.length === 0) return;
    this.fail(new Failure("undecided", "the check has ended", { limit: "aborted" }));
    for (const reader of this.readers)
      new Promise((resolve) => resolve(reader.close())).catch(() => undefined);
  }

  private fail(failure: Failure): void {
    this.failure ??= failure;
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }
}

function readerOf(stream: object, fail: (error: unknown) => void): Reader {
  if ("getReader" in stream) {
    const reader = (stream as ReadableStream<unknown>).getReader();
    reader.closed.catch(fail);
    return { next: () => reader.read(), close: () => reader.cancel() };
  }
  const iterator = (stream as AsyncIterable<unknown>)[Symbol.asyncIterator]();
  const next = async (): ReturnType<Reader["next"]> => iterator.next();
  if (!("on" in stream && "destroy" in stream)) return { next, close: () => iterator.return?.() };
  // The listener stays, since an error that nobody hears would end the process.
  (stream as NodeStream).on("error", fail);
  return { next, close: () => destroy(stream as NodeStream) };
}

/** As in Node's own pipelines, a request to a server lets go of its connection first, so that it can still be answered. */
function destroy(stream: NodeStream): void {
  if (typeof stream.method === "string" && "socket" in stream) stream.socket = null;
  stream.destroy();
}
