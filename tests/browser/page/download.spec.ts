import { gzipSync } from "node:zlib";
import { expect, test } from "./playground.js";

test("at most 450 kB gzipped is fetched before the first answer", async ({ app, page }) => {
  const bodies = [];
  page.on(
    "response",
    (response) =>
      response.url().startsWith("http") && bodies.push(page.request.get(response.url()).then((copy) => copy.body())),
  );
  await app.open();
  await expect(app.verdict).toHaveText("All three answer 55");
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`First answer after ${Math.round(total / 1000)} kB gzipped in ${sizes.length} files`);
  expect(total).toBeLessThanOrEqual(450_000);
});
