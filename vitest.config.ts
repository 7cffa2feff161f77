import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

// `make quick` leaves out the files in these two lists.
const NEED_MORE_THAN_NODE = [
  "cli/process",
  "first-order/reconstruction/prover/index",
  "first-order/tstp/{dialects,provers}",
  "library/problem",
  "library/unpacking/{differential,refusals}",
  "package",
  "scripts/names",
  "theories/classical/review",
  "theories/classical/sat/{core,differential}",
  "theories/classical/search/dimacs",
  "theories/sorted/{commands,model}",
  "tools/batch/slurm",
  "tools/browsers",
  "tools/export/coq",
  "tools/playground/{library,page}",
  "tools/prove/real",
  "tools/report/page",
];

const SLOW = [
  "cli/{audit,bad-input}",
  "first-order/tstp/{formula-steps,large-steps}",
  "library/{bundlers,logs/clean,server,threads}",
  "library/unpacking/fixtures",
  "scripts/{bench,build}",
  "theories/classical/certificate/{object-family,user-family}",
  "theories/classical/families/{decide-depth,expansion-tree,resolution}",
  "theories/classical/sat/fuzz",
  "theories/sorted/kernel",
  "tools/batch/{command,isolation,resume}",
  "tools/export/folder",
  "tools/prove/{answers,built-in,stopping}",
  "tools/report/{command,recording,steps}",
];

export default defineConfig(({ mode }) => ({
  resolve: { alias: [{ find: /^decoder:(.*)/, replacement: resolve("dist/decoders/$1.js") }] },
  test: {
    include: ["test/**/*.test.ts"],
    exclude: mode === "quick" ? [...NEED_MORE_THAN_NODE, ...SLOW].map((name) => `test/${name}.test.ts`) : [],
    globalSetup: "test/support/build.ts",
    // Most tests wait for a child process, so no core needs to be kept free.
    maxWorkers: "100%",
    // The limit only catches hangs: speed is measured by `make bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
