/** The WebAssembly of a decoder in decoders.json, in base 64. scripts/decoders.js supplies it. */
declare module "decoder:*" {
  const base64: string;
  export default base64;
}
