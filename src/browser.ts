import { apiOf } from "./library/api.js";
import { runTask } from "./library/run.js";
import { webHost } from "./library/web/host.js";

export type * from "./library/types.js";
export const { check, elaborate, verify, query, join } = apiOf((task, observer) =>
  runTask(task, webHost, observer),
);
