import { Failure } from "./base/failure.js";
import { apiOf } from "./library/api.js";
import { runTask } from "./library/run.js";
import { webHost } from "./library/web/host.js";

export type * from "./library/types.js";
export const { check, elaborate, verify, query, prove, join } = apiOf({
  run: (task, observer) => runTask(task, webHost, observer),
  pathOf: (url) => url.href,
  runProver(name) {
    const reason = `a browser cannot run ${name}: leave out \`with\` for the built-in search`;
    throw new Failure("error", reason, { code: "usage" });
  },
});
