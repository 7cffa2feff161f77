import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import bundle from "./bundle.mjs";

const decode = (bytes) => Buffer.from(bytes, "latin1").toString();
const status = bundle.start(() => undefined, Buffer.from("Gödel"), undefined, undefined);

assert.deepEqual(bundle.outcome(decode, status), {
  kind: "accepted",
  conclusion: "echoed",
  details: { text: "Gödel", items: [-7, [], { numbers: [0, 5, 0] }] },
});
assert.deepEqual([bundle.view(decode, status, 0), bundle.view(decode, status, -3)], [undefined, -3]);
