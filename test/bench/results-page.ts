/** Pastes a graph into the editor, under a name that no open graph has. */
export async function openGraph(page, graph) {
  await page.locator("[data-node]").first().hover();
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    JSON.stringify({ ...graph, name: "Benchmark" }),
  );
  await page.waitForFunction(() => document.title.startsWith("Benchmark"));
}

/** Waits for Results to be idle. */
export async function cancel(page) {
  await page.evaluate(() => document.querySelector('[aria-busy="true"] .result-bar .go')?.click());
  await page.locator('[data-testid="results"][aria-busy="false"]').waitFor();
}

/** Fights a second, from the count that Results shows while a batch runs. */
export async function browserRate(page, seconds) {
  await page.getByRole("tab", { name: "Results" }).click();
  await page.getByLabel("How many").selectOption("100000");
  await page.locator(".result-bar .go").click();
  const rate = await page.evaluate(
    (ms) =>
      new Promise((resolve) => {
        const results = document.querySelector('[data-testid="results"]');
        let first = null;
        const observer = new MutationObserver(() => {
          const shown = /over ([\d,]+) fight/.exec(results.querySelector(".headline")?.textContent ?? "");
          if (shown === null) return;
          const now = { fights: Number(shown[1].replaceAll(",", "")), time: performance.now() };
          first ??= now;
          if (now.time - first.time < ms && results.ariaBusy === "true") return;
          observer.disconnect();
          resolve((1000 * (now.fights - first.fights)) / (now.time - first.time));
        });
        observer.observe(results, { subtree: true, childList: true, characterData: true });
      }),
    1000 * seconds,
  );
  await cancel(page);
  return rate;
}
