import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { ARITHMETIC, expect, test } from "../browser/page/playground.js";

/** Prints how many dark pixels CairoSVG draws round each of the points in its argument. */
const COUNT_INK = `
import cairosvg, io, json, sys
from PIL import Image
png = cairosvg.svg2png(sys.stdin.buffer.read(), scale=2)
picture = Image.open(io.BytesIO(png)).convert("L")
boxes = [(2 * x - 16, 2 * y - 16, 2 * x + 16, 2 * y) for x, y in json.loads(sys.argv[1])]
print([sum(picture.crop(box).histogram()[:64]) for box in boxes])
`;

test("CairoSVG draws the rules on the graph's arrows", async ({ app, page }) => {
  await app.open(ARITHMETIC, { mode: "rewrite", graph: true });
  await expect(page.locator("anf-graph")).toContainText("terms in all");
  const input = await app.export("graph");
  writeFileSync(test.info().outputPath("graph.svg"), input);
  const labels = [...input.matchAll(/<text x="([\d.]+)" y="([\d.]+)"[^>]*>A3</g)].map(([, x, y]) => [+x, +y]);
  expect(labels.length).toBeGreaterThan(1);
  const python = `${process.env.ANF_GENERATORS}/bin/python`;
  const ink = JSON.parse(execFileSync(python, ["-c", COUNT_INK, JSON.stringify(labels)], { input, encoding: "utf8" }));
  expect(Math.min(...ink)).toBeGreaterThan(30);
});
