// `node --import ./scripts/ts-node.js FILE.ts` runs a script. Types are left to `npm run typecheck`.
import { register } from "node:module";
import process from "node:process";

process.env.TS_NODE_TRANSPILE_ONLY = "true";
register("ts-node/esm", import.meta.url);
