import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { serve } from "../../bin/serve.js";

const root = new URL("../..", import.meta.url);

/** Serves the sites of some built checkouts, and gives `work` a tab on each. */
export async function withTabs(checkouts, work) {
  const executablePath = execFileSync("bash", ["scripts/find-chromium.sh"], { cwd: root, encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  const sites = [];
  for (const checkout of checkouts) {
    const server = await serve(fileURLToPath(new URL("dist", checkout ?? root)), 0);
    const tab = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    sites.push({ server, tab, address: `http://localhost:${server.address().port}/` });
  }
  console.log(`Chromium ${browser.version()}\n`);
  await work(...sites);
  await browser.close();
  for (const { server } of sites) server.close();
}

export const encodeLink = (source, settings) =>
  `#v1=${deflateSync(`${JSON.stringify(settings)}\n${source}`).toString("base64url")}`;
