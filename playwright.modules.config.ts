import { defineConfig } from "@playwright/test";

// Tests of the page's modules. Playwright runs them because it reads TypeScript, and starts no browser or server.
export default defineConfig({
  testDir: "tests",
  testMatch: "tests/{link,modules}/*.spec.ts",
  outputDir: "test-results/modules",
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
});
