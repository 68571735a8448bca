import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { Editor, expect, test } from "./editor.ts";
import { FURY_TEXT } from "./wowsims-files.ts";

const FOLDER = "/tools/trees/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The least that a static server does. It notes what it lacks. */
async function serveFolder(lacking) {
  const server = createServer(async ({ url }, response) => {
    const file = url.startsWith(FOLDER) ? `dist/web/${url.slice(FOLDER.length) || "index.html"}` : "";
    const body = await readFile(file).catch(() => void lacking.push(url));
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

test.use({ serviceWorkers: "allow" });

test("the built editor works from a folder of a static server, and all of it without that server afterwards", async ({
  page,
}) => {
  const lacking = [];
  const server = await serveFolder(lacking);
  const address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  const editor = await new Editor(page).visit(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  server.closeAllConnections();
  await new Promise((closed) => server.close(closed));
  expect(lacking).toEqual([]);

  await page.goto("about:blank");
  await editor.visit(`${address}index.html?from=a-bookmark`);
  await editor.select("bolt");
  await expect(editor.expression("When")).toBeVisible();
  await editor.openSample("Stuck recovery");
  expect((await editor.runToEnd()).checks.map(({ passed }) => passed)).toEqual([true, true]);
  await editor.pickFile({ name: "list.simc", mimeType: "text/plain", buffer: Buffer.from("actions=frostbolt") });
  await expect(page).toHaveTitle(/^list/);
  await editor.button("Close").click();
  await editor.paste(FURY_TEXT);
  await editor.button("Close").click();
  await editor.button("Next tick").click();
  await expect(editor.clock).toHaveValue("-1.00");
});
