// The plainest host of a folder: it compresses nothing, and serves it under a path.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const PATH = "/~someone/explorer/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

/** `sent` lists each file that was asked for, with its size. `change` may replace a file's bytes. */
export async function host(folder, change = (name, bytes) => bytes) {
  const sent = [];
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(PATH.length) || "index.html";
    const bytes = url.startsWith(PATH) && change(name, await readFile(join(folder, name)).catch(() => undefined));
    if (!bytes) return response.writeHead(404).end();
    sent.push([name, bytes.length]);
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    return response.writeHead(200, { "content-type": type, "content-length": bytes.length }).end(bytes);
  });
  server.on("connection", (socket) => socket.unref());
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${PATH}`, sent, close };
}
