import { apiOf } from "./library/api.js";
import { runInNode } from "./library/node/run.js";

export type * from "./library/types.js";
export const { check, elaborate, verify, query, join } = apiOf(runInNode);
