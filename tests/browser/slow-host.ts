import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import { gzipSync } from "node:zlib";

/**
 * A host in front of the site at `site` that sends the engine only as far as a test says.
 * Like a real host it compresses the engine, so its Content-Length is not the engine's size, or is left out.
 */
export async function startSlowHost(site: string) {
  const waiting: { response: ServerResponse; body: Buffer; sent: number }[] = [];
  const server = createServer(async (request, response) => {
    const original = await fetch(new URL(request.url, site));
    const body = Buffer.from(await original.arrayBuffer());
    response.setHeader("Content-Type", original.headers.get("Content-Type"));
    response.setHeader("Cache-Control", "max-age=3600");
    if (!request.url.endsWith(".wasm")) return response.writeHead(original.status).end(body);
    waiting.push({ response, body: gzipSync(body, { level: 1 }), sent: 0 });
    host.requests++;
    server.emit("engine");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  async function download() {
    if (waiting.length === 0) await once(server, "engine");
    return waiting[0];
  }

  async function finish(end: (response: ServerResponse) => void) {
    end((await download()).response);
    waiting.shift();
  }

  const host = {
    address: `http://127.0.0.1:${server.address().port}/`,
    /** How often the engine was asked for. */
    requests: 0,
    tellsLength: true,
    /** Sends the engine up to this share of it. */
    async send(share: number) {
      const current = await download();
      const { response, body, sent } = current;
      const length = host.tellsLength ? { "Content-Length": body.length } : {};
      if (sent === 0) response.writeHead(200, { "Content-Encoding": "gzip", ...length });
      current.sent = Math.round(share * body.length);
      response.write(body.subarray(sent, current.sent));
      if (share === 1) await finish(() => response.end());
    },
    /** Breaks the connection. Call it after `send`, since a browser asks again by itself if nothing came at all. */
    cut: () => finish((response) => response.destroy()),
    /** Answers with a page in place of the engine. */
    answer: (status: number) =>
      finish((response) => response.writeHead(status, { "Content-Type": "text/html" }).end("<p>Please sign in")),
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}
