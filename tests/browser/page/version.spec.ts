import { readFileSync } from "node:fs";
import { expect, test } from "./playground.js";

const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));

test("Help names the version", async ({ app, page }) => {
  await page.goto("./");
  await app.button("Help").click();
  await expect(page.getByRole("dialog").getByText(`ANF Playground ${version}`)).toBeInViewport();
});
