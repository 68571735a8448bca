import { chromium } from "@playwright/test";
import { serveEditor } from "../../cli/server/editor-server.ts";
import { findBrowser } from "../../scripts/find-browser.js";

/** Runs in the page. Counts the batches of changes to the timeline's playhead between one frame and the next. */
function countRedraws(milliseconds) {
  const counts = [0];
  const onChange = () => counts[counts.length - 1]++;
  new MutationObserver(onChange).observe(document.querySelector(".playhead"), { attributes: true });
  const end = performance.now() + milliseconds;
  return new Promise((done) => {
    const frame = () => (performance.now() < end ? counts.push(0) && requestAnimationFrame(frame) : done(counts));
    requestAnimationFrame(frame);
  });
}

export async function measureRedraws() {
  const { server, address } = await serveEditor({ folder: "dist/web", port: 0 });
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(address);
    const rows = [];
    for (const speed of ["1", "32"]) {
      await page.getByLabel("Speed").selectOption(speed);
      await page.getByRole("button", { name: "Run", exact: true }).click();
      await page.locator(".playhead").waitFor();
      const counts = await page.evaluate(countRedraws, 1500);
      rows.push({ what: `Most redraws in one frame at ${speed}×`, value: Math.max(...counts), unit: "", most: 1 });
      rows.push({ what: `Frames at ${speed}×`, value: counts.length / 1.5, unit: "a second" });
      await page.getByRole("button", { name: "Stop", exact: true }).click();
    }
    return rows;
  } finally {
    await browser.close();
    server.close();
  }
}
