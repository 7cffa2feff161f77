import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limit only catches hangs: speed is measured by `make bench`.
  test: { include: ["test/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 180_000 },
});
