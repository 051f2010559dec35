import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "test/browser",
  globalSetup: "./test/browser/serve-demo.ts",
  // The tests share one demo, and change it.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    baseURL: process.env.PORTAL_UNDER_TEST,
    launchOptions: { executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    // Behind UTC, so that a calendar date that is read as an instant shows the day before.
    timezoneId: "Pacific/Honolulu",
  },
});
