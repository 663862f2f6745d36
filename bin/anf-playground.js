#!/usr/bin/env node
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serve } from "./serve.js";

const SITE = fileURLToPath(new URL("../dist", import.meta.url));
const USUAL_PORT = 8080;
const USAGE = `Usage:
  anf-playground serve [FOLDER] [--port N]   Serve the playground, or FOLDER, on this machine
  anf-playground copy FOLDER [--force]       Copy the playground into FOLDER, to publish with a course`;

async function serveFolder(folder, port) {
  if (!existsSync(folder)) throw new Error(`There is no folder ${folder}.`);
  if (port !== undefined && !(/^\d+$/.test(port) && port < 65536)) throw new Error(`"${port}" is not a port number.`);
  // Pages on other local ports may load the element from here, but get no access to a folder of the user's.
  const headers = () => (folder === SITE ? { "Access-Control-Allow-Origin": "*" } : {});
  const server = await serve(folder, Number(port ?? USUAL_PORT), headers).catch((error) => {
    if (error.code !== "EADDRINUSE") throw error;
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another with --port.`);
    return serve(folder, 0, headers);
  });
  console.log(`Serving at http://localhost:${server.address().port}/ (Ctrl+C stops it)`);
}

function copyInto(folder, force) {
  const foreignPage = existsSync(join(folder, "index.html")) && !existsSync(join(folder, "anf-playground.js"));
  if (foreignPage && !force) {
    throw new Error(`${folder} has an index.html of its own. Name a new folder, or replace it with --force.`);
  }
  // Old assets stay: a reader's cached anf-playground.js may still ask for them.
  cpSync(SITE, folder, { recursive: true });
  console.log(`Copied the playground to ${resolve(folder)}`);
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      port: { type: "string" },
      force: { type: "boolean" },
      help: { type: "boolean", short: "h" },
      version: { type: "boolean" },
    },
  });
  const [command, folder, ...extra] = positionals;
  if (values.help) return console.log(USAGE);
  if (values.version) return console.log(JSON.parse(readFileSync(join(SITE, "../package.json"), "utf8")).version);
  if (command === "serve" && extra.length === 0) return serveFolder(folder ?? SITE, values.port);
  if (command === "copy" && folder && extra.length === 0) return copyInto(folder, values.force);
  throw new Error(USAGE);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
