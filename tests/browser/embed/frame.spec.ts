import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { editor, expect, expectAnswer, expectProgram, openLink, SITE, test, type } from "./hosts.js";

const FRAGMENT = "#src=(*%206%207)";

async function openFrame(page, hosts, address, sandbox = "allow-scripts") {
  const html = `<iframe src="${hosts.siteWithoutCors}embed.html${address}" sandbox="${sandbox}" width="1200" height="800"></iframe>`;
  const policy = `default-src 'none'; frame-src ${new URL(hosts.siteWithoutCors).origin}`;
  await page.goto(hosts.publish(html, { policy }));
  return page.frameLocator("iframe");
}

test("embed.html runs in a sandboxed frame, from a host without CORS headers", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, FRAGMENT);
  await expectAnswer(frame, 42);
  await type(editor(frame), "(* 6 8)");
  await expectAnswer(frame, 48);

  await openLink(frame).click();
  await page.goto(await frame.getByLabel("Copy the address").inputValue());
  await expectProgram(page, "(* 6 8)");
});

test("a frame that may open tabs takes its edits to the playground", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, FRAGMENT, "allow-scripts allow-popups allow-popups-to-escape-sandbox");
  await type(editor(frame), "(* 6 9)");
  const [full] = await Promise.all([page.context().waitForEvent("page"), openLink(frame).click()]);
  await expectAnswer(full, 54);
  await expect(frame.getByLabel("Copy the address")).toHaveCount(0);
});

test("a frame's theme can be forced, and its program locked", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, `?theme=dark&readonly${FRAGMENT}`);
  await expect(editor(frame)).toHaveCSS("color", "rgb(232, 233, 238)");
  await expect(frame.locator("html")).toHaveCSS("background-color", "rgb(20, 21, 26)");
  await type(editor(frame), "1");
  await expectProgram(frame, "(* 6 7)");
});

test("a frame says when its link is damaged or missing", async ({ page, hosts }) => {
  await expect((await openFrame(page, hosts, "#v1=eJyrruXS")).getByRole("alert")).toContainText("damaged");
  await expect((await openFrame(page, hosts, "")).getByRole("alert")).toContainText("no program");
});

test("standalone.html works alone on a disk, offline", async ({ page, context }) => {
  const file = test.info().outputPath("mailed copy.html");
  copyFileSync(join(SITE, "standalone.html"), file);
  const requests = new Set();
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.add(request.url()));
  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await expect(page.locator(".verdict")).toContainText("answer");
  await type(editor(page), "(+ (* 4 10) (* 1 2))");
  await expectAnswer(page, 42);
  await page.reload();
  await expectAnswer(page, 42);

  // The parts that the served page fetches on demand.
  await page.getByRole("button", { name: "Rewrite by hand" }).click();
  await page.getByRole("button", { name: "Graph of all paths" }).click();
  await expect(page.locator("anf-graph")).toContainText("terms in all");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByLabel("Hosted at")).toHaveValue("anf/");
  expect([...requests]).toEqual([pathToFileURL(file).href]);
});
