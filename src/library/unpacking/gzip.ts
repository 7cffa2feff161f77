// The format gzip, by the host's zlib.
import { Failure } from "../../base/failure.js";
import { type Chunks, cutOff, damaged, type Decoder, type Services } from "./archive.js";

export const decode: Decoder = (archive, services) => inflate(archive.pieces(), services);

/** Words zlib's errors. */
export async function* inflate(members: Chunks, { gunzip }: Services): AsyncGenerator<Uint8Array> {
  try {
    yield* gunzip(members);
  } catch (error) {
    if (error instanceof Failure) throw error;
    const message = error instanceof Error ? error.message : "";
    if (/unexpected end|truncated/i.test(message)) throw cutOff();
    if (/incorrect (data|length) check/.test(message)) throw damaged("has a wrong checksum");
    throw damaged("is damaged or cut off, or is followed by other bytes");
  }
}
