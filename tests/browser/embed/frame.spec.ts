import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { decodeFragment } from "../../../web/src/link/link.js";
import { forge } from "../../link/forge.js";
import {
  editor,
  expect,
  expectAnswer,
  expectProgram,
  fixedSource,
  GUIDE,
  openLink,
  SITE,
  test,
  type,
} from "./hosts.js";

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
  await expect(fixedSource(frame)).toHaveCSS("color", "rgb(232, 233, 238)");
  await expect(frame.locator("html")).toHaveCSS("background-color", "rgb(20, 21, 26)");
  await type(fixedSource(frame), "1");
  await expect(fixedSource(frame)).toHaveText("(* 6 7)");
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

test("a frame with its own origin and no right to open tabs offers the address", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, FRAGMENT, "allow-scripts allow-same-origin");
  await openLink(frame).click();
  await page.goto(await frame.getByLabel("Copy the address").inputValue());
  await expectAnswer(page, 42);
});

test("a tab that inherits the frame's sandbox has the whole playground", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, FRAGMENT, "allow-scripts allow-popups");
  const [tab] = await Promise.all([page.context().waitForEvent("page"), openLink(frame).click()]);
  await expectAnswer(tab, 42);
  await type(editor(tab), "(* 6 8)");
  await expect(tab.locator(".note").getByRole("alert")).toContainText("does not let the page keep programs");
  await expect(tab.getByRole("button", { name: "Save as a file" })).toBeHidden();
  const address = () => tab.evaluate(() => location.href);
  await expect.poll(async () => decodeFragment(new URL(await address()).hash).source).toBe("(* 6 8)");
  await page.goto(await address());
  await expectAnswer(page, 48);
  expect(page.url()).toContain("/index.html#v1=");
});

/** Pastes with the keyboard, which needs no permission. */
async function pasted(page) {
  await page.getByLabel("Notes").press("ControlOrMeta+v");
  return page.getByLabel("Notes").inputValue();
}

const NOTES = '<textarea aria-label="Notes"></textarea>';

test("Copy works in the guide's frame", async ({ page, hosts }) => {
  const html = /<iframe.*?<\/iframe>/s.exec(GUIDE)[0].replace("https://example.edu/anf/", hosts.siteWithoutCors);
  await page.goto(hosts.publish(NOTES + html));
  const copy = page.frameLocator("iframe").locator("anf-copy-button").first();
  await copy.getByRole("button").click();
  await expect(copy.getByRole("status")).toHaveText("Copied");
  await expect(copy.getByRole("button")).toBeFocused();
  expect((await pasted(page)).replace(/\s+/g, " ")).toBe("(let ([t1 (* 2 3)]) (+ 1 t1))");
});

test("Copy works from a dialog without the clipboard API, as over plain http", async ({ page, hosts }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await page.goto(hosts.site + FRAGMENT);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Copy link" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.goto(hosts.publish(NOTES));
  expect(await pasted(page)).toBe(link);
});

test("a frame asks its host for the height that it needs, as it grows and shrinks", async ({ page, hosts }) => {
  await page.goto(
    hosts.publish(`<iframe src="anf/embed.html${FRAGMENT}" sandbox="allow-scripts" width="1200" height="150"></iframe>
      <script>onmessage = ({ data }) => { if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height }</script>`),
  );
  const frame = page.frameLocator("iframe");
  const height = async () => Number(await page.locator("iframe").getAttribute("height"));
  const spare = () =>
    frame.locator("anf-figure").evaluate((figure) => innerHeight - Math.ceil(figure.getBoundingClientRect().height));
  await expectAnswer(frame, 42);
  await expect.poll(spare).toBe(0);
  const short = await height();
  await type(editor(frame), "1\n".repeat(12));
  await expect.poll(height).toBeGreaterThan(short + 100);
  await type(editor(frame), "(* 6 7)");
  await expect.poll(height).toBe(short);
});

test("a sandboxed frame lays out a graph, in a worker of its own", async ({ page, hosts }) => {
  const frame = await openFrame(page, hosts, forge('{"mode":"rewrite","graph":true}\n(f (g 1))'));
  await expect(frame.locator("anf-graph .term")).toHaveCount(2);
});
