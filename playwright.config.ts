import { execFileSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.ANF_PORT ?? 4179);
const site = process.env.ANF_SITE ?? "dist";
const chromium = execFileSync("bash", ["scripts/find-chromium.sh"], { cwd: import.meta.dirname, encoding: "utf8" });

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.{ts,js,mjs}",
  testIgnore: process.env.ANF_GENERATORS ? [] : "tests/generators/**",
  outputDir: `test-results/${port}`,
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, since no test is about speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: chromium.trim() },
  },
  webServer: { command: `node bin/anf-playground.js serve "${site}" --port ${port}`, port },
});
