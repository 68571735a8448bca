import { readdir, readFile } from "node:fs/promises";
import { extname, join, sep } from "node:path";
import { type Reply, refusal } from "./reply.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
};

/**
 * Serves the built editor. A request picks from a list made beforehand and never becomes part of
 * a path, so it cannot name any other file.
 */
export async function listAssets(
  folder: string,
  metaTags: readonly string[],
): Promise<(path: string) => Promise<Reply>> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => extname(name) in TYPES);
  const files = new Map(names.map((name) => [`/${name.replaceAll(sep, "/")}`, join(folder, name)]));
  return async (path) => {
    const file = files.get(path === "/" ? "/index.html" : path);
    if (file === undefined) return refusal(404, "There is no such page.");
    const content = await readFile(file);
    // The page asks for a file or a game only when a meta tag tells it to, so that it asks a static server for nothing.
    const head = `<head>${metaTags.map((name) => `<meta name="${name}">`).join("")}`;
    const body = file.endsWith("index.html") ? content.toString().replace("<head>", head) : content;
    return { status: 200, type: TYPES[extname(file)] as string, body };
  };
}
