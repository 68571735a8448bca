import { chromium } from "@playwright/test";
import { serveEditor } from "../../cli/server/editor-server.ts";
import { findBrowser } from "../../scripts/find-browser.js";

/** Gives the work a way to open a built folder in a page with storage of its own. */
export async function inChromium(work) {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
  const servers = [];
  const visit = async (folder = "dist/web") => {
    const { server, address } = await serveEditor({ folder, port: 0 });
    servers.push(server);
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    await page.goto(address);
    return page;
  };
  try {
    return await work(visit);
  } finally {
    await browser.close();
    for (const server of servers) server.close();
  }
}
