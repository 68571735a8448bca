import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";

const FOLDER = "/tools/trees/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The least that a static server does, in a folder. It notes the files that `read` lacks. */
export async function serveFolder(read: (file: string) => Promise<Buffer | string | undefined>) {
  const lacking: string[] = [];
  const server = createServer(async ({ url }, response) => {
    const file = url.slice(FOLDER.length) || "index.html";
    const body = url.startsWith(FOLDER) ? await read(file).catch(() => undefined) : undefined;
    if (!body) lacking.push(url);
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const stop = () => {
    server.closeAllConnections();
    return new Promise((closed) => server.close(closed));
  };
  return { address: `http://127.0.0.1:${server.address().port}${FOLDER}`, lacking, stop };
}
