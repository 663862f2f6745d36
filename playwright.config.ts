import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.ANF_PORT ?? 4179);
const site = process.env.ANF_SITE ?? "dist";
// The headless shell is Chromium without its windows and toolbars, and runs a short test in half the processor time.
const chromium = execFileSync("bash", ["scripts/find-chromium.sh"], {
  cwd: import.meta.dirname,
  env: { ANF_CHROMIUM: "chromium-headless-shell", ...process.env },
  encoding: "utf8",
});
const fonts = join(import.meta.dirname, "tests/browser/fonts");

/** Launches a browser that has only the fonts of one file in tests/browser/fonts. */
const withFonts = (name: string) => ({
  executablePath: chromium.trim(),
  // Drawing in software is cheaper than emulating a graphics card.
  args: ["--disable-gpu"],
  env: { ...process.env, FONTCONFIG_PATH: fonts, FONTCONFIG_FILE: join(fonts, `${name}.conf`) },
});

export default defineConfig({
  testDir: "tests",
  testMatch: "**/*.spec.{ts,js,mjs}",
  testIgnore: ["tests/{link,modules}/**", ...(process.env.ANF_GENERATORS ? [] : ["tests/generators/**"])],
  outputDir: `test-results/${port}`,
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Generous, since no test is about speed.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // Each frame of an animation is drawn in software. A test of motion asks for it.
    reducedMotion: "reduce",
  },
  projects: [
    { name: "arimo", use: { launchOptions: withFonts("arimo") } },
    { name: "roboto", use: { launchOptions: withFonts("roboto") }, grep: /@fonts/ },
  ],
  webServer: { command: `node bin/anf-playground.js serve "${site}" --port ${port}`, port },
});
