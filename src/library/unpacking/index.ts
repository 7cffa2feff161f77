// Unpacks a file with the reference implementation of its format. For a problem this is trusted code.
import { Failure } from "../../base/failure.js";
import { Archive, type Chunks, damaged, type Services } from "./archive.js";
import { type ArchiveFormat, containerOf, TELLING_BYTES } from "./containers.js";

/** A download may wrap an archive in another, but an archive that holds itself must end. */
const MAX_LAYERS = 3;

export interface Unpacking extends Services {
  /** The file's name, for messages. */
  readonly name: string;
  /** Hears of each format, from the outside in, before the first chunk. */
  readonly onFormat?: (format: ArchiveFormat) => void;
}

/** What a file holds. Bytes that are no archive pass through. After `onFormat`, each chunk is lent until the next. */
export async function* unpack(
  chunks: Chunks | Iterable<Uint8Array>,
  how: Unpacking,
  layer = 1,
): AsyncGenerator<Uint8Array> {
  const source = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  try {
    const input = new Archive(source);
    const container = containerOf(await input.peek(TELLING_BYTES));
    if (container === undefined) {
      yield* input.pieces();
      return;
    }
    if (!container.load || layer > MAX_LAYERS) {
      const what = container.load
        ? "archives within archives"
        : `a ${container.name} archive, which is not read`;
      throw new Failure("error", `the file is ${what}: unpack it first`, { file: how.name });
    }
    how.onFormat?.(container.name);
    const { decode } = await container.load();
    const archive = layer === 1 ? input : new Archive(copies(input.pieces()));
    yield* unpack(naming(container.name, how.name, decode(archive, how)), how, layer + 1);
  } finally {
    // A decoder may have read ahead, and a silent pipe would keep an awaited `return` waiting behind that read.
    void Promise.resolve(source.return?.()).catch(() => undefined);
  }
}

async function* copies(lent: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of lent) yield chunk.slice();
}

/** Adds the format and the file to a decoder's own failures. Those of its input have a file or a limit already. */
async function* naming(format: ArchiveFormat, file: string, content: Chunks): AsyncGenerator<Uint8Array> {
  try {
    yield* content;
  } catch (error) {
    const failure = error instanceof WebAssembly.RuntimeError ? damaged("is damaged") : error;
    if (!(failure instanceof Failure) || Object.keys(failure.details).length > 0) throw failure;
    throw new Failure(failure.verdict, `the ${format} archive ${failure.reason}`, { file });
  }
}
