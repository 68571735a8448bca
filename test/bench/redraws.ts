import { inChromium } from "./browser.ts";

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

export const measureRedraws = () =>
  inChromium(async (visit) => {
    const page = await visit();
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
  });
