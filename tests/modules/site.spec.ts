import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { OLDEST } from "../../web/src/browsers.js";
import { GUIDE, SITE } from "../browser/embed/hosts.js";

/** In none or only some of the oldest browsers, and a rule that has one is dropped whole. */
const TOO_NEW =
  /light-dark\(|color-mix\(|\dlh\b|@starting-style|@scope\b|:popover-open|:state\(|text-decoration: ?\w+ (wavy|dotted)/;

test("the site's styles have nothing that is known to be too new", () => {
  const files = readdirSync(SITE, { recursive: true }).filter((name) => /\.(css|js|html)$/.test(name));
  expect(files.length).toBeGreaterThan(10);
  expect(files.filter((name) => TOO_NEW.test(readFileSync(join(SITE, name), "utf8")))).toEqual([]);
});

test("the guide names the browsers that the build is for", () => {
  expect(GUIDE).toContain(`Chrome and Edge ${OLDEST.Chrome}, Firefox ${OLDEST.Firefox} and Safari ${OLDEST.Safari}`);
});

test("the site has each file that release 2 had under a fixed name, since other pages link to them", () => {
  const released = ["anf-playground.js", "assets", "embed.html", "index.html", "licenses.md", "standalone.html"];
  expect(readdirSync(SITE)).toEqual(expect.arrayContaining(released));
});
