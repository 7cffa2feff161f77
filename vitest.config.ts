import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: [{ find: /^decoder:(.*)/, replacement: resolve("dist/decoders/$1.js") }] },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    // Most tests wait for a child process, so no core needs to be kept free.
    maxWorkers: "100%",
    // The limit only catches hangs: speed is measured by `make bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
