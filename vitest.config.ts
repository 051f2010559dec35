import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/postgres.ts",
    setupFiles: "test/support/each-file.ts",
    maxWorkers: 2,
    // Loading the server takes seconds, so files share it. Each has its own databases.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Far from both UTC and the utilities, so that a result that leans on the machine's zone fails.
    env: { TZ: "Pacific/Kiritimati" },
  },
  // Apollo loads the CommonJS build of graphql; the source under test must get the same copy.
  resolve: { alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }] },
});
