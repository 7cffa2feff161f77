/** Node's decoder ends quietly at a zero byte after a member. What follows may be part of a problem, so that fails. */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  const input = { length: 0, ended: false };
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      input.length += chunk.length;
      yield chunk;
    }
    input.ended = true;
  }
  // An error of the pipeline reaches the loop through the decoder.
  const decoder = pipeline(counted(), createGunzip({ chunkSize: 1 << 18 }), () => undefined);
  for await (const data of decoder as AsyncIterable<Buffer>)
    yield new Uint8Array(data.buffer, data.byteOffset, data.length);
  if (!input.ended || decoder.bytesWritten !== input.length) throw new Error("bytes follow the last member");
}
