import frostMage from "../../samples/frost-mage.bough.json" with { type: "json" };
import { inChromium } from "./browser.ts";
import { loadPresets, ROUNDS } from "./classic-presets.ts";
import { cancel, openGraph } from "./results-page.ts";
import { median } from "./timing.ts";

/** How long the user looks at a graph before pressing Simulate. */
const PAUSE_MS = 3000;

/** Milliseconds from the click on Simulate to the end of the first frame that has its figures. */
async function timeToFigures(page) {
  await page.evaluate(() => {
    const old = document.querySelector('[data-testid="mean"]');
    window.figuresShown = new Promise((resolve) => {
      let clickedAt = 0;
      addEventListener("click", ({ timeStamp }) => (clickedAt = timeStamp), { once: true, capture: true });
      const observer = new MutationObserver(() => {
        const mean = document.querySelector('[data-testid="mean"]');
        if (mean === null || mean === old) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - clickedAt)));
      });
      observer.observe(document.body, { subtree: true, childList: true });
    });
  });
  await page.locator("button.simulate").click();
  const time = await page.evaluate(() => window.figuresShown);
  await cancel(page);
  return time;
}

/** Each first click is in a new page, in which Results has never been open. */
export async function measureFirstFigures() {
  const graphs = [frostMage, ...(await loadPresets()).map(({ graph }) => graph)];
  const rows = [];
  await inChromium(async (visit) => {
    for (const graph of graphs) {
      const [first, again] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        const page = await visit();
        await openGraph(page, graph);
        await page.waitForTimeout(PAUSE_MS);
        first.push(await timeToFigures(page));
        await page.waitForTimeout(PAUSE_MS / 4);
        again.push(await timeToFigures(page));
        await page.close();
      }
      const what = `${graph.name}: from Simulate to figures (a second time, ${median(again).toFixed(0)} ms)`;
      rows.push({ what, value: median(first), unit: "ms", most: 300 });
    }
  });
  return rows;
}
