import { fileURLToPath } from "node:url";
import { apiOf } from "./library/api.js";
import { refuseIfBundled } from "./library/node/bundled.js";
import { runInNode } from "./library/node/run.js";

export type * from "./library/types.js";
export const { check, elaborate, verify, query, prove, join } = apiOf({
  run: runInNode,
  pathOf: (url) => fileURLToPath(url),
  async runProver(...given) {
    refuseIfBundled("an outside prover");
    return (await import("./tools/prove/index.js")).proveWith(...given);
  },
});
