import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    // The limit only catches hangs: speed is measured by `make bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
