import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

async function load(folder, address) {
  // Normalizing an absolute path removes each "..", so the result stays inside the folder.
  const path = posix.normalize(decodeURIComponent(address.pathname).replaceAll("\\", "/"));
  const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
  return { type: TYPES[extname(file)] ?? "text/plain; charset=utf-8", body: await readFile(file) };
}

/** Serves a folder to this machine alone. `headers` gives the extra headers for a path. Resolves once it listens. */
export function serve(folder, port, headers = () => ({})) {
  const server = createServer(async (request, response) => {
    const address = new URL(`http://localhost/${request.url.replace(/^\/+/, "")}`);
    try {
      const { type, body } = await load(folder, address);
      response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache", ...headers(address.pathname) });
      response.end(body);
    } catch (error) {
      if (error.code === "EISDIR") response.writeHead(302, { Location: `${address.pathname}/` }).end();
      else response.writeHead(404, { "Content-Type": "text/plain", ...headers(address.pathname) }).end("Not found\n");
    }
  });
  return new Promise((resolve, reject) =>
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(server)),
  );
}
