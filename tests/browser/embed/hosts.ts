import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base, expect, type Locator } from "@playwright/test";
import { serve } from "../../../bin/serve.js";
import { decodeFragment } from "../../../web/src/link/link.js";

export { expect };

const ROOT = resolve(import.meta.dirname, "../../..");
export const SITE = resolve(ROOT, process.env.ANF_SITE ?? "dist");
export const GUIDE = readFileSync(join(ROOT, "docs/embedding.md"), "utf8");
const [ELEMENT_POLICY, SITE_POLICY] = [...GUIDE.matchAll(/```csp\n(.*)\n/g)].map(([, policy]) => policy);

/** Three origins: a course's, and two that hold the site under a sub-path, with and without CORS headers. */
async function startHosts(folder) {
  const [courseFolder, siteFolder] = [join(folder, "course"), join(folder, "site")];
  cpSync(join(ROOT, "docs/course"), courseFolder, { recursive: true });
  cpSync(SITE, join(courseFolder, "anf"), { recursive: true });
  cpSync(SITE, join(siteFolder, "cs/tools/anf"), { recursive: true });

  const policies = new Map();
  const policy = (text) => (text ? { "Content-Security-Policy": text } : {});
  const servers = await Promise.all([
    serve(courseFolder, 0, (path) => policy(policies.get(path))),
    serve(siteFolder, 0, () => ({ ...policy(SITE_POLICY), "Access-Control-Allow-Origin": "*" })),
    serve(siteFolder, 0, () => policy(SITE_POLICY)),
  ]);
  const [course, shared, plain] = servers.map((server) => `http://127.0.0.1:${server.address().port}`);
  let pages = 0;
  return {
    course,
    courseFolder,
    site: `${shared}/cs/tools/anf/`,
    siteWithoutCors: `${plain}/cs/tools/anf/`,
    /** The guide's policy, with room for the course's own styles and programs. */
    elementPolicy: `${ELEMENT_POLICY.replace("connect-src", "connect-src 'self'").replaceAll("https://example.edu", shared)}; style-src 'self'`,
    /** Puts a file on the course's host, and gives its address. */
    publish(content, { name = `page-${pages++}.html`, policy = "" } = {}) {
      writeFileSync(join(courseFolder, name), content);
      policies.set(`/${name}`, policy);
      return `${course}/${name}`;
    },
    stop() {
      for (const server of servers) server.close().closeAllConnections();
    },
  };
}

export const test = base.extend({
  hosts: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), "anf-hosts-"));
      const hosts = await startHosts(folder);
      await use(hosts);
      hosts.stop();
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],

  /** Opens a course page that loads the element from another origin, under the documented policy. */
  openCourse: async ({ page, hosts }, use) => {
    await use(async (body, tab = page) => {
      const html = `<!doctype html><html lang="en"><title>Course</title>
        <script type="module" src="${hosts.site}anf-playground.js"></script><main>${body}</main>`;
      await tab.goto(hosts.publish(html, { policy: hosts.elementPolicy }));
    });
  },

  /** Every test fails on an uncaught error, or on anything that a policy blocks. */
  faults: [
    async ({ context }, use) => {
      const faults = [];
      context.on("weberror", (fault) => faults.push(fault.error().message));
      context.on("console", (message) => {
        if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const editor = (within) => within.getByRole("textbox", { name: "Source program" });
export const fixedSource = (within) => within.getByRole("group", { name: "Source program" });
export const openLink = (within) => within.getByRole("link", { name: "Open in the playground" });

/** In the editor, or in what a read-only figure has in its place. */
export async function expectProgram(within, program) {
  const source = editor(within).or(fixedSource(within));
  await expect(source).toBeVisible();
  await expect
    .poll(async () => (await source.locator(".cm-line, .rows > div").allTextContents()).join("\n"))
    .toBe(program);
}

export async function expectAnswer(within, answer) {
  await expect(within.locator(".verdict")).toHaveText(new RegExp(`answer (is )?${answer}\\s*$`));
}

export async function type(field: Locator, text) {
  await field.click();
  await field.press("ControlOrMeta+a");
  await field.page().keyboard.insertText(text);
}

/** Until the engine has read the program, the button does nothing. */
export async function toNormalForm(within) {
  await expect(within.locator(".verdict")).toContainText("to choose from");
  await within.getByRole("button", { name: "To normal form" }).click();
}

export const linkedView = async (within) => decodeFragment(new URL(await openLink(within).getAttribute("href")).hash);
